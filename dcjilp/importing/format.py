"""The kinds of file that hold genomes."""

from enum import Enum, auto


class Format(Enum):
    UNIMOG = auto()
    GREDO = auto()
    GENE_TABLE = auto()
    FLATFILE = auto()
    GFF = auto()
    BED = auto()
    TABLE = auto()
    TBL = auto()
    BUSCO = auto()
    INFERCARS = auto()
    FASTA = auto()
