"""`dcjilp import`."""

from typing import Annotated

import typer

from dcjilp.cli import options
from dcjilp.cli.console import note
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.formats.genomes import OutputFormat
from dcjilp.formats.output import STDOUT
from dcjilp.importing.reading import import_genomes


@reads_genomes
def command(
    inputs: Inputs,
    out: Annotated[str, options.output("The file to write; a folder for GREDO.")] = STDOUT,
    format: Annotated[
        OutputFormat,
        typer.Option(
            case_sensitive=False,
            help="A table keeps gene ids and coordinates.",
            rich_help_panel=options.OUTPUT,
        ),
    ] = "unimog",
) -> None:
    """Turn sequences, annotations or tables of genes into gene orders."""
    from dcjilp.formats.gredo_folder import check_gredo_folder

    if format == "gredo":
        check_gredo_folder(out, list(filter(None, inputs.sources())))
    else:
        options.check_outputs([out], inputs.sources())
    result = import_genomes(*inputs.files, **inputs.keywords)
    result.write(out, format)
    note(result.summary(), end="")
