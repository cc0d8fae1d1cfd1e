"""The events of one or many branches, in the genes' names and with their places."""

from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.extremities import TELOMERE
from dcjilp.genomes.genome import Genome
from dcjilp.scenarios.branch import BranchEvents, End, fixed
from dcjilp.scenarios.counts import TDRL, kind_name
from dcjilp.scenarios.events import NumberedEvent, Stretch
from dcjilp.scenarios.sites import GeneMap, Site, Sites
from dcjilp.scenarios.sorting import Pair

# A family, and whether it is read forwards. None is the end of a chromosome.
Flank = tuple[str, bool] | None
# The bases of each gene of a genome, if they are known.
Widths = Callable[[Genome], NDArray[np.floating] | None]


@dataclass(frozen=True)
class Breakpoint:
    """A join that an event cuts or makes.

    Attributes:
        role: "cut" or "joined".
        left: A family and whether it is read forwards, or None at the end of a chromosome.
        right: The same for the gene that follows.
        site: Its place, or None if no genome has it.
    """

    role: str
    left: Flank
    right: Flank
    site: Site | None

    def __str__(self) -> str:
        sides = ("|" if not f else f[0] if f[1] else f"-{f[0]}" for f in (self.left, self.right))
        return f"[{' '.join(sides)}]"


@dataclass(frozen=True)
class Event:
    """One event on one branch. The attributes are the columns of [the table](history.md).

    `breakpoints` has the joins that it cuts, and then those that it makes.
    """

    name: str
    parent: str
    child: str
    kind: str
    alternative: str | None
    times: int
    support: float | None
    certain: bool
    group: str | None
    steps: int
    genes: int | None
    bases: int | None
    direction: str | None
    lies_on: str
    breakpoints: tuple[Breakpoint, ...]


