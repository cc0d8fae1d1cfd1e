"""Writing a witness into the genes' names."""

from collections import Counter

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Genome, thinned
from dcjilp.genomes.witness import VANISHED, Witness


def gene_numbers(witness: Witness) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """A number for each gene of each genome, which a pair shares. A copy that vanishes has -1.

    They count from 0 in the order in which the names of `relabel` first appear.
    """
    stays = witness.first != VANISHED
    first = np.where(stays, np.cumsum(stays) - 1, -1)
    own = (witness.second < 0) & (witness.second != VANISHED)
    second = np.where(own, stays.sum() + np.cumsum(own) - 1, -1)
    second[witness.second >= 0] = first[witness.second[witness.second >= 0]]
    return first, second


def relabel(result: DistanceResult) -> tuple[Genome, Genome]:
    """Both genomes with each gene named FAMILY_K, and without the copies that vanish.

    A name that is in both genomes is a pair.
    """
    a, b = result.genomes
    used: Counter[str] = Counter()

    def fresh(family: str) -> str:
        used[family] += 1
        return f"{family}_{used[family]}"

    first = [
        "" if fate == VANISHED else fresh(family)
        for family, fate in zip(a.families(), result.witness.first.tolist(), strict=True)
    ]
    second = [
        "" if fate == VANISHED else first[fate] if fate >= 0 else fresh(family)
        for family, fate in zip(b.families(), result.witness.second.tolist(), strict=True)
    ]
    return thinned(a, first, filter(None, first)), thinned(b, second, filter(None, second))
