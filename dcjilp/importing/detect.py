"""Recognising a file's format by how it starts."""

import re

from dcjilp.errors import InputError
from dcjilp.formats.gredo import is_gredo
from dcjilp.formats.text import Text
from dcjilp.formats.unimog import HEADER
from dcjilp.importing.families.programs import CLUSTERS, GRAPH, program_file
from dcjilp.importing.format import Format
from dcjilp.importing.sequences.sniffing import is_fasta, refuse_other_sequence
from dcjilp.importing.unusable import unusable
from dcjilp.messages import excerpt

# Without a ">" line, the first line has to show what it is: any text can end in a bracket.
_CHROMOSOME = re.compile(r"(\s*(#|//).*\n)*\s*([^#\n]*\s[|)$@]|[-+\d\s(|)$@]*[|)$@])[ \t]*(#.*)?\n")
_FLATFILE = re.compile(
    r"^(LOCUS(  |\s.*\s(bp|aa)\b)|ID   .*(;|\nXX)|DEFINITION  seqnum=)",
    re.MULTILINE | re.IGNORECASE,
)
_POSITION = r"\d[\d.eE+]*"
_GFF = re.compile(
    rf"^##\s*gff-version|^[^#\n].*?\s({_POSITION}\s+){{2}}\S+\s+[-+.?]\s+[012.]\s+\S*[= ]",
    re.MULTILINE | re.IGNORECASE,
)
_BED = re.compile(
    rf"^ *[^#\s,;]+([\t ,;]+{_POSITION}){{2}}[\t ,;].*?[\t ,;][-+.]([\t ,;]|$)", re.MULTILINE
)
_SHORT_BED = re.compile(r"[^#\s]+\s+(\d+)\s+(\d+)(\s+\S+){0,2}")
_TABLE_WORDS = re.compile("strand|start|orientation", re.IGNORECASE)
_BUSCO = re.compile(
    r"^(# ?Busco.id|Gene)[\t,; ]+Status\b|^\w+at\d+[\t,; ]+(Complete|Duplicated|Single|Missing)\b",
    re.MULTILINE | re.IGNORECASE,
)
_TBL = re.compile(
    r"(\s*>Features?\b.*\n)+\s*(\[.*\s*)?[<>]?\d+\s+[<>]?\d+\s+[A-Za-z]", re.IGNORECASE
)
_INFERCARS = re.compile(r"\s*(#.*\s*)*\S+\.\S+:\d+-\d+\s+[-+](\s|$)")
_CD_HIT = re.compile(r">Cluster \d+\s+0\s+\d+(aa|nt), >")
_LINES_SNIFFED = 200


def detect(text: Text) -> Format:
    """The format of a file, or an InputError that says what it seems to be instead."""
    head = text.head
    refuse_other_sequence(text)
    header = HEADER.search(head)
    lines = head[: header.start() if header else None].split("\n", _LINES_SNIFFED)[:_LINES_SNIFFED]
    start = "\n".join(line[:2000] for line in lines)
    annotation = _annotation_format(start)
    # The commonest inputs are unmistakable, and need not wait for these tests.
    sure = annotation in (Format.FLATFILE, Format.GFF) or head.startswith(">")
    if not sure and (message := unusable(head)):
        raise InputError(message, text.name, text.first_line)
    if annotation:
        return annotation
    if header and _TBL.match(head, header.start()):
        return Format.TBL
    if header and _INFERCARS.match(head, header.end()):
        return Format.INFERCARS
    if header and not _CD_HIT.match(head, header.start()):
        return Format.FASTA if is_fasta(text) else Format.UNIMOG
    kind = program_file(head)
    if kind and (kind in (CLUSTERS, GRAPH) or not is_gredo(head)):
        remedy = f"{kind.instead or 'give it'} with --families, beside the annotations"
        raise InputError(kind._replace(instead=remedy).complaint, text.name, text.first_line)
    if is_gredo(head):
        return Format.GREDO
    if _CHROMOSOME.match(head):
        return Format.UNIMOG
    first = head.lstrip()
    line = text.first_line + head.count("\n", 0, len(head) - len(first))
    first = first.partition("\n")[0].strip()
    if (span := _SHORT_BED.fullmatch(first[:2000])) and float(span[1]) + 9 < float(span[2]):
        return Format.BED
    raise InputError(
        f"{excerpt(first)} starts no format that dcjilp knows; give UniMoG or GRIMM ('>name', then "
        "'1 -2 3 |'), GREDO's format, GenBank, EMBL, GFF3, GTF, BED, FASTA or a gene table",
        text.name,
        line,
    )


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
        from dcjilp.formats.delimited import first_rows
        from dcjilp.importing.annotations.readers import table

        rows = first_rows(start)
        if any(map(gene_table.is_header, rows)):
            return Format.GENE_TABLE
        if any(map(table.is_header, rows)) and not _has_bed_header(rows):
            return Format.TABLE
    return Format.BED if _BED.search(unquoted) else None


def _has_bed_header(rows: list[list[str]]) -> bool:
    """BED counts from 0, and must not be taken for another table when its columns are named."""
    headers = ([cell.casefold() for cell in row] for row in rows)
    return any(row[4:6] == ["score", "strand"] and "start" in row[1] for row in headers)
