"""From annotations to gene orders: choose the genes, name their families, and sort them."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from dcjilp.errors import InputError
from dcjilp.formats.annotations.loci import in_order, merge_repeats, sprawling
from dcjilp.formats.annotations.model import Annotation, FamilySource, Gene, Sequence, gene_kind
from dcjilp.formats.annotations.naming import Namer
from dcjilp.formats.families.source import TableFamilies
from dcjilp.formats.genes import check_copies
from dcjilp.formats.sequences.similarity import SimilarFamilies
from dcjilp.formats.text import Source, excerpt, warn
from dcjilp.genome import Chromosome, Genome

UNNAMED = "without a name"

# Other programs end a chromosome at any "|" or ")", even inside a name.
_BRACKETS = str.maketrans("()", "[]")
_UNSAFE = re.compile(r"[\s|$@#,;]+")
_ALTERNATE = re.compile(r"CHR_|^LRG_|_PATCH$|^HSCHR|_alt$|_fix$|_hap\d+$")


@dataclass
class Imported:
    """A gene order, and an account of the genes that did not get into it as they were."""

    genome: Genome
    dropped: Counter[str] = field(default_factory=Counter)
    remarks: list[str] = field(default_factory=list)


def convert(
    inputs: Iterable[Genome | Annotation],
    namer: Namer,
    table: Source | None = None,
    types: Iterable[str] = (),
    pseudogenes: bool = True,
    identity: float | None = None,
) -> list[Imported]:
    """Turn each annotation into a genome. Gene orders pass through as they are.

    Families come from the `table`, or from proteins of this `identity`, or else from names.
    """
    inputs = list(inputs)
    annotations = [item for item in inputs if isinstance(item, Annotation)]
    if not annotations and (table is not None or types or not pseudogenes):
        message = "gene-order files already have their families and have no feature types"
        raise InputError(f"{message}; leave out that option, or give annotations")
    wanted = _type_filter(annotations, types)
    source: FamilySource | None = None
    if table is not None:
        source = TableFamilies(table)
    elif identity is not None:
        source = SimilarFamilies(namer, identity)
    assignments = iter(source.assign(annotations) if source else [])
    labels = _Labels()
    imported = []
    for item in inputs:
        if isinstance(item, Genome):
            imported.append(Imported(item))
            continue
        remarks = []
        if assignment := next(assignments, None):
            families = assignment.families
            remarks = assignment.remarks
        elif item.has_families:
            families = {gene: gene.family for gene in item.genes() if gene.family}
        else:
            families = namer.families(item)
            if not families:
                warn("no gene has a name to match it by; give --families", item.source)
        by_name = not item.has_families and bool(families)
        unplaced = assignment.dropped_as if assignment else UNNAMED if by_name else ""

        def reason(gene: Gene, named: bool, unplaced: str = unplaced) -> str:
            if not wanted(gene):
                return "of other types"
            if gene.pseudo and not pseudogenes:
                return "as pseudogenes"
            return "" if named else unplaced

        imported.append(_build(item, {g: labels[f] for g, f in families.items()}, reason))
        imported[-1].remarks[:0] = remarks
    return imported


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
    annotation: Annotation, families: dict[Gene, str], reason: Callable[[Gene, bool], str]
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
            genes.append(replace(gene, family=family))
        distinct = merge_repeats(genes, sequence, lambda gene: not gene.declared and gene.family)
        dropped["as further isoforms"] += len(genes) - len(distinct)
        if distinct:
            chromosomes.append(_chromosome(sequence, in_order(distinct, sequence.length)))
    genome = Genome(annotation.name, tuple(chromosomes))
    check_copies(genome.families(), genome.name, annotation.source)
    remarks = [f"{own.total():,} without a family, so each is its own"] if own else []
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
        spans=tuple((gene.start, end(gene)) for gene in genes),
    )


def _case_clashes(genomes: list[Genome]) -> list[list[str]]:
    """Spellings that differ only in case. A genome that has two, as flies do, tells them apart."""
    contents = [set(genome.families()) for genome in genomes]
    spellings = defaultdict(list)
    for family in sorted(set[str]().union(*contents)):
        spellings[family.casefold()].append(family)
    return [
        names
        for names in spellings.values()
        if len(names) > 1 and all(len(content.intersection(names)) < 2 for content in contents)
    ]


def warn_of_doubts(
    inputs: Iterable[Genome | Annotation], imported: Iterable[Imported], namer: Namer
) -> None:
    """Point out what may inflate a distance, and that only the user can settle."""
    if namer.ambiguous:
        genomes = sorted(set[str]().union(*namer.ambiguous.values()))
        where = ", ".join(genomes[:3]) + (f" and {len(genomes) - 3} more" if genomes[3:] else "")
        warn(
            f"{', '.join(sorted(namer.ambiguous))} in {where} could each be one of several tRNAs, "
            "and will match only that very name; add anticodons, or import with --synonyms"
        )
    annotated = [
        (item, result)
        for item, result in zip(inputs, imported, strict=True)
        if isinstance(item, Annotation)
    ]
    if clashes := _case_clashes([result.genome for _, result in annotated]):
        one, other, *_ = map(excerpt, clashes[0])
        warn(
            f"{len(clashes):,} name(s) differ between genomes only in letter case, such as {one} "
            f"and {other}, and count as different genes; give --families, or import with --synonyms"
        )
    for item, result in annotated:
        if gene := next(filter(None, map(sprawling, item.sequences)), None):
            label = excerpt(gene.name or gene.id)
            message = f"{label} spans {gene.bases:,} bases and many other genes, so it may be"
            warn(f"{message} misplaced; if it is trans-spliced, give its exons", item.source)
        linear = {c.name for c in result.genome.chromosomes if not c.circular}
        if len(item.sequences) == 1 and item.sequences[0].organelle and linear:
            message = f"{item.sequences[0].name} is an organelle's genome that is marked linear"
            warn(f"{message}; if it is a circle, import with --topology circular", item.source)
        if patch := next((n for n in sorted(map(str, linear)) if _ALTERNATE.search(n)), None):
            message = f"{excerpt(patch)} looks like a patch or another haplotype, whose genes count"
            warn(f"{message} twice; import with --exclude-chromosomes", item.source)
