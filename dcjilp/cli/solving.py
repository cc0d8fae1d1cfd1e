"""What the commands that solve pairs share."""

from collections.abc import Sequence
from math import ceil
from typing import TYPE_CHECKING, Annotated, Any

import typer

from dcjilp.cli import options
from dcjilp.cli.choosing import choose_pair
from dcjilp.cli.console import live_interval
from dcjilp.cli.options import ADVANCED, SOLVING, option
from dcjilp.cli.reading import Inputs
from dcjilp.common.clock import Clock
from dcjilp.common.errors import Interrupted
from dcjilp.distances.copy_bounds import checked_bounds
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model

if TYPE_CHECKING:
    from dcjilp.distances.result import DistanceResult

# A search has stalled once it has gained nothing for this long, and for this share of its time.
STALL_SECONDS, STALL_SHARE = 4.0, 0.2


def _gap(value: str | float) -> float:
    gap = options.percentage(value)
    if gap == 1 and "%" not in str(value):
        raise typer.BadParameter("this would be 100%; write the % sign, as in 1%")
    return gap


GapOption = Annotated[
    float,
    option(
        SOLVING,
        "Stop once the distance and its lower bound are this close, as in 2%.",
        parser=_gap,
        metavar="PERCENT",
        show_default=False,
    ),
]
RangeOption = Annotated[
    tuple[str, str] | None,
    option(
        ADVANCED,
        "The least and most copies to pair, as shares of the possible pairs, as in 0.5 1.",
        "--range",
        metavar="LOW HIGH",
    ),
]
CopyBoundsOption = Annotated[
    str | None,
    option(
        ADVANCED,
        "A table of how many copies to pair in some families: Gene, Lower, Upper.",
        metavar="FILE",
    ),
]
IlpUpToOption = Annotated[
    int | None,
    option(
        ADVANCED,
        "With --backend auto, leave parts of up to N gene copies to SCIP alone; 0 for none.",
        metavar="N",
        min=0,
    ),
]
UnaidedOption = Annotated[
    bool,
    option(ADVANCED, "Run ilp or cpsat without dcjilp's own bounds and heuristics.", "--unaided"),
]


def solve_pair(
    inputs: Inputs,
    pair: tuple[str, str] | None,
    clock: Clock | None,
    model: Model,
    pair_range: Sequence[str] | None,
    copy_bounds: str | None,
    **choices: Any,  # noqa: ANN401
) -> "DistanceResult":
    """The best result in the time that is left, also after Ctrl-C.

    Without a `clock`, the default limit starts once the genomes are read.
    """
    read = inputs.read(clock)
    genomes = choose_pair(read, pair, inputs.where)
    # A table of bounds may be that of all the genomes in the files.
    bounds = checked_bounds(genomes, model, pair_range, copy_bounds, read)
    clock = clock or Clock(DEFAULT_TIME_LIMIT)

    from dcjilp.distances.entry import distance

    try:
        with live_interval("distance", clock.limit, StallNotice()) as progress:
            return distance(
                *genomes,
                model=model,
                copy_bounds=bounds,
                time_limit=clock,
                threads=inputs.threads,
                progress=progress,
                **choices,
            )
    except Interrupted as stop:
        result: DistanceResult = stop.result
        return result


class StallNotice:
    """Given the interval from time to time, it says when the search has stopped gaining."""

    def __init__(self) -> None:
        self._interval: tuple[int, int] | None = None
        self._gained = 0.0

    def __call__(self, lower: int, upper: int, elapsed: float) -> str:
        if (lower, upper) != self._interval:
            self._interval, self._gained = (lower, upper), elapsed
        idle = elapsed - self._gained
        if lower == upper or idle < max(STALL_SECONDS, STALL_SHARE * elapsed):
            return ""
        percent = ceil(1000 * (upper - lower) / upper) / 10
        return f"\n  no progress for {idle:.0f} s; --gap {percent:g}% would have stopped here"
