"""The warning that a genome has most families twice as often as another."""

from collections import Counter
from collections.abc import Sequence
from functools import cache

from dcjilp.common.messages import listed, warn
from dcjilp.genomes.genome import Genome

# Doubling over half of the families adds half to the genes. This leaves room for losses.
LARGER = 1.25
# Among fewer families, chance doubles most.
LEAST_FAMILIES = 12
# A suspect is compared with this many genomes of all sizes, and not with thousands.
COMPARED = 5
NAMES_LISTED = 3


def warn_of_polyploids(genomes: Sequence[Genome]) -> None:
    by_size = sorted(genomes, key=lambda genome: (len(genome), genome.name))
    others = by_size[:: len(by_size) // COMPARED + 1]

    @cache
    def content(at: int) -> Counter[str]:
        return others[at].content()

    doubled = {}
    for genome in by_size:
        if len(genome.chromosomes) < 2 or len(genome) < LARGER * len(by_size[0]):
            continue
        # With most families twice, there are three genes to two families.
        if 2 * len(genome) < 3 * len(set(genome.families())):
            continue
        own = genome.content()
        for at, other in enumerate(others):
            if len(genome) >= LARGER * len(other) and _is_doubled(own, content(at)):
                doubled[genome.name] = other.name
                break
    if doubled:
        warn(
            f"{listed(list(doubled), NAMES_LISTED)} {'have' if len(doubled) > 1 else 'has'} most "
            f"families at least twice as often as {next(iter(doubled.values()))}, like a "
            "polyploid; the extra chromosomes count as insertions, so their rearrangements are not "
            "seen. Compare each subgenome as a genome of its own"
        )


def _is_doubled(own: Counter[str], other: Counter[str]) -> bool:
    twice = sum(own[family] >= 2 * copies for family, copies in other.items())
    return twice >= LEAST_FAMILIES and 2 * twice > len(other)
