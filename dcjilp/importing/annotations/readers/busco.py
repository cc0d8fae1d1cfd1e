"""The full table of BUSCO or compleasm: each marker that was found is a gene of its own family."""

import re
from collections.abc import Iterator
from itertools import pairwise

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, excerpt
from dcjilp.formats.delimited import Row, heading, is_forward, line_rows, position, separator
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.features import Document, Feature, Records
from dcjilp.importing.detection.layouts import AS_BLOCKS
from dcjilp.importing.endings import CUT_OFF, whole_lines
from dcjilp.importing.model import Lineage, Part

_FOUND = ("complete", "single", "duplicated", "fragmented", "interspaced", "retrocopy")
_NO_STRANDS = "this BUSCO table has no strand column; run BUSCO 5 or later in genome mode"
_SCORE = re.compile(r"(?!1(\.0)?$)\d[\d.]*")
_EXCERPT = re.compile(r":\d+-\d+$")
# For prokaryotes, some versions give Prodigal's name of the gene in place of its contig's.
_CALLED_GENE = re.compile(r"(.*\d.*)_(\d{1,9})")
# MEGAHIT's contigs are numbered after its k-mer size.
_MEGAHIT = re.compile(r"(.*[\W_])?k\d{2,3}")
# Prodigal calls no shorter gene, so that a gene's number limits how early it can start.
_SHORTEST_GENE = 60
# For prokaryotes, BUSCO 5.7 keeps of a sequence's name only what stands before the first "_".
_CUT_NAME = re.compile(r"N[CTWZ]|NODE|[Cc]ontig|[Ss]caffold|edge|k\d{2,3}")
# Neighbouring genes of a prokaryote seldom share more bases, and never one marker in twenty.
_LONGEST_OVERLAP, _MARKERS_FOR_AN_OVERLAP = 100, 20
_LONGEST_GENE = 2000
_PROMISED = re.compile(r"number of BUSCOs: (\d{1,9})")
# A table may have been rid of its duplicates or scaffolds, and then lacks a few of its markers.
_SHARE_OF_A_WHOLE_TABLE = 0.9
_DATA_SET = re.compile(r"lineage\W+dataset\W+is\W+(?:\S*/)?(\w[\w.-]*)", re.IGNORECASE)
_EDITION = re.compile(r"odb(\d+)")
_LINK = re.compile(r"orthodb\.org/v(\d+)|//v(\d+)[-\d]*\.orthodb\.org", re.IGNORECASE)


def read_busco(text: Text, stranded: bool = True) -> Document:
    """Up to version 4, a table has no strands. It needs none unless `stranded`."""
    records, table = Records(), list(_marker_rows(text))
    found = [row for row in table if row[1][1].lower() in _FOUND]
    signed = not found or not all(_SCORE.fullmatch(cells[5]) for _, cells in found)
    if stranded and not signed:
        raise InputError(f"{_NO_STRANDS}, {AS_BLOCKS}", text.name, found[0][0])
    markers = frozenset(cells[0] for _, cells in table)
    lineage = Lineage(*_data_set(text.head), markers, whole=len(found) < len(table))
    if promised := _PROMISED.search(text.head):
        share = 1 if text.unterminated else _SHARE_OF_A_WHOLE_TABLE
        if lineage.whole and len(markers) < share * int(promised[1]):
            doubt(f"it lists {len(markers):,} of its {promised[1]} markers; {CUT_OFF}", text.name)
    return Document(records, _features(found, records, signed, text.name), lineage=lineage)


def _data_set(head: str) -> tuple[str, str]:
    """Its name and edition. Without the comments, the links to OrthoDB show the edition."""
    name = stated[1].lower() if (stated := _DATA_SET.search(head)) else ""
    edition = _EDITION.search(name) or _LINK.search(head)
    return name, f"odb{''.join(edition.groups(''))}" if edition else ""


def _features(found: list[Row], records: Records, signed: bool, source: str) -> Iterator[Feature]:
    parts = [_part(row, signed, source) for row in found]
    names = [_EXCERPT.sub("", cells[2]) for _, cells in found]
    names = _contigs(names, parts) or names
    if len(set(names)) == 1 and (_CUT_NAME.fullmatch(names[0]) or _are_interleaved(parts)):
        message = (
            f"all markers are on {excerpt(names[0])}, which seems to stand for several sequences"
        )
        doubt(f"{message}, as BUSCO 5.7 cuts their names at '_'; run a later version", source)
    for name, part, (number, cells) in zip(names, parts, found, strict=True):
        records[name].stranded = signed
        yield Feature(records[name], "gene", [part], _about(cells[0]), number, family=cells[0])


def _are_interleaved(parts: list[Part]) -> bool:
    overlaps = sum(a[1] - b[0] > _LONGEST_OVERLAP for a, b in pairwise(sorted(set(parts))))
    # Eukaryotes have genes in the introns of others, but their markers are far longer.
    short = 2 * sum(end - start < _LONGEST_GENE for start, end, _ in parts) > len(parts)
    return short and overlaps > max(2, len(parts) / _MARKERS_FOR_AN_OVERLAP)


def _part(row: Row, signed: bool, source: str) -> Part:
    number, cells = row
    try:
        start, end = sorted(map(position, cells[3:5]))
        return start, end, not signed or is_forward(cells[5])
    except ValueError as error:
        raise InputError(str(error), source, number) from None


def _contigs(names: list[str], parts: list[Part]) -> list[str]:
    """The contigs, if the names are those of called genes, which are numbered along a contig."""
    called = [match for name in names if (match := _CALLED_GENE.fullmatch(name))]
    contigs = [match[1] for match in called]
    if not len(contigs) == len(names) == len(set(names)) > 2 * len(set(contigs)):
        return []
    genes = sorted((m[1], int(m[2]), part[1]) for m, part in zip(called, parts, strict=True))
    in_order = all(a[0] != b[0] or a[2] < b[2] for a, b in pairwise(genes))
    have_room = all(_SHORTEST_GENE * number <= end for _, number, end in genes)
    return contigs if in_order and have_room and not any(map(_MEGAHIT.fullmatch, contigs)) else []


def _about(marker: str) -> dict[str, str]:
    return {"id": marker, "gene": marker, "gene_biotype": "protein_coding"}


def _marker_rows(text: Text) -> Iterator[Row]:
    """The rows of markers, found or missing."""
    started = False
    for number, cells in line_rows(whole_lines(text), separator(text.head)):
        status = "".join(cells[1:2]).lower()
        if status == "status" and {"genestart", "strand"}.isdisjoint(map(heading, cells)):
            raise InputError(_NO_STRANDS, text.name, number)
        started |= status in ("status", "missing", *_FOUND)
        if cells[0].startswith("#") or status == "status":
            continue
        if status == "missing":
            yield number, cells
        elif status in _FOUND:
            if len(cells) < 6 or not cells[0]:
                message = (
                    "this BUSCO row has no strand or no id; give a whole table from genome mode"
                )
                raise InputError(message, text.name, number)
            yield number, cells
        elif started:
            message = (
                f"{excerpt(status)} is no BUSCO status; the table is damaged, so copy it again"
            )
            raise InputError(message, text.name, number)
