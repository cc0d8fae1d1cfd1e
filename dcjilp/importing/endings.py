"""Telling a table that was cut off in its last row from one that only lacks a last line end."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, pairwise

from dcjilp.common.messages import doubt
from dcjilp.formats.text import Text

CUT_OFF = "the file is truncated, so fetch or copy it again"
# A last row is held against so many before it. Fewer than the least are no pattern.
_ROWS_COMPARED, _LEAST_ROWS = 20, 5
_LINES_SEARCHED = 200
_ZEROS = str.maketrans("123456789", "0" * 9)


def shape(word: str) -> str:
    """What the ids of one series have in common."""
    return word.translate(_ZEROS)


def whole_blocks(
    text: Text, kind: Callable[[str], str] = lambda line: "row", typed: int | None = None
) -> Iterator[tuple[int, str]]:
    """The blocks of a text, unless its last row stops short of the others of its `kind`.

    Past the lines that could have been `typed` by hand, it must also end as one of them does.
    """
    before = ""
    for (first, block), (_, following) in pairwise(chain(text.blocks(), [(0, "")])):
        if not following and text.unterminated:
            lines = f"{before}{block[:-1]}".rsplit("\n", _LINES_SEARCHED)
            last, number = lines.pop(), first + block.count("\n") - 1
            rows = [x for x in lines[1:] if x.strip() and x[0] != "#" and kind(x) == kind(last)]
            strict = typed is not None and number > typed
            if kind(last) and last[0] != "#" and _breaks_off(last, rows[-_ROWS_COMPARED:], strict):
                remedy = "if it is whole, add a line end; if not"
                doubt(f"the last line seems to break off; {remedy}, {CUT_OFF}", text.name, number)
        before = block
        yield first, block


def whole_lines(text: Text) -> Iterator[tuple[int, str]]:
    for first, block in whole_blocks(text):
        yield from enumerate(block[:-1].split("\n"), first)


def _breaks_off(last: str, rows: list[str], strict: bool) -> bool:
    if len(rows) < _LEAST_ROWS or not last.strip(" \t,;"):
        return False
    own, ends = _end(last), set(map(_end, rows))
    if strict:
        closed = last.endswith(";") and last.count(";") in {row.count(";") for row in rows}
        return not closed and not own.startswith(tuple(ends))
    counts = ((last.count(mark), {row.count(mark) for row in rows}) for mark in "\t;, ")
    fewer = any(len(usual) == 1 and count < min(usual) for count, usual in counts)
    narrow = fewer and len(last) < min(map(len, rows))
    return narrow or all(end.startswith(own) and end != own for end in ends)


def _end(line: str) -> str:
    return shape(re.split(r"[\s,;]", line[-100:].rstrip(" ;"))[-1])
