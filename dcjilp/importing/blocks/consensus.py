"""The order of the families that most genomes agree on. Each genome is compared with it alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dcjilp.importing.blocks.markers import TELOMERE, UNKNOWN, Ints, Markers, Marks, Sizes


@dataclass(frozen=True, eq=False)
class Consensus:
    """Paths of families, laid end to end. A family's place in that row is its rank."""

    # By family. The rank is -1 where no genome has a marker left.
    rank: Ints
    forward: Marks
    holders: Ints
    # By rank. A stretch of one path has the size `end[last] - start[first]`.
    family: Ints
    path: Ints
    start: Sizes
    end: Sizes


def consensus(genomes: Sequence[Markers], families: int, stranded: bool = True) -> Consensus:
    """Take the commonest adjacencies first and, among equals, those of the earliest genome."""
    everywhere = np.concatenate([markers.family for markers in genomes])
    holders = np.bincount(everywhere, minlength=families)
    sizes = np.bincount(everywhere, np.concatenate([m.size for m in genomes]), families)
    # One more extremity stands for every telomere.
    telomere = 2 * families
    mate, votes, room = [UNKNOWN] * (telomere + 2), [0] * telomere, [0.0] * telomere
    for one, other, count, between in _by_votes(genomes, telomere, stranded):
        if not stranded:
            one, other = one + (mate[one] != UNKNOWN), other + (mate[other] != UNKNOWN)
        if mate[one] == mate[other] == UNKNOWN and one != other:
            if other == telomere:
                mate[one] = TELOMERE
            else:
                mate[one], mate[other] = other, one
                votes[one] = votes[other] = count
                room[one] = room[other] = between

    # A circle that no genome breaks starts where it does in the earliest genome.
    lefts = np.zeros(families, np.int64)
    for markers in reversed(genomes):
        lefts[markers.family] = 2 * markers.family + ~markers.forward
    paths = list(_paths(mate, lefts[holders > 0].tolist()))
    if circles := [path for path in paths if mate[path[0]] >= 0]:
        against = _against(genomes, np.array(mate[:telomere])) - votes
        for circle in circles:
            # Where a genome breaks the circle, opening it splits no block.
            at = int(against[circle].argmax())
            circle[:] = circle[at:] + circle[:at]
    entry = np.array([extremity for path in paths for extremity in path], np.int64)
    family = entry // 2
    rank, forward = np.full(families, -1), np.ones(families, bool)
    rank[family], forward[family] = np.arange(len(family)), entry % 2 == 0
    size = sizes[family] / holders[family]
    end = np.cumsum(size + np.array(room)[entry])
    path = np.repeat(np.arange(len(paths)), list(map(len, paths)) or 0)
    return Consensus(rank, forward, holders, family, path, end - size, end)


def _by_votes(
    genomes: Sequence[Markers], telomere: int, stranded: bool
) -> Iterator[tuple[int, int, int, float]]:
    """Each adjacency: two extremities, the genomes that have it, and its mean room."""
    keys, rooms = [], []
    for markers in genomes:
        left, right = markers.sides
        entry = 2 * markers.family + (~markers.forward & stranded)
        known, opens = right != UNKNOWN, left == TELOMERE
        one = np.append((entry ^ stranded)[known], entry[opens])
        other = np.full(len(one), telomere)
        other[: known.sum()] = np.where(right >= 0, entry[right.clip(0)], telomere)[known]
        keys.append(np.minimum(one, other) * (telomere + 1) + np.maximum(one, other))
        rooms += [markers.room[known], np.zeros(opens.sum())]
    key, first, inverse, count = np.unique(
        np.concatenate(keys), return_index=True, return_inverse=True, return_counts=True
    )
    room = np.bincount(inverse, np.concatenate(rooms)) / count
    order = np.lexsort((first, -count))
    columns = *np.divmod(key, telomere + 1), count, room
    return zip(*(column[order].tolist() for column in columns), strict=True)


def _paths(mate: Sequence[int], lefts: Sequence[int]) -> Iterator[list[int]]:
    """The extremities by which each path, and then each circle, enters its families."""
    seen = set()
    ends = [end for left in lefts for end in (left, left ^ 1) if mate[end] < 0]
    for entry in *ends, *lefts:
        path = []
        while entry >= 0 and entry // 2 not in seen:
            seen.add(entry // 2)
            path.append(entry)
            entry = mate[entry ^ 1]
        if path:
            yield path


def _against(genomes: Sequence[Markers], mate: Ints) -> Ints:
    """For each extremity, the genomes that show what lies beside both it and its mate."""
    count = np.zeros(len(mate), np.int64)
    shown = np.zeros(len(mate), bool)
    for markers in genomes:
        left, right = markers.sides
        entry = 2 * markers.family + ~markers.forward
        known = np.append(entry[left != UNKNOWN], (entry ^ 1)[right != UNKNOWN])
        shown[known] = True
        count[known] += shown[mate[known].clip(0)]
        shown[known] = False
    return count
