"""How many of the compared reconstructions share each adjacency of an ancestor.

They are the best one and, for each run, the best one with that run's alternatives wherever these
cost nothing or little. So they may score worse than the best.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, repeat

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.search.instance import Column
from dcjilp.genomes.extremities import TELOMERE, Numbers
from dcjilp.genomes.genome import Chromosome
from dcjilp.genomes.numbered import NumberedGenome

# A family, and whether it is read forwards. None is the end of a linear chromosome.
Side = tuple[str, bool] | None
# By the number of an adjacency: the share of the solutions that have it, where that is below 1.
Doubts = dict[int, float]


def adjacencies(chromosome: Chromosome) -> Iterator[tuple[Side, Side]]:
    """Neighbours from left to right: n + 1 pairs on a line of n genes, and n on a circle."""
    genes: list[Side] = list(zip(chromosome.families, chromosome.forward, strict=True))
    return pairwise(genes + genes[:1] if chromosome.circular else [None, *genes, None])


def doubts(families: Column, best: Column, others: Sequence[Column]) -> Doubts:
    """Of one ancestor, from its mates in the best solution and in the others.

    Copies of a family are not told apart: having once what `best` has twice counts half.
    """
    kinds, times = np.unique(adjacency_numbers(families, best), return_counts=True)
    found = times.copy()
    for other in others:
        if np.array_equal(other, best):
            found += times
            continue
        theirs = np.sort(adjacency_numbers(families, other))
        found += np.minimum(times, theirs.searchsorted(kinds, "right") - theirs.searchsorted(kinds))
    shares = found / (times * (1 + len(others)))
    return dict(zip(kinds[shares < 1].tolist(), shares[shares < 1].tolist(), strict=True))


def stability(genome: NumberedGenome, doubted: Doubts) -> tuple[float, ...]:
    """For each of the genome's `adjacencies`, the share of all solutions that have it."""
    shares: list[float] = []
    rows = np.split(genome.genes, genome.lengths.cumsum())
    for row, circular in zip(rows, genome.circular, strict=False):
        left = row ^ 1 if circular else np.append(TELOMERE, row ^ 1)
        right = np.append(row[1:], row[0]) if circular else np.append(row, TELOMERE)
        shares += map(doubted.get, joined(left, right).tolist(), repeat(1.0))
    return tuple(shares)


def adjacency_numbers(families: Column, mates: Column) -> NDArray[np.int64]:
    """A number for each adjacency and telomere, which is the same in every genome that has it."""
    once = np.flatnonzero((mates >= TELOMERE) & (mates < np.arange(len(mates))))
    ends = np.append(2 * np.repeat(families, 2) + np.arange(len(mates)) % 2, TELOMERE)
    return joined(ends[once], ends[mates[once]])


def adjacency_ends(numbers: NDArray[np.int64]) -> NDArray[np.int64]:
    """Two rows, with a number for each side of these adjacencies. Beyond a telomere it is 0."""
    return np.array(np.divmod(numbers, 1 << 32))


def joined(one: Numbers, other: Numbers) -> NDArray[np.int64]:
    """The numbers of the adjacencies of these ends of families, the same from either direction."""
    high, low = np.maximum(one, other).astype(np.int64), np.minimum(one, other)
    numbers: NDArray[np.int64] = (high + 1) << 32 | (low + 1)
    return numbers
