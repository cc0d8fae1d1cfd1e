"""Tab-separated output in which a user's text stays text."""

from collections.abc import Iterable
from typing import TextIO

from dcjilp.common import arguments
from dcjilp.formats.output import atomic_text
from dcjilp.formats.text import Source

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def as_text(cell: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell


def from_text(cell: str) -> str:
    """Undo `as_text`."""
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA_STARTS) else cell


def write_tsv(file: TextIO, rows: Iterable[Iterable[object]]) -> None:
    """Write rows. Strings are guarded and quoted as needed, numbers are not, None is empty."""
    import csv

    csv.writer(file, delimiter="\t", lineterminator="\n").writerows(
        [as_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )


def save_tsv(rows: Iterable[Iterable[object]], target: Source) -> None:
    with atomic_text(arguments.path("target", target)) as file:
        write_tsv(file, rows)
