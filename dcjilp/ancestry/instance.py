"""The crossing between named genomes and the integers of the native search."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, count

import numpy as np
from numpy.typing import NDArray

from dcjilp import _core
from dcjilp._ancestry import Node, Problem, Solution
from dcjilp.ancestry.content import parsimonious
from dcjilp.ancestry.topology import Topology
from dcjilp.distances.graph import check_copies
from dcjilp.distances.options import Model
from dcjilp.distances.result import VANISHED, Witness
from dcjilp.errors import InputError
from dcjilp.extremities import mates_of, strands_of
from dcjilp.genome import Chromosome, Genome
from dcjilp.shapes import Limits, count_chromosomes

# Parsimony fills tables with a row for each node and a column for each distinct gene.
MAX_LEAVES_TIMES_GENES = 20_000_000

Column = NDArray[np.int32]


@dataclass(frozen=True)
class Spelling:
    """A node's genome, and for each of its genes in the order written, the search's number."""

    genome: Genome
    order: Column


class Instance:
    """Leaves on a tree. An ancestor's genes are numbered family by family, and a leaf's in order.

    `counts` has the copies by leaf and family, and `fewest` and `most` their range by ancestor and
    family: that of parsimony, unless all are to have the given `content`.
    """

    def __init__(
        self,
        genomes: Sequence[Genome],
        topology: Topology,
        names: Sequence[str],
        model: Model,
        limits: Limits,
        content: Counter[str] | None = None,
    ) -> None:
        self.genomes, self.topology, self.names = genomes, topology, names
        self.model, self.limits = model, limits
        numbers = defaultdict(count(len(content or ())).__next__, zip(content or (), count()))
        leaves = [np.fromiter(map(numbers.__getitem__, g.families()), np.int32) for g in genomes]
        self.family_names = np.array(list(numbers), object)
        self.counts = _count_copies(leaves, len(numbers))
        self.equal_content = bool((self.counts == self.counts[0]).all())
        if content is None:
            self.fewest, self.most = parsimonious(topology, self.counts)
        else:
            self.fewest = self.most = np.zeros((topology.ancestors, len(numbers)), np.int32)
            self.most[:, : len(content)] = list(content.values())
        self._check_copies()

        every = np.arange(len(numbers), dtype=np.int32)
        self.families = [np.repeat(every, copies) for copies in self.most] + leaves
        # An ancestor reads like the first leaf that has its genes, where the two agree.
        self._forward = np.ones(len(numbers), np.int32)
        for families, genome in zip(reversed(leaves), reversed(genomes), strict=True):
            self._forward[families[::-1]] = strands_of(genome)[::-1]

        self.typical = _typical_shapes(genomes, topology, limits)
        nodes = [
            Node.ancestor(families, fewest[families], typical)
            for families, fewest, typical in zip(
                self.families, self.fewest, self.typical, strict=False
            )
        ]
        nodes += map(Node.leaf, leaves, map(mates_of, genomes), (g.draft for g in genomes))
        self.problem = Problem(
            _core.Model[model.name],
            nodes,
            topology.ancestors,
            topology.branches,
            -1 if limits.circles is None else limits.circles,
            limits.one_circle,
            limits.whole,
        )

    def _check_copies(self) -> None:
        for names, table in ((g.name for g in self.genomes), self.counts), (self.names, self.most):
            for name, copies in zip(names, table, strict=True):
                check_copies(name, copies, self.family_names)

    def repeats(self, *nodes: int) -> bool:
        """Whether any of these nodes may have a family twice."""
        first = self.topology.ancestors
        rows = (self.most[node] if node < first else self.counts[node - first] for node in nodes)
        return any(row.max(initial=0) > 1 for row in rows)

    def spell(self, solution: Solution) -> list[Spelling]:
        """By node."""
        return [self._spell_ancestor(solution, node) for node in range(len(self.names))] + [
            Spelling(genome, np.arange(len(genome), dtype=np.int32)) for genome in self.genomes
        ]

    def rows(self, solution: Solution, ancestor: int) -> list[tuple[list[int], bool]]:
        """The ancestor's chromosomes as `Solution.rows` gives them, in the order written."""
        return solution.rows(ancestor, self._forward[self.families[ancestor]])

    def _spell_ancestor(self, solution: Solution, node: int) -> Spelling:
        families, rows = self.families[node], self.rows(solution, node)
        entries = np.fromiter(chain.from_iterable(row for row, _ in rows), np.int32)
        names = self.family_names[families[entries // 2]].tolist()
        forward = (entries % 2 == 0).tolist()
        chromosomes, end = [], 0
        for row, circular in rows:
            genes = slice(end, end := end + len(row))
            chromosomes.append(Chromosome(tuple(names[genes]), tuple(forward[genes]), circular))
        return Spelling(Genome(self.names[node], tuple(chromosomes)), entries // 2)

    def witness(self, solution: Solution, branch: int, spellings: Sequence[Spelling]) -> Witness:
        """The pairing on a branch, between its two genomes as they are spelled."""
        first, second = self._copies(branch, spellings)
        fates = solution.fates(branch)
        place = np.zeros_like(fates)
        place[first], place[second] = np.arange(len(first)), np.arange(len(second))
        return Witness(_renumbered(fates[first], place), _renumbered(fates[second], place))

    def fates(self, witness: Witness, branch: int, spellings: Sequence[Spelling]) -> Column:
        """The same pairing in the search's numbers."""
        first, second = self._copies(branch, spellings)
        size = sum(len(self.families[node]) for node in self.topology.branches[branch])
        fates = np.full(size, VANISHED, np.int32)
        fates[first] = _renumbered(witness.first, second)
        fates[second] = _renumbered(witness.second, first)
        return fates

    def _copies(self, branch: int, spellings: Sequence[Spelling]) -> tuple[Column, Column]:
        one, other = self.topology.branches[branch]
        return spellings[one].order, spellings[other].order + len(self.families[one])


def _renumbered(fates: Column, numbers: Column) -> Column:
    fates = fates.astype(np.int32)
    fates[fates >= 0] = numbers[fates[fates >= 0]]
    return fates


def _count_copies(leaves: Sequence[Column], families: int) -> Column:
    most = np.zeros(families, np.int64)
    for leaf in leaves:
        own, copies = np.unique(leaf, return_counts=True)
        most[own] = np.maximum(most[own], copies)
    if len(leaves) * most.sum() > MAX_LEAVES_TIMES_GENES:
        raise InputError(
            f"{len(leaves):,} leaves times {most.sum():,} distinct genes is over the limit of "
            f"{MAX_LEAVES_TIMES_GENES:,}; use fewer genomes, or only the genes that many share"
        )
    return np.array([np.bincount(leaf, minlength=families) for leaf in leaves], np.int32)


def _typical_shapes(
    genomes: Sequence[Genome], topology: Topology, limits: Limits
) -> list[tuple[int, int]]:
    """For each ancestor, the linear and circular chromosomes that parsimony would give it.

    Drafts have no say. Without a finished genome, more pieces are better, so that an ancestor has
    only the joins that its score needs.
    """
    drafts = {leaf for leaf, genome in enumerate(genomes) if genome.draft}
    if len(drafts) == len(genomes):
        return [(0, 1) if limits.one_circle else (max(map(len, genomes)), 0)] * topology.ancestors
    counts = [(linear, linear + circular) for linear, circular in map(count_chromosomes, genomes)]
    shapes = []
    for linear, total in parsimonious(topology, np.array(counts, np.int32), drafts)[0].tolist():
        circular = min(total - linear, total if limits.circles is None else limits.circles)
        shapes.append((0, 1) if limits.one_circle else (total - circular, circular))
    return shapes
