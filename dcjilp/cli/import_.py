"""`dcjilp import`."""

from functools import partial
from typing import Annotated

import typer

from dcjilp.cli import options
from dcjilp.cli.console import note
from dcjilp.cli.delivery import deliver
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.common.errors import InputError
from dcjilp.formats.genomes import OutputFormat
from dcjilp.formats.output import STDOUT, check_outputs
from dcjilp.formats.written import Written
from dcjilp.importing.reading import import_genomes
from dcjilp.importing.result import NO_BLOCKS


@reads_genomes
def command(
    inputs: Inputs,
    out: Annotated[str, options.output("The file to write; a folder for GREDO.")] = STDOUT,
    format: Annotated[
        OutputFormat,
        typer.Option(
            case_sensitive=False,
            help="The format to write. Only table keeps gene ids and coordinates.",
            rich_help_panel=options.OUTPUT,
        ),
    ] = "unimog",
    blocks: Annotated[
        str | None, options.output("Write the genes of each block of --min-block as a TSV table.")
    ] = None,
) -> None:
    """Turn sequences, annotations or tables of genes into gene orders."""
    from dcjilp.formats.gredo_folder import check_gredo_folder

    if blocks is not None and inputs.options.min_block is None:
        raise InputError(NO_BLOCKS)
    sources, beside = list(filter(None, inputs.sources())), [(blocks, Written.BLOCKS)]
    if format == "gredo":
        check_gredo_folder(out, sources, beside)
    else:
        kind = Written.GENES if format == "table" else Written.UNIMOG
        check_outputs([(out, kind), *beside], sources)
    result = import_genomes(*inputs.files, **inputs.keywords)
    deliver([(out, partial(result.write, format=format)), (blocks, result.write_blocks)], [])
    note(result.summary(), end="")
