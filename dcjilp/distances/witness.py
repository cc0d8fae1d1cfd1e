"""Writing a witness into the genes' names."""

from collections import Counter

from dcjilp.distances.result import VANISHED, DistanceResult
from dcjilp.genome import Genome, thinned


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
