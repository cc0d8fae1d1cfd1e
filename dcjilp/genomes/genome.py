"""Genomes as chromosomes of signed genes."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, compress, islice
from typing import Any

from dcjilp.common import arguments
from dcjilp.common.errors import InputError

MAX_GENES = 2_000_000
MAX_COPIES = 20_000

# As keys, 1 and 0 are also True and False.
_FORWARD = {1: True, "+": True, "1": True, "+1": True, -1: False, "-": False, "-1": False, 0: False}


@dataclass(frozen=True)
class Chromosome:
    """Genes in order, held as parallel columns so that millions of them stay cheap.

    Any sequences or arrays may be given, and become tuples.

    Attributes:
        families: The family of each gene. Whole numbers become text.
        forward: Whether each is on the forward strand. 1 and -1, or "+" and "-", may be given.
        circular: Whether the last gene is followed by the first.
        name: The chromosome's name, if known.
        ids: The id of each gene, if known.
        spans: The first and last base of each gene, counted from 1, if known.
        length: Its bases, if known. `len()` counts its genes.
        assumed: Whether its file left the topology open.
        labels: The annotated name or product of each gene, where the families are not those.
    """

    families: tuple[str, ...]
    forward: tuple[bool, ...]
    circular: bool = False
    name: str | None = None
    ids: tuple[str, ...] | None = None
    spans: tuple[tuple[int, int], ...] | None = None
    length: int | None = field(default=None, compare=False, kw_only=True)
    assumed: bool = field(default=False, compare=False, repr=False, kw_only=True)
    labels: tuple[str, ...] | None = field(default=None, compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        keep = super().__setattr__
        keep("families", _families(self.families))
        keep("forward", _strands(self.forward))
        if type(self.circular) is not bool:
            keep("circular", arguments.boolean("circular", self.circular))
        if self.name is not None:
            keep("name", arguments.label("a chromosome's name", self.name))
        if self.ids is not None:
            keep("ids", _ids(self.ids))
        if self.spans is not None:
            keep("spans", _spans(self.spans))
        if self.length is not None:
            keep("length", arguments.integer("a chromosome's length", self.length, 1))
        for name in ("forward", "ids", "spans", "labels"):
            if (column := getattr(self, name)) is not None and len(column) != len(self):
                raise InputError(
                    f"families has {len(self):,} entries and {name} has {len(column):,}; "
                    "every column of a chromosome needs one entry for each gene"
                )

    def __len__(self) -> int:
        return len(self.families)


class Reading(dict[str, Any]):
    """The reading options, given or decided, that shaped the genomes of one run."""

    # A line for each decision.
    decisions: tuple[str, ...] = ()
    # The names of all genomes of the run, as families and filters depend on the company.
    company: tuple[str, ...] = ()
    # Whether gene orders with end marks were spared the decisions.
    literal: bool = False


@dataclass(frozen=True)
class Genome:
    """A named set of chromosomes. Genes are numbered from 0, one chromosome after another.

    It is immutable, and `len()` counts its genes.

    Attributes:
        name: As results show it.
        chromosomes: In the order of the input.
        draft: Whether it is [a draft](drafts.md). Its linear chromosomes are then contigs: what
            lies beyond their ends is unknown.
        finished: Whether it is known that each sequence is a whole chromosome, whatever it seems.
        organelle: "plastid" or "mitochondrion", if it is the genome of one.
        aliases: Other names that a tree's leaf may have for it, such as its file's.
        reading: The reading options that shaped it, which results record.
        isomer: For a plastome, the same genome with its small single-copy region turned. A plant
            has both, so a distance is that of the nearer one.
        source: After `core` or `min_block`, the genome of all genes that this one was made from.
    """

    name: str
    chromosomes: tuple[Chromosome, ...]
    draft: bool = field(default=False, kw_only=True)
    finished: bool = field(default=False, compare=False, repr=False, kw_only=True)
    organelle: str = field(default="", compare=False, repr=False, kw_only=True)
    aliases: tuple[str, ...] = field(default=(), compare=False, repr=False, kw_only=True)
    reading: Mapping[str, Any] | None = field(default=None, compare=False, repr=False, kw_only=True)
    isomer: "Genome | None" = field(default=None, compare=False, repr=False, kw_only=True)
    source: "Genome | None" = field(default=None, compare=False, repr=False, kw_only=True)

    def __post_init__(self) -> None:
        chromosomes = _column("chromosomes", self.chromosomes)
        if not _all(Chromosome, chromosomes):
            for chromosome in chromosomes:
                arguments.instance("each of chromosomes", chromosome, Chromosome)
        super().__setattr__("name", arguments.label("a genome's name", self.name))
        super().__setattr__("chromosomes", chromosomes)
        super().__setattr__("draft", arguments.boolean("draft", self.draft))

    def __len__(self) -> int:
        return sum(map(len, self.chromosomes))

    def families(self) -> Iterator[str]:
        """The family of each gene, in order."""
        return chain.from_iterable(chromosome.families for chromosome in self.chromosomes)

    def content(self) -> Counter[str]:
        """The number of copies of each family."""
        return Counter(self.families())


def as_genome(name: str, value: object) -> Genome:
    """The argument `name` of the API, which must be a genome."""
    if not isinstance(value, Genome):
        raise arguments.refusal(name, value, "a Genome, as from read_genomes or parse_genome")
    return value


def as_genomes(name: str, value: object) -> list[Genome]:
    given = arguments.items(name, value, "a list of genomes, as from read_genomes")
    return [as_genome(f"each of {name}", genome) for genome in given]


def common_reading(genomes: Sequence[Genome]) -> dict[str, Any]:
    """The reading options that shaped all of these genomes."""
    # Those of one run share one reading, which may name thousands of genomes.
    readings = {id(genome.reading): genome.reading or {} for genome in genomes}
    first, *others = list(readings.values()) or [{}]
    return {k: value for k, value in first.items() if all(o.get(k) == value for o in others)}


def read_as_written(genomes: Sequence[Genome]) -> bool:
    """Whether the user asked that nothing be decided about these genomes, and nothing refused."""
    return bool(common_reading(genomes).get("as_written"))


def _column(name: str, value: object) -> tuple[Any, ...]:
    return value if type(value) is tuple else arguments.column(name, value)


def _all(kind: type, values: Iterable[object]) -> bool:
    """Readers make columns of the right type, and this clears one without a loop in Python."""
    return set(map(type, values)) <= {kind}


def _families(value: object) -> tuple[str, ...]:
    given = _column("families", value)
    if _all(str, given):
        return given
    families = tuple(arguments.label("each of families", family) for family in given)
    for family, original in zip(families, given, strict=True):
        if family.startswith("-") and not isinstance(original, str | bytes):
            wanted = "without a sign (the strand goes in forward)"
            raise arguments.refusal("a number in families", original, wanted)
    return families


def _strands(value: object) -> tuple[bool, ...]:
    given = _column("forward", value)
    if _all(bool, given):
        return given
    strands = tuple(map(arguments.plain, given))
    for strand in strands:
        if not isinstance(strand, int | float | str) or strand not in _FORWARD:
            wanted = "True or False, 1 or -1, or '+' or '-'"
            raise arguments.refusal("each of forward", strand, wanted)
    if 0 in strands and -1 in strands:
        raise InputError("forward has both -1 and 0, so 0 is an unknown strand; give each gene one")
    return tuple(map(_FORWARD.__getitem__, strands))


def _ids(value: object) -> tuple[str, ...]:
    given = _column("ids", value)
    return given if _all(str, given) else tuple(arguments.label("each of ids", x) for x in given)


def _spans(value: object) -> tuple[tuple[int, int], ...]:
    given = _column("spans", value)
    if _all(tuple, given) and set(map(len, given)) <= {2} and _all(int, chain.from_iterable(given)):
        return given
    return tuple(map(_span, given))


def _span(value: object) -> tuple[int, int]:
    try:
        first, last = arguments.items("", value, "")
        return arguments.integer("", first), arguments.integer("", last)
    except ValueError:
        raise arguments.refusal("each of spans", value, "a first and a last base") from None


def thinned(genome: Genome, stays: Iterable[object], names: Iterable[str] | None = None) -> Genome:
    """The genes for which `stays` is true, no chromosome that has none, and no isomer.

    `stays` has an entry for each gene, in order, and `names` a new family for each that stays.
    """
    marks, renamed = iter(stays), None if names is None else iter(names)
    chromosomes = []
    for chromosome in genome.chromosomes:
        if any(keep := tuple(islice(marks, len(chromosome)))):
            families = tuple(compress(chromosome.families, keep))
            kept = replace(
                chromosome,
                families=families if renamed is None else tuple(islice(renamed, len(families))),
                forward=tuple(compress(chromosome.forward, keep)),
                ids=chromosome.ids and tuple(compress(chromosome.ids, keep)),
                spans=chromosome.spans and tuple(compress(chromosome.spans, keep)),
                labels=chromosome.labels and tuple(compress(chromosome.labels, keep)),
            )
            chromosomes.append(kept)
    return replace(genome, chromosomes=tuple(chromosomes), isomer=None)


def isomers_of(genome: Genome) -> list[Genome]:
    """The genome and, for a plastome, its other isomer, which in turn has it as its own."""
    if genome.isomer is None:
        return [genome]
    source = genome.isomer.source or genome.source
    return [
        genome,
        replace(genome, chromosomes=genome.isomer.chromosomes, isomer=genome, source=source),
    ]


def chromosome_names(genome: Genome) -> list[str]:
    """A chromosome without a name goes by its number."""
    return [chromosome.name or str(at) for at, chromosome in enumerate(genome.chromosomes, 1)]
