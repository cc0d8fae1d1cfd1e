"""Sorting one completed genome into the other, by the most lifelike of the optimal steps."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from dcjilp.genomes.extremities import TELOMERE
from dcjilp.scenarios.completion import complete
from dcjilp.scenarios.layout import NO_SEGMENT, Layout, Marks, Operation, Row
from dcjilp.scenarios.options import Prefer
from dcjilp.scenarios.tdrl import Tdrl, next_tdrl
from dcjilp.scenarios.transpositions import movable_segments, moved_tip

# A step chooses among this many joins, and compares this many pairs of them.
_CANDIDATES = 4096
_COMPARISONS = 1 << 16

Pair = tuple[int, int]
Ends = tuple[int, int, int, int]
_NO_ENDS = (TELOMERE, TELOMERE, TELOMERE, TELOMERE)


class Move(NamedTuple):
    """A step in extremities. `ends` x, p, y, q says that xp and yq became xy and pq."""

    operation: Operation
    segment: Row
    ends: Ends
    transposition: bool = False
    # Whether this ends a transposition that turned its segment, within one chromosome.
    inverts: bool = False
    tdrl: Tdrl | None = None
    repeats: bool = False

    def joins(self) -> tuple[list[Pair], list[Pair]]:
        """The adjacencies and telomeres that it cuts, and those that it makes."""
        x, p, y, q = self.ends
        cut, joined = (
            [pair for pair in pairs if pair != (TELOMERE, TELOMERE)]
            for pairs in ([(x, p), (y, q)], [(x, y), (p, q)])
        )
        # The adjacency that closes an absent circle is in no genome.
        if self.operation is Operation.INSERTION:
            cut = [pair for pair in cut if pair[0] not in self.segment]
        elif self.operation is Operation.DELETION:
            joined = [pair for pair in joined if pair[0] not in self.segment]
        return cut, joined


class Sorter:
    """Changes `now` into `target`. Any missing adjacency of the target is an optimal step."""

    def __init__(self, now: Layout, target: Layout, prefer: Prefer) -> None:
        self.now, self.target, self._prefer = now, target, prefer
        # Genes that are yet to be inserted, or were deleted, wait on circles of their own.
        self.absent = now.lacks()
        self.doomed = target.lacks()
        # The extremities at the cuts of inversions and translocations.
        self._broken = np.zeros(len(now.mate), np.bool_)
        self._rearranged = False
        complete(now, target)
        self._tips = np.flatnonzero(target.mate == TELOMERE)

    def chromosomes(self) -> Iterator[tuple[Row, bool]]:
        """Each chromosome that exists at this point, and whether it is circular."""
        return ((row, circular) for row, circular in self.now.rows() if not self.absent[row[0]])

    def moves(self) -> Iterator[Move]:
        """Make the moves, yielding after each."""
        now, wanted = self.now, self.target.mate
        # Whole chromosomes are gained first and lost last, so that no genome is empty.
        for row in [row for row, _ in now.rows() if self.absent[row[0]]]:
            changes = row[now.mate[row] != wanted[row]]
            if not len(changes):
                yield self._indel(Operation.INSERTION, row)
            elif (wanted[changes] == TELOMERE).all():
                yield self._cut(int(changes[0]))

        yield from self._joins()
        for x in self._tips.tolist():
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
            if len(waiting):
                room = _CANDIDATES - len(xs)
                xs, waiting = np.concatenate([xs, waiting[:room]]), waiting[room:]
            if len(xs := xs[now.mate[xs] != wanted[xs]]):
                yield from self._event(xs)

    def _event(self, xs: Row) -> Iterator[Move]:
        """Make the steps of one event, towards some of the adjacencies that `xs` want."""
        now, ys = self.now, self.target.mate[xs]
        if (deleting := self.doomed[xs]).any():
            circles = self.target.chromosome(xs[deleting])
            circles -= circles.min()
            deleting[deleting] = np.bincount(circles)[circles] == 1
        if (indel := deleting | self.absent[xs] | self.absent[ys]).any():
            move = self._join(int(xs[indel.argmax()]))
        elif self._prefer != Prefer.TDRL or (found := next_tdrl(now, self.target, xs)) is None:
            move = self._step(xs, ys)
        elif isinstance(found, Tdrl):
            yield from self._shuffled(found)
            return
        else:
            move = self._join(found)
        if move.operation in (Operation.INVERSION, Operation.TRANSLOCATION):
            self._broken[[end for end in move.ends if end != TELOMERE]] = True
        yield from self._excised(move) if move.operation is Operation.EXCISION else [move]

    def _shuffled(self, tdrl: Tdrl) -> Iterator[Move]:
        """A TDRL, as the transpositions that have the same result."""
        xs, wanted = np.array(tdrl.ends), self.target.mate
        while len(xs := xs[self.now.mate[xs] != wanted[xs]]):
            for move in self._excised(self._step(xs, wanted[xs])):
                yield move._replace(tdrl=tdrl, transposition=False)

    def _step(self, xs: Row, ys: Row) -> Move:
        """Make a step towards one of the adjacencies xy: that which disturbs the genome least."""
        now, insist = self.now, self._prefer == Prefer.TRANSPOSITION
        # In the end every segment is in one piece, so that is evidence only at the start.
        if insist or not (self._rearranged or self._prefer == Prefer.INVERSION):
            whole = movable_segments(now, self.target, xs, ys).conserved(self.target)
            if ends := (whole if insist else whole.far()).smallest():
                return self._excise(*ends)
            self._rearranged = True

        here = now.chromosome(xs)
        apart = here != now.chromosome(ys)
        if (inverting := ~apart & ((now.place(xs) ^ now.place(ys)) & 1 == 0)).any():
            own = ~apart & (here == here[inverting.argmax()])
            return self._invert(xs[own], ys[own], inverting[own])
        tips = (now.mate[xs] == TELOMERE) & (now.mate[ys] == TELOMERE)
        if (fusing := tips & apart).any():
            at = int(fusing.argmax())
        elif ends := movable_segments(now, self.target, xs, ys).smallest():
            return self._excise(*ends)
        elif apart.any():
            at = _best_exchange(now, xs, ys)
        else:
            # A chromosome closes into a circle only when nothing else is left.
            at = int(tips.argmin())
        if tips[at] and (ends := moved_tip(now, self.target, self._tips, xs[at], ys[at])):
            return self._excise(*ends)
        return self._join(int(xs[at]))

    def _invert(self, xs: Row, ys: Row, inverting: Marks) -> Move:
        """Make an inversion on one chromosome, unless it is half the move of a short segment."""
        now, target = self.now, self.target
        p, q = now.mate[xs], now.mate[ys]
        mends_two = inverting & (p != TELOMERE) & (target.mate[p] == q)
        at = _best_inversion(now.place(xs), now.place(ys), inverting)
        # What earlier inversions left of a cycle often looks like a moved segment, but is none.
        doubtful = not (mends_two[at] or self._broken[xs[at]] or self._broken[ys[at]])
        if doubtful and self._prefer != Prefer.INVERSION:
            x, y = xs[at : at + 1], ys[at : at + 1]
            if ends := movable_segments(now, target, x, y).short().smallest():
                return self._excise(*ends)
            # If only the target has the segment in one piece, other inversions bring it together.
            back = movable_segments(target, now, x, p[at : at + 1]) if p[at] != TELOMERE else None
            if back and back.short().smallest() and mends_two.any():
                at = _best_inversion(now.place(xs), now.place(ys), mends_two)
        return self._join(int(xs[at]))

    def _excised(self, move: Move) -> Iterator[Move]:
        """An excision and, if its circle belongs elsewhere, the integration."""
        now, wanted = self.now, self.target.mate
        ends = np.concatenate([move.segment[-1:], move.segment])
        goals = wanted[ends]
        away = (goals != TELOMERE) & (now.chromosome(goals) != now.chromosome(ends))
        away &= ~self.absent[goals]
        hosts = {int(now.chromosome(end)) for end in move.ends if end != TELOMERE}
        yield move._replace(transposition=bool(away.any()))
        for x, y in zip(goals[away][:1].tolist(), ends[away][:1].tolist(), strict=True):
            changed = (x, int(now.mate[x]), y, int(now.mate[y]))
            operation, segment = now.join(x, y)
            inverts = now.chromosome(x) in hosts and now.place(move.segment[0]) % 2 == 1
            yield Move(operation, segment, changed, transposition=True, inverts=bool(inverts))

    def _excise(self, x: int, y: int) -> Move:
        ends = (x, int(self.now.mate[x]), y, int(self.now.mate[y]))
        return self._named(Operation.EXCISION, self.now.excise(x, y), ends)

    def _join(self, x: int) -> Move:
        now, y = self.now, int(self.target.mate[x])
        # The absent circle, or else the smaller chromosome, is the one that moves.
        y, x = sorted((x, y), key=lambda e: (not self.absent[e], now.length(e)))
        ends = (x, int(now.mate[x]), y, int(now.mate[y]))
        return self._named(*now.join(x, y), ends)

    def _named(self, operation: Operation, segment: Row, ends: Ends) -> Move:
        """A DCJ that was just made, as an indel if it is one."""
        now, (x, p, y, _) = self.now, ends
        if self.absent[y]:
            return self._indel(Operation.INSERTION, segment, ends)
        for end in (x, p):
            if self._on_doomed_circle(end):
                row, gap = now.row(end), now.gap(end)
                return self._indel(Operation.DELETION, np.concatenate([row[gap:], row[:gap]]), ends)
        return Move(operation, segment, ends)

    def _on_doomed_circle(self, start: int) -> bool:
        """It looks no further than the first gene that stays."""
        end = start
        while end != TELOMERE and self.doomed[end]:
            if (end := self.now.mate[end ^ 1]) == start:
                return True
        return False

    def _cut(self, x: int) -> Move:
        ends = (x, int(self.now.mate[x]), TELOMERE, TELOMERE)
        self.now.cut(x)
        if self.absent[x]:
            return self._indel(Operation.INSERTION, self.now.row(x), ends)
        return Move(Operation.FISSION, NO_SEGMENT, ends)

    def _indel(self, operation: Operation, segment: Row, ends: Ends = _NO_ENDS) -> Move:
        self.absent[segment] = operation is Operation.DELETION
        return Move(operation, segment, ends)


def _best_inversion(one: Row, other: Row, allowed: Marks) -> int:
    """Of joins on one chromosome, the inversion that leaves most inversions (Bergeron's score)."""
    low, high = np.minimum(one, other), np.maximum(one, other)
    inverting = (high - low) % 2 == 0
    tried = np.flatnonzero(allowed)[: max(1, _COMPARISONS // len(low))]
    start, end = low[tried, None], high[tried, None]
    crossing = ((start < low) & (low < end)) != ((start < high) & (high < end))
    gains = crossing[:, ~inverting].sum(axis=1) - crossing[:, inverting].sum(axis=1)
    return int(tried[gains.argmax()])


def _best_exchange(now: Layout, xs: Row, ys: Row) -> int:
    """Of joins between chromosomes, one that leaves most of the others within a chromosome.

    The two chromosomes are those with the most joins between them.
    """
    here, there = now.chromosome(xs), now.chromosome(ys)
    apart = np.flatnonzero(here != there)
    couples = (np.minimum(here, there) * len(now.size) + np.maximum(here, there))[apart]
    names, counts = np.unique(couples, return_counts=True)
    between = apart[couples == names[counts.argmax()]]
    one, other = here[between[0]], there[between[0]]
    if len(between) == 1 or now.circular[one] or now.circular[other]:
        return int(between[0])
    own = ((here == one) | (here == other)) & ((there == one) | (there == other))
    tried = between[: max(1, _COMPARISONS // int(own.sum()))]
    first = np.where(here[tried] == one, xs[tried], ys[tried])[:, None]
    second = np.where(here[tried] == one, ys[tried], xs[tried])[:, None]

    def beside(cut: Row, ends: Row) -> Marks:
        """Whether each end is on the same side of the cut as the extremity at which it is made."""
        at = now.place(cut)
        return np.asarray((now.place(ends) > at - 1 + at % 2) != (at % 2 == 1))

    in_joined = [
        np.where(now.chromosome(ends) == one, beside(first, ends), beside(second, ends))
        for ends in (xs[own], ys[own])
    ]
    return int(tried[(in_joined[0] == in_joined[1]).sum(axis=1).argmax()])
