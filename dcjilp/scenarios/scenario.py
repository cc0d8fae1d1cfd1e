"""A scenario in the genes' own names."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import PLEASE_REPORT
from dcjilp.distances.relabelling import gene_numbers
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.genomes import write_genomes
from dcjilp.formats.text import Source
from dcjilp.genomes.extremities import TELOMERE, strands_of
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.scenarios import output
from dcjilp.scenarios.assumptions import Assumptions, finished_genomes
from dcjilp.scenarios.events import TRANSPOSITION
from dcjilp.scenarios.finishing import finish
from dcjilp.scenarios.layout import Layout, Operation, Row
from dcjilp.scenarios.repeats import warn_of_repeats
from dcjilp.scenarios.sorting import Move, Sorter

MAX_STEPS = 50_000
MAX_GENES_WRITTEN = 1_000_000_000

Adjacency = tuple[str | None, str | None]


@dataclass(frozen=True)
class Step:
    """One operation. Genes are signed labels; in an adjacency, None is a chromosome's end.

    `genes` is the segment that is inverted, excised, integrated, inserted or deleted. For a
    translocation, fusion or fission it is the genes at the breakpoints. `cut` and `joined` are the
    adjacencies that the step breaks and makes, other than those inside an indel. `transposition`
    marks an excision and the next step, which integrates the same genes.

    `operation` is its kind. These are the fields of [the JSON](scenario.md).
    """

    operation: Operation
    genes: tuple[str, ...]
    cut: tuple[Adjacency, ...]
    joined: tuple[Adjacency, ...]
    transposition: bool = False


class Scenario:
    """One shortest series of operations under a result's witness. There are usually many.

    It has `len()` steps from `start` to `end`, the two genomes of `result` with their genes
    labelled FAMILY_K. A draft is finished there in a way that attains the distance, and `assumed`
    says how, for each draft. Unless `quiet`, it warns if copies of repeated families cause most of
    the rearrangements.
    """

    def __init__(self, result: DistanceResult, *, quiet: bool = False) -> None:
        result = arguments.instance("result", result, DistanceResult)
        if result.distance > MAX_STEPS:
            raise InputError(
                f"the scenario has {result.distance:,} steps, over the limit of {MAX_STEPS:,}; "
                "compare fewer chromosomes, or synteny blocks"
            )
        if not arguments.boolean("quiet", quiet):
            warn_of_repeats(result)
        self._result = result
        self._finished = finish(result)

    @property
    def start(self) -> Genome:
        """The first genome, with each gene labelled."""
        return self._spelled[0][0]

    @property
    def end(self) -> Genome:
        """The second genome, with the same labels."""
        return self._spelled[0][1]

    @property
    def assumed(self) -> tuple[Assumptions, ...]:
        """For each draft, how it was finished."""
        return self._spelled[1]

    # Labels take most of a short scenario's time, and counting its steps needs none.
    @cached_property
    def _spelled(self) -> tuple[list[Genome], tuple[Assumptions, ...]]:
        return finished_genomes(self._result, self._finished)

    @cached_property
    def _labels(self) -> NDArray[np.object_]:
        labels = dict.fromkeys(chain(self.start.families(), self.end.families()))
        return np.array(list(labels), object)

    @cached_property
    def _entered(self) -> NDArray[np.object_]:
        """A gene that is entered at its head is read backwards."""
        return np.array([sign + label for label in self._labels for sign in ("", "-")], object)

    def __len__(self) -> int:
        return self._result.distance

    def steps(self) -> Iterator[Step]:
        """The operations, in order."""
        return map(self._step, self._moves(self._sorter()))

    def operations(self) -> Iterator[Operation]:
        """The kind of each step alone, which is quicker."""
        return (move.operation for move in self._moves(self._sorter()))

    def kinds(self) -> Iterator[str]:
        """The same, but with "transposition" for both steps of one."""
        moves = self._moves(self._sorter())
        return (TRANSPOSITION if move.transposition else move.operation.value for move in moves)

    def genomes(self) -> Iterator[Genome]:
        """`start`, then the genome after each step. The last has the chromosomes of `end`."""
        yield self.start
        sorter = self._sorter()
        # Rows are never changed in place, so one that is still there need not be read again.
        known: dict[tuple[int, bool], tuple[Row, Chromosome]] = {}
        for number, move in enumerate(self._moves(sorter), 1):
            known = {
                (key := (id(row), circular)): known.get(key) or (row, self._read(row, circular))
                for row, circular in sorter.chromosomes()
            }
            chromosomes = tuple(chromosome for _, chromosome in known.values())
            name = f"step_{number}_{move.operation}"
            yield Genome(name, chromosomes if number < len(self) else self.end.chromosomes)

    def summary(self) -> str:
        """The text that `dcjilp scenario` prints."""
        return "".join(self.summary_lines())

    def summary_lines(self) -> Iterator[str]:
        """The same a step at a time, since the whole can be large."""
        return (f"{line}\n" for line in output.text_lines(self._result, self))

    def to_json(self) -> str:
        """The text that `--json` prints."""
        return "".join(self.json_pieces())

    def json_pieces(self) -> Iterator[str]:
        """The same a step at a time."""
        return output.json_pieces(self._result, self)

    def write_genomes(self, target: Source) -> None:
        """Write `genomes()` as UniMoG."""
        if (genes := len(self) * max(len(self.start), len(self.end))) > MAX_GENES_WRITTEN:
            message = f"it would hold {genes:,} genes, over the limit of {MAX_GENES_WRITTEN:,}"
            raise InputError(f"{message}; use --json for the steps alone", str(target))
        write_genomes(self.genomes(), target)

    def _sorter(self) -> Sorter:
        """With the genes numbered as they first appear, like `_labels`."""
        sides = [list(self._chromosomes(side)) for side in (0, 1)]
        genes = np.concatenate([np.empty(0, np.intp), *(row >> 1 for s in sides for row, _ in s)])
        first = np.zeros(genes.max(initial=0) + 1, np.intp)
        first[genes[::-1]] = np.arange(len(genes))[::-1]
        new = first[genes] == np.arange(len(genes))
        numbers = new.cumsum()[first] - 1 if len(genes) else genes
        layouts = Layout(2 * new.sum()), Layout(2 * new.sum())
        for layout, chromosomes in zip(layouts, sides, strict=True):
            for row, circular in chromosomes:
                entries = 2 * numbers[row >> 1] + (row & 1)
                layout.add(np.column_stack([entries, entries ^ 1]).ravel(), circular)
        return Sorter(*layouts)

    def _chromosomes(self, side: int) -> Iterator[tuple[Row, bool]]:
        """By the extremities at which they enter the genes of `gene_numbers`."""
        if side in self._finished:
            yield from ((np.array(s.entries()), s.circular) for s in self._finished[side])
            return
        genome = self._result.genomes[side]
        entries = 2 * gene_numbers(self._result.witness)[side] + ~strands_of(genome)
        rows = np.split(entries, np.cumsum([len(c) for c in genome.chromosomes], dtype=np.intp))
        for row, chromosome in zip(rows, genome.chromosomes, strict=False):
            if len(row := row[row >= 0]):
                yield row, chromosome.circular

    def _moves(self, sorter: Sorter) -> Iterator[Move]:
        made = 0
        for move in sorter.moves():
            made += 1
            yield move
        if made != len(self) or (sorter.now.mate != sorter.target.mate).any():
            raise RuntimeError(f"the scenario contradicts the distance; {PLEASE_REPORT}")

    def _read(self, row: Row, circular: bool) -> Chromosome:
        families, forward = self._labels[row[::2] // 2], row[::2] % 2 == 0
        return Chromosome(tuple(families.tolist()), tuple(forward.tolist()), circular)

    def _step(self, move: Move) -> Step:
        x, p, y, q = move.ends
        cut, joined = [(x, p), (y, q)], [(x, y), (p, q)]
        # The adjacency that closes an absent circle is in no genome.
        if move.operation is Operation.INSERTION:
            cut = [pair for pair in cut if pair[0] not in move.segment]
        elif move.operation is Operation.DELETION:
            joined = [pair for pair in joined if pair[0] not in move.segment]
        genes = self._entered[move.segment[::2]].tolist() or dict.fromkeys(
            self._labels[end // 2] for end in move.ends if end != TELOMERE
        )
        spelled = self._spell(cut), self._spell(joined)
        return Step(move.operation, tuple(genes), *spelled, move.transposition)

    def _spell(self, pairs: list[tuple[int, int]]) -> tuple[Adjacency, ...]:
        """Adjacencies as they read along a chromosome, forwards where they can."""
        spelled = []
        for pair in pairs:
            left, right = sorted(pair, key=lambda end: 0 if end == TELOMERE else 1 - end % 2 * 2)
            if pair != (TELOMERE, TELOMERE):
                before = None if left == TELOMERE else self._entered[left ^ 1]
                spelled.append((before, None if right == TELOMERE else self._entered[right]))
        return tuple(spelled)
