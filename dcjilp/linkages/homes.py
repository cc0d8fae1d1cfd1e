"""A genome as the chromosome of each family, and what two such partitions have in common."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.genome import Genome

# For each family, the number of its chromosome or group, or NOWHERE.
Homes = NDArray[np.int32]
Numbers = NDArray[np.intp]
NOWHERE = -1

# Two neighbours often move together, so fewer genes show nothing.
FEWEST_GENES = 3
# How often strays alone may make an overlap between two genomes.
CHANCE = 0.05
# A piece with less than this share of a typical chromosome's genes may be a scaffold.
SMALL = 0.1
# The rate of strays comes from the overlaps that it rejects, and is steady after so many turns.
_TURNS = 5


class Overlaps(NamedTuple):
    """Pairs of chromosomes from two genomes, and the genes that each pair shares."""

    one: Numbers
    other: Numbers
    genes: Numbers

    def only(self, which: Numbers | NDArray[np.bool_] | slice) -> "Overlaps":
        return Overlaps(*(column[which] for column in self))


def homes_of(genome: Genome, numbers: Mapping[str, int]) -> Homes:
    """A family that is on several chromosomes has no home. Those without a number are skipped."""
    families = np.array([numbers.get(family, -1) for family in genome.families()], np.intp)
    own = np.repeat(np.arange(len(genome.chromosomes)), list(map(len, genome.chromosomes)))
    homes = np.full(len(numbers) + 1, NOWHERE, np.int32)
    homes[families] = own
    homes[families[homes[families] != own]] = NOWHERE
    return homes[:-1]


def sizes_of(homes: Homes, count: int = 0) -> Numbers:
    return np.bincount(homes[homes != NOWHERE], minlength=count)


def typical_size(sizes: Numbers) -> float:
    """The mean, over the genes, of the size of their chromosome."""
    return float(sizes @ sizes / max(sizes.sum(), 1))


def by_size(homes: Homes, most: int | None = None) -> Homes:
    """Numbered anew, the largest first, and without those that have too few genes."""
    kinds, firsts, sizes = np.unique(homes, return_index=True, return_counts=True)
    order = np.lexsort((firsts, -sizes))
    order = order[(kinds[order] != NOWHERE) & (sizes[order] >= FEWEST_GENES)][:most]
    numbers = np.full(homes.max(initial=0) + 2, NOWHERE, np.int32)
    numbers[kinds[order]] = np.arange(len(order))
    return numbers[homes]


def overlaps(one: Homes, other: Homes) -> Overlaps:
    """Those that are too large to be of strays. The largest come first.

    Strays land anywhere, so the pairs of chromosomes that share least give a first guess at their
    rate: the emptiest one, or all that have too few genes.
    """
    both = (one != NOWHERE) & (other != NOWHERE)
    (rows, row), (columns, column) = _large(one[both]), _large(other[both])
    cells = (row * len(columns) + column)[(row != NOWHERE) & (column != NOWHERE)]
    table = np.bincount(cells, minlength=len(rows) * len(columns)).reshape(len(rows), len(columns))
    real = table >= FEWEST_GENES
    if min(table.shape) > 1 and real.any():
        # What each would have if all genes strayed.
        even = np.outer(table.sum(axis=1), table.sum(axis=0)) / len(cells)
        places, genes = np.nonzero(real), table[real]
        astray = min(1, 1 / (even / (table + 1)).max())
        if np.count_nonzero(~real) > 1:
            astray = min(astray, table[~real].sum() / max(even[~real].sum(), 1))
        for _ in range(_TURNS):
            mean = np.clip(astray * even[places], np.finfo(np.float32).tiny, genes)
            # Chernoff's bound on the tail of a Poisson distribution.
            real[places] = genes * np.log(genes / mean) - genes + mean > np.log(table.size / CHANCE)
            astray = (len(cells) - table[real].sum()) / max(len(cells) - even[real].sum(), 1)
    ones, others = np.nonzero(real)
    found = Overlaps(rows[ones], columns[others], table[real])
    return found.only(np.argsort(-found.genes, kind="stable"))


def _large(homes: Homes) -> tuple[Numbers, Numbers]:
    """The chromosomes that have enough genes, and for each gene the place of its own among them."""
    large = np.bincount(homes) >= FEWEST_GENES
    return np.flatnonzero(large), np.where(large, large.cumsum() - 1, NOWHERE)[homes]
