"""Recognising a file's format by how it starts."""

import re
from typing import TYPE_CHECKING

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt
from dcjilp.formats.text import Text
from dcjilp.formats.unimog import HEADER
from dcjilp.importing.detection.aligners import aligner_format
from dcjilp.importing.detection.format import Aligned, Format
from dcjilp.importing.detection.orders import is_gene_order
from dcjilp.importing.detection.sequences import is_fasta, refuse_other_sequence
from dcjilp.importing.detection.unusable import unusable

if TYPE_CHECKING:
    from dcjilp.importing.detection.layouts import TableLayout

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
) -> "Format | Aligned | TableLayout":
    """The format of a file, or an InputError that says what it seems to be instead.

    `columns` are for any table whose rows fit them, or that nothing else accounts for. A table
    needs no strands unless `stranded`.
    """
    head = text.head
    header = HEADER.search(head)
    # The commonest inputs are unmistakable, and need not wait for the tests of other formats.
    above = "" if _REMARKED_ORDER.match(head) else head[: header.start() if header else None]
    if above:
        refuse_other_sequence(text)
    lines = above.split("\n", _LINES_SNIFFED)[:_LINES_SNIFFED]
    start = "\n".join(line[:2000] for line in lines)
    if columns and not header:
        from dcjilp.importing.detection.unheaded import fitting_layout

        if given := fitting_layout(start, columns):
            return given
    if aligned := aligner_format(head, start, head[header.start() :] if header else ""):
        return aligned
    if above:
        from dcjilp.importing.detection.annotations import annotation_format

        annotation = annotation_format(start)
        if annotation not in (Format.FLATFILE, Format.GFF) and (message := unusable(head)):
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
    from dcjilp.importing.detection.unheaded import unheaded_format

    return unheaded_format(text, start, columns, stranded)
