"""Chromosomes as rows of extremities, and what a DCJ does to them.

Gene g has the tail 2g and the head 2g + 1, so a row reads the other way when it is reversed.
"""

from collections.abc import Iterator
from enum import StrEnum
from itertools import count

import numpy as np
from numpy.typing import NDArray

from dcjilp._core import Chain, Pieces
from dcjilp.genomes.extremities import TELOMERE

Row = NDArray[np.intp]
Marks = NDArray[np.bool_]
NO_SEGMENT: Row = np.zeros(0, np.intp)


class Operation(StrEnum):
    """A step of a scenario, as a biologist would name it."""

    INVERSION = "inversion"
    TRANSLOCATION = "translocation"
    FUSION = "fusion"
    FISSION = "fission"
    EXCISION = "excision"
    INTEGRATION = "integration"
    INSERTION = "insertion"
    DELETION = "deletion"


class Layout:
    """A genome in which each extremity knows its chromosome, its place and its neighbour.

    A DCJ takes time by the segment that it returns, and by the square root of the chromosomes.
    """

    def __init__(self, extremities: int) -> None:
        self._pieces = pieces = Pieces(extremities)
        # Of extremities: the key of the chromosome, or -1, and the place in its row.
        self.chromosome, self.place = pieces.key, pieces.place
        # By that key.
        self.size: Row = np.zeros(1, np.intp)
        self.circular: Marks = np.zeros(1, np.bool_)
        self.mate: Row = np.full(extremities, TELOMERE, np.intp)
        self._rows: dict[int, Row | None] = {}  # None until it is read
        self._keys = count()

    def add(self, row: Row, circular: bool) -> None:
        """Add a chromosome."""
        self._put(next(self._keys), circular, self._pieces.chain_of(row))
        self.mate[row[1:-1:2]], self.mate[row[2::2]] = row[2::2], row[1:-1:2]
        if circular:
            self._link(row[0], row[-1])

    def lacks(self) -> Marks:
        """For each extremity, whether it is on no chromosome."""
        return self.chromosome(np.arange(len(self.mate))) < 0

    def rows(self) -> Iterator[tuple[Row, bool]]:
        """Each chromosome, and whether it is circular. One that has not changed is one array."""
        return ((self._row(key), bool(self.circular[key])) for key in self._rows)

    def row(self, x: int) -> Row:
        """The chromosome of x."""
        return self._row(self.chromosome(x))

    def arc(self, x: int, start: int, end: int) -> Row:
        """A part of the chromosome of x. A negative start counts from the row's end."""
        key = self.chromosome(x)
        if start >= 0:
            return self._pieces.part(key, start, end)
        size = int(self.size[key])
        return np.concatenate([self.arc(x, size + start, size), self.arc(x, 0, end)])

    def length(self, x: int) -> int:
        """Of the chromosome of x, in extremities."""
        return int(self.size[self.chromosome(x)])

    def gap(self, x: int) -> int:
        """The place in its row of the adjacency or telomere of x."""
        return (self.place(x) + 1) // 2 * 2

    def join(self, x: int, y: int) -> tuple[Operation, Row]:
        """Make x and y adjacent, and their neighbours too. Also gives the segment that moved.

        Of two circles, that of y is said to move.
        """
        self._link(self.mate[x], self.mate[y])
        self._link(x, y)
        one, other = self.chromosome(x), self.chromosome(y)
        if one == other:
            return self._join_within(x, y)
        if self.circular[other]:
            return self._integrate(x, y)
        if self.circular[one]:
            return self._integrate(y, x)
        before, after, start, end = self._facing(x, y)
        self._put(one, False, before, end)
        self._put(other, False, start, after)
        both = self.size[one] and self.size[other]
        return Operation.TRANSLOCATION if both else Operation.FUSION, NO_SEGMENT

    def excise(self, x: int, y: int) -> Row:
        """Loop out the segment with the ends x and y, even if it is most of a circle."""
        self._link(self.mate[x], self.mate[y])
        self._link(x, y)
        start, end = map(self.gap, sorted((x, y), key=lambda end: self.place(end) % 2))
        return self._loop_out(x, start - self.length(x) * (start >= end), end)

    def cut(self, x: int) -> None:
        """Make telomeres of x and its neighbour."""
        self.mate[[x, self.mate[x]]] = TELOMERE
        key = self.chromosome(x)
        before, after = self._pieces.cut(key, (self.gap(x),))
        if self.circular[key]:
            self._put(key, False, after, before)
        else:
            self._put(key, False, before)
            self._put(next(self._keys), False, after)

    def _join_within(self, x: int, y: int) -> tuple[Operation, Row]:
        key = self.chromosome(x)
        size, circular = int(self.size[key]), bool(self.circular[key])
        start, end = sorted((self.gap(x), self.gap(y)))
        # A circle has two arcs between the cuts, and the shorter is said to move.
        if circular and end - start > size / 2:
            start, end = end - size, start
        if (self.place(x) - self.place(y)) % 2 == 0:
            return Operation.INVERSION, self._invert(x, start, end)
        if end - start == size:
            self.circular[key] = True
            return Operation.FUSION, NO_SEGMENT
        return Operation.EXCISION, self._loop_out(x, start, end)

    def _invert(self, x: int, start: int, end: int) -> Row:
        """No other gene changes its place."""
        key, size, segment = self.chromosome(x), self.length(x), self.arc(x, start, end)
        if start >= 0:
            before, middle, after = self._pieces.cut(key, (start, end))
            self._put(key, self.circular[key], before, middle.turned(), after)
        else:
            head, rest, tail = self._pieces.cut(key, (end, size + start))
            self._put(key, True, head.turned(), tail.turned(), rest)
            tail, head, rest = self._pieces.cut(key, (-start, end - start))
            self._put(key, True, head, rest, tail)
        return segment

    def _loop_out(self, x: int, start: int, end: int) -> Row:
        key, size, segment = self.chromosome(x), self.length(x), self.arc(x, start, end)
        if start >= 0:
            before, middle, after = self._pieces.cut(key, (start, end))
            kept, moved = [before, after], [middle]
        else:
            head, rest, tail = self._pieces.cut(key, (end, size + start))
            kept, moved = [rest], [tail, head]
        self._put(key, self.circular[key], *kept)
        self._put(next(self._keys), True, *moved)
        return segment

    def _integrate(self, x: int, y: int) -> tuple[Operation, Row]:
        host, guest = self.chromosome(x), self.chromosome(y)
        before, after, start, end = self._facing(x, y)
        segment = self._pieces.read(end, start)
        self._put(guest, False)
        self._put(host, self.circular[host], before, end, start, after)
        return Operation.INTEGRATION, segment

    def _facing(self, x: int, y: int) -> list[Chain]:
        """The rows of x and y, cut there. That of y is turned to point the opposite way to x."""
        opposite = (self.place(x) - self.place(y)) % 2
        cuts = [(self.chromosome(end), (self.gap(end),)) for end in (x, y)]
        own, (before, after) = (self._pieces.cut(*cut) for cut in cuts)
        return own + ([before, after] if opposite else [after.turned(), before.turned()])

    def _put(self, key: int, circular: bool, *parts: Chain) -> None:
        if key >= len(self.size):
            self.size, self.circular = np.tile(self.size, 2), np.tile(self.circular, 2)
        size = self._pieces.put(key, *parts)
        self.size[key], self.circular[key], self._rows[key] = size, circular, None
        if not size:
            del self._rows[key]

    def _row(self, key: int) -> Row:
        if (row := self._rows[key]) is None:
            row = self._rows[key] = self._pieces.part(key, 0, self.size[key])
        return row

    def _link(self, x: int, y: int) -> None:
        for end, mate in ((x, y), (y, x)):
            if end != TELOMERE:
                self.mate[end] = mate
