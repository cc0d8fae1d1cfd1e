"""Sorting one completed genome into the other, one target adjacency a step."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from dcjilp.extremities import TELOMERE
from dcjilp.scenarios.completion import complete
from dcjilp.scenarios.layout import Layout, Operation, Row

# A step chooses among this many joins, and compares this many pairs of them.
_CANDIDATES = 4096
_COMPARISONS = 1 << 16

Ends = tuple[int, int, int, int]
_NO_ENDS = (TELOMERE, TELOMERE, TELOMERE, TELOMERE)


class Move(NamedTuple):
    """A step in extremities. `ends` x, p, y, q says that xp and yq became xy and pq."""

    operation: Operation
    segment: Row
    ends: Ends


class Sorter:
    """Changes `now` into `target`. Any missing adjacency of the target is an optimal step."""

    def __init__(self, now: Layout, target: Layout) -> None:
        self.now, self.target = now, target
        # Genes that are yet to be inserted, or were deleted, wait on circles of their own.
        self.absent = now.chromosome < 0
        self.doomed = target.chromosome < 0
        complete(now, target)

    def chromosomes(self) -> Iterator[tuple[Row, bool]]:
        """Each chromosome that exists at this point, and whether it is circular."""
        for key, row in self.now.rows.items():
            if not self.absent[row[0]]:
                yield row, key in self.now.circles

    def moves(self) -> Iterator[Move]:
        """Make the moves, yielding after each."""
        now, wanted = self.now, self.target.mate
        # Whole chromosomes are gained first and lost last, so that no genome is empty.
        for row in [row for row in now.rows.values() if self.absent[row[0]]]:
            changes = row[now.mate[row] != wanted[row]]
            if not len(changes):
                yield self._indel(Operation.INSERTION, row)
            elif (wanted[changes] == TELOMERE).all():
                yield self._cut(int(changes[0]))

        yield from self._joins()
        for x in np.flatnonzero(wanted == TELOMERE).tolist():
            if now.mate[x] != TELOMERE:
                yield self._cut(x)
        for row, _ in list(self.chromosomes()):
            if self.doomed[row[0]]:
                yield self._indel(Operation.DELETION, row)

    def _joins(self) -> Iterator[Move]:
        now, wanted = self.now, self.target.mate
        waiting = np.flatnonzero((wanted > np.arange(len(wanted))) & (wanted != now.mate))
        xs = waiting[:0]
        while len(xs) or len(waiting):
            fresh, waiting = np.split(waiting, [_CANDIDATES - len(xs)])
            xs = np.concatenate([xs, fresh])
            if len(xs := xs[now.mate[xs] != wanted[xs]]):
                yield (move := self._join(int(xs[self._choose(xs, wanted[xs])])))
                if move.operation is Operation.EXCISION:
                    # The circle goes back at once if it belongs elsewhere, as in a transposition.
                    ends = move.segment[wanted[move.segment] != TELOMERE]
                    for x in ends[now.chromosome[wanted[ends]] != now.chromosome[ends]][:1]:
                        yield self._join(int(x))

    def _choose(self, xs: Row, ys: Row) -> int:
        """The most lifelike of the joins: a circle is excised only as a last resort."""
        now = self.now
        here = now.chromosome[xs]
        apart = here != now.chromosome[ys]
        circles = self.target.chromosome[xs]
        deleting = self.doomed[xs] & (np.bincount(circles)[circles] == 1)
        if (indel := deleting | self.absent[xs] | self.absent[ys]).any():
            return int(indel.argmax())
        inverting = ~apart & ((now.place[xs] - now.place[ys]) % 2 == 0)
        if not inverting.any():
            return int(apart.argmax())
        own = np.flatnonzero(~apart & (here == here[inverting.argmax()]))
        return int(own[_best_inversion(now.place[xs[own]], now.place[ys[own]])])

    def _join(self, x: int) -> Move:
        now, y = self.now, int(self.target.mate[x])
        # The absent circle, or else the smaller chromosome, is the one that moves.
        y, x = sorted((x, y), key=lambda e: (not self.absent[e], len(now.row(e))))
        p, q = int(now.mate[x]), int(now.mate[y])
        operation, segment = now.join(x, y)
        if self.absent[y]:
            return self._indel(Operation.INSERTION, segment, (x, p, y, q))
        for end in (x, p):
            closed = end != TELOMERE and self.doomed[end] and now.chromosome[end] in now.circles
            if closed and self.doomed[now.row(end)].all():
                run = np.roll(now.row(end), -now.gap(end))
                return self._indel(Operation.DELETION, run, (x, p, y, q))
        return Move(operation, segment, (x, p, y, q))

    def _cut(self, x: int) -> Move:
        ends = (x, int(self.now.mate[x]), TELOMERE, TELOMERE)
        self.now.cut(x)
        if self.absent[x]:
            return self._indel(Operation.INSERTION, self.now.row(x), ends)
        return Move(Operation.FISSION, self.now.row(x)[:0], ends)

    def _indel(self, operation: Operation, segment: Row, ends: Ends = _NO_ENDS) -> Move:
        self.absent[segment] = operation is Operation.DELETION
        return Move(operation, segment, ends)


def _best_inversion(one: Row, other: Row) -> int:
    """Of joins on one chromosome, the inversion that leaves most inversions (Bergeron's score)."""
    low, high = np.minimum(one, other), np.maximum(one, other)
    inverting = (high - low) % 2 == 0
    tried = np.flatnonzero(inverting)[: max(1, _COMPARISONS // len(low))]
    start, end = low[tried, None], high[tried, None]
    crossing = ((start < low) & (low < end)) != ((start < high) & (high < end))
    gains = crossing[:, ~inverting].sum(axis=1) - crossing[:, inverting].sum(axis=1)
    return int(tried[gains.argmax()])
