"""The full table of BUSCO or compleasm: each marker that was found is a gene of its own family."""

import re
from collections.abc import Iterator

from dcjilp.errors import InputError
from dcjilp.formats.delimited import Row, heading, is_forward, line_rows, position, separator
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.features import Document, Feature, Records
from dcjilp.messages import excerpt

_FOUND = ("complete", "single", "duplicated", "fragmented", "interspaced")
_EXCERPT = re.compile(r":\d+-\d+$")
# For prokaryotes, some versions give Prodigal's name of the gene in place of its contig's.
_CALLED_GENE = re.compile(r"(.*\d.*)_\d+")


def read_busco(text: Text) -> Document:
    records = Records()
    return Document(records, _features(text, records))


def _features(text: Text, records: Records) -> Iterator[Feature]:
    found = list(_found_rows(text))
    names = [_EXCERPT.sub("", cells[2]) for _, cells in found]
    contigs = [called[1] for name in names if (called := _CALLED_GENE.fullmatch(name))]
    if len(contigs) == len(names) == len(set(names)) > 2 * len(set(contigs)):
        names = contigs
    for name, (number, cells) in zip(names, found, strict=True):
        try:
            start, end = sorted(map(position, cells[3:5]))
            parts = [(start, end, is_forward(cells[5]))]
        except ValueError as error:
            raise InputError(str(error), text.name, number) from None
        yield Feature(records[name], "gene", parts, _about(cells[0]), number, family=cells[0])


def _about(marker: str) -> dict[str, str]:
    return {"id": marker, "gene": marker, "gene_biotype": "protein_coding"}


def _found_rows(text: Text) -> Iterator[Row]:
    started = False
    for number, cells in line_rows(text.lines(), separator(text.head), text.name):
        status = "".join(cells[1:2]).lower()
        if status == "status" and "strand" not in map(heading, cells):
            message = "this BUSCO table has no strand column; run BUSCO 5 or later in genome mode"
            raise InputError(message, text.name, number)
        started |= status in ("status", "missing", *_FOUND)
        if cells[0].startswith("#") or status in ("status", "missing"):
            continue
        if status in _FOUND:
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
