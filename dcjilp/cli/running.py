"""What the commands that solve many pairs share."""

from collections.abc import Iterable
from typing import Annotated

from dcjilp.cli.options import ADVANCED, OUTPUT, SOLVING, option
from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require
from dcjilp.formats.output import is_plain_file


def _scheduler(address: str | None) -> str | None:
    if address is not None:
        require("distributed")
    return address


TimeLimitOption = Annotated[
    float, option(SOLVING, "Stop each pair's search after this long.", metavar="SECONDS", min=0)
]
SchedulerOption = Annotated[
    str | None,
    option(
        ADVANCED, "Run on this Dask scheduler's workers.", metavar="ADDRESS", callback=_scheduler
    ),
]
CheckpointOption = Annotated[
    str | None,
    option(OUTPUT, "Keep finished pairs here; by default OUT.checkpoint.", metavar="FILE"),
]
NoCheckpointOption = Annotated[
    bool, option(OUTPUT, "Neither read nor write a checkpoint.", "--no-checkpoint")
]


def choose_checkpoint(named: str | None, unwanted: bool, targets: Iterable[str]) -> str | None:
    if unwanted and named is not None:
        raise InputError("--checkpoint and --no-checkpoint contradict each other; drop one")
    if unwanted or named is not None:
        return named
    return next((f"{target}.checkpoint" for target in targets if is_plain_file(target)), None)
