"""The options of the commands that tell a history."""

from typing import Annotated

from dcjilp.cli.options import OUTPUT, SOLVING, option, output
from dcjilp.formats.written import Written
from dcjilp.scenarios.options import Prefer, Repeats, is_bed

RepeatsOption = Annotated[
    Repeats,
    option(SOLVING, "Count repeated families apart; auto does if they cause most rearrangements."),
]
PreferOption = Annotated[
    Prefer,
    option(OUTPUT, "The kind of event to take where several fit; auto goes by the genomes."),
]
HistoryOption = Annotated[
    str | None, output("Write every event and its breakpoints as a TSV table, or as .bed.")
]


def history_output(target: str | None) -> tuple[str | None, Written]:
    return target, Written.BED if target and is_bed(target) else Written.HISTORY
