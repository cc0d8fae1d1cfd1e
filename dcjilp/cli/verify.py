"""`dcjilp verify`."""

from typing import Annotated

import typer

from dcjilp.cli import options
from dcjilp.errors import InputError
from dcjilp.formats.text import STDIN
from dcjilp.importing.reading import read_genomes
from dcjilp.verification.check import check
from dcjilp.verification.claims import Rejected
from dcjilp.verification.stored import read_stored


def command(
    result: Annotated[
        str, typer.Argument(metavar="RESULT", help="The --json of distance, median or ancestors.")
    ],
    files: options.Files,
    families: options.FamiliesOption = None,
) -> None:
    """Check a stored result against its input, without the solver. Exits with 1 if it is wrong."""
    if result == STDIN and STDIN in (*files, families):
        raise InputError("standard input is named twice; put the result in a file")
    stored = read_stored(result)
    try:
        for confirmed in check(stored, read_genomes(*files, families=families)):
            print(f"ok: {confirmed}")
    except Rejected as fault:
        print(f"REJECTED, wrong {fault}")
        raise typer.Exit(1) from None
    print("Verified: the value is attainable. This does not confirm the lower bound.")
