"""Formats that users mistake for input, each with what it lacks and what to give in its place."""

from dcjilp.importing.kinds import Kind, first_kind, spaced

_ANNOTATION = "give an annotation, such as GenBank or GFF3"
_BLOCKS = "give the FASTA of each genome, or their blocks from ntSynt, SibeliaZ or Mauve"
_XMFA = "give the XMFA file of the same alignment"
_N = r"\d+"

# In the marks a space stands for any separator.
_FORMATS = (
    Kind(
        r"^#+ Parameters #+\n# MATCH_SCORE|^## Alignment \d+: score=",
        "a collinearity file of MCScanX, which has pairs of genes and no strand or order",
        "give the annotations, with --families",
    ),
    Kind(
        r"^locus_tag ftype (length_bp )?gene ",
        "Prokka's .tsv summary, which has no positions or strands",
        "give the .gff or .gbk file beside it",
    ),
    Kind(r"^Location Strand Length PID Gene", "an NCBI protein table (.ptt)", _ANNOTATION),
    Kind(
        r"^\S+ (tRNA|rRNA|gene|rep_origin) \S+ (mitfi|mitos) \d+ \d+ -?1 ",
        "the .mitos summary of MITOS",
        "give the .bed or .gff file beside it",
    ),
    Kind(
        r"^# Model Data: version=.*\n>\d+_\d+_\d+_[-+]",
        "Prodigal's .sco output",
        "run Prodigal with -f gff, or give the FASTA",
    ),
    Kind(r"\A##fileformat=VCF", "VCF, which lists variants and not genes", _ANNOTATION),
    Kind(
        r"\A@(HD VN|SQ SN):", "SAM, which holds aligned reads", "assemble them, and give the FASTA"
    ),
    Kind(
        r"\A(track .*\n)?##maf\b",
        "a MAF alignment",
        "run maf2synteny on it, and give the blocks_coords.txt",
    ),
    Kind(r"\A#?seq0_leftend seq0_rightend", "a backbone or .lcbs file of Mauve", _XMFA),
    Kind(rf"\AFormatVersion {_N}\nSequenceCount", "the .mauve file of mauveAligner", _XMFA),
    Kind(r"\A(.*\n)?(NUC|PRO)MER$", "an alignment by MUMmer, which has pairs of places", _BLOCKS),
    Kind(rf"\A(#.*\n)*chain {_N} \S+ {_N} [-+] ", "a chain alignment", _BLOCKS),
    Kind(r"\AT?BLAST[NPX] \d", "a report of BLAST", _BLOCKS),
    Kind(
        r"^\|? ?:?-{3,}:? ?\| ?:?-{3}", "a table in Markdown", "save it as a gene table with tabs"
    ),
    Kind(rf"\A\S+( {_N}){{3}} [-+] \S+( {_N}){{6}}\b", "a PAF alignment", _BLOCKS),
    Kind(
        rf"\A(#.*\n)*\S+ \S+ \d+\.\d+( {_N}){{7}} [\d.e-]+ [\d.]+$",
        "a table of BLAST hits",
        "make families of them, and give those with --families beside the annotations",
    ),
    Kind(
        rf"\A##agp-version|\A\S+( {_N}){{3}} W \S+ {_N} {_N} [-+?]",
        "AGP, which lists contigs and not genes",
        _ANNOTATION,
    ),
    Kind(r"\ASeq-(entry|submit) ::=", "NCBI's ASN.1", "give the GenBank or .tbl form of it"),
    Kind(r"\A(CLUSTAL|# STOCKHOLM)", "an alignment of sequences", _ANNOTATION),
    Kind(
        r"\A#NEXUS|\A\(.*:\d.*\)[^|]*\Z",
        "a tree or NEXUS file, and has no gene orders",
        _ANNOTATION,
    ),
    Kind(
        r"\A<(!doctype )?html", "a web page", "download the file itself, not the page that shows it"
    ),
    Kind(
        r"\A(<[?!][^>]*>\s*)*<(\w+:)?orthoXML",
        "OrthoXML, which has families and no positions",
        "give the annotations, with --families",
    ),
    Kind(r"\A<\?xml", "XML", _ANNOTATION),
    Kind(r"\A[{\[]\s*[{\[]?\s*\w+ ?:", "JSON", _ANNOTATION),
    Kind(r"\Aversion https://git-lfs", "a Git LFS pointer", "fetch the file with 'git lfs pull'"),
)
_WIDTH = 500


def unusable(head: str) -> str | None:
    """The message for a file that starts like this, if it is in one of these formats."""
    kind = first_kind(_FORMATS, spaced(head, _WIDTH, ',;"') + "\n")
    return kind.complaint if kind else None
