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
    FASTA = auto()


class Aligned(Enum):
    """Blocks, which several genomes share."""

    INFERCARS = auto()
    XMFA = auto()
    MAUVE_PERMUTATIONS = auto()
    SIBELIA_COORDINATES = auto()
    SIBELIA_GFF = auto()
    SIBELIA_PERMUTATIONS = auto()
    GFA = auto()
    IAGS = auto()
