"""How many copies of their common ancestor some genomes have, as far as their gene orders show.

Only differences count. Rearrangement, and a duplication that two genomes share, make each match
the other equally often. docs/benchmarks/decisions.md has the trials behind these numbers.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm, sqrt
from typing import NamedTuple

import numpy as np

from dcjilp.common.messages import listed, warn
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.stretches import REACH, Ints, Order, in_common, matches

# A duplication doubles the chromosomes, so none holds more than this share of the genes.
LARGEST_CHROMOSOME = 0.8
# Copies alone tell, if so many families agree exactly. Single duplications are never so even.
LEAST_FAMILIES, AGREEING = 12, 0.75
# If this share of the genes is single in both, and this share of those has the same neighbour,
# no copies can alternate.
SINGLE, ALIKE = 0.7, 0.9
# Where fewer places match anything, the order is too scrambled to tell.
LEAST_MATCHED = 0.25
# A polyploid's mean depth is above its relative's by this factor, by so many stretches, and by so
# many standard errors.
DEEPER, FURTHER, STANDARD_ERRORS = 1.2, 0.3, 3
# Rearrangements hide stretches, so the ploidy is a high quantile of the depths. It is sure if a
# higher one agrees, and if the mean is this near to it.
HIGH, HIGHER, NEAR = 0.8, 0.92, 0.75
# From this mean depth, most of a genome is there twice.
DOUBLED = 1.7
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


class _Ratio(NamedTuple):
    """A genome's ploidy over that of a reference."""

    times: Fraction
    sure: bool = True


def find_ploidies(genomes: Sequence[Genome]) -> Ploidies:
    """Whatever their names and order. Blocks and core genes are judged by the genes behind them."""
    copies, sure = {genome.name: 1 for genome in genomes}, True
    whole = [genome.source or genome for genome in genomes]
    suspects = {genome.name for genome in whole if _is_divided(genome)}
    if not suspects:
        return Ploidies(copies)
    # One of the others is enough to compare with.
    others = sorted((genome for genome in whole if genome.name not in suspects), key=by_content)
    left = sorted([g for g in whole if g.name in suspects] + others[:1], key=by_content)
    for attempt in range(MOST_REFERENCES):
        if not left[1:]:
            break
        ratios = _ratios(left[0], left)
        lowest = min((g for g in left if g.name in ratios), key=lambda g: ratios[g.name].times)
        if lowest is not left[0]:
            # Three to four is harder to see than two to either.
            ratios = _ratios(lowest, left)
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
    numbers = _numbers(one := one.source or one)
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


def _numbers(genome: Genome) -> dict[str, int]:
    return {name: at for at, name in enumerate(sorted(set(genome.families())))}


def _ratios(reference: Genome, genomes: Sequence[Genome]) -> dict[str, _Ratio]:
    """Of those that it tells something about."""
    numbers, found = _numbers(reference), {reference.name: _Ratio(Fraction(1))}
    own = Order.of(reference, numbers)
    for genome in genomes:
        pair = in_common(own, Order.of(genome, numbers))
        if genome is reference or np.count_nonzero(np.bincount(pair[0].family)) < LEAST_FAMILIES:
            continue
        if ratio := _by_neighbours(*pair) or _by_copies(*pair) or _by_depth(*pair):
            found[genome.name] = ratio
    return found


def _by_neighbours(reference: Order, other: Order) -> _Ratio | None:
    """This spares hundreds of strains the other tests."""
    one, two = (order.family for order in in_common(reference, other, most=1))
    if len(one) <= SINGLE * max(len(reference.family), len(other.family)):
        return None
    place = np.zeros(one.max() + 1, np.int64)
    place[one] = np.arange(len(one))
    return _Ratio(Fraction(1)) if np.mean(abs(np.diff(place[two])) == 1) >= ALIKE else None


def _by_copies(reference: Order, other: Order) -> _Ratio | None:
    """This needs no order, which few blocks hardly have. Equal copies say nothing."""
    below, above = (np.unique(order.family, return_counts=True)[1] for order in (reference, other))
    usual = Fraction(int(np.median(above)), int(np.median(below)))
    agreeing = np.mean(above * usual.denominator == below * usual.numerator)
    return _Ratio(usual) if usual != 1 and agreeing >= AGREEING else None


def _by_depth(reference: Order, other: Order) -> _Ratio | None:
    depths, variance = [], 0.0
    for one, two in (other, reference), (reference, other):
        depth = matches(one, two).depth
        if (matched := np.mean(depth > 0)) < LEAST_MATCHED:
            return None
        depths.append(depth[depth > 0])
        # Places within reach of each other are one observation, and a few may agree by chance.
        observations = matched * min(len(one.family) / REACH, len(depth))
        variance += (depths[-1].var() + 1 / observations) / observations
    low, high = sorted(depths, key=np.mean)
    # Duplicated segments add no more depth than genes. Stretches that share out the genes do.
    genes = len(other.family) / len(reference.family)
    factor = min(max(DEEPER, genes if low is depths[0] else 1 / genes), DOUBLED)
    margin = max(FURTHER, STANDARD_ERRORS * sqrt(variance))
    if high.mean() < max(factor * low.mean(), low.mean() + margin):
        return _Ratio(Fraction(1))
    times, sure = _multiple(low, high)
    return _Ratio(times if low is depths[0] else 1 / times, sure)


def _multiple(low: Ints, high: Ints) -> _Ratio:
    """From the depths of two genomes that differ."""
    (below, _), (above, topmost) = (
        np.quantile(depth, [HIGH, HIGHER], method="lower").tolist() for depth in (low, high)
    )
    times, means = Fraction(above, below), float(high.mean() / low.mean())
    if times <= 1 or (below > 1 and low.mean() < DOUBLED):
        # An older duplication shows here and there in both.
        times = Fraction(max(2, round(times), round(means)))
    return _Ratio(times, means >= NEAR * times and topmost <= times * below)
