"""From annotations to gene orders: choose the genes, name their families, and sort them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable

from dcjilp.common.clock import Clock
from dcjilp.common.collector import uncollected
from dcjilp.common.errors import InputError
from dcjilp.formats.genes import check_copies
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.importing.annotations.loci import close_circle, in_order, merge_repeats
from dcjilp.importing.annotations.naming import Namer
from dcjilp.importing.decisions.lineages import check_lineages
from dcjilp.importing.families.source import TableFamilies
from dcjilp.importing.model import (
    Annotation,
    Assignment,
    FamilySource,
    Gene,
    Sequence,
    gene_kind,
)
from dcjilp.importing.result import Imported
from dcjilp.importing.sequence_names import name_matches
from dcjilp.importing.sequences.assemblies import prepare_sequences
from dcjilp.importing.sequences.parallel import limited_to
from dcjilp.importing.sequences.similarity import SimilarFamilies
from dcjilp.importing.settings.options import ReadOptions

ISOFORMS, OTHER_TYPES, PSEUDOGENES = "as further isoforms", "of other types", "as pseudogenes"
# Reasons for leaving a gene out that surprise nobody.
EXPECTED = ISOFORMS, OTHER_TYPES, PSEUDOGENES

# Other programs end a chromosome at any "|" or ")", even inside a name.
_BRACKETS = str.maketrans("()", "[]")
_UNSAFE = re.compile(r"[\s|$@#,;]+")


@uncollected()
def convert(
    inputs: Iterable[Genome | Annotation],
    namer: Namer,
    options: ReadOptions,
    threads: int,
    clock: Clock | None = None,
) -> list[Imported]:
    """Turn each annotation into a genome. Gene orders pass through as they are.

    Families come from a table, or from similar proteins, or else from names.
    """
    inputs, table = list(inputs), options.families
    annotations = [item for item in inputs if isinstance(item, Annotation)]
    if not annotations and (table is not None or options.types or not options.pseudogenes):
        message = "gene-order files already have their families and have no feature types"
        raise InputError(f"{message}; leave out that option, or give annotations")
    with limited_to(threads, clock):
        identity = prepare_sequences(inputs, options)
        for annotation in annotations:
            topology = options.topology_of(annotation.draft, len(annotation.sequences))
            for sequence in annotation.sequences:
                if topology == "circular" or name_matches(sequence.name, options.circular):
                    close_circle(sequence)
        wanted = _type_filter(annotations, options.types)
        assignments = _assign(annotations, namer, options, identity)
    labels = _Labels()
    imported = []
    for item in inputs:
        if isinstance(item, Genome):
            imported.append(Imported(item))
            continue
        assignment = assignments[item]

        def reason(gene: Gene, named: bool, unplaced: str = assignment.dropped_as) -> str:
            if not wanted(gene):
                return OTHER_TYPES
            if gene.pseudo and not options.pseudogenes:
                return PSEUDOGENES
            return "" if named else unplaced

        by_name = table is None and identity is None and not item.has_families
        families = {gene: labels[family] for gene, family in assignment.families.items()}
        result = _build(item, families, reason, by_name)
        result.remarks[:0] = assignment.remarks
        result.by_name, result.named = by_name, by_name and bool(families)
        result.stranded = item.stranded
        imported.append(result)
    return imported


def _assign(
    annotations: list[Annotation], namer: Namer, options: ReadOptions, identity: float | None
) -> dict[Annotation, Assignment]:
    source: FamilySource = namer
    stated: dict[Annotation, Assignment] = {}
    if options.families is not None:
        source = TableFamilies(options.families)
    elif identity is not None:
        source = SimilarFamilies(namer, identity, options.genetic_code)
    else:
        check_lineages((item.source, item.lineage) for item in annotations if item.lineage)
        for item in annotations:
            if item.has_families:
                stated[item] = Assignment({g: g.family for g in item.genes() if g.family})
    others = [item for item in annotations if item not in stated]
    return stated | dict(zip(others, source.assign(others), strict=True))


class _Labels(dict[str, str]):
    """For each family a label that any UniMoG reader takes as one gene, and no other family has."""

    def __init__(self) -> None:
        self.taken: set[str] = set()

    def __missing__(self, family: str) -> str:
        label = _safe(family)
        while label in self.taken:
            label += "_"
        self.taken.add(label)
        self[family] = label
        return label


def _safe(name: str) -> str:
    return _UNSAFE.sub("_", name.translate(_BRACKETS))


def _type_filter(annotations: list[Annotation], types: Iterable[str]) -> Callable[[Gene], bool]:
    wanted = {gene_kind(name).casefold() for name in types}
    if not wanted or "" in wanted:
        return lambda gene: True
    for annotation in annotations:
        kinds = sorted({gene.kind for gene in annotation.genes()} - {""})
        if wanted.isdisjoint(kind.casefold() for kind in kinds):
            remedy = f"choose from {', '.join(kinds)}" if kinds else "its genes have no types"
            raise InputError(f"no gene is of the types asked for; {remedy}", annotation.source)
    return lambda gene: gene.kind.casefold() in wanted


def _build(
    annotation: Annotation,
    families: dict[Gene, str],
    reason: Callable[[Gene, bool], str],
    by_name: bool,
) -> Imported:
    dropped = annotation.dropped.copy()
    own: Counter[str] = Counter()
    chromosomes = []
    for sequence in annotation.sequences:
        genes = []
        for gene in sequence.genes:
            if why := reason(gene, gene in families):
                dropped[why] += 1
                continue
            if (family := families.get(gene)) is None:
                # The genome's name keeps apart two species that use the same id.
                family = _safe(f"{annotation.name}:{gene.id or gene.name or 'gene'}")
                own[family] += 1
                family += f":{own[family]}" if own[family] > 1 else ""
            gene.family = family
            genes.append(gene)
        # Two spellings of one name at one place are one gene. So are isoforms of one family.
        distinct = merge_repeats(
            genes, sequence, lambda g: (by_name or not g.declared) and g.family
        )
        dropped[ISOFORMS] += len(genes) - len(distinct)
        if distinct:
            chromosomes.append(_chromosome(sequence, in_order(distinct, sequence.length)))
    genome = Genome(annotation.name, tuple(chromosomes), draft=annotation.draft)
    check_copies(genome.families(), genome.name, annotation.source)
    remarks = [f"{own.total():,} not in the table, each made a family of one"] if own else []
    return Imported(genome, +dropped, remarks)


def _chromosome(sequence: Sequence, genes: list[Gene]) -> Chromosome:
    def end(gene: Gene) -> int:
        return gene.end - sequence.length if 0 < sequence.length < gene.end else gene.end

    return Chromosome(
        families=tuple(gene.family for gene in genes),
        forward=tuple(gene.forward for gene in genes),
        circular=sequence.circular,
        name=sequence.name,
        ids=tuple(gene.id or gene.name or gene.family for gene in genes),
        spans=None if sequence.ranked else tuple((gene.start, end(gene)) for gene in genes),
    )
