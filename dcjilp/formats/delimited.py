"""Tables as people save them: tabs, commas, semicolons or spaces, with quotes and empty rows."""

import _csv
import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.text import MAX_LINE, Text

Row = tuple[int, list[str]]
Lines = Iterable[tuple[int, str]]

SEPARATORS = "\t,;"
MAX_TITLE_ROWS = 20

_LINES_SNIFFED = 30
# More than the columns of any table that is divided line by line.
_MOST_CELLS = 64
_DIGITS = re.compile(r"(\d{1,3}(?:[, ]\d{3}){1,5}|\d{1,18})(?:\.0)?")
_EXPONENT = re.compile(r"\d(?:\.(\d{1,18}))?([eE])\+(\d\d)")
_FORWARD = dict.fromkeys(("1", "+1", "+", "plus", "forward"), True)
_FORWARD |= dict.fromkeys(("-1", "-", "minus", "reverse"), False)


def separator(head: str) -> str:
    """The separator that gives the most lines at the start of a file one width above 1."""
    _allow_long_cells()
    lines = _first_lines(head)
    sample = list(islice((line for line in lines if not line.startswith("#")), _LINES_SNIFFED))
    # Spaces and commas also occur inside the cells of a table with tabs, but not the reverse.
    if 2 * sum("\t" in line.strip() for line in sample) > len(sample):
        return "\t"

    def agreement(candidate: str) -> int:
        widths = Counter(len(next(csv.reader([line], delimiter=candidate))) for line in sample)
        return max((count for width, count in widths.items() if width > 1), default=0)

    best = max(SEPARATORS, key=agreement)
    return best if 3 * agreement(best) > len(sample) else " "


def first_rows(head: str) -> list[list[str]]:
    """The rows at the start of a file, for recognising it."""
    delimiter = separator(head)
    lines = islice(_first_lines(head), _LINES_SNIFFED)
    return [_trimmed(next(_reader([line], delimiter, strict=False)), delimiter) for line in lines]


def _first_lines(head: str) -> Iterator[str]:
    return filter(str.strip, head.split("\n", 2000)[:2000])


def readings(
    line: str, separators: str, literal: Callable[[list[str]], bool] | None = None
) -> Iterator[tuple[str, list[str]]]:
    """Each of `separators` that a line has, with the cells that it gives, untrimmed.

    For formats that know a right row when they see it, and so need no one separator for the file.
    Quotes count as text if `literal` accepts the cells that this gives.
    """
    for delimiter in separators:
        if delimiter in line:
            cells = line.split(delimiter, _MOST_CELLS)
            plain = ('"' not in line and delimiter != " ") or (literal and literal(cells))
            if not plain and len(line) < csv.field_size_limit():
                cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            yield delimiter, cells


def without_title(
    table: Iterator[Row],
    is_header: Callable[[list[str]], object],
    is_data: Callable[[list[str]], bool],
) -> Iterator[Row]:
    """The rows, less those above the header that are no data. Without a header, all of them."""
    top = list(islice(table, MAX_TITLE_ROWS + 1))
    header = next((at for at, (_, cells) in enumerate(top) if is_header(cells)), 0)
    return chain((row for row in top[:header] if is_data(row[1])), top[header:], table)


def rows(text: Text, delimiter: str | None = None) -> Iterator[Row]:
    """Each row that is not empty, with its line number. Cells are trimmed."""
    return quoted_rows(text.lines(), delimiter or separator(text.head), text.name)


def quoted_rows(lines: Lines, delimiter: str, source: str) -> Iterator[Row]:
    """The rows of lines in which a quoted cell may run on to the next line."""
    starts: list[int] = []

    def ended() -> Iterator[str]:
        for number, line in lines:
            starts.append(number)
            yield f"{line}\n"

    def split() -> Iterator[Row]:
        try:
            for cells in _reader(ended(), delimiter, strict=True):
                yield starts[0], cells
                starts.clear()
        except csv.Error:
            message = "a quoted cell is not closed properly; the file may be truncated, so save it"
            raise InputError(f"{message} again", source, starts[0]) from None

    return _filled(split(), delimiter)


def line_rows(lines: Lines, delimiter: str) -> Iterator[Row]:
    """The rows of a format without quoting. Only quotes around whole cells are taken off."""

    def split(line: str) -> list[str]:
        if '"' in line:
            with suppress(csv.Error):
                return next(_reader([line], delimiter, strict=True))
        return line.split(None if delimiter == " " else delimiter)

    return _filled(((number, split(line)) for number, line in lines), delimiter)


def _filled(table: Iterable[Row], delimiter: str) -> Iterator[Row]:
    trimmed = ((number, _trimmed(cells, delimiter)) for number, cells in table)
    return (row for row in trimmed if any(row[1]))


def unquoted(value: str) -> str:
    return value[1:-1] if len(value) > 1 and value[0] == value[-1] == '"' else value


def _reader(lines: Iterable[str], delimiter: str, strict: bool) -> "_csv.Reader":
    if delimiter == " ":
        lines = (line.replace("\t", " ") for line in lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _trimmed(cells: list[str], delimiter: str) -> list[str]:
    cells = [cell.strip() for cell in cells]
    return [cell for cell in cells if cell] if delimiter == " " else cells


def _allow_long_cells() -> None:
    # A large gene family in one cell passes the csv module's default limit.
    csv.field_size_limit(max(MAX_LINE, csv.field_size_limit()))


def heading(cell: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return "".join(filter(str.isalnum, cell)).casefold()


def position(cell: str) -> int:
    """A whole number, however a spreadsheet wrote it. Raises ValueError for anything else."""
    if cell.isdecimal() and len(cell) <= 18:
        return int(cell)
    if digits := _DIGITS.fullmatch(cell):
        return int(digits[1].replace(",", "").replace(" ", ""))
    # R's 1e+05 is exact. A spreadsheet's 1.2E+07 is rounded, unless every digit is there.
    if (found := _EXPONENT.fullmatch(cell)) and float(cell).is_integer():
        decimals, letter, power = found.groups("")
        if letter == "e" or len(decimals) >= int(power):
            return int(float(cell))
    raise ValueError(f"{excerpt(cell)} is no position; write a whole number")


def is_forward(cell: str) -> bool:
    """A strand, given as a sign or as 1 or -1. Raises ValueError for anything else."""
    if cell in _FORWARD:
        return _FORWARD[cell]
    strand = re.sub(r"\.0+(e\+0+)?$", "", cell.lower().replace("\u2212", "-"))
    if strand not in _FORWARD:
        raise ValueError(f"the strand is {excerpt(cell)}; write + or -, or 1 or -1")
    return _FORWARD[strand]
