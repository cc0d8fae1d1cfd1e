"""Gathering a scenario's moves into events, and seeing which of them are certain."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.genomes.extremities import TELOMERE
from dcjilp.scenarios.counts import INDELS, TDRL, TRANSPOSITION
from dcjilp.scenarios.layout import Layout, Marks, Operation, Row
from dcjilp.scenarios.sorting import Move, Pair, Sorter
from dcjilp.scenarios.transpositions import SHORT

INVERSION = Operation.INVERSION.value
# Fewer extremities than this are quickly read, and may be a few long blocks beside many short ones.
_LONG = 4000


class Stretch(NamedTuple):
    """Some neighbouring genes, as ranges of their numbers, so that millions stay cheap."""

    lows: Row
    highs: Row

    @classmethod
    def of(cls, row: Row) -> "Stretch":
        genes = row[::2] // 2
        if len(genes) == 1:  # as most indels are
            return cls(genes, genes + 1)
        (breaks,) = (abs(genes[1:] - genes[:-1]) != 1).nonzero()
        one = np.concatenate([genes[:1], genes[breaks + 1]])
        other = np.concatenate([genes[breaks], genes[-1:]])
        return cls(np.minimum(one, other), np.maximum(one, other) + 1)

    def genes(self) -> list[int]:
        return list(chain.from_iterable(map(range, self.lows.tolist(), self.highs.tolist())))


@dataclass(eq=False)
class NumberedEvent:
    """In the extremities of `gene_numbers`. Any one of its `stretches` may be said to have moved.

    A rearrangement's joins pass over the genes that only one genome has, so that it is the same
    event whatever was gained or lost at its breakpoints.
    """

    kind: str
    steps: int
    cut: list[Pair]
    joined: list[Pair]
    stretches: list[Stretch]
    alternative: str | None = None
    backward: bool = False
    repeats: bool = False
    # The rearrangements that share breakpoints with it, itself too, unless it is certain.
    group: "list[NumberedEvent]" = field(default_factory=list, repr=False)
    certain: bool = True

    def ends(self) -> set[int]:
        return set(chain(*self.cut, *self.joined)) - {TELOMERE}


def gather(moves: Iterable[tuple[Move, Sorter]], anchors: Marks) -> list[NumberedEvent]:
    """`anchors` marks the genes that both genomes have in common."""
    events, touched, circular = [], set[int](), set[NumberedEvent]()
    parts: list[Move] = []
    anchored: list[Move] = []
    for move, sorter in moves:
        parts.append(move)
        now = sorter.now
        if move.operation not in INDELS:
            touched.update(move.ends)
            x, p, y, q = (_inwards(end, move, now, anchors) for end in move.ends)
            anchored.append(move._replace(ends=(x, p, y, q)))
        if _is_last(move, sorter):
            events.append(_event(parts, anchored, now))
            if (
                move.operation is Operation.INVERSION
                and now.circular[now.chromosome(move.segment[0])]
            ):
                circular.add(events[-1])
            parts, anchored = [], []
    for event in events:
        if event.kind in INDELS:
            event.certain = touched.isdisjoint(event.ends())
    for group in _groups([event for event in events if event.kind not in INDELS]):
        if sum(event.steps for event in group) > 1:
            other = [event.kind for event in group] == [INVERSION] * 2 and (
                group[0] in circular or _nested(*group)
            )
            for event in group:
                event.group, event.certain = group, False
                event.alternative = TRANSPOSITION if other else event.alternative
    return events


def _is_last(move: Move, sorter: Sorter) -> bool:
    if move.tdrl:
        return bool((sorter.now.mate[move.tdrl.ends] == sorter.target.mate[move.tdrl.ends]).all())
    return not (move.transposition and move.operation is Operation.EXCISION)


def _inwards(end: int, move: Move, now: Layout, anchors: Marks) -> int:
    """The first anchor behind an end that was cut, or that end if its piece has none."""
    at = end
    while at != TELOMERE and not anchors[at // 2]:
        if at ^ 1 in move.ends:
            return end
        at = int(now.mate[at ^ 1])
    return at


def _event(parts: Sequence[Move], anchored: Sequence[Move], now: Layout) -> NumberedEvent:
    last, (cut, joined) = parts[-1], _net(parts)
    stretches = [Stretch.of(last.segment)] if len(last.segment) else []
    if last.tdrl:
        event = NumberedEvent(TDRL, len(parts), cut, joined, [_copied(joined, now)], TRANSPOSITION)
        event.backward = last.tdrl.backward
    elif last.transposition:
        event = NumberedEvent(TRANSPOSITION, len(parts), cut, joined, stretches)
        if last.inverts:
            event.alternative = INVERSION
        elif len(joined) == 3 and len({now.chromosome(max(pair)) for pair in joined}) == 1:
            event.stretches = _movable(joined, now)
    else:
        event = NumberedEvent(last.operation.value, 1, cut, joined, stretches, repeats=last.repeats)
        if last.operation is Operation.INVERSION and now.circular[now.chromosome(last.segment[0])]:
            event.stretches = _movable(joined, now)
        elif not cut and not joined:
            # A whole chromosome comes or goes, with its two ends or its last join.
            ends = int(last.segment[0]), int(last.segment[-1])
            own = [ends] if now.mate[ends[0]] != TELOMERE else [(end, TELOMERE) for end in ends]
            event.cut, event.joined = (
                (own, []) if last.operation is Operation.DELETION else ([], own)
            )
    if [m.ends for m in anchored] != [m.ends for m in parts] and any(passing := _net(anchored)):
        event.cut, event.joined = passing
    return event


def _net(moves: Iterable[Move]) -> tuple[list[Pair], list[Pair]]:
    """Without the joins that one of these moves makes and another cuts."""
    cut, joined = list[Pair](), list[Pair]()
    for move in moves:
        for pairs, same, opposite in zip(move.joins(), (cut, joined), (joined, cut), strict=True):
            for pair in ((x, y) if x < y else (y, x) for x, y in pairs):
                if pair in opposite:
                    opposite.remove(pair)
                else:
                    same.append(pair)
    return cut, joined


def _arcs(joined: Sequence[Pair], now: Layout) -> list[Pair]:
    """Where the pieces between these joins of one chromosome start and end."""
    x, gaps = max(joined[0]), sorted(now.gap(max(pair)) for pair in joined)
    across = [(gaps[-1] - now.length(x), gaps[0])] if now.circular[now.chromosome(x)] else []
    return [*pairwise(gaps), *across]


def _movable(joined: Sequence[Pair], now: Layout) -> list[Stretch]:
    """The pieces between these joins, but for any that is far too long to be the one that moved."""
    arcs = _arcs(joined, now)
    longest = max(_LONG, SHORT * min(end - start for start, end in arcs))
    x = max(joined[0])
    return [Stretch.of(now.arc(x, start, end)) for start, end in arcs if end - start <= longest]


def _copied(joined: Sequence[Pair], now: Layout) -> Stretch:
    """The least that a TDRL copied. On a circle that is all but the longest piece."""
    arcs = _arcs(joined, now)
    if len(arcs) == len(joined):
        longest = max(range(len(arcs)), key=lambda at: arcs[at][1] - arcs[at][0])
        arcs = arcs[longest + 1 :] + arcs[:longest]
    return Stretch.of(np.concatenate([now.arc(max(joined[0]), *arc) for arc in arcs]))


def _groups(events: Sequence[NumberedEvent]) -> Iterator[list[NumberedEvent]]:
    sets, first = DisjointSets[int](), dict[int, int]()
    for at, event in enumerate(events):
        for end in event.ends():
            sets.join(at, first.setdefault(end, at))
    groups = defaultdict(list)
    for at, event in enumerate(events):
        groups[sets.leader(at)].append(event)
    return iter(groups.values())


def _nested(one: NumberedEvent, other: NumberedEvent) -> bool:
    return not set(one.stretches[0].genes()).isdisjoint(other.stretches[0].genes())
