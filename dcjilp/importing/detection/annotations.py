"""Recognising annotations by the lines above any ">" line."""

import re

from dcjilp.formats.delimited import first_rows
from dcjilp.importing.detection.columns import is_header
from dcjilp.importing.detection.format import Format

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


def annotation_format(start: str) -> Format | None:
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
