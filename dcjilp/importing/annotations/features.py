"""Features as a file states them: what every reader yields, and every producer's habits rewrite."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from dcjilp.importing.model import Lineage, Part


class Role(Enum):
    GENE = auto()
    TRANSCRIPT = auto()
    CDS = auto()
    EXON = auto()
    OTHER = auto()


# Looking a member up in its class is slow, and readers ask a dozen times a line.
GENE, TRANSCRIPT, CDS, EXON, OTHER = Role


@dataclass(eq=False)
class Record:
    """What a file says of one sequence. `length` is 0 and `circular` None where it is silent."""

    name: str
    length: int = 0
    circular: bool | None = None
    organelle: str = ""
    line: int | None = None
    description: str = ""
    organism: str = ""
    # Records with one organism and one specimen may be the chromosomes of one genome.
    specimen: tuple[str, ...] = ()
    # True if the record is assembled from others, which it only names.
    constructed: bool = False
    dna: str = ""
    stranded: bool = True


class Records(dict[str, Record]):
    """The records of a file by name, each made when it is first named."""

    def __missing__(self, name: str) -> Record:
        record = self[name] = Record(name)
        return record


@dataclass(slots=True, eq=False)
class Feature:
    """A line of a table, or an entry of a feature table.

    It has no parts if it has no strand or place. A part that ends before it starts runs across
    the origin. Features with one `key` are parts of one thing, and `parent` is another's key.
    """

    record: Record
    type: str
    parts: list[Part]
    # Under GFF3's tags and INSDC's qualifiers, in lower case.
    attributes: dict[str, str]
    line: int
    key: str = ""
    parent: str = ""
    # The program that predicted it.
    source: str = ""
    # Only formats that are made for comparing genomes state one.
    family: str = ""
    # What it is called in the annotation that it was projected from.
    origins: tuple[str, ...] = ()
    # Set by whoever takes the feature: the further exons of its transcript, or the further lines
    # of its CDS, would add nothing, so a reader may pass over them.
    spares: bool = False


@dataclass(eq=False)
class Document:
    """Features that one program wrote. `records` is complete once they have all been read."""

    records: Records
    features: Iterator[Feature]
    # The comments or header lines, where programs sign their work.
    header: str = ""
    # The data set of a table of BUSCO markers.
    lineage: Lineage | None = None


@lru_cache(maxsize=1024)
def role_of(feature_type: str) -> Role:
    word = feature_type.casefold()
    if word == "gene" or word.endswith(("_gene", "pseudogene")):
        return GENE
    if word.endswith(("rna", "transcript", "gene_segment")):
        return TRANSCRIPT
    return {"cds": CDS, "exon": EXON}.get(word, OTHER)
