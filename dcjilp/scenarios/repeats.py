"""The warning that a scenario is mostly about repeated genes."""

from dcjilp.common.messages import counted, warn
from dcjilp.distances.core import paired_distance
from dcjilp.distances.result import DistanceResult

# The copies must at least double the rearrangements, and add more than one moved copy explains.
FACTOR, EXCESS = 2, 3


def far_more(needed: int, core: int) -> bool:
    return needed >= max(FACTOR * core, core + EXCESS)


def warn_of_repeats(result: DistanceResult) -> None:
    """Warn if all the pairs need far more rearrangements than the single-copy genes alone."""
    a, b = result.genomes
    needed, core = paired_distance(result), result.core_distance
    if far_more(needed, core):
        warn(
            f"the paired genes of {a.name} and {b.name} need {counted(needed, 'step')} of "
            f"rearrangement, but those that both have once need {core:,} by themselves: copies of "
            "repeated families cause the rest; --core or --min-block leaves them out"
        )
