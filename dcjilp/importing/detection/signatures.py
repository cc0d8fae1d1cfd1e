"""Knowing a kind of file by a mark at its start, so that a wrong file can be named."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_LINES_SNIFFED = 30


class Signature(NamedTuple):
    """`mark` is a pattern, in any letter case. A kind of no use says what to give `instead`."""

    mark: str
    name: str
    instead: str = ""

    @property
    def complaint(self) -> str:
        return f"this is {self.name}; {self.instead}"


def first_signature(kinds: Iterable[Signature], start: str) -> Signature | None:
    flags = re.IGNORECASE | re.MULTILINE
    return next((kind for kind in kinds if re.search(kind.mark, start, flags)), None)


def spaced(head: str, width: int, punctuation: str) -> str:
    """The first lines, cut to `width`, with one space for each run of blanks and punctuation."""
    blanks = str.maketrans(dict.fromkeys(punctuation, " "))
    lines = (line[:width].translate(blanks) for line in head.split("\n", _LINES_SNIFFED)[:-1])
    return "\n".join(" ".join(words) for line in lines if (words := line.split()))
