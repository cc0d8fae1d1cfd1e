"""Recognising a file's format by how it starts."""

import re

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt
from dcjilp.formats.delimited import first_rows
from dcjilp.formats.text import Text
from dcjilp.formats.unimog import HEADER
from dcjilp.importing.detection.aligners import aligner_format
from dcjilp.importing.detection.columns import find_columns, is_header
from dcjilp.importing.detection.format import Aligned, Format
from dcjilp.importing.detection.layouts import TableLayout, fitting, known_layout
from dcjilp.importing.detection.orders import is_gene_order
from dcjilp.importing.detection.sequences import is_fasta, refuse_other_sequence
from dcjilp.importing.detection.unusable import unusable

_FLATFILE = re.compile(
    r"^(LOCUS(  |\s.*\s(bp|aa)\b)|ID   .*(;|\nXX)|DEFINITION  seqnum=)",
    re.MULTILINE | re.IGNORECASE,
)
_POSITION = r"\d[\d.eE+]*"
_GFF = re.compile(
    rf"^##\s*gff-version|^[^#\n].*?\s({_POSITION}\s+){{2}}\S+\s+[-+.?]\s+[012.]\s+\S*[= ]"
    # Between tabs, a column may be empty.
    r"|^[^#\t\n]+\t[^\t\n]*\t[^\W\d][^\t\n]*(\t\d+){2}\t[^\t\n]*\t[-+.?]\t[012.]?\t\S*[= ]",
    re.MULTILINE | re.IGNORECASE,
)
_BED = re.compile(
    rf"^ *[^#\s,;]+([\t ,;]+{_POSITION}){{2}}"
    # The strand is the sixth column, where tabs allow no doubt. A name may have spaces or commas.
    r"((\t[^\t\n]*){2}\t *|(?!.*\t.*\t)[\t ,;].*?[\t ,;])[-+.]([\t ,;]|$)",
    re.MULTILINE,
)
_TABLE_WORDS = re.compile("strand|start|orientation", re.IGNORECASE)
_BUSCO = re.compile(
    r"^(# ?Busco.id|Gene)[\t,; ]+Status\b|^\w+at\d+[\t,; ]+(Complete|Duplicated|Single|Missing)\b",
    re.MULTILINE | re.IGNORECASE,
)
_TBL = re.compile(
    r"(\s*>Features?\b.*\n)+\s*(\[.*\s*)?[<>]?\d+\s+[<>]?\d+\s+[A-Za-z]", re.IGNORECASE
)
_CD_HIT = re.compile(r">Cluster \d+\s+0\s+\d+(aa|nt), >")
_COMMAS = re.compile(
    r"^ *(?=\S*[A-Za-z])[^\s,;>#/]+([,;][^\s,;|$@]+){3,}( +[|)$@]|[ \t,;]*) *$", re.MULTILINE
)
# Comments, a name and a chromosome with its mark.
_REMARKED_ORDER = re.compile(r"(?:#.*\n|\n)*+>.*\n[^>#\n]* [|)]\n")
_LINES_SNIFFED = 200


def detect(
    text: Text, columns: tuple[str, ...] = (), stranded: bool = True
) -> Format | Aligned | TableLayout:
    """The format of a file, or an InputError that says what it seems to be instead.

    `columns` are for any table whose rows fit them, or that nothing else accounts for. A table
    needs no strands unless `stranded`.
    """
    head = text.head
    refuse_other_sequence(text)
    header = HEADER.search(head)
    # The commonest inputs are unmistakable, and need not wait for the tests of other formats.
    above = "" if _REMARKED_ORDER.match(head) else head[: header.start() if header else None]
    lines = above.split("\n", _LINES_SNIFFED)[:_LINES_SNIFFED]
    start = "\n".join(line[:2000] for line in lines)
    given = TableLayout("--columns", columns) if columns and not header else None
    if given and _fits(start, given):
        return given
    if aligned := aligner_format(head, start, head[header.start() :] if header else ""):
        return aligned
    annotation = _annotation_format(start) if start else None
    sure = annotation in (Format.FLATFILE, Format.GFF) or not above
    if not sure and (message := unusable(head)):
        raise InputError(message, text.name, text.first_line)
    if annotation:
        return annotation
    if header and _TBL.match(head, header.start()):
        return Format.TBL
    if header and not _CD_HIT.match(head, header.start()):
        if is_fasta(text):
            return Format.FASTA
        if listing := _COMMAS.search(head, header.start()):
            line = text.first_line + head.count("\n", 0, listing.start())
            message = "commas join these genes, as in qMGR's lists, so that they would be one gene"
            remedy = "separate them with spaces, and write '-' before those on the reverse strand"
            doubt(f"{message}; {remedy}", text.name, line)
        if is_gene_order(head):
            return Format.UNIMOG
        message = "this has '>' lines, but neither bases nor signs of a gene order below them"
        remedy = "if it is UniMoG or GRIMM, end each chromosome with '|' or ')'"
        raise InputError(unusable(head) or f"{message}; {remedy}", text.name, text.first_line)
    return _unheaded_format(text, start, given, stranded)


def _unheaded_format(
    text: Text, start: str, given: TableLayout | None, stranded: bool
) -> Format | TableLayout:
    from dcjilp.formats.gredo import is_gredo
    from dcjilp.importing.detection.family_tables import CLUSTERS, GRAPH, program_file

    head = text.head
    order = is_gene_order(head)
    if not order and (layout := known_layout(first_rows(start))):
        if not (given or layout.has_strands or (layout.has_names and not stranded)):
            raise InputError(layout.complaint, text.name, text.first_line)
        return given or layout
    kind = program_file(head)
    if kind and (kind in (CLUSTERS, GRAPH) or not is_gredo(head)):
        remedy = f"{kind.instead or 'give it'} with --families, beside the annotations"
        raise InputError(kind._replace(instead=remedy).complaint, text.name, text.first_line)
    if is_gredo(head):
        return Format.GREDO
    if order:
        return Format.UNIMOG
    if given:
        return given
    first = head.lstrip()
    line = text.first_line + head.count("\n", 0, len(head) - len(first))
    first = first.partition("\n")[0].strip()
    raise InputError(
        f"{excerpt(first)} starts no format that dcjilp knows; give UniMoG or GRIMM ('>name', then "
        "'1 -2 3 |'), GenBank, GFF3, BED, FASTA or an aligner's blocks, or name the columns of a "
        "table with --columns",
        text.name,
        line,
    )


def _fits(start: str, layout: TableLayout) -> bool:
    return bool(fitting(first_rows(start), find_columns(list(layout.columns))))


def _annotation_format(start: str) -> Format | None:
    if _FLATFILE.search(start):
        return Format.FLATFILE
    unquoted = start.replace('"', "")
    if _GFF.search(unquoted):
        return Format.GFF
    if _BUSCO.search(unquoted):
        return Format.BUSCO
    if _TABLE_WORDS.search(start):
        from dcjilp.formats import gene_table

        rows = first_rows(start)
        if any(map(gene_table.is_header, rows)):
            return Format.GENE_TABLE
        if any(map(is_header, rows)) and not _has_bed_header(rows):
            return Format.TABLE
    return Format.BED if _BED.search(unquoted) else None


def _has_bed_header(rows: list[list[str]]) -> bool:
    """BED counts from 0, and must not be taken for another table when its columns are named."""
    headers = ([cell.casefold() for cell in row] for row in rows)
    return any(row[4:6] == ["score", "strand"] and "start" in row[1] for row in headers)
