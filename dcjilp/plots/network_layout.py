"""Where the plasmids of each community go. The unit is the room that one of them takes.

The plasmids of a type fill a disc, and each disc lies as near as it can to those of its relatives.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import count, cycle
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcjilp.clusters.links import Pairs
from dcjilp.clusters.result import ClusterResult, Plasmid
from dcjilp.plots import style

# A point is a complex number, and a line is a row of two.
Points = NDArray[np.complex128]
Places = NDArray[np.intp]

DOT = 0.38
ALONE, HUB, LINK, RELATED = "#aab0b8", style.INK, "#5b6470", "#b4bac2"
# More would be a blot: discs in a community, plasmids on a ring, and lines between two discs.
MAX_DISCS, MAX_ON_RING, MAX_BRIDGES = 400, 24, 6
# Around the plasmids of a disc, and between two discs, where a name must fit.
_RIM, _GAP = 0.7, 1.3
# Worth going round the far side of a type for.
_CROSSING = 50.0
_DIRECTIONS = np.exp(2j * np.pi * np.arange(48) / 48)
_GOLDEN_ANGLE = np.pi * (3 - 5**0.5)
_STAR = -1j * np.exp(2j * np.pi * np.arange(10) / 10) * np.tile([2 * DOT, 0.85 * DOT], 5)


class Disc(NamedTuple):
    """A type, or the hubs of one gene order."""

    plasmids: list[Plasmid]
    points: Points
    centre: complex
    radius: float
    colour: str

    @property
    def label(self) -> str:
        named = self.plasmids[0].type if len(self.plasmids) > 1 else None
        return style.shortened(named or "", 28)


@dataclass(frozen=True, eq=False)
class Drawing:
    """One community, in a box from 0 to `size`. Its `related` lines just suffice to join it."""

    name: str
    plasmids: int
    note: str
    discs: list[Disc]
    links: Points
    related: Points
    size: complex


def lay_out(result: ClusterResult) -> Iterator[Drawing]:
    """The communities of two plasmids or more, the largest first."""
    pairs, plasmids = result.pairs, result.plasmids
    members: dict[tuple[str, str | int], list[int]] = defaultdict(list)
    for at in pairs.order.argsort(kind="stable").tolist():
        members[plasmids[at].community, plasmids[at].type or pairs.order[at]].append(at)
    groups = sorted(members.values(), key=len, reverse=True)
    communities: dict[str, list[int]] = defaultdict(list)
    group_of = np.empty(len(plasmids), np.intp)
    for number, group in enumerate(groups):
        communities[plasmids[group[0]].community].append(number)
        group_of[group] = number
    lines, ties = _lines(pairs, group_of)
    points, colours = np.empty(len(plasmids), complex), cycle(style.CHROMOSOMES)
    totals = Counter(plasmid.community for plasmid in plasmids)
    for name in sorted(communities, key=lambda name: (-totals[name], len(name), name)):
        if totals[name] == 1:
            return
        drawn = communities[name][:MAX_DISCS]
        shapes = [_shape(len(groups[number])) for number in drawn]
        radii = np.array([abs(shape).max() + _RIM for shape in shapes])
        centres, related = _place(radii, _tie_table(drawn, ties))
        reach = (radii + _GAP) * (1 + 1j)
        centres -= _corner(centres - reach, np.min)
        discs = []
        for number, shape, centre, radius in zip(drawn, shapes, centres, radii, strict=True):
            own = [plasmids[at] for at in groups[number]]
            points[groups[number]] = shape + centre
            colour = HUB if own[0].hub else next(colours) if own[1:] else ALONE
            discs.append(Disc(own, shape + centre, centre, radius, colour))
        shown = [
            ends for number in drawn for ends in lines[number] if group_of[ends[1]] <= drawn[-1]
        ]
        note = f", cut to its {MAX_DISCS} largest types" * (len(drawn) < len(communities[name]))
        links = points[np.array(shown, np.intp).reshape(-1, 2)]
        yield Drawing(
            name,
            totals[name],
            note,
            discs,
            links,
            _rim_to_rim(centres[related], radii[related]),
            _corner(centres + reach, np.max),
        )


def stars(points: Points) -> Points:
    """The corners of a star at each point."""
    return np.asarray(points[:, None] + _STAR, complex)


def _lines(
    pairs: Pairs, group_of: Places
) -> tuple[dict[int, list[tuple[int, int]]], dict[int, dict[int, float]]]:
    """For each group, the links to draw within it and to later ones, and its ties to those.

    A tie is the most that the two share, and one more if they are linked.
    """
    example = np.empty(len(pairs.weights), np.intp)
    example[pairs.order] = np.arange(len(pairs.order))
    group = group_of[example]
    on_ring = np.bincount(group_of)[group] <= MAX_ON_RING
    inside = group[pairs.first] == group[pairs.second]
    lines, ties = defaultdict(list), defaultdict[int, dict[int, float]](dict)
    chords = np.flatnonzero(inside & pairs.linked & on_ring[pairs.first])
    for first, second, _ in pairs.expanded(chords, np.flatnonzero(on_ring)):
        for a, b, own in zip(
            first.tolist(), second.tolist(), group_of[first].tolist(), strict=True
        ):
            lines[own].append((a, b))

    strength = pairs.shared + pairs.linked
    across = np.flatnonzero(~inside)
    across = across[(-strength[across]).argsort(kind="stable")]
    ends = example[np.column_stack([pairs.first[across], pairs.second[across]])]
    ends = np.take_along_axis(ends, group_of[ends].argsort(axis=1), axis=1)
    # A large collection has millions of these, nearly all between the same few groups.
    keys = group_of[ends] @ [len(group_of), 1]
    by_key = keys.argsort(kind="stable")
    rank = np.arange(len(keys)) - keys[by_key].searchsorted(keys[by_key])
    for at in by_key[(rank == 0) | (rank < MAX_BRIDGES) & pairs.linked[across[by_key]]].tolist():
        one, other = group_of[ends[at]].tolist()
        ties[one].setdefault(other, strength[across[at]])
        if pairs.linked[across[at]]:
            lines[one].append(tuple(ends[at]))
    return lines, ties


def _tie_table(drawn: list[int], ties: dict[int, dict[int, float]]) -> NDArray[np.float64]:
    places, table = {number: at for at, number in enumerate(drawn)}, np.zeros((len(drawn),) * 2)
    for number in drawn:
        for other in ties[number].keys() & places:
            table[places[number], places[other]] = ties[number][other]
    return table + table.T


@cache
def _shape(size: int) -> Points:
    """A ring shows which plasmids are linked. Too many for one lie like a sunflower's seeds."""
    steps = np.arange(size)
    if size > MAX_ON_RING:
        return np.asarray(0.6 * np.sqrt(steps + 0.5) * np.exp(1j * _GOLDEN_ANGLE * steps), complex)
    radius = 0.65 / np.sin(np.pi / size) if size > 1 else 0.0
    return np.asarray(radius * np.exp(2j * np.pi * steps / size), complex)


