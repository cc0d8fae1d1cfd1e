"""Writing genomes, whatever the format."""

from collections.abc import Iterable
from typing import Literal, get_args

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.formats.output import atomic_text
from dcjilp.formats.text import Source
from dcjilp.formats.unimog import write_unimog
from dcjilp.genomes.genome import Genome, as_genome

OutputFormat = Literal["unimog", "gredo", "table"]


def write_genomes(
    genomes: Iterable[Genome], target: Source, format: OutputFormat = "unimog"
) -> None:
    """Write `genomes` to the file `target`, whole or not at all.

    `format` is "unimog", "table" or, for exactly one genome, "gredo".
    """
    # One at a time, as the genomes of a long scenario do not fit in memory together.
    given = arguments.items("genomes", genomes, "a list of genomes")
    genomes = (as_genome("each of genomes", genome) for genome in given)
    target = arguments.path("target", target)
    if arguments.instance("format", format, str) not in get_args(OutputFormat):
        raise InputError(f"unknown format {format!r}; choose 'unimog', 'gredo' or 'table'")
    with atomic_text(target) as file:
        if format == "unimog":
            write_unimog(file, genomes)
        elif format == "table":
            from dcjilp.formats.gene_table import write_gene_table

            write_gene_table(file, genomes)
        elif len(genomes := list(genomes)) == 1:
            from dcjilp.formats.gredo import write_gredo

            write_gredo(file, genomes[0])
        else:
            raise InputError("a GREDO file holds one genome; write each to its own", str(target))
