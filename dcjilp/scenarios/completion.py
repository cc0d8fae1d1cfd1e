"""Giving two genomes equal content, so that every indel becomes a DCJ.

Each genome gains, as circles, the genes that only the other has (Compeau's completion). To
integrate such a circle is to insert its genes, and to excise one is to delete them. The circles
are closed so that the open paths of the breakpoint graph form as many cycles and AB paths as
they can, which attains Bohnenkämper's formula.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

import numpy as np

from dcjilp.genomes.extremities import TELOMERE
from dcjilp.scenarios.layout import Layout, Row


def complete(first: Layout, second: Layout) -> None:
    """Add to each layout the circles of the genes that it lacks."""
    mates = [first.mate.tolist(), second.mate.tolist()]
    # The side that alone has each unmatched extremity.
    owner: dict[int, int] = {
        end: side
        for side, (own, other) in enumerate([(first, second), (second, first)])
        for end in np.flatnonzero(other.lacks() & ~own.lacks()).tolist()
    }
    paths: defaultdict[str, dict[int, int]] = defaultdict(dict)
    for start, side in owner.items():
        end, at = mates[side][start], side
        while end != TELOMERE and end not in owner:
            at = 1 - at
            end = mates[at][end]
        paths["ab"[side] + ("AB" if end == TELOMERE else "ab")[at]][start] = end

    closing = paths["aa"] | paths["bb"]
    for x, y in _links(paths, _run_ends(mates, owner)):
        closing[x], closing[y] = y, x
    for end, side in owner.items():
        lacking = (second, first)[side]
        if lacking.chromosome(end) < 0:
            lacking.add(_circle(end, closing), circular=True)


def _run_ends(mates: list[list[int]], owner: dict[int, int]) -> dict[int, int]:
    """For each end of a run of unmatched genes, the run's other end."""
    ends = {}
    for start, side in owner.items():
        if mates[side][start] not in owner:
            end = start ^ 1
            while mates[side][end] in owner:
                end = mates[side][end] ^ 1
            ends[start] = end
    return ends


def _links(paths: dict[str, dict[int, int]], run: dict[int, int]) -> Iterator[tuple[int, int]]:
    """Which unmatched ends to join, among the paths that cannot close on their own.

    Where the choice is free, a run's two ends are joined, so that it is gained or lost in place.
    """
    across, back = paths["ab"], paths["ba"]
    by_a, rest = _couples(list(across), run)
    by_b, rest = _couples([across[x] for x in rest], run)
    order = by_a + [back[y] for y in by_b + rest]
    for x, y in zip(order[::2], order[1::2], strict=False):
        yield from ((x, y), (across[x], across[y]))
    odd = (order[-1], across[order[-1]]) if len(order) % 2 else ()

    for side, letter in enumerate("ab"):
        few, many = sorted((paths[letter + "A"], paths[letter + "B"]), key=len)
        in_place = {run[x]: x for x in few if run[x] in many}
        yield from in_place.items()
        coupled, alone = _couples([x for x in many if x not in in_place], run)
        supply = chain(alone, coupled)
        yield from zip([x for x in few if run[x] not in many], supply, strict=False)
        surplus = [*odd[side : side + 1], *supply]
        yield from zip(surplus[::2], surplus[1::2], strict=True)


def _couples(ends: list[int], run: dict[int, int]) -> tuple[list[int], list[int]]:
    """The ends whose run is there with both, two by two, and the others."""
    there = set(ends)
    coupled = [end for x in ends if run[x] in there and x < run[x] for end in (x, run[x])]
    return coupled, [x for x in ends if run[x] not in there]


def _circle(start: int, closing: dict[int, int]) -> Row:
    row = [start, start ^ 1]
    while (end := closing[row[-1]]) != start:
        row += [end, end ^ 1]
    return np.array(row, np.intp)
