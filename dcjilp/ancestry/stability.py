"""How many of the compared reconstructions share each adjacency of an ancestor.

They are the best one and, for each run, the best one with that run's alternatives wherever these
cost nothing or little. So they may score worse than the best.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from dcjilp._ancestry import Solution
from dcjilp.ancestry.instance import Column, Instance
from dcjilp.extremities import TELOMERE
from dcjilp.genome import Chromosome

# A family, and whether it is read forwards. None is the end of a linear chromosome.
Side = tuple[str, bool] | None


def adjacencies(chromosome: Chromosome) -> Iterator[tuple[Side, Side]]:
    """Neighbours from left to right: n + 1 pairs on a line of n genes, and n on a circle."""
    genes: list[Side] = list(zip(chromosome.families, chromosome.forward, strict=True))
    return pairwise(genes + genes[:1] if chromosome.circular else [None, *genes, None])


def stability(
    instance: Instance, ancestor: int, best: Solution, others: Sequence[Solution]
) -> tuple[float, ...]:
    """For each of the ancestor's `adjacencies` in `best`, the share of all solutions that have it.

    Copies of a family are not told apart: having once what `best` has twice counts half.
    """
    families, mates = instance.families[ancestor], best.mates(ancestor)
    ends: list[int] = []
    for entries, circular in instance.rows(best, ancestor):
        ends += [] if circular else entries[:1]
        ends += (entry ^ 1 for entry in entries)
    if not ends:
        return ()
    own = _joined_ends(families, mates, np.array(ends))
    kinds, kind, times = np.unique(own, return_inverse=True, return_counts=True)
    found = times.copy()
    for other in others:
        theirs = np.sort(adjacency_numbers(families, other.mates(ancestor)))
        found += np.minimum(times, theirs.searchsorted(kinds, "right") - theirs.searchsorted(kinds))
    return tuple((found / (times * (1 + len(others))))[kind].tolist())


def adjacency_numbers(families: Column, mates: Column) -> NDArray[np.int64]:
    """A number for each adjacency and telomere, which is the same in every genome that has it."""
    once = np.flatnonzero((mates >= TELOMERE) & (mates < np.arange(len(mates))))
    return _joined_ends(families, mates, once)


def adjacency_ends(numbers: NDArray[np.int64]) -> NDArray[np.int64]:
    """Two rows, with a number for each side of these adjacencies. Beyond a telomere it is 0."""
    return np.array(np.divmod(numbers, 1 << 32))


def _joined_ends(families: Column, mates: Column, ends: NDArray[np.intp]) -> NDArray[np.int64]:
    """A number for the adjacency at each of these extremities, the same from either direction."""
    one, other = (
        np.where(e == TELOMERE, 0, 2 * families[e // 2].astype(np.int64) + e % 2 + 1)
        for e in (ends, mates[ends])
    )
    numbers: NDArray[np.int64] = np.maximum(one, other) << 32 | np.minimum(one, other)
    return numbers
