"""Which stretches of one genome match each place of another.

After a duplication most copies are lost, one here and one there. So the genes around a place of an
undoubled relative alternate between two stretches of the polyploid, each in their old order.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.genome import Genome

Ints = NDArray[np.int64]

# A place is a gene with so many on each side: enough to show a copy that kept a third of them.
REACH = 12
# A stretch skips up to so many genes, has at least so many, and mostly runs one way. With less,
# scrambled chromosomes are full of stretches.
MOST_SKIPPED, LEAST_GENES, IN_ORDER = 7, 4, 0.6
# A larger family matches everywhere.
MOST_COPIES = 16
# More places would only cost time.
MOST_PLACES = 400
# Fewer shared families say nothing about ploidy.
LEAST_FAMILIES = 12


class Order(NamedTuple):
    """Some genes of a genome: the number of each one's family, and of its chromosome."""

    family: Ints
    chromosome: Ints

    @classmethod
    def of(cls, genome: Genome, numbers: dict[str, int]) -> "Order":
        """The genes that have a number, and one of each tandem array."""
        family = np.array([numbers.get(name, -1) for name in genome.families()], np.int64)
        lengths = list(map(len, genome.chromosomes))
        order = cls(family, np.repeat(np.arange(len(lengths)), lengths or 0)).only(family >= 0)
        return order.only(np.diff(order.family, prepend=-1) != 0)

    def only(self, keep: NDArray[np.bool_]) -> "Order":
        return Order(self.family[keep], self.chromosome[keep])


class Matches(NamedTuple):
    """For each of some places: its genes, the stretches that match it, and the largest's genes."""

    genes: Ints
    depth: Ints
    largest: Ints


def in_common(one: Order, other: Order, most: int = MOST_COPIES) -> tuple[Order, Order]:
    """The families that each has from once to `most` times."""
    count = 1 + max(one.family.max(initial=0), other.family.max(initial=0))
    copies = np.array([np.bincount(order.family, minlength=count) for order in (one, other)])
    shared = (copies.min(axis=0) > 0) & (copies.max(axis=0) <= most)
    return one.only(shared[one.family]), other.only(shared[other.family])


def matches(one: Order, other: Order) -> Matches:
    """For places of `one`, in `other`. The two have the same families, and at least one."""
    # Chosen by family, so that the order of the chromosomes decides nothing.
    families = np.unique(one.family)[:: len(one.family) // MOST_PLACES + 1]
    centres = np.flatnonzero(np.isin(one.family, families))
    around = centres[:, None] + np.arange(-REACH, REACH + 1)
    homes = np.pad(one.chromosome, REACH, constant_values=-1)[around + REACH]
    place, offset = np.nonzero(homes == one.chromosome[centres, None])
    family, genes = one.family[around[place, offset]], np.bincount(place)

    by_family = np.argsort(other.family, kind="stable")
    copies = np.bincount(other.family)
    each = copies[family]
    hit = np.repeat(np.arange(len(family)), each)
    gene = by_family[np.arange(len(hit)) + (copies.cumsum()[family] - each.cumsum())[hit]]
    order = np.argsort(place[hit] * len(other.family) + gene)
    place, offset, gene = place[hit[order]], offset[hit[order]] - REACH, gene[order]

    apart = (np.diff(gene) > MOST_SKIPPED + 1) | (np.diff(other.chromosome[gene]) != 0)
    starts = np.append(True, apart | (np.diff(place) != 0))
    first, stretch = np.flatnonzero(starts), starts.cumsum() - 1
    size, steps = np.bincount(stretch), np.diff(offset)
    onward = (steps[1:] * steps[:-1] > 0) & (stretch[2:] == stretch[:-2])
    ordered = np.bincount(stretch[2:][onward], minlength=len(size)) >= IN_ORDER * (size - 2)
    # Stretches that only meet at a breakpoint do not both pass the centre.
    across = (np.minimum.reduceat(offset, first) < 0) & (np.maximum.reduceat(offset, first) > 0)
    size *= (size >= LEAST_GENES) & ordered & across
    own = np.searchsorted(place[first], np.arange(len(centres)))
    return Matches(genes, np.add.reduceat(size.clip(max=1), own), np.maximum.reduceat(size, own))


def family_numbers(genome: Genome) -> dict[str, int]:
    return {name: at for at, name in enumerate(sorted(set(genome.families())))}
