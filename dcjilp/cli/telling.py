"""The options of the commands that tell a history."""

from typing import Annotated

from dcjilp.cli.options import SOLVING, option
from dcjilp.scenarios.options import Repeats

RepeatsOption = Annotated[
    Repeats,
    option(SOLVING, "Count repeated families apart; auto does if they cause most rearrangements."),
]
