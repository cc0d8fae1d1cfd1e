"""What the backends that call an outside solver have in common."""

from collections.abc import Callable
from contextlib import suppress
from math import ceil, isfinite

from dcjilp import _core
from dcjilp.distances.component import BOUNDS, Component
from dcjilp.distances.formulations.choices import Choices
from dcjilp.distances.formulations.choose import formulate
from dcjilp.distances.formulations.linear import StoppedError, TooLargeError

# Far above the solvers' own tolerances, so that rounding a bound up never overshoots.
MARGIN = 0.01


def solve_with(
    optimise: Callable[[Choices, _core.Search, _core.Stop, int], None],
    component: Component,
    stop: _core.Stop,
    threads: int,
) -> None:
    """Close the component's interval, unless time runs out or its model is too large."""
    choices = None
    try:
        with suppress(StoppedError):
            choices = formulate(component.search, stop, threads, component.unaided)
    except TooLargeError:
        component.too_large = True
    component.credit_bound(BOUNDS)
    if choices:
        with suppress(StoppedError):
            optimise(choices, component.search, stop, component.seed)


def report_bound(search: _core.Search, bound: float) -> None:
    """Raise the lower bound to a solver's, which is infinite or huge until it has one."""
    if isfinite(bound) and search.lower < bound - MARGIN < 2**31:
        search.raise_lower(ceil(bound - MARGIN))
