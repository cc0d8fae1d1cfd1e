"""The one way in: from files and reading options to genomes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import InputError
from dcjilp.common.messages import taken, warn
from dcjilp.formats.text import STDIN, Source, source_name
from dcjilp.genomes.genome import Genome
from dcjilp.importing.decisions.drafts import named_drafts
from dcjilp.importing.filters.thinning import apply_backbone, apply_filters
from dcjilp.importing.inputs import read_inputs
from dcjilp.importing.result import Imported, ImportResult
from dcjilp.importing.settings.options import (
    OPTIONS,
    ReadOptions,
    check_standard_input,
    takes_reading_options,
)

if TYPE_CHECKING:
    from dcjilp.importing.model import Annotation

# Relatives have most of their genes in common.
LEAST_SHARED = 0.5
_FOR_ANNOTATIONS = "families", "types", "pseudogenes"


@takes_reading_options
def read_genomes(
    *sources: Source,
    threads: int | None = None,
    time_limit: float | Clock | None = None,
    **options: Any,  # noqa: ANN401
) -> list[Genome]:
    """Read the genomes in these files ("-" is standard input), each under a name of its own.

    Formats, compression and encoding are recognised by content. Families come from gene names, from
    [the table](families.md) `families`, or from [similar proteins](sequences.md): with `cluster`,
    an `identity` such as "80%", or any FASTA. Bad input raises `InputError`.

    Args:
        *sources: Files of [any format](formats.md).
        threads: For calling genes and comparing proteins. By default, all cores.
        time_limit: Seconds for those two steps, after which `InputError` is raised.
        **options: The [reading options](import.md#options) of the commands, by the same names.
    """
    clock = None if time_limit is None else Clock.of(time_limit)
    return _read(sources, ReadOptions.of(options), threads, detailed=False, clock=clock).genomes


@takes_reading_options
def import_genomes(*sources: Source, threads: int | None = None, **options: Any) -> ImportResult:  # noqa: ANN401
    """As `read_genomes`, with an account of the names merged and of the genes left out.

    It takes the same `sources`, `threads` and reading `options`.
    """
    result = _read(sources, ReadOptions.of(options), threads, detailed=True)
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
    inputs = read_inputs([source], options)
    if any(not isinstance(item, Genome) and not item.genes() for item in inputs):
        message = "the families of FASTA hold only within one run; import it with the other genomes"
        raise InputError(f"{message}, and give each as a gene order", source_name(source))
    if _are_orders(inputs):
        options = options.without(_FOR_ANNOTATIONS)
    return _shape(inputs, [source], options, 1, detailed=False).genomes


def _read(
    sources: Sequence[Source],
    options: ReadOptions,
    threads: int | None,
    detailed: bool,
    clock: Clock | None = None,
) -> ImportResult:
    sources = [arguments.path("each of sources", source) for source in sources]
    threads = arguments.threads("threads", threads)
    check_standard_input(STDIN if STDIN in sources else None, *options.files.values())
    with taken(options.as_written):
        inputs = read_inputs(sources, options)
        if options.records == "genomes":
            inputs = [one for item in inputs for one in _apart(item)]
        if drafts := named_drafts([item.name for item in inputs], options.draft):
            inputs = [replace(item, draft=True) if item.name in drafts else item for item in inputs]
        return _shape(inputs, sources, options, threads, detailed, clock)


def _apart(item: "Genome | Annotation") -> Sequence["Genome | Annotation"]:
    """A genome for each sequence, also of those files that name their genomes themselves."""
    if isinstance(item, Genome) or len(filled := [s for s in item.sequences if s.genes]) < 2:
        return [item]
    return [
        replace(
            item,
            name=f"{item.name}_{s.name}",
            sequences=[s],
            dropped=Counter() if at else item.dropped,
        )
        for at, s in enumerate(filled)
    ]


def _shape(
    inputs: Sequence["Genome | Annotation"],
    sources: Sequence[Source],
    options: ReadOptions,
    threads: int,
    detailed: bool,
    clock: Clock | None = None,
) -> ImportResult:
    """A `detailed` account tells what was left out. Without one, a warning has to."""
    sources, given = [*sources, *options.files.values()], options.given()
    closed = {item.name for item in inputs if options.topology == "circular" and _has_ends(item)}
    if _are_orders(inputs) and given.keys().isdisjoint(
        (*_FOR_ANNOTATIONS, "synonyms", "cluster", "identity")
    ):
        # Most runs read gene orders, and should not wait for the code below to load.
        imported = [Imported(item) for item in inputs if isinstance(item, Genome)]
        _finish(imported, options, detailed, closed)
        apply_backbone(imported, options)
        return ImportResult(imported, {}, sources)

    from dcjilp.importing.annotations.naming import Namer, read_synonyms
    from dcjilp.importing.convert import EXPECTED, convert
    from dcjilp.importing.decisions.checks import warn_of_doubts

    synonyms = {} if options.synonyms is None else read_synonyms(options.synonyms)
    namer = Namer(options.standard_names, synonyms)
    imported = convert(inputs, namer, options, threads, clock)
    dropped = sum((item.dropped for item in imported), Counter[str]())
    _finish(imported, options, detailed, closed)
    warn_of_doubts(inputs, imported, namer, options)
    reasons = [f"{n:,} gene(s) {reason}" for reason, n in dropped.items() if reason not in EXPECTED]
    if reasons and not detailed:
        warn(f"left out {' and '.join(reasons)}; 'dcjilp import' gives the details")
    apply_backbone(imported, options)
    return ImportResult(imported, namer.merges, sources)


def _finish(
    imported: list[Imported], options: ReadOptions, detailed: bool, closed: set[str]
) -> None:
    """Filter the genomes, and let each remember how it was read."""
    apply_filters(imported, options, closed)
    given = options.given()
    for item in imported:
        # With no option to blame, an empty genome has a distance, and gets a warning.
        if not item.genome.chromosomes and (detailed or given.keys() - {"families"}):
            message = f"no gene of {item.genome.name} is left ({item.reasons})"
            raise InputError(f"{message}; loosen the filters, or check that the families match")
        if given:
            item.genome = replace(item.genome, reading=given)


def _has_ends(item: "Genome | Annotation") -> bool:
    return not all(
        s.circular for s in (item.chromosomes if isinstance(item, Genome) else item.sequences)
    )


def _are_orders(inputs: Sequence["Genome | Annotation"]) -> bool:
    return all(isinstance(item, Genome) for item in inputs)
