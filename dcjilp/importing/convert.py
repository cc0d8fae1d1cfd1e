"""From annotations to gene orders: choose the genes, name their families, and sort them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace

from dcjilp.common.clock import Clock
from dcjilp.common.collector import uncollected
from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt
from dcjilp.formats.genes import check_copies
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.importing.annotations.loci import close_circle, in_order, merge_repeats, sprawling
from dcjilp.importing.annotations.naming import Namer, read_synonyms
from dcjilp.importing.families.source import TableFamilies
from dcjilp.importing.model import (
    Annotation,
    Assignment,
    FamilySource,
    Gene,
    Sequence,
    gene_kind,
)
from dcjilp.importing.result import ISOFORMS, OTHER_TYPES, PSEUDOGENES, Imported
from dcjilp.importing.sequences.assemblies import prepare_sequences
from dcjilp.importing.sequences.parallel import limited_to
from dcjilp.importing.sequences.similarity import SimilarFamilies
from dcjilp.importing.settings.options import FOR_ANNOTATIONS, ReadOptions
from dcjilp.importing.settings.selection import Selection

# Other programs end a chromosome at any "|" or ")", even inside a name.
_BRACKETS = str.maketrans("()", "[]")
_UNSAFE = re.compile(r"[\s|$@#,;]+")


class Conversion:
    """Families come from a table, from similar proteins, or else from names.

    That is the slow part, and is done once. Gene orders pass through as they are.
    """

    @uncollected()
    def __init__(
        self,
        inputs: Iterable[Genome | Annotation],
        options: ReadOptions,
        selection: Selection,
        threads: int,
        clock: Clock | None = None,
    ) -> None:
        self._options = options
        self._inputs = [replace(i, draft=True) if i.name in selection.drafts else i for i in inputs]
        self._annotations = [item for item in self._inputs if isinstance(item, Annotation)]
        if not self._annotations and options.given().keys() & {*FOR_ANNOTATIONS}:
            message = "gene-order files already have their families and have no feature types"
            raise InputError(f"{message}; leave out that option, or give annotations")
        synonyms = {} if options.synonyms is None else read_synonyms(options.synonyms)
        self.namer = Namer(options.standard_names, synonyms)
        with limited_to(threads, clock):
            identity = prepare_sequences(self._inputs, options, selection)
            self._wanted = _type_filter(self._annotations, options.types)
            self._assignments = _assign(self._annotations, self.namer, options, identity)
        self._by_name = options.families is None and identity is None
        self._labels = _Labels()

    def close_circles(self, selection: Selection) -> bool:
        """Join the genes that an origin cuts, where an option makes a circle. Says if any did."""
        closed = False
        for annotation in self._annotations:
            draft = annotation.name in selection.drafts
            if draft and annotation.joined:
                message = f"this joins the contigs of the draft {annotation.name} at unknown places"
                doubt(
                    f"{message}; give the permutations that Mauve exports, not XMFA",
                    annotation.source,
                )
            for sequence in (s for s in annotation.sequences if not s.circular):
                if selection.circular((annotation.name, sequence.name), False, draft):
                    close_circle(sequence)
                    closed = True
        return closed

    @uncollected()
    def genomes(self) -> list[Imported]:
        return [
            Imported.of_order(item) if isinstance(item, Genome) else self._convert(item)
            for item in self._inputs
        ]

    def _convert(self, annotation: Annotation) -> Imported:
        assignment = self._assignments[annotation]

        def reason(gene: Gene, named: bool) -> str:
            if not self._wanted(gene):
                return OTHER_TYPES
            if gene.pseudo and not self._options.pseudogenes:
                return PSEUDOGENES
            return "" if named else assignment.dropped_as

        by_name = self._by_name and not annotation.has_families
        families = {gene: self._labels[family] for gene, family in assignment.families.items()}
        result = _build(annotation, families, reason, by_name)
        result.remarks[:0] = assignment.remarks
        result.by_name, result.named = by_name, by_name and bool(families)
        result.stranded = annotation.stranded
        if not annotation.has_families:
            long = filter(None, map(sprawling, annotation.sequences))
            result.sprawling = tuple(families[gene] for gene in long if gene in families)
        return result


def _assign(
    annotations: list[Annotation], namer: Namer, options: ReadOptions, identity: float | None
) -> dict[Annotation, Assignment]:
    source: FamilySource = namer
    stated: dict[Annotation, Assignment] = {}
    if options.families is not None:
        source = TableFamilies(options.families, options)
    elif identity is not None:
        source = SimilarFamilies(namer, identity, options.genetic_code)
    else:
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
            chromosomes.append(_chromosome(sequence, in_order(distinct, sequence.length), by_name))
    organelles = {sequence.organelle for sequence in annotation.sequences if sequence.genes}
    genome = Genome(
        annotation.name,
        tuple(chromosomes),
        draft=annotation.draft,
        organelle=organelles.pop() if len(organelles) == 1 else "",
        aliases=(annotation.source, annotation.accession, *annotation.aliases),
    )
    check_copies(genome.families(), genome.name, annotation.source)
    remarks = [f"{own.total():,} not in the table, each made a family of one"] if own else []
    return Imported(genome, +dropped, remarks)


def _chromosome(sequence: Sequence, genes: list[Gene], by_name: bool) -> Chromosome:
    def end(gene: Gene) -> int:
        return gene.end - sequence.length if 0 < sequence.length < gene.end else gene.end

    labels = () if by_name else tuple(gene.name or gene.product for gene in genes)
    return Chromosome(
        families=tuple(gene.family for gene in genes),
        forward=tuple(gene.forward for gene in genes),
        circular=sequence.circular,
        name=sequence.name,
        ids=tuple(gene.id or gene.name or gene.family for gene in genes),
        spans=None if sequence.ranked else tuple((gene.start, end(gene)) for gene in genes),
        length=sequence.length or None,
        assumed=not sequence.topology_stated,
        labels=labels if any(labels) else None,
    )
