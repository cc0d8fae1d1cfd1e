"""The one way in: from files and reading options to genomes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import InputError
from dcjilp.common.messages import settled_so_far, taken, tell, warn
from dcjilp.formats.text import STDIN, Source, source_name
from dcjilp.genomes.genome import Genome, Reading
from dcjilp.importing.filters.thinning import thin_out
from dcjilp.importing.inputs import Files, InMemory
from dcjilp.importing.result import EXPECTED, LEAST_SHARED, Imported, ImportResult
from dcjilp.importing.run import Run
from dcjilp.importing.settings.options import (
    FOR_ANNOTATIONS,
    OPTIONS,
    ReadOptions,
    check_standard_input,
    takes_reading_options,
)


@takes_reading_options
def read_genomes(
    *sources: Source,
    threads: int | None = None,
    time_limit: float | Clock | None = None,
    literal: bool = True,
    plasmids: bool = False,
    unordered: bool = False,
    unstranded: bool = False,
    **options: Any,  # noqa: ANN401
) -> list[Genome]:
    """Read the genomes in these files ("-" is standard input), each under a name of its own.

    Formats, compression and encoding are recognised by content. Families come from gene names, from
    [the table](families.md) `families`, or from [similar proteins](sequences.md). What the files
    leave open is [decided](decisions.md), with a line to the logger "dcjilp". Bad or ambiguous
    input raises `InputError`.

    Args:
        *sources: Files of [any format](formats.md).
        threads: For calling genes and comparing proteins. By default, all cores.
        time_limit: Seconds for those two steps, after which `InputError` is raised.
        literal: Decide nothing about gene orders with end marks, as for `distance` and `matrix`.
            `median` and `ancestors` make up for that themselves.
        plasmids: Take each sequence for a plasmid, and for a circle unless its file says otherwise.
        unordered: Read for `linkage`: tables need no strands, and a gene that one assembly has not
            placed stays in the others.
        unstranded: If a table has no strands, decide on `min_block`, as for `ancestors`.
        **options: The [reading options](import.md#options) of the commands, by the same names.
    """
    run = _run(sources, options, threads)
    run.clock = None if time_limit is None else Clock.of(time_limit)
    run.literal = arguments.boolean("literal", literal)
    run.plasmids = arguments.boolean("plasmids", plasmids)
    run.files.unordered = arguments.boolean("unordered", unordered)
    run.files.unstranded = arguments.boolean("unstranded", unstranded)
    return read(run).genomes


@takes_reading_options
def import_genomes(*sources: Source, threads: int | None = None, **options: Any) -> ImportResult:  # noqa: ANN401
    """As `read_genomes`, with an account of the names merged and of the genes left out.

    It takes the same `sources`, `threads` and reading `options`.
    """
    result = read(_run(sources, options, threads), detailed=True)
    for genome, share in zip(result.genomes, result.shared, strict=True):
        if result.imported[1:] and share < LEAST_SHARED:
            warn(
                f"most genes of {genome.name} match none elsewhere and will count as indels; check "
                "the names or the family table, or keep only coding genes with --types CDS"
            )
    return result


def read_beside(source: Source, options: ReadOptions) -> list[Genome]:
    """Read a further file under those options of a run that can hold for it alone."""
    options = options.without(option.name for option in OPTIONS if option.metadata["across"])
    run = Run(Files([source]), options)
    with taken(options.as_written):
        if any(not annotation.genes() for annotation in run.annotations.values()):
            message = "the families of FASTA hold only within one run; import it with the other"
            raise InputError(
                f"{message} genomes, and give each as a gene order", source_name(source)
            )
        return read(run if run.annotations else run.anew(options.without(FOR_ANNOTATIONS))).genomes


def decided(genomes: Sequence[Genome]) -> list[Genome]:
    """Genomes of one reading, after the decisions that `literal` spared them. Others stay."""
    reading = genomes[0].reading if genomes else None
    spared = isinstance(reading, Reading) and reading.literal
    names = {genome.name for genome in genomes}
    if not spared or len(names) < len(genomes) or any(g.reading is not reading for g in genomes):
        return list(genomes)
    assert isinstance(reading, Reading)
    # The genes have their families, and all filters but the last have had their effect.
    again = {"core", "min_block", "ploidy", "finished", "topology", "align_isomers", "ignore_case"}
    options = ReadOptions.of({name: reading[name] for name in again & reading.keys()})
    run = Run(InMemory([g.source or g for g in genomes]), options, literal=False, strict=False)
    with taken(False):
        run, lines = _decide(run)
        return _conclude(run, lines, False, reading).genomes if lines else list(genomes)


def read(run: Run, detailed: bool = False) -> ImportResult:
    """A `detailed` account tells what was left out. Without one, a warning has to."""
    with taken(run.options.as_written):
        return _conclude(*_decide(run), detailed)


def _run(sources: Sequence[Source], keywords: dict[str, Any], threads: int | None) -> Run:
    options = ReadOptions.of(keywords)
    sources = [arguments.path("each of sources", source) for source in sources]
    check_standard_input(STDIN if STDIN in sources else None, *options.files.values())
    return Run(Files(sources), options, arguments.threads("threads", threads))


def _decide(run: Run) -> tuple[Run, list[str]]:
    if run.options.as_written or len(run.spared) == len(run.inputs):
        return run, []
    from dcjilp.importing.decisions.decide import decide

    return decide(run)


def _conclude(
    run: Run, decisions: list[str], detailed: bool, earlier: Reading | None = None
) -> ImportResult:
    options, imported = run.options, run.finished()
    for line in decisions:
        tell(line)
    dropped = sum((item.dropped for item in imported if item.dropped), Counter[str]())
    reasons = [f"{n:,} gene(s) {reason}" for reason, n in dropped.items() if reason not in EXPECTED]
    thin_out(imported, options)
    _check_left(imported, run, detailed)
    if run.conversion:
        run.conversion.namer.tell_pools()
    if reasons and not detailed:
        warn(f"left out {' and '.join(reasons)}; 'dcjilp import' gives the details")
    if options.core or options.min_block:
        from dcjilp.importing.decisions.polyploids import settle_ploidy
        from dcjilp.importing.filters.backbone import keep_backbone

        options = settle_ploidy(run, [item.genome for item in imported])
        keep_backbone(imported, options)
    elif options.ploidy:
        warn("--ploidy has no effect without --core or --min-block; 'ancestors' takes --wgd")
    reading = Reading(ReadOptions.of(earlier or {}).plus(options.given()).recorded())
    reading.decisions = (*(earlier.decisions if earlier else ()), *decisions, *settled_so_far())
    reading.company = tuple(item.genome.name for item in imported)
    reading.literal = bool(run.spared) and not options.as_written
    for item in imported:
        item.genome = replace(item.genome, reading=reading)
    merges = run.conversion.namer.merges if run.conversion else {}
    return ImportResult(imported, merges, [*run.files.sources, *options.files.values()])


def _check_left(imported: Sequence[Imported], run: Run, detailed: bool) -> None:
    """With no option to blame, an empty genome has a distance."""
    blamed = detailed or run.options.given().keys() - {"families", "as_written"}
    for item in imported if blamed and not run.plasmids else ():
        if not item.genome.chromosomes and not item.dropped:
            raise InputError(f"no gene was found in {item.genome.name}; leave it out")
        if not item.genome.chromosomes:
            message = f"no gene of {item.genome.name} is left ({item.reasons})"
            raise InputError(f"{message}; loosen the filters, or check that the families match")
