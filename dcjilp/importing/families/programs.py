"""Knowing the files of orthology and clustering programs by how they start."""

import re
from dataclasses import dataclass
from enum import Enum, auto


class Layout(Enum):
    COLUMNS = auto()
    CLUSTERS = auto()
    GRAPH = auto()


@dataclass(frozen=True)
class Kind:
    """A kind of file. One that cannot give families says what to give `instead`."""

    name: str
    mark: str
    layout: Layout = Layout.COLUMNS
    instead: str = ""


_LINES_SNIFFED = 30
_CHARACTERS_SNIFFED = 2000

_ORTHOGROUPS = "give Orthogroups.tsv"
_PRESENCE = "give gene_presence_absence.csv"
_OWN_TABLE = "give a table of gene ids and their families"

# The marks are matched without regard to case, quotes or the separator, which reads as one space.
_KINDS = (
    Kind("a CD-HIT cluster file", r"^>Cluster \d+\n\d+ \d+(aa|nt) >", Layout.CLUSTERS),
    Kind("a Proteinortho table", r"^# ?Species (Genes|Proteins) Alg\.-Conn\."),
    Kind("a Proteinortho graph", r"^# ?file_a file_b$", Layout.GRAPH),
    Kind(
        "a summary by Proteinortho",
        r"^# .*\.proteinortho\S* statistics:",
        instead="give the file that ends in .proteinortho.tsv",
    ),
    Kind(
        "OrthoFinder's GeneCount table, which has counts and no gene ids",
        r"^(Orthogroup )?.+ Total\n(N\d+\.H)?OG\d+( \d+)+$",
        instead=_ORTHOGROUPS,
    ),
    Kind(
        "a list of OrthoFinder's groups without their genes",
        r"\A((N\d+\.H)?OG\d{7}(\n|\Z))+\Z",
        instead=_ORTHOGROUPS,
    ),
    Kind("OrthoFinder's SequenceIDs.txt", r"\A0_0: \S.*\n0_1: ", instead=_ORTHOGROUPS),
    Kind(
        "an .Rtab table as from Roary or Panaroo, which has 1 and 0 and no gene ids",
        r"^Gene (?!.*\b(family|group|cluster)\b)\S+ .+(\n.+( [01](\.0)?){2,})+\Z",
        instead=_PRESENCE,
    ),
    Kind("Roary's summary of statistics", r"\ACore genes \(99% <= strains", instead=_PRESENCE),
    Kind("Panaroo's gene_data.csv", r"^gff_file scaffold_name clustering_id", instead=_PRESENCE),
    Kind(
        "an annotation table of eggNOG-mapper, which gives each gene several groups",
        r"^#query(_name)? seed_(eggNOG_)?ortholog",
        instead="keep one group for each gene, in two columns",
    ),
    Kind("a table of OrthoFinder", r"^(N\d+\.H)?OG\d{7}:? "),
    Kind("a table of Roary or Panaroo", r"Non-unique Gene name"),
)
# These say nothing of families, so only a file that was given as a table is tested for them.
_NO_TABLES = (
    Kind(
        "FASTA sequence",
        r"^>.*\n[A-Z*-]{10}",
        instead="give the clusters, such as MMseqs2's _cluster.tsv or CD-HIT's .clstr",
    ),
    Kind(
        "an annotation",
        r"\A## ?gff-version|^LOCUS \S+ \d+ bp|\A\S+ \S+ \w+ \d+ \d+ \S+ [-+.] [012.] ",
        instead=f"name it among the genomes, and {_OWN_TABLE} here",
    ),
    Kind("XML, HTML or JSON", r"\A(<[?!a-z]|\{|\[\s*[{\[])", instead=_OWN_TABLE),
    Kind("a graph in GML", r"\Agraph \[", instead=f"{_PRESENCE}, or another table"),
    Kind("a tree in Newick", r"\A\(.*(:\d|\()", instead=_OWN_TABLE),
)


def program_file(head: str) -> Kind | None:
    """The kind of file, if an orthology or clustering program has left its mark on it."""
    return _first(_KINDS, head)


def table_file(head: str) -> Kind | None:
    """The same for a file that was given as a table of families, and may be something else."""
    return _first((*_KINDS, *_NO_TABLES), head)


def _first(kinds: tuple[Kind, ...], head: str) -> Kind | None:
    lines = (line[:_CHARACTERS_SNIFFED] for line in head.split("\n", _LINES_SNIFFED)[:-1])
    spaced = (" ".join(re.sub("[,;\"']", " ", line).split()) for line in lines)
    start = "\n".join(filter(None, spaced))
    flags = re.IGNORECASE | re.MULTILINE
    return next((kind for kind in kinds if re.search(kind.mark, start, flags)), None)