class History:
    """`told` has the events of each of `branches`, or None if it has none, or they are unknown."""

    def __init__(
        self,
        branches: Sequence[DistanceResult],
        told: Sequence[BranchEvents | None],
        directed: Sequence[bool],
        leaves: Collection[str],
        widths: Widths,
        support: Callable[[BranchEvents], Mapping[NumberedEvent, float]] | None = None,
    ) -> None:
        self.told = [branch for branch in told if branch]
        self._directed = dict(zip(told, directed, strict=True))
        self.sites, self._widths, self._support = Sites(branches, leaves), widths, support

    @cached_property
    def names(self) -> dict[NumberedEvent, str]:
        """Events have one name if they exchange the same joins, in either direction."""
        known, names = dict[Hashable, str](), {}
        for branch in self.told:
            # With repeats, one branch can have the same exchange twice.
            seen = Counter[Hashable]()
            for event in branch.events:
                key = frozenset(
                    frozenset(frozenset(map(branch.end, pair)) for pair in pairs)
                    for pairs in (event.cut, event.joined)
                )
                seen[key] += 1
                names[event] = known.setdefault((key, seen[key]), f"E{len(known) + 1}")
        return names

    @cached_property
    def times(self) -> Counter[str]:
        return Counter(self.names.values())

    @cached_property
    def groups(self) -> dict[NumberedEvent, str]:
        """By the first event of each."""
        firsts = (e for b in self.told for e in b.rearrangements if e.group and e is e.group[0])
        return {event: f"G{number}" for number, event in enumerate(firsts, 1)}

    def shared(self, group: str) -> bool:
        """Whether a group has several events, and is not just the steps of one."""
        return group in self._shared

    @cached_property
    def _shared(self) -> set[str]:
        return {name for first, name in self.groups.items() if len(first.group) > 1}

    @cached_property
    def events(self) -> tuple[Event, ...]:
        return tuple(chain.from_iterable(map(self.on, self.told)))

    def on(self, branch: BranchEvents) -> Iterator[Event]:
        ends = parent, child = branch.genomes[0].name, branch.genomes[1].name
        support, sums = self._support(branch) if self._support else {}, self._sums(branch)
        for event in branch.events:
            stretch = moved(event, sums)
            yield Event(
                name=self.names[event],
                parent=parent,
                child=child,
                kind=self.kind(branch, event),
                alternative=event.alternative,
                times=self.times[self.names[event]],
                support=support.get(event),
                certain=event.certain,
                group=self.groups[event.group[0]] if event.group else None,
                steps=event.steps,
                genes=int((stretch.highs - stretch.lows).sum()) if stretch else None,
                bases=round(_total(stretch, sums)) if stretch and sums is not None else None,
                direction=" to ".join(ends[:: 1 - 2 * event.backward])
                if event.kind == TDRL
                else None,
                lies_on=self._lies_on(branch, event),
                breakpoints=tuple(
                    self.breakpoint(branch, pair, side)
                    for side, pairs in enumerate((event.cut, event.joined))
                    for pair in pairs
                ),
            )

    def kind(self, branch: BranchEvents, event: NumberedEvent) -> str:
        return kind_name(event.kind, self._directed[branch])

    def breakpoint(self, branch: BranchEvents, pair: Pair, side: int) -> Breakpoint:
        """A join that is cut, on side 0, or made. It reads as in the genome that has its place."""
        own = branch.extremities(pair, side)
        found = own and self.sites.find(branch.genomes[side], own, fixed(branch))
        left, right = sorted(map(branch.end, pair), key=lambda end: 1 - 2 * end[1] if end else 0)
        if found:
            genes, ends = found
            left, right = (_end(genes, end) for end in genes.as_read(ends))
        site = found[0].site(found[1]) if found else None
        return Breakpoint(("cut", "joined")[side], left, right and (right[0], not right[1]), site)

    def along(self, reference: Genome) -> Iterator[tuple[BranchEvents, NumberedEvent, Pair]]:
        """The gaps of one genome that lie beside the genes at each event's breakpoints."""
        genes = self.sites.map(reference)
        for branch in self.told:
            side = next((at for at in (0, 1) if branch.genomes[at] is reference), None)
            for event in branch.events:
                gaps = set()
                for end in event.ends():
                    family, _ = branch.end(end) or ("", False)
                    gene = (
                        genes.single.get(family, -1)
                        if side is None
                        else branch.places[side][end // 2]
                    )
                    if gene >= 0 and branch.anchors[end // 2]:
                        x = 2 * int(gene) + end % 2
                        gaps.add(genes.as_read((x, genes.beyond(x, fixed(branch)))))
                yield from ((branch, event, gap) for gap in sorted(gaps))

    def _sums(self, branch: BranchEvents) -> NDArray[np.float64] | None:
        """The bases of all numbered genes before each."""
        known = [self._widths(genome) for genome in branch.genomes]
        if all(own is None for own in known):
            return None
        bases = np.zeros(len(branch.anchors))
        for own, places in zip(known[::-1], branch.places[::-1], strict=True):
            if own is not None:
                bases[places >= 0] = own[places[places >= 0]]
        return np.concatenate([[0.0], bases.cumsum()])

    def _lies_on(self, branch: BranchEvents, event: NumberedEvent) -> str:
        """The chromosomes of its genes in the parent, or of an insertion's in the child."""
        for genome, places in zip(branch.genomes, branch.places, strict=True):
            genes = sorted(gene for end in event.ends() if (gene := int(places[end // 2])) >= 0)
            if genes:
                return ", ".join(dict.fromkeys(map(self.sites.map(genome).chromosome, genes)))
        return ""


def moved(event: NumberedEvent, sums: NDArray[np.float64] | None = None) -> Stretch | None:
    """The shortest stretch that an event may be said to move, in bases or else in genes."""
    return min(event.stretches, key=lambda stretch: _total(stretch, sums), default=None)


def _total(stretch: Stretch, sums: NDArray[np.float64] | None) -> float:
    lows, highs = stretch if sums is None else (sums[stretch.lows], sums[stretch.highs])
    return float((highs - lows).sum())


def _end(genes: GeneMap, extremity: int) -> End:
    return None if extremity == TELOMERE else (genes.families[extremity // 2], bool(extremity % 2))
