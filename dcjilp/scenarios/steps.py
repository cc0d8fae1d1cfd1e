"""A step in the genes' own names."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dcjilp.genomes.extremities import TELOMERE
from dcjilp.genomes.genome import Chromosome
from dcjilp.scenarios.layout import Operation, Row
from dcjilp.scenarios.sorting import Move

Adjacency = tuple[str | None, str | None]


@dataclass(frozen=True)
class Step:
    """One operation. Genes are signed labels; in an adjacency, None is a chromosome's end.

    `genes` is the segment that is inverted, excised, integrated, inserted or deleted. For a
    translocation, fusion or fission it is the genes at the breakpoints. `cut` and `joined` are the
    adjacencies that the step breaks and makes, other than those inside an indel. `transposition`
    marks an excision and the next step, which integrates the same genes, and `tdrl` the steps of
    a TDRL. `repeats` marks an indel of copies that are counted apart.

    `operation` is its kind. These are the fields of [the JSON](scenario.md).
    """

    operation: Operation
    genes: tuple[str, ...]
    cut: tuple[Adjacency, ...]
    joined: tuple[Adjacency, ...]
    transposition: bool = False
    tdrl: bool = False
    repeats: bool = False


class Labels:
    """The label of each of the `gene_numbers`."""

    def __init__(self, labels: Sequence[str]) -> None:
        self._plain = np.array(labels, object)
        # A gene that is entered at its head is read backwards.
        self._entered = np.array([sign + label for label in labels for sign in ("", "-")], object)

    def chromosome(self, entries: Row, circular: bool) -> Chromosome:
        families, forward = self._plain[entries // 2], entries % 2 == 0
        return Chromosome(tuple(families.tolist()), tuple(forward.tolist()), circular)

    def signed(self, entries: Row | list[int]) -> tuple[str, ...]:
        return tuple(self._entered[entries].tolist())

    def step(self, move: Move) -> Step:
        genes = self.signed(move.segment[::2]) or dict.fromkeys(
            self._plain[end // 2] for end in move.ends if end != TELOMERE
        )
        cut, joined = (tuple(map(self._adjacency, pairs)) for pairs in move.joins())
        marks = move.transposition, bool(move.tdrl), move.repeats
        return Step(move.operation, tuple(genes), cut, joined, *marks)

    def _adjacency(self, pair: tuple[int, int]) -> Adjacency:
        """As it reads along a chromosome, forwards where it can."""
        left, right = sorted(pair, key=lambda end: 0 if end == TELOMERE else 1 - end % 2 * 2)
        before = None if left == TELOMERE else self._entered[left ^ 1]
        return before, None if right == TELOMERE else self._entered[right]
