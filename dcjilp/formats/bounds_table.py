"""Reading ding's table of the pairs that each family may have: Gene, Lower, Upper."""

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.delimited import heading, position, rows, without_title
from dcjilp.formats.text import Source, open_text
from dcjilp.formats.tsv import from_text

# Above the families of two genomes of the largest size, as ding's table lists them all.
MAX_ROWS = 5_000_000
_TOO_LONG = "list only the families with several copies, each once"
_HEADINGS = (
    {"gene", "genes", "family", "genefamily", "marker"},
    {"lower", "lowerbound", "low", "min", "minimum"},
    {"upper", "upperbound", "high", "max", "maximum"},
)
_LAYOUT = "write a family and two whole numbers a row, under the header Gene, Lower, Upper"


class Entry(NamedTuple):
    family: str
    lower: int
    upper: int
    line: int | None = None


def read_bounds(source: Source, families: Container[str]) -> Iterator[Entry]:
    """The rows of the table. Its header may be missing, or have a title above it.

    `families` tells a name that starts with # or ' from a comment or a spreadsheet's guard.
    """
    with open_text(source) as text:
        text.limit_table(MAX_ROWS, _TOO_LONG)
        columns = [0, 1, 2]
        for line, cells in without_title(rows(text), _columns, lambda c: _is_entry(c, families)):
            if named := _columns(cells):
                columns = named
            elif cells[0] in families or not cells[0].startswith("#"):
                try:
                    family, lower, upper = _parse(cells, columns)
                except ValueError as error:
                    raise InputError(f"{error}; {_LAYOUT}", text.name, line) from None
                family = family if family in families else from_text(family)
                yield Entry(family, lower, upper, line)


def _is_entry(cells: Sequence[str], families: Container[str]) -> bool:
    return cells[0] in families and any(cell.isdigit() for cell in cells[1:3])


def _columns(cells: Sequence[str]) -> list[int] | None:
    """Where the family and the two bounds stand, if this row is a header."""
    names = list(map(heading, cells))
    found = [[at for at, name in enumerate(names) if name in known] for known in _HEADINGS]
    if len(found[1]) != 1 or len(found[2]) != 1:
        return None
    # A data frame is saved with the families as its index, which may have no name.
    return [(found[0] or [0])[0], found[1][0], found[2][0]]


def _parse(cells: Sequence[str], columns: Sequence[int]) -> tuple[str, int, int]:
    if len(cells) <= max(columns) or not all(cells[at] for at in columns):
        raise ValueError(f"the row {excerpt(' '.join(filter(None, cells)))} lacks a cell")
    family, lower, upper = (cells[at] for at in columns)
    return family, _count(lower), _count(upper)


def _count(cell: str) -> int:
    try:
        return position(cell)
    except ValueError:
        raise ValueError(f"{excerpt(cell)} is no number of pairs") from None
