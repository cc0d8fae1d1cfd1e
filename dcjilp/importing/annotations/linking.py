"""From features to loci: a feature with all that descends from it, or shares its key."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.formats.genes import check_gene_count
from dcjilp.importing.annotations.describe import aliases, describe, describe_protein
from dcjilp.importing.annotations.features import (
    CDS,
    EXON,
    GENE,
    OTHER,
    TRANSCRIPT,
    Feature,
    Record,
    Role,
    role_of,
)
from dcjilp.importing.annotations.loci import MAX_INTRON, WHOLE_TRNA
from dcjilp.importing.annotations.organelle import SMALL_GENOME, organelle_named
from dcjilp.importing.model import ANY_RNA, CODING, Gene, Part, organelle_in

_PART_TAGS = ("part", "is_ordered", "trans_splicing", "exception")


@dataclass(slots=True, eq=False)
class Locus:
    """A gene before it has a place."""

    gene: Gene
    line: int
    # Those of the feature on top, which may be missing from the file.
    parts: list[Part] = field(default_factory=list)
    # For want of them, the extent of each transcript on each strand.
    extents: dict[tuple[str, bool], Part] | None = None
    # Kept only where the gene may prove to be a span over distant pieces.
    exons: list[Part] | None = None
    aliases: list[str] = field(default_factory=list)
    # Whether a long gap between its parts separates pieces, and is no intron.
    scattered: bool = False
    # True if several gene lines have its id, and do not say that they are parts.
    repeated: bool = False
    has_children: bool = False
    # The key or parent of the CDS that gives its protein.
    protein: str | None = None
    # True once its place, name and kind are known, and its exons are not needed.
    settled: bool = False
    votes: Counter[str] | None = None


@dataclass(eq=False)
class Linked:
    """The loci of one record. Keys are looked up within it, as joined files repeat them."""

    record: Record
    loci: list[Locus] = field(default_factory=list)
    owners: dict[str, Locus] = field(default_factory=dict)
    # The keys of operons and regions, whose children are genes of their own.
    containers: set[str] = field(default_factory=set)
    merged: DisjointSets[Locus] = field(default_factory=DisjointSets)

    def find(self, key: str) -> Locus | None:
        locus = self.owners.get(key)
        return locus and self.merged.leader(locus)


def link(features: Iterable[Feature], source: str, proteins: bool) -> dict[Record, Linked]:
    """The loci of each record, with what is known of their proteins if `proteins`."""
    linker = _Linker(source, proteins)
    for feature in features:
        linker.add(feature)
    for linked in linker.records.values():
        linked.loci = [_finished(locus) for locus in linked.loci if linked.merged.leads(locus)]
        linked.owners.clear()
    return linker.records


def _finished(locus: Locus) -> Locus:
    gene = locus.gene
    gene.aliases = tuple(dict.fromkeys(filter(None, (*locus.aliases, *gene.aliases))))
    locus.aliases = []
    if locus.votes:
        gene.family = max(sorted(locus.votes), key=locus.votes.__getitem__)
    return locus


class _Linker:
    def __init__(self, source: str, proteins: bool) -> None:
        self.source, self.proteins = source, proteins
        self.records: dict[Record, Linked] = {}
        self.loci = self.declared = 0

    def add(self, feature: Feature) -> None:
        linked = self.records.get(feature.record)
        if linked is None:
            linked = self.records[feature.record] = Linked(feature.record)
        role = role_of(feature.type)
        # Most features of a large genome are further isoforms of a settled gene, and add only ids.
        locus = linked.owners.get(feature.parent)
        if (
            locus
            and locus.settled
            and not feature.origins
            and _adds_only_ids(feature, role, locus, linked)
        ):
            locus.aliases += aliases(feature, role)
            feature.spares = locus.has_children = True
            return
        if role is OTHER:
            linked.containers.add(feature.key)
            _describe_record(feature)
            return
        on_top = role is GENE or not (parent := _parent(feature, role, linked))
        if on_top and role is EXON:
            return
        locus = self._top(feature, role, linked) if on_top else self._below(feature, parent, linked)
        gene = locus.gene
        locus.aliases += aliases(feature, role)
        locus.has_children |= not on_top
        if feature.origins:
            gene.origins = tuple(dict.fromkeys(gene.origins + feature.origins))
        if feature.family:
            locus.votes = locus.votes or Counter()
            locus.votes[feature.family] += 1
        if not on_top:
            if role is TRANSCRIPT and feature.key:
                _adopt(linked, locus, feature.key)
            elif role is not TRANSCRIPT and locus.exons is not None:
                locus.exons += feature.parts
        if on_top or not gene.name or gene.kind != CODING:
            describe(gene, feature, role, on_top or not feature.parent)
        if self.proteins and role is CDS:
            _add_coding(locus, feature)
        elif locus.parts and gene.name and locus.exons is None and not self.proteins:
            locus.settled = gene.kind not in ("", ANY_RNA, "tRNA", "rRNA") and gene.declared
        if locus.exons is None and not self.proteins:
            known = locus.settled or bool(gene.name and gene.kind == CODING)
            feature.spares = known or role in (EXON, CDS)

    def _new(self, feature: Feature, key: str, linked: Linked) -> Locus:
        locus = Locus(Gene(0, 0, True, declared=False), feature.line)
        linked.loci.append(locus)
        if key:
            linked.owners[key] = locus
        self.loci += 1
        # The others may be the CDS and RNA features of those that are declared.
        check_gene_count(self.declared or self.loci, self.source, feature.line)
        return locus

    def _top(self, feature: Feature, role: Role, linked: Linked) -> Locus:
        locus = linked.find(feature.key)
        if locus is None or (locus.parts and _is_another(locus, feature)):
            locus = self._new(feature, feature.key, linked)
        elif locus.parts and role is GENE:
            # NCBI numbers the parts of one gene. Other lines with one ID may be copies.
            locus.repeated |= feature.attributes.keys().isdisjoint(_PART_TAGS)
        self.declared += role is GENE and not locus.parts
        locus.gene.declared |= role is GENE
        locus.parts += feature.parts
        attributes = feature.attributes
        if "trans_splicing" in attributes or "trans-splicing" in attributes.get("exception", ""):
            locus.scattered = True
        if len(locus.parts) == 1 and locus.parts[0][1] - locus.parts[0][0] < MAX_INTRON:
            return locus
        self._keep_exons(locus, linked.record)
        return locus

    def _below(self, feature: Feature, parent: str, linked: Linked) -> Locus:
        locus, get = linked.find(parent), feature.attributes.get
        transcript = get("transcript_id", "")
        if locus and locus.extents and transcript and role_of(feature.type) is TRANSCRIPT:
            # A transcript that comes again at another place is a copy.
            seen = [part for (name, _), part in locus.extents.items() if name == transcript]
            locus = None if seen and _lies_apart(feature, seen) else locus
        if locus is None:
            locus = self._new(feature, parent, linked)
            locus.gene.id = parent
            self._keep_exons(locus, linked.record)
        if locus.parts:
            return locus
        if parent == get("gene_id"):
            # UCSC's tables make each isoform a gene, and give one id to the copies of a gene.
            locus.gene.declared |= parent != transcript.partition("_dup")[0] and bool(transcript)
            locus.scattered |= bool(transcript)
        extents = locus.extents = locus.extents or {}
        for start, end, forward in feature.parts:
            first, last, _ = extents.get((transcript, forward), (start, end, forward))
            extents[transcript, forward] = (min(first, start), max(last, end), forward)
        return locus

    def _keep_exons(self, locus: Locus, record: Record) -> None:
        small = self.loci < SMALL_GENOME or record.circular or record.organelle
        if locus.exons is None and (small or organelle_named(record.name)):
            locus.exons = []


def _adds_only_ids(feature: Feature, role: Role, locus: Locus, linked: Linked) -> bool:
    if role is TRANSCRIPT:
        return linked.owners.setdefault(feature.key or feature.parent, locus) is locus
    return role is CDS and locus.gene.kind == CODING


def _parent(feature: Feature, role: Role, linked: Linked) -> str:
    parent = feature.parent
    if parent and parent not in linked.containers:
        return parent
    # StringTie and gffread write transcripts alone, and name the gene in an attribute.
    get = feature.attributes.get
    return get("geneid") or get("gene_id", "") if role is TRANSCRIPT and feature.key else ""


def _is_another(locus: Locus, feature: Feature) -> bool:
    """Whether a feature only shares its key with a locus, as the two tRNA-Leu of a file may."""
    name = feature.attributes.get("gene") or feature.attributes.get("name")
    if name and locus.gene.name and not name.startswith(locus.gene.name):
        return True
    if feature.origins and locus.gene.origins and feature.origins[0] not in locus.gene.origins:
        return True
    if locus.has_children and _lies_apart(feature, locus.parts):
        return True
    if "tRNA" not in feature.type and not feature.key.lower().startswith(("trn", "gene-trn")):
        return False
    return all(end - start >= WHOLE_TRNA for start, end, _ in (*locus.parts[:1], *feature.parts))


def _lies_apart(feature: Feature, parts: list[Part]) -> bool:
    """Whether it is elsewhere, and nothing suggests trans-splicing or a cut at the origin."""
    record = feature.record
    if record.circular or record.organelle or not feature.attributes.keys().isdisjoint(_PART_TAGS):
        return False
    pairs = (sorted((one, other)) for one in feature.parts for other in parts)
    return all(start > 1 and end < later for (start, end, _), (later, _, _) in pairs)


def _adopt(linked: Linked, locus: Locus, key: str) -> None:
    """Make a transcript part of a gene, with any exons that came before it in the file."""
    early = linked.find(key)
    if early is not None and early is not locus and not early.parts:
        linked.merged.join(locus, early)
        locus.aliases += early.aliases
        locus.gene.absorb(early.gene)
        if locus.exons is not None:
            locus.exons += early.exons or ()
    linked.owners[key] = locus


def _add_coding(locus: Locus, feature: Feature) -> None:
    """Keep the first protein. GFF gives its CDS a line at a time, in either order."""
    gene = locus.gene
    protein = feature.attributes.get("transcript_id") or feature.parent or feature.key
    if locus.protein is None:
        locus.protein = protein
        describe_protein(gene, feature)
    elif locus.protein == protein and feature.parts:
        parts = [*gene.coding, *feature.parts]
        if len({forward for _, _, forward in parts}) == 1 and not locus.scattered:
            parts.sort(reverse=not parts[0][2])
        if parts[0] == feature.parts[0]:
            describe_protein(gene, feature)
        gene.coding = tuple(parts)


def _describe_record(feature: Feature) -> None:
    """A feature that stands for the whole sequence may give its topology and its organelle."""
    record, get = feature.record, feature.attributes.get
    topology = (get("is_circular") or get("circular") or "").lower()
    place = get("genome") or get("organelle")
    if topology in ("true", "1", "yes"):
        record.circular = True
    elif topology and record.circular is None:
        record.circular = False
    if place:
        record.organelle = record.organelle or organelle_in(place)
    if topology or place:
        record.length = max(
            [record.length, *(end for start, end, _ in feature.parts if start <= 1)]
        )
