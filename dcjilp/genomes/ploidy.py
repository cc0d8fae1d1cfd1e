"""How many copies of their common ancestor some genomes have, as far as their gene orders show.

Only differences count. Rearrangement, and a duplication that two genomes share, make each match
the other equally often. docs/benchmarks/decisions.md has the trials behind these numbers.
"""

from collections.abc import Sequence
from math import gcd, lcm
from typing import NamedTuple

from dcjilp.common.messages import listed, warn
from dcjilp.genomes.genome import Genome

# A duplication doubles the chromosomes, so none holds more than this share of the genes.
LARGEST_CHROMOSOME = 0.8
# The largest stretch has half of the genes that two polyploids lost apart, and all of the others.
LOST_TOGETHER = 0.67
# Each is compared with all genomes that the earlier ones told nothing about.
MOST_REFERENCES = 3


class Ploidies(NamedTuple):
    """The copies of each genome, by name. They are not `sure` if a number may be off."""

    copies: dict[str, int]
    sure: bool = True

    @property
    def polyploids(self) -> dict[str, int]:
        return {name: copies for name, copies in sorted(self.copies.items()) if copies > 1}

    def __str__(self) -> str:
        """Such as "a, b (2-fold); c (3-fold)"."""
        found = self.polyploids
        return "; ".join(
            f"{listed([name for name in found if found[name] == times])} ({times}-fold)"
            for times in sorted(set(found.values()))
        )


def find_ploidies(genomes: Sequence[Genome]) -> Ploidies:
    """Whatever their names and order. Blocks and core genes are judged by the genes behind them."""
    copies, sure = {genome.name: 1 for genome in genomes}, True
    whole = [genome.source or genome for genome in genomes]
    suspects = {genome.name for genome in whole if _is_divided(genome)}
    if not suspects:
        return Ploidies(copies)
    from dcjilp.genomes.ploidy_ratios import ratios_to  # most runs have no suspect

    # One of the others is enough to compare with.
    others = sorted((genome for genome in whole if genome.name not in suspects), key=by_content)
    left = sorted([g for g in whole if g.name in suspects] + others[:1], key=by_content)
    for attempt in range(MOST_REFERENCES):
        if not left[1:]:
            break
        ratios = ratios_to(left[0], left)
        lowest = min((g for g in left if g.name in ratios), key=lambda g: ratios[g.name].times)
        if lowest is not left[0]:
            # Three to four is harder to see than two to either.
            ratios = ratios_to(lowest, left)
        scale = lcm(*(ratio.times.denominator for ratio in ratios.values()))
        copies |= {name: int(ratios[name].times * scale) for name in suspects & ratios.keys()}
        left = [genome for genome in left if genome.name not in ratios]
        sure &= all(ratio.sure for ratio in ratios.values()) and not (attempt or left)
    common = gcd(*copies.values())
    return Ploidies({name: times // common for name, times in copies.items()}, sure)


def warn_of_polyploids(genomes: Sequence[Genome]) -> None:
    """Of those whose further chromosomes a distance would hide, as they still have most copies."""
    # With most families twice, there are three genes to two families.
    twice = {
        g.name: g for g in genomes if _is_divided(g) and 2 * len(g) >= 3 * len(set(g.families()))
    }
    if twice:
        smallest = min(genomes, key=by_content)
        if (found := find_ploidies([*(twice | {smallest.name: smallest}).values()])).polyploids:
            warn(
                f"some genomes are polyploid: {found}; their further chromosomes count as "
                "insertions, however rearranged. 'dcjilp ancestors --wgd' compares all copies"
            )


def lost_apart(one: Genome, other: Genome) -> bool:
    """Whether two polyploids have lost different copies, as if each had its own duplication."""
    from dcjilp.genomes.stretches import LEAST_FAMILIES, Order, family_numbers, in_common, matches

    numbers = family_numbers(one := one.source or one)
    singles = in_common(Order.of(one, numbers), Order.of(other.source or other, numbers), most=1)
    if len(singles[0].family) < LEAST_FAMILIES:
        return False
    found = matches(*singles)
    return bool(found.largest.sum() <= LOST_TOGETHER * found.genes[found.depth > 0].sum())


def by_content(genome: Genome) -> tuple[object, ...]:
    """A key that puts the likeliest diploid first."""
    return genome.draft, len(genome), sorted(c.families for c in genome.chromosomes)


def _is_divided(genome: Genome) -> bool:
    return max(map(len, genome.chromosomes), default=0) < LARGEST_CHROMOSOME * len(genome)
