"""`dcjilp.distance`. The package's own searches call the solver, which gives no advice."""

from functools import wraps
from typing import Any

from dcjilp.distances import solve
from dcjilp.distances.result import DistanceResult
from dcjilp.genome import Genome
from dcjilp.sharing import LITTLE, warn_if_little_is_shared


# It keeps its own module's name, by which pickle finds it.
@wraps(solve.distance, assigned=("__doc__", "__annotations__"))
def distance(a: Genome, b: Genome, **options: Any) -> DistanceResult:  # noqa: ANN401
    result = solve.distance(a, b, **options)
    # The witness clears nearly every pair at no cost.
    if result.witness.pairs < LITTLE * min(len(a), len(b)):
        warn_if_little_is_shared(a, b)
    return result
