"""Estimates of how many events really happened, of which a distance is only the least."""

from math import log, sqrt

import numpy as np
from numpy.typing import NDArray

from dcjilp.common import arguments
from dcjilp.distances.core import paired_distance
from dcjilp.distances.drafts import refuse_correction
from dcjilp.distances.options import Correction
from dcjilp.distances.result import Corrected, DistanceResult
from dcjilp.genomes.extremities import TELOMERE, mates_of

# The curve that Moret, Wang, Warnow and Wyman (2001) fitted to random inversions.
EDE_B = 0.5956
EDE_C = 0.4577


def correct(result: DistanceResult, method: Correction | str) -> Corrected:
    """Correct the DCJ distance between the paired genes, and add the rest back unchanged.

    Args:
        result: What `distance` returned.
        method: "ede" or "iebp", two [estimates of the true number of events](corrections.md).
    """
    result = arguments.instance("result", result, DistanceResult)
    method = arguments.choice("method", method, Correction)
    refuse_correction(result.genomes)
    partners = result.witness.first, result.witness.second
    if result.witness.pairs == 0:
        return Corrected(method, float(result.distance), 0, 0.0, saturated=True)
    number = np.where(partners[0] >= 0, np.cumsum(partners[0] >= 0) - 1, -1)
    first = mates_of(result.genomes[0], number)
    second = mates_of(
        result.genomes[1], np.where(partners[1] >= 0, number[partners[1].clip(0)], -1)
    )
    rearrangements = paired_distance(result)
    if method is Correction.EDE:
        events, saturated = _ede(first, second, rearrangements)
    else:
        events, saturated = _iebp(first, second)
    events = round(float(max(events, rearrangements)), 2)
    indels = result.distance - rearrangements
    return Corrected(method, round(events + indels, 2), rearrangements, events, saturated)


def invert_ede(distance: float) -> float:
    """The events per gene that are expected to leave this distance per gene, from 0 to 1."""
    slope = EDE_B - EDE_C * distance
    root = sqrt(slope**2 + 4 * EDE_B * distance * (1 - distance))
    return max(distance, 2 * EDE_B * distance / (slope + root))


def _ede(first: NDArray[np.int32], second: NDArray[np.int32], distance: int) -> tuple[float, bool]:
    genes = len(first) // 2
    ends = _telomeres(first), _telomeres(second)
    # Unrelated orders fall short of `genes` by a few cycles, and by half their odd paths.
    cycles = log(2 * genes / (1 + sum(ends) / 2)) / 2 + 0.64
    odd_paths = ends[0] * ends[1] / max(1, sum(ends))
    noise = _noise(cycles + odd_paths / 2, genes)
    return genes * invert_ede(min(distance, genes - noise) / genes), genes - distance < noise


def _iebp(first: NDArray[np.int32], second: NDArray[np.int32]) -> tuple[float, bool]:
    """Invert the expected share of adjacencies and telomeres that outlast so many inversions."""
    genes = len(first) // 2
    ends = _telomeres(first), _telomeres(second)
    sites = genes + sum(ends) / 4
    same = first == second
    kept = int(same.sum() + (same & (first == TELOMERE)).sum()) / 2
    adjacencies = (genes - ends[0] / 2) * (genes - ends[1] / 2)
    chance = adjacencies / (genes * (2 * genes - 1)) + ends[0] * ends[1] / (2 * genes)
    noise = _noise(chance, sites)
    if sites - chance <= 2 or max(kept, noise) <= chance:
        return 0.0, kept < sites  # Too few sites to tell any two numbers of events apart.
    # An inversion breaks two sites, and restores a few, so that `chance` remain in the end.
    left = (max(kept, noise) - chance) / (sites - chance)
    return log(left) / log(1 - 2 / (sites - chance)), kept < noise


def _noise(chance: float, most: float) -> float:
    """The top of the range that a Poisson count with mean `chance` reaches, at most half of all."""
    return min(chance + 3 * sqrt(chance), most / 2)


def _telomeres(neighbours: NDArray[np.int32]) -> int:
    return int(np.count_nonzero(neighbours == TELOMERE))
