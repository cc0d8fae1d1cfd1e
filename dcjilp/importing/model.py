"""Genes with coordinates, as the rules for genes make them from any format."""

from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Protocol

from dcjilp.common.messages import listed
from dcjilp.genomes.topology import CHROMOSOME_BASES as CHROMOSOME_BASES

CODING = "protein_coding"
PLASTID = "plastid"
MITOCHONDRION = "mitochondrion"
ANY_RNA = "ncRNA"
# The features of one gene say a few different things. Thousands of isoforms need not pile up.
_MOST_HINTS = 12

# A first base, a last base, and whether the strand is the forward one.
Part = tuple[int, int, bool]


@dataclass(slots=True, eq=False)
class Gene:
    """A gene, or one piece of a trans-spliced gene.

    Bases count from 1. Across the origin of a circle, `end` runs on past the sequence's length.
    """

    start: int
    end: int
    forward: bool
    id: str = ""
    name: str = ""
    # The ids of its transcripts and proteins, and any others that a family table may use.
    aliases: tuple[str, ...] = ()
    locus_tag: str = ""
    kind: str = ""
    pseudo: bool = False
    partial: bool = False
    product: str = ""
    # Other texts that may hold a standard name, such as a transcript's name or a note.
    hints: tuple[str, ...] = ()
    # Whatever a tRNA's qualifiers say of its anticodon or codon.
    decoding: str = ""
    family: str = ""
    # The ids in another annotation that it was projected from, as by Liftoff or miniprot.
    origins: tuple[str, ...] = ()
    # What is known of its first protein; filled only if the input was read with its sequences.
    translation: str = ""
    coding: tuple[Part, ...] = ()
    genetic_code: int = 0
    # Bases of `coding` before the first whole codon.
    phase: int = 0
    # False for a transcript or CDS that stands in for a gene, and may be one isoform of several.
    declared: bool = True
    # True for each piece of a feature that lies in several places.
    split: bool = False
    # The exons that are known of a gene so long that it may be a span over distant pieces.
    exons: tuple[Part, ...] = ()

    @property
    def bases(self) -> int:
        return self.end - self.start + 1

    @property
    def is_rna(self) -> bool:
        return "RNA" in self.kind

    def absorb(self, other: "Gene") -> None:
        """Take over what is known of another feature of the same gene."""
        self.aliases = tuple(dict.fromkeys(filter(None, (*self.aliases, other.id, *other.aliases))))
        self.id = self.id or other.id
        self.name = self.name or other.name
        hints = {*self.hints, other.name, other.product, *other.hints} - {"", self.name}
        self.hints = tuple(sorted(hints)[:_MOST_HINTS])
        self.kind = other.kind if self.kind in ("", ANY_RNA) and other.kind else self.kind
        self.product = self.product or other.product
        self.decoding = self.decoding or other.decoding
        self.family = self.family or other.family
        self.origins += other.origins
        if not (self.translation or self.coding):
            self.translation, self.coding = other.translation, other.coding
            self.genetic_code, self.phase = other.genetic_code, other.phase


@dataclass(eq=False)
class Sequence:
    """A chromosome, plasmid or contig. `length` is 0 where the file does not give it."""

    name: str
    length: int = 0
    circular: bool = False
    organelle: str = ""
    genes: list[Gene] = field(default_factory=list)
    # In upper case; filled only if the input was read with its sequences.
    dna: str = ""
    # False if the file is silent, so that `circular` is a guess.
    topology_stated: bool = True
    # The title of its record, without the name.
    description: str = ""
    # True if the file gives only an order, so that starts and ends count no bases.
    ranked: bool = False

    @property
    def extent(self) -> int:
        """Its length, or as much of that as its genes show."""
        return self.length or max((gene.end for gene in self.genes), default=0)

    @property
    def compact(self) -> bool:
        """Whether long introns are unknown here, as they are in organelles and prokaryotes."""
        return self.circular or bool(self.organelle)


@dataclass(frozen=True)
class Lineage:
    """What a table of BUSCO markers shows of its data set. A text may be empty."""

    # Such as lepidoptera_odb10.
    name: str
    # Such as odb10.
    edition: str
    # All its ids, those of missing markers too.
    markers: frozenset[str]
    # True if it lists missing markers, as a table does that nobody has filtered.
    whole: bool

    @property
    def taxa(self) -> str:
        """An id such as 12at7088 ends in the taxon of its lineage."""
        parts = (marker.lower().partition("at") for marker in self.markers)
        taxa = {taxon for number, _, taxon in parts if number.isdecimal() and taxon.isdecimal()}
        return listed([f"ids that end in at{taxon}" for taxon in sorted(taxa)], 3)


@dataclass(frozen=True, eq=False)
class Annotation:
    """One genome. `dropped` counts, by reason, the genes that could not be placed."""

    name: str
    source: str
    sequences: list[Sequence]
    dropped: Counter[str] = field(default_factory=Counter)
    accession: str = ""
    has_families: bool = False
    lineage: Lineage | None = None
    draft: bool = False
    # False if the file has no strands, and every gene is taken as forward.
    stranded: bool = True
    # What else the genome is called, such as its column in a table of families.
    aliases: list[str] = field(default_factory=list)
    # True if its contigs are joined end to end, and nothing says where.
    joined: bool = False

    def genes(self) -> list[Gene]:
        return [gene for sequence in self.sequences for gene in sequence.genes]


@dataclass
class Assignment:
    """The families of one genome's genes, and what the user should know of them.

    A gene without a family is a family of its own, unless `dropped_as` says why it is left out.
    """

    families: dict[Gene, str]
    remarks: list[str] = field(default_factory=list)
    dropped_as: str = ""


class FamilySource(Protocol):
    """Where families come from: gene names, a table, or the proteins' sequences."""

    def assign(self, annotations: list[Annotation]) -> list[Assignment]:
        """One assignment for each annotation, in order."""


def organelle_in(description: str) -> str:
    """The organelle that a description such as "plastid:chloroplast" names, if any."""
    words = description.casefold()
    if "mitochondri" in words or "kinetoplast" in words:
        return MITOCHONDRION
    plastids = ("plastid", "plastome", "chloroplast", "chromoplast", "apicoplast", "cyanelle")
    return PLASTID if any(word in words for word in plastids) else ""


@lru_cache(maxsize=1024)
def gene_kind(feature_type: str) -> str:
    """One name for a kind of gene, whether a feature key or a biotype gave it."""
    word = feature_type.casefold().removeprefix("mt_").removesuffix("_gene")
    if word in ("cds", "mrna", "protein_coding", "protein-coding"):
        return CODING
    if word in ("gene", "transcript", "primary_transcript", "exon"):
        return ""
    return {"trna": "tRNA", "rrna": "rRNA", "ncrna": ANY_RNA}.get(word, feature_type)
