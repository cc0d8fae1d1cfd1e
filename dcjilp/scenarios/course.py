"""All the moves from one genome to the other, in the `gene_numbers` of their witness."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dcjilp.common.messages import PLEASE_REPORT
from dcjilp.distances.relabelling import gene_numbers
from dcjilp.distances.result import DistanceResult
from dcjilp.scenarios import repeats
from dcjilp.scenarios.counts import INDELS
from dcjilp.scenarios.finishing import finish, sequences
from dcjilp.scenarios.layout import Layout, Marks, Row
from dcjilp.scenarios.options import Prefer, Repeats
from dcjilp.scenarios.sorting import Move, Sorter

MAX_STEPS = 50_000

# Each chromosome as the extremities at which it enters its genes, and whether it is a circle.
Chromosomes = list[tuple[Row, bool]]


class Course:
    """With repeats `apart`, `result` gets a witness that pairs only the copies that stayed."""

    def __init__(self, result: DistanceResult, apart: bool, prefer: Prefer) -> None:
        self.apart, self.prefer = apart, prefer
        self.result = replace(result, witness=repeats.in_place(result)) if apart else result
        self.finished = finish(self.result)
        self.numbers = gene_numbers(self.result.witness)
        self.genes = 1 + max(int(numbers.max(initial=-1)) for numbers in self.numbers)

    @classmethod
    def of(cls, result: DistanceResult, copies: Repeats, prefer: Prefer) -> "Course":
        if copies == Repeats.AUTO:
            return cls(result, repeats.invent_rearrangements(result), prefer)
        return cls(result, copies == Repeats.APART and bool(repeats.families(result)[0]), prefer)

    def anchors(self) -> Marks:
        """For each gene, whether the rearrangements are taken from it."""
        if self.apart:
            return self._of_families(repeats.families(self.result)[0])
        marks = np.zeros(self.genes, np.bool_)
        marks[self.numbers[0][self.result.witness.first >= 0]] = True
        return marks

    def moves(self) -> Iterator[tuple[Move, Sorter]]:
        """Each move, with the sorter that has just made it."""
        made = 0
        repeated = self._of_families(repeats.families(self.result)[1]) if self.apart else None
        for start, end in pairwise(self._stages()):
            sorter = Sorter(self._layout(start), self._layout(end), self.prefer)
            for move in sorter.moves():
                made += 1
                indel = move.operation in INDELS
                apart = indel and repeated is not None and repeated[move.segment // 2].all()
                yield move._replace(repeats=True) if apart else move, sorter
            if (sorter.now.mate != sorter.target.mate).any():
                raise RuntimeError(f"the scenario misses its end; {PLEASE_REPORT}")
        if made != self.result.distance and not self.apart:
            raise RuntimeError(f"the scenario contradicts the distance; {PLEASE_REPORT}")

    def _of_families(self, families: set[str]) -> Marks:
        """For each gene, whether it is of one of these."""
        marks = np.zeros(self.genes + 1, np.bool_)
        for genome, numbers in zip(self.result.genomes, self.numbers, strict=True):
            marks[numbers] = [family in families for family in genome.families()]
        return marks[:-1]

    def _stages(self) -> list[Chromosomes]:
        """Apart from the rearrangements, losses come first and gains last, so they cause none."""
        start, end = (
            [(np.array(s.entries(), np.intp), s.circular) for s in self.finished.get(side, given)]
            for side, given in enumerate(sequences(self.result))
        )
        if not self.apart:
            return [start, end]
        holders = np.zeros(self.genes, np.int8)
        for row, _ in (*start, *end):
            holders[row // 2] += 1
        shared = (
            [(kept, circular) for row, circular in side if len(kept := row[holders[row // 2] > 1])]
            for side in (start, end)
        )
        return [start, *shared, end]

    def _layout(self, chromosomes: Chromosomes) -> Layout:
        layout = Layout(2 * self.genes)
        for entries, circular in chromosomes:
            layout.add(np.column_stack([entries, entries ^ 1]).ravel(), circular)
        return layout