def _place(radii: NDArray[np.float64], ties: NDArray[np.float64]) -> tuple[Points, Places]:
    """The centres, and the pairs of discs that only shared genes hold together.

    The disc with the strongest tie to one that is placed comes next, and takes a free spot by it.
    """
    centres, placed, related = np.zeros(len(radii), complex), [0], []
    pull = np.where(np.arange(len(radii)), ties[0], -np.inf)
    while len(placed) < len(radii):
        disc = int(pull.argmax())
        anchor = placed[ties[disc, placed].argmax()]
        if 0 < ties[disc, anchor] <= 1:
            related.append((anchor, disc))
        room = radii[placed] + radii[disc] + _GAP
        for away in count(radii[anchor] + radii[disc] + 1.01 * _GAP):
            spots = centres[anchor] + away * _DIRECTIONS
            apart = abs(spots[:, None] - centres[placed])
            if (free := (apart >= room).all(axis=1)).any():
                break
        # Links outweigh shared genes by far, and even strangers pull a little, to keep it round.
        cost = apart @ (ties[disc, placed] ** 4 + 0.01)
        # A line through a third disc would seem to end there.
        detour = apart + abs(centres[placed] - centres[anchor]) - away
        cost += _CROSSING * (detour < 2 * radii[placed] ** 2 / away).sum(axis=1)
        centres[disc] = spots[free][cost[free].argmin()]
        placed.append(disc)
        pull = np.maximum(pull, ties[disc])
        pull[placed] = -np.inf
    return centres, np.array(related, np.intp).reshape(-1, 2)


def _rim_to_rim(lines: Points, radii: NDArray[np.float64]) -> Points:
    inwards = lines[:, ::-1] - lines
    return lines + inwards / abs(inwards) * np.where(radii > _RIM, radii, DOT)


def _corner(points: Points, pick: Callable[[NDArray[np.float64]], float]) -> complex:
    return complex(pick(points.real), pick(points.imag))
