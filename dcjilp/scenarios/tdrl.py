"""Finding a tandem duplication with random loss (TDRL) among the joins that are missing.

It copies a stretch and loses one copy of each gene. So no strand changes, and the new order,
numbered by the old, is two rising runs (Chaudhuri, Chen, Mihaescu and Rao 2006). On a circle that
means that to follow the new order is to go twice round the old, wherever one starts.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.genomes.extremities import TELOMERE
from dcjilp.scenarios.layout import Layout, Row

# With three breakpoints it is a transposition. No mitogenome has the upper number.
FEWEST_BREAKPOINTS, MOST_BREAKPOINTS = 4, 64


class Tdrl(NamedTuple):
    """The `ends` at its breakpoints. It is `backward` if it leads from the target, not to it."""

    ends: list[int]
    backward: bool


def next_tdrl(now: Layout, target: Layout, xs: Row) -> Tdrl | int | None:
    """A TDRL on a chromosome of one of `xs`, or an extremity whose inversion would leave one."""
    _, firsts, counts = np.unique(now.chromosome(xs), return_index=True, return_counts=True)
    # A breakpoint has two ends, and a line has two more.
    for row in map(now.row, xs[firsts[counts <= 2 * MOST_BREAKPOINTS + 2]]):
        broken = row[(now.mate[row] != target.mate[row]) & (now.mate[row] != TELOMERE)]
        if not FEWEST_BREAKPOINTS <= len(broken) // 2 <= MOST_BREAKPOINTS:
            continue
        # The two ends of each unbroken block, in order. A line's outer blocks count as one.
        ends = np.roll(broken, now.place(broken[0]) % 2).tolist()
        wanted = dict(zip(ends, target.mate[ends].tolist(), strict=True))
        if found := _find(ends, wanted):
            return found
        for (i, x), (j, y) in combinations(enumerate(ends), 2):
            if wanted[x] == y and (j - i) % 2 == 0:
                start, end = i + i % 2, j + j % 2
                if _find(ends[:start] + ends[start:end][::-1] + ends[end:], wanted):
                    return int(x)
    return None


def _find(ends: list[int], wanted: Mapping[int, int]) -> Tdrl | None:
    place, count = {end: at for at, end in enumerate(ends)}, len(ends) // 2
    goals = [place.get(wanted[end]) for end in ends]
    for group in _tangles(goals):
        # Block b is entered at the place 2b and left at 2b + 1, where gap b lies.
        following = [
            goals[2 * b + 1] if b in group else 2 * (b + 1) % len(ends) for b in range(count)
        ]
        order = [0]
        while (entry := following[order[-1]]) and entry % 2 == 0:
            order.append(entry // 2)
        if len(group) >= FEWEST_BREAKPOINTS and entry == 0 and len(order) == count:
            inverse = sorted(range(count), key=order.__getitem__)
            if 2 in (_laps(order), _laps(inverse)):
                own = [ends[at % len(ends)] for gap in group for at in (2 * gap + 1, 2 * gap + 2)]
                return Tdrl(own, _laps(order) != 2)
    return None


def _tangles(goals: list[int | None]) -> list[set[int]]:
    """The gaps, in groups whose missing joins meet or cross."""
    gaps = [(at - 1) % len(goals) // 2 for at in range(len(goals))]
    joins = [(i, j) for i, j in enumerate(goals) if j is not None and i < j and gaps[i] != gaps[j]]
    sets, groups = DisjointSets[int](), defaultdict[int, set[int]](set)
    for i, j in joins:
        sets.join(gaps[i], gaps[j])
    for (i, j), (k, m) in combinations(joins, 2):
        if k < j < m:
            sets.join(gaps[i], gaps[k])
    for i, j in joins:
        groups[sets.leader(gaps[i])] |= {gaps[i], gaps[j]}
    return list(groups.values())


def _laps(order: list[int]) -> int:
    return sum(one > other for one, other in pairwise([*order, order[0]]))
