"""Near misses: files that come with usable ones, or would pass for them, and what to give."""

from dcjilp.importing.detection.signatures import Signature, first_signature, spaced

_ANNOTATION = "give an annotation, such as GenBank or GFF3"
_BLOCKS = "give the FASTA of each genome, or their blocks from ntSynt, SibeliaZ or Mauve"
_XMFA = "give the XMFA file of the same alignment"
_N = r"\d+"

# In the marks a space stands for any separator.
_FORMATS = (
    Signature(
        r"^#+ Parameters #+\n# MATCH_SCORE|^## Alignment \d+: score=",
        "a collinearity file of MCScanX, which has pairs of genes and no strand or order",
        "give the annotations, with --families",
    ),
    Signature(
        r"^locus_tag ftype (length_bp )?gene ",
        "Prokka's .tsv summary, which has no positions or strands",
        "give the .gff or .gbk file beside it",
    ),
    Signature(r"^Location Strand Length PID Gene", "an NCBI protein table (.ptt)", _ANNOTATION),
    Signature(
        r"^\S+ (tRNA|rRNA|gene|rep_origin) \S+ (mitfi|mitos) \d+ \d+ -?1 ",
        "the .mitos summary of MITOS",
        "give the .bed or .gff file beside it",
    ),
    Signature(
        r"^# Model Data: version=.*\n>\d+_\d+_\d+_[-+]",
        "Prodigal's .sco output",
        "run Prodigal with -f gff, or give the FASTA",
    ),
    Signature(
        r"\A(track .*\n)?##maf\b",
        "a MAF alignment",
        "run maf2synteny on it, and give the blocks_coords.txt",
    ),
    Signature(r"\A#?seq0_leftend seq0_rightend", "a backbone or .lcbs file of Mauve", _XMFA),
    Signature(rf"\AFormatVersion {_N}\nSequenceCount", "the .mauve file of mauveAligner", _XMFA),
    Signature(
        r"\A0 1 2( 3\b[-\d ]*)?\n([-\d ]+\n)+\Z",
        "the permutation matrix of mauveAligner, whose block 0 has no sign",
        _XMFA,
    ),
    Signature(
        r"^\S+( \S+){7} (SYN|INV|TRANS|INVTR|DUP|INVDP|NOTAL|SNP)\d+ \S+ [A-Z]+\b",
        "a table of SyRI, which has the variants between two genomes",
        _BLOCKS,
    ),
    Signature(
        r"\A###\n\S+ \S+ \d+L?$",
        "an .anchors file of JCVI, which has pairs of genes and no strand or order",
        "give the BED files, and this with --families",
    ),
    Signature(
        r"^# Summarized benchmarking in BUSCO", "a summary by BUSCO", "give BUSCO's full table"
    ),
    Signature(rf"\ApsLayout |\A({_N} ){{8}}[-+]{{1,2}} \S+ ", "a PSL alignment", _BLOCKS),
    Signature(r"^\[S1\] \[E1\] ", "a table of MUMmer's show-coords", _BLOCKS),
    Signature(
        r"\A(.*\n)?(NUC|PRO)MER$", "an alignment by MUMmer, which has pairs of places", _BLOCKS
    ),
    Signature(
        r"^\|? ?:?-{3,}:? ?\| ?:?-{3}", "a table in Markdown", "save it as a gene table with tabs"
    ),
    Signature(rf"\A\S+( {_N}){{3}} [-+] \S+( {_N}){{6}}\b", "a PAF alignment", _BLOCKS),
    Signature(
        rf"\A(#.*\n)*\S+ \S+ \d+\.\d+( {_N}){{7}} [\d.e-]+ [\d.]+$",
        "a table of BLAST hits",
        "make families of them, and give those with --families beside the annotations",
    ),
    Signature(
        rf"\A##agp-version|\A\S+( {_N}){{3}} W \S+ {_N} {_N} [-+?]",
        "AGP, which lists contigs and not genes",
        _ANNOTATION,
    ),
    Signature(
        r"\A#NEXUS|\A\(.*:\d.*\)[^|]*\Z",
        "a tree or NEXUS file, and has no gene orders",
        _ANNOTATION,
    ),
    Signature(
        r"\A(<[?!][^>]*>\s*)*<(\w+:)?orthoXML",
        "OrthoXML, which has families and no positions",
        "give the annotations, with --families",
    ),
)
_WIDTH = 500


def unusable(head: str) -> str | None:
    """The message for a file that starts like this, if it is in one of these formats."""
    kind = first_signature(_FORMATS, spaced(head, _WIDTH, ',;"') + "\n")
    return kind.complaint if kind else None
