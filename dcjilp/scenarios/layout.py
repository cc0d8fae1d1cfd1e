"""Chromosomes as rows of extremities, and what a DCJ does to them.

Gene g has the tail 2g and the head 2g + 1, so a row reads the other way when it is reversed.
"""

from enum import StrEnum
from itertools import count

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.extremities import TELOMERE, write_adjacencies

Row = NDArray[np.intp]
Marks = NDArray[np.bool_]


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
    """A genome in which each extremity knows its chromosome, its place and its neighbour."""

    def __init__(self, extremities: int) -> None:
        self.rows: dict[int, Row] = {}
        # By the key of a row.
        self.size: Row = np.zeros(1, np.intp)
        self.circular: Marks = np.zeros(1, np.bool_)
        self.chromosome: Row = np.full(extremities, -1, np.intp)
        self.place: Row = np.zeros(extremities, np.intp)
        self.mate: Row = np.full(extremities, TELOMERE, np.intp)
        self._keys = count()

    def add(self, row: Row, circular: bool) -> None:
        """Add a chromosome."""
        self._put(next(self._keys), row, circular)
        write_adjacencies(self.mate, row[::2], [len(row) // 2], [circular])

    def row(self, x: int) -> Row:
        """The chromosome of x."""
        return self.rows[int(self.chromosome[x])]

    def gap(self, x: int) -> int:
        """The place in its row of the adjacency or telomere of x."""
        return int(self.place[x] + 1) // 2 * 2

    def join(self, x: int, y: int) -> tuple[Operation, Row]:
        """Make x and y adjacent, and their neighbours too. Also gives the segment that moved.

        Of two circles, that of y is said to move.
        """
        self._link(self.mate[x], self.mate[y])
        self._link(x, y)
        one, other = int(self.chromosome[x]), int(self.chromosome[y])
        if one == other:
            return self._join_within(x, y)
        if self.circular[other]:
            return self._integrate(x, y)
        if self.circular[one]:
            return self._integrate(y, x)
        before, after = np.split(self.row(x), [self.gap(x)])
        start, end = self._facing(x, y)
        self._put(one, np.concatenate([before, end]), False)
        self._put(other, np.concatenate([start, after]), False)
        both = one in self.rows and other in self.rows
        return Operation.TRANSLOCATION if both else Operation.FUSION, before[:0]

    def excise(self, x: int, y: int) -> Row:
        """Loop out the segment with the ends x and y, even if it is most of a circle."""
        self._link(self.mate[x], self.mate[y])
        self._link(x, y)
        start, end = sorted((x, y), key=lambda end: self.place[end] % 2)
        start, end = self.gap(start), self.gap(end)
        return self._loop_out(x, np.arange(start - len(self.row(x)) * (start >= end), end))

    def cut(self, x: int) -> None:
        """Make telomeres of x and its neighbour."""
        self.mate[[x, self.mate[x]]] = TELOMERE
        key = int(self.chromosome[x])
        before, after = np.split(self.rows[key], [self.gap(x)])
        if self.circular[key]:
            self._put(key, np.concatenate([after, before]), False)
        else:
            self._put(key, before, False)
            self._put(next(self._keys), after, False)

    def _join_within(self, x: int, y: int) -> tuple[Operation, Row]:
        key = int(self.chromosome[x])
        row, circular = self.rows[key], self.circular[key]
        start, end = sorted((self.gap(x), self.gap(y)))
        # A circle has two arcs between the cuts, and the shorter is said to move.
        if circular and end - start > len(row) / 2:
            start, end = end - len(row), start
        arc = np.arange(start, end)
        segment = row[arc]
        if (self.place[x] - self.place[y]) % 2 == 0:
            self.rows[key] = row = row.copy()
            row[arc] = segment[::-1]
            self.place[segment] = self.place[segment[::-1]]
            return Operation.INVERSION, segment
        if len(segment) == len(row):
            self.circular[key] = True
            return Operation.FUSION, segment[:0]
        return Operation.EXCISION, self._loop_out(x, arc)

    def _loop_out(self, x: int, arc: Row) -> Row:
        key, row = int(self.chromosome[x]), self.row(x)
        self._put(key, np.delete(row, arc), self.circular[key])
        self._put(next(self._keys), segment := row[arc], True)
        return segment

    def _integrate(self, x: int, y: int) -> tuple[Operation, Row]:
        host, guest = int(self.chromosome[x]), int(self.chromosome[y])
        before, after = np.split(self.row(x), [self.gap(x)])
        segment = np.concatenate(self._facing(x, y)[::-1])
        self._put(guest, segment[:0], False)
        self._put(host, np.concatenate([before, segment, after]), self.circular[host])
        return Operation.INTEGRATION, segment

    def _facing(self, x: int, y: int) -> tuple[Row, Row]:
        """The row of y, cut at y, and turned so that y points the opposite way to x."""
        before, after = np.split(self.row(y), [self.gap(y)])
        if (self.place[x] - self.place[y]) % 2:
            return before, after
        return after[::-1], before[::-1]

    def _put(self, key: int, row: Row, circular: bool) -> None:
        self.rows[key] = row
        self.chromosome[row] = key
        self.place[row] = np.arange(len(row))
        if key >= len(self.size):
            self.size, self.circular = np.tile(self.size, 2), np.tile(self.circular, 2)
        self.size[key], self.circular[key] = len(row), circular
        if not len(row):
            del self.rows[key]

    def _link(self, x: int, y: int) -> None:
        for end, mate in ((x, y), (y, x)):
            if end != TELOMERE:
                self.mate[end] = mate
