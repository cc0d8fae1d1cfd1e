"""BED with six or more columns."""

import re
from collections.abc import Iterator

from dcjilp.common.errors import InputError
from dcjilp.formats.delimited import is_forward, line_rows, position, separator
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.features import Document, Feature, Records
from dcjilp.importing.annotations.readers import gff
from dcjilp.importing.endings import whole_lines
from dcjilp.importing.model import Part

_NO_DATA = re.compile(r"#|(track|browser)(\s|$)", re.IGNORECASE)
_GFF_ATTRIBUTES = re.compile(r"\w+=|\w+_id ")


def read_bed(text: Text, stranded: bool = True) -> Document:
    """Unless `stranded`, a file needs no strands."""
    records = Records()
    signed = stranded or bool(re.search(r"[\s,;][-+]([\s,;]|$)", text.head))
    return Document(records, _features(text, records, signed))


def _count_lines(block: str) -> int:
    """Lines that start with a name, unless they are the genes' parts as well."""
    if "\texon\t" in block:
        return block.count("\tgene\t")
    return max(0, block.count("\n") - block.count("\n#") - 2 * block.count("\n\n"))


def _features(text: Text, records: Records, signed: bool) -> Iterator[Feature]:
    # The commas of BED12's block lists must not be taken for the separator.
    spaced = re.search(r"^ *\S+ +\d+ +\d+ ", text.head, re.MULTILINE)
    delimiter = " " if spaced else separator(text.head)
    started = False
    for number, cells in line_rows(whole_lines(text.limit_genes(_count_lines)), delimiter):
        if _NO_DATA.match(cells[0]):
            continue
        started = started or any(cell[:1].isdecimal() for cell in cells[1:3])
        if started:
            if not signed and cells[5:6] == ["."]:
                cells[5], records[cells[0]].stranded = "+", False
            try:
                yield _feature(cells, records, number)
            except ValueError as error:
                raise InputError(str(error), text.name, number) from None


def _feature(cells: list[str], records: Records, number: int) -> Feature:
    """BED counts from 0."""
    if len(cells) < 6:
        raise ValueError(
            f"found {len(cells)} of the 6 columns chrom, start, end, name, score and strand; "
            "export all six and check that the file is whole, or name them with --columns"
        )
    start, end, name = position(cells[1]), position(cells[2]), cells[3].strip(".") and cells[3]
    parts = []
    if cells[5] != ".":
        forward = is_forward(cells[5])
        parts = _blocks(cells, start, end, forward) or [(start + (start != end), end, forward)]
    attributes = {"id": name, "name": name, "score": cells[4]}
    if len(cells) >= 12:
        attributes["colour"] = cells[8]
    feature = Feature(records[cells[0]], "transcript", parts, attributes, number)
    # BEDOPS converts every line of a GFF file, and keeps its other columns.
    if len(cells) == 10 and _GFF_ATTRIBUTES.match(cells[9]):
        feature.source, feature.type = cells[6:8]
        gff.describe(feature, cells[9], gff.is_gtf(f"\t{cells[9]}"))
    return feature


def _blocks(cells: list[str], start: int, end: int, forward: bool) -> list[Part]:
    """The exons of a BED12 line, which must reach from its start to its end."""
    if len(cells) < 12:
        return []
    try:
        sizes, offsets = ([int(x) for x in cell.rstrip(",").split(",")] for cell in cells[10:12])
        blocks = zip(offsets, sizes, strict=True)
        parts = [(start + offset + 1, start + offset + size, forward) for offset, size in blocks]
    except ValueError:
        return []
    return parts if (parts[0][0], parts[-1][1]) == (start + 1, end) and min(sizes) > 0 else []
