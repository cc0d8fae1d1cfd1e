"""`dcjilp import`."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from dcjilp.cli import options
from dcjilp.cli.console import note
from dcjilp.errors import InputError
from dcjilp.formats.output import STDOUT, atomic_text
from dcjilp.genome import Genome
from dcjilp.importing import filters
from dcjilp.importing.sequences.threshold import DEFAULT_IDENTITY, asked_identity
from dcjilp.messages import counted, warn

if TYPE_CHECKING:
    from dcjilp.importing.annotations.naming import Namer
    from dcjilp.importing.convert import Imported


def _names(help: str, metavar: str = "NAMES") -> object:
    return typer.Option(metavar=metavar, help=help)


def command(
    files: options.Files,
    families: options.FamiliesOption = None,
    cluster: Annotated[
        bool, typer.Option("--cluster", help="Make families of similar proteins, as for FASTA.")
    ] = False,
    identity: Annotated[
        float | None,
        typer.Option(
            metavar="PERCENT",
            parser=options.share,
            help=f"The identity that joins two proteins; by default {DEFAULT_IDENTITY:.0%}.",
        ),
    ] = None,
    out: Annotated[
        str, typer.Option("--out", metavar="OUT", help="The file to write; a folder for GREDO.")
    ] = STDOUT,
    format: Annotated[
        Literal["unimog", "gredo", "table"],
        typer.Option(case_sensitive=False, help="A table keeps gene ids and coordinates."),
    ] = "unimog",
    records: Annotated[
        Literal["auto", "genomes", "chromosomes"],
        typer.Option(case_sensitive=False, help="What the records of a GenBank or FASTA file are."),
    ] = "auto",
    topology: Annotated[
        Literal["linear", "circular"] | None,
        typer.Option(case_sensitive=False, help="Give every chromosome this topology."),
    ] = None,
    circular: Annotated[list[str] | None, _names("Make these chromosomes circular.")] = None,
    synonyms: Annotated[
        str | None, typer.Option(metavar="FILE", help="Rows of a gene's name and its synonyms.")
    ] = None,
    standard_names: Annotated[
        bool, typer.Option(help="Unify the spellings of standard organelle genes.")
    ] = True,
    chromosomes: Annotated[list[str] | None, _names("Keep only these, such as 1,2,X.")] = None,
    exclude_chromosomes: Annotated[list[str] | None, _names("Drop these, such as 'Un*'.")] = None,
    types: Annotated[
        list[str] | None, _names("Keep only these, such as CDS,tRNA.", "TYPES")
    ] = None,
    pseudogenes: Annotated[bool, typer.Option(help="Keep pseudogenes.")] = True,
    collapse_tandem: Annotated[
        bool, typer.Option("--collapse-tandem", help="Keep one gene of each tandem array.")
    ] = False,
    max_copies: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Drop families with more in a genome.")
    ] = None,
    balanced: Annotated[
        bool, typer.Option("--balanced", help="Keep only families of one size in all genomes.")
    ] = False,
) -> None:
    """Turn FASTA, GenBank, EMBL, GFF3, GTF, BED or tables of genes into gene orders."""
    from dcjilp.formats.gredo_folder import check_gredo_folder
    from dcjilp.importing.annotations.loci import close_circle
    from dcjilp.importing.annotations.naming import Namer, read_synonyms
    from dcjilp.importing.convert import convert
    from dcjilp.importing.doubts import warn_of_doubts
    from dcjilp.importing.inputs import read_inputs
    from dcjilp.importing.sequences.assemblies import prepare_sequences

    sources = [*files, *filter(None, (families, synonyms))]
    if format == "gredo":
        check_gredo_folder(out, sources)
    else:
        options.check_outputs([out], sources)
    namer = Namer(standard_names, {} if synonyms is None else read_synonyms(synonyms))
    identity = asked_identity(cluster, identity)
    inputs = read_inputs(files, records, sequences=identity is not None)
    include, exclude, circles = _split(chromosomes), _split(exclude_chromosomes), _split(circular)
    identity = prepare_sequences(inputs, identity, families, topology, circles)
    for sequence in (s for item in inputs if not isinstance(item, Genome) for s in item.sequences):
        if topology == "circular" or filters.name_matches(sequence.name, circles):
            close_circle(sequence)
    imported = convert(inputs, namer, families, _split(types), pseudogenes, identity)

    _check_patterns([item.genome for item in imported], [*include, *exclude, *circles])
    for item in imported if topology or circles else ():
        item.genome = filters.with_topology(item.genome, topology, circles)
    if include or exclude:
        _thin(
            imported, "on other chromosomes", lambda g: filters.on_chromosomes(g, include, exclude)
        )
    if collapse_tandem:
        _thin(imported, "in tandem arrays", filters.first_of_tandems)
    if max_copies is not None:
        large = filters.large_families([item.genome for item in imported], max_copies)
        _thin(imported, "in large families", lambda genome: filters.outside(genome, large))
    if balanced:
        uneven = filters.unbalanced_families([item.genome for item in imported])
        _thin(imported, "in unbalanced families", lambda genome: filters.outside(genome, uneven))
    for item in imported:
        if not item.genome.chromosomes:
            message = f"no gene of {item.genome.name} is left ({_reasons(item.dropped)})"
            raise InputError(f"{message}; loosen the filters, or check that the families match")

    _write([item.genome for item in imported], out, format, sources)
    _summarise(imported, namer)
    warn_of_doubts(inputs, imported, namer, topology_given=topology is not None)


def _split(values: list[str] | None) -> list[str]:
    return [word.strip() for value in values or () for word in value.split(",") if word.strip()]


def _check_patterns(genomes: Sequence[Genome], patterns: Sequence[str]) -> None:
    names = list(dict.fromkeys(name for g in genomes for name in filters.chromosome_names(g)))
    for pattern in patterns:
        if not any(filters.name_matches(name, [pattern]) for name in names):
            known = ", ".join(names[:10]) + (", ..." if names[10:] else "")
            warn(f"no chromosome is named {pattern!r}; the names are {known}")


def _thin(
    imported: Sequence["Imported"], reason: str, keep: Callable[[Genome], filters.Mask]
) -> None:
    for item in imported:
        before = len(item.genome)
        item.genome = filters.select(item.genome, keep(item.genome))
        item.dropped += Counter({reason: before - len(item.genome)})


def _write(genomes: list[Genome], out: str, format: str, sources: Sequence[str]) -> None:
    from dcjilp.formats.gene_table import write_gene_table
    from dcjilp.formats.gredo_folder import write_gredo_folder
    from dcjilp.formats.unimog import write_unimog

    if format == "gredo":
        write_gredo_folder(genomes, out, sources)
    else:
        with atomic_text(out) as file:
            (write_unimog if format == "unimog" else write_gene_table)(file, genomes)


def _reasons(dropped: Counter[str]) -> str:
    return ", ".join(f"{count:,} {reason}" for reason, count in dropped.items())


def _summarise(imported: Sequence["Imported"], namer: "Namer") -> None:
    for name, spellings in sorted(namer.merges.items()):
        merged = ", ".join(f"{spelling} ({count:,})" for spelling, count in spellings.items())
        note(f"merged into {name}: {merged}")
    seen: set[str] = set()
    shared: set[str] = set()
    for item in imported if imported[1:] else ():
        families = set(item.genome.families())
        shared |= seen & families
        seen |= families
    for item in imported:
        genome = item.genome
        circles = sum(chromosome.circular for chromosome in genome.chromosomes)
        facts = [
            f"{counted(len(genome.chromosomes), 'chromosome')} ({circles:,} circular)",
            f"{counted(len(genome), 'gene')} kept",
            f"{item.dropped.total():,} dropped"
            + (f" ({_reasons(item.dropped)})" if item.dropped else ""),
        ]
        share = sum(map(shared.__contains__, genome.families())) / len(genome)
        if len(imported) > 1:
            facts.append(f"{share:.1%} in a family with another genome")
        note(f"{genome.name}: {'; '.join([', '.join(facts), *item.remarks])}")
        if len(imported) > 1 and share < 0.5:
            warn(
                f"most genes of {genome.name} match none elsewhere and will count as indels; check "
                "the names or the family table, or keep only coding genes with --types CDS"
            )
