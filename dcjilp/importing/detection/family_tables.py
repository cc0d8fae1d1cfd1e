"""Knowing the files of orthology and clustering programs by how they start."""

from dcjilp.importing.detection.signatures import Signature, first_signature, spaced

_WIDTH = 2000

_ORTHOGROUPS = "give Orthogroups.tsv"
_PRESENCE = "give gene_presence_absence.csv"
_OWN_TABLE = "give a table of gene ids and their families"

# The marks are matched without regard to case, quotes or the separator, which reads as one space.
CLUSTERS = Signature(r"^>Cluster \d+\n\d+ \d+(aa|nt) >", "a CD-HIT cluster file")
GRAPH = Signature(r"^# ?file_a file_b$", "a Proteinortho graph")
_KINDS = (
    CLUSTERS,
    Signature(r"^# ?Species (Genes|Proteins) Alg\.-Conn\.", "a Proteinortho table"),
    GRAPH,
    Signature(
        r"^# .*\.proteinortho\S* statistics:",
        "a summary by Proteinortho",
        instead="give the file that ends in .proteinortho.tsv",
    ),
    Signature(
        r"^(Orthogroup )?.+ Total\n(N\d+\.H)?OG\d+( \d+)+$",
        "OrthoFinder's GeneCount table, which has counts and no gene ids",
        instead=_ORTHOGROUPS,
    ),
    Signature(
        r"\A((N\d+\.H)?OG\d{7}(\n|\Z))+\Z",
        "a list of OrthoFinder's groups without their genes",
        instead=_ORTHOGROUPS,
    ),
    Signature(r"\A0_0: \S.*\n0_1: ", "OrthoFinder's SequenceIDs.txt", instead=_ORTHOGROUPS),
    Signature(
        r"^Gene (?!.*\b(family|group|cluster)\b)\S+ .+(\n.+( [01](\.0)?){2,})+\Z",
        "an .Rtab table as from Roary or Panaroo, which has 1 and 0 and no gene ids",
        instead=_PRESENCE,
    ),
    Signature(r"\ACore genes \(99% <= strains", "Roary's summary of statistics", instead=_PRESENCE),
    Signature(
        r"^gff_file scaffold_name clustering_id", "Panaroo's gene_data.csv", instead=_PRESENCE
    ),
    Signature(
        r"^#query(_name)? seed_(eggNOG_)?ortholog",
        "an annotation table of eggNOG-mapper, which gives each gene several groups",
        instead="keep one group for each gene, in two columns",
    ),
    Signature(r"^(N\d+\.H)?OG\d{7}:? ", "a table of OrthoFinder"),
    Signature(r"Non-unique Gene name", "a table of Roary or Panaroo"),
    Signature(r"^allele_name (gene|cluster)_family ", "a table of PIRATE"),
    Signature(
        r"^(?=.*\brbh\b).*_scaf\b.*\n.*\[ ?rbh",
        "a .groupby table of odp, which has a linkage group on each row",
        instead="give the .rbh file",
    ),
    Signature(r"^rbh .*_gene\b", "an .rbh table of odp"),
)
# These say nothing of families, so only a file that was given as a table is tested for them.
_NO_TABLES = (
    Signature(
        r"^>.*\n[A-Z*-]{10}",
        "FASTA sequence",
        instead="give the clusters, such as MMseqs2's _cluster.tsv or CD-HIT's .clstr",
    ),
    Signature(
        r"\A## ?gff-version|^LOCUS \S+ \d+ bp|\A\S+ \S+ \w+ \d+ \d+ \S+ [-+.] [012.] ",
        "an annotation",
        instead=f"name it among the genomes, and {_OWN_TABLE} here",
    ),
    Signature(
        r"\A(<[?!a-z]|\{|\[\s*[{\[])", "XML, HTML or JSON", instead=f"{_OWN_TABLE}, or OrthoXML"
    ),
    Signature(r"\Agraph \[", "a graph in GML", instead=f"{_PRESENCE}, or another table"),
    Signature(r"\A\(.*(:\d|\()", "a tree in Newick", instead=_OWN_TABLE),
)


def program_file(head: str) -> Signature | None:
    """The kind of file, if an orthology or clustering program has left its mark on it."""
    return _first(_KINDS, head)


def table_file(head: str) -> Signature | None:
    """The same for a file that was given as a table of families, and may be something else."""
    return _first((*_KINDS, *_NO_TABLES), head)


def _first(kinds: tuple[Signature, ...], head: str) -> Signature | None:
    return first_signature(kinds, spaced(head, _WIDTH, ",;\"'"))
