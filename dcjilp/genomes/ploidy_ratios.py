"""A genome's ploidy over that of a relative, by its copies or by the stretches that match."""

from collections.abc import Sequence
from fractions import Fraction
from math import sqrt
from typing import NamedTuple

import numpy as np

from dcjilp.genomes.genome import Genome
from dcjilp.genomes.stretches import (
    LEAST_FAMILIES,
    REACH,
    Ints,
    Order,
    family_numbers,
    in_common,
    matches,
)

# Copies alone tell if this share of the families agrees. Single duplications are never so even.
AGREEING = 0.75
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


class Ratio(NamedTuple):
    """A genome's ploidy over that of a reference."""

    times: Fraction
    sure: bool = True


def ratios_to(reference: Genome, genomes: Sequence[Genome]) -> dict[str, Ratio]:
    """Of those that it tells something about."""
    numbers, found = family_numbers(reference), {reference.name: Ratio(Fraction(1))}
    own = Order.of(reference, numbers)
    for genome in genomes:
        pair = in_common(own, Order.of(genome, numbers))
        if genome is reference or np.count_nonzero(np.bincount(pair[0].family)) < LEAST_FAMILIES:
            continue
        if ratio := _by_neighbours(*pair) or _by_copies(*pair) or _by_depth(*pair):
            found[genome.name] = ratio
    return found


def _by_neighbours(reference: Order, other: Order) -> Ratio | None:
    """This spares hundreds of strains the other tests."""
    one, two = (order.family for order in in_common(reference, other, most=1))
    if len(one) <= SINGLE * max(len(reference.family), len(other.family)):
        return None
    place = np.zeros(one.max() + 1, np.int64)
    place[one] = np.arange(len(one))
    return Ratio(Fraction(1)) if np.mean(abs(np.diff(place[two])) == 1) >= ALIKE else None


def _by_copies(reference: Order, other: Order) -> Ratio | None:
    """This needs no order, which few blocks hardly have. Equal copies say nothing."""
    below, above = (np.unique(order.family, return_counts=True)[1] for order in (reference, other))
    usual = Fraction(int(np.median(above)), int(np.median(below)))
    agreeing = np.mean(above * usual.denominator == below * usual.numerator)
    return Ratio(usual) if usual != 1 and agreeing >= AGREEING else None


def _by_depth(reference: Order, other: Order) -> Ratio | None:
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
        return Ratio(Fraction(1))
    times, sure = _multiple(low, high)
    return Ratio(times if low is depths[0] else 1 / times, sure)


def _multiple(low: Ints, high: Ints) -> Ratio:
    """From the depths of two genomes that differ."""
    (below, _), (above, topmost) = (
        np.quantile(depth, [HIGH, HIGHER], method="lower").tolist() for depth in (low, high)
    )
    times, means = Fraction(above, below), float(high.mean() / low.mean())
    if times <= 1 or (below > 1 and low.mean() < DOUBLED):
        # An older duplication shows here and there in both.
        times = Fraction(max(2, round(times), round(means)))
    return Ratio(times, means >= NEAR * times and topmost <= times * below)
