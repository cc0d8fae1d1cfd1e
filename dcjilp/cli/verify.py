"""`dcjilp verify`."""

from pathlib import Path
from typing import Annotated

import typer

import dcjilp
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.formats.text import STDIN


@reads_genomes
def command(
    result: Annotated[
        str, typer.Argument(metavar="RESULT", help="The --json of distance, median or ancestors.")
    ],
    inputs: Inputs,
) -> None:
    """Check a stored result against its input, without the solver.

    The files are read with the options that the result records, and any given here. The exit
    status is 1 if the result is wrong.
    """
    stored = result if result == STDIN else Path(result)
    verdict = dcjilp.verify(stored, *inputs.files, **inputs.keywords)
    print(verdict.summary(), end="")
    if not verdict:
        raise typer.Exit(1)
