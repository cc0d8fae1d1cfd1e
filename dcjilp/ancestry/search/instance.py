"""The crossing between named genomes and the integers of the native search."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, starmap

import numpy as np
from numpy.typing import NDArray

from dcjilp import _core
from dcjilp._ancestry import Node, Problem, Solution
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.content import Counts, parsimonious
from dcjilp.ancestry.search.duplicates import parsimonious_duplicates, typical_chromosomes
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.common.errors import InputError
from dcjilp.distances.graph import check_copies
from dcjilp.distances.options import Model
from dcjilp.genomes.extremities import TELOMERE, write_adjacencies
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.shapes import Limits, count_chromosomes
from dcjilp.genomes.witness import VANISHED, Witness

# Parsimony fills tables with a row for each node and a column for each distinct gene.
MAX_LEAVES_TIMES_GENES = 250_000_000
# The mates of a gene that an ancestor may have, but has not.
ABSENT = -3

Column = NDArray[np.int32]


@dataclass(frozen=True)
class SpelledNode:
    """A node's genes in the order written: by family, and in `order` by the search's number."""

    numbered: NumberedGenome
    order: Column


class Instance:
    """Leaves on a tree. An ancestor's genes are numbered family by family, and a leaf's in order.

    `counts` has the copies by leaf and family, and `fewest` and `most` their range by ancestor and
    family: that of parsimony, unless all are to have the given `content`. The `families`
    get the first numbers, and `typical` replaces the shapes that parsimony would give.
    """

    def __init__(
        self,
        genomes: Sequence[Genome],
        tree: NumberedTree,
        names: Sequence[str],
        model: Model,
        limits: Limits,
        content: Counter[str] | None = None,
        typical: Sequence[tuple[int, int]] | None = None,
        families: Iterable[str] = (),
    ) -> None:
        self.genomes, self.tree, self.names = genomes, tree, names
        self.model, self.limits, self.groups = model, limits, dict[int, Column]()
        self.in_pieces = set[int]()  # the ancestors whose `groups` are not whole chromosomes
        table = _core.FamilyNumbers()
        table.number([tuple(content or families)])
        leaves = [table.number([c.families for c in genome.chromosomes]) for genome in genomes]
        self.leaves = list(map(NumberedGenome.of, genomes, leaves))
        self.family_names = np.array(table.names(), object)
        self.counts = self._count_copies(leaves)
        self.equal_content = all((row == self.counts[0]).all() for row in self.counts)
        if content is None:
            choose = parsimonious_duplicates if tree.duplicated else parsimonious
            self.fewest, self.most = choose(tree, self.counts)
        else:
            check_copies(names[0], np.array(list(content.values())), content)
            shape = tree.ancestors, len(self.family_names)
            self.fewest = self.most = np.zeros(shape, self.counts.dtype)
            self.most[:, : len(content)] = list(content.values())

        every = np.arange(len(self.family_names), dtype=np.int32)
        self.families = [np.repeat(every, copies) for copies in self.most] + leaves
        # An ancestor reads like the first leaf that has its genes, where the two agree.
        self._forward = np.ones(len(every), np.int32)
        for leaf in reversed(self.leaves):
            self._forward[leaf.genes[::-1] >> 1] = ~leaf.genes[::-1] & 1

        self.typical = typical or _typical_shapes(genomes, tree, limits)
        nodes = [
            Node.ancestor(families, fewest[families].astype(np.int32), *shape)
            for families, fewest, shape in zip(
                self.families, self.fewest, self.typical, strict=False
            )
        ]
        for node, leaf in enumerate(self.leaves, tree.ancestors):
            mates = self._mates(node, self._spell_leaf(leaf))
            nodes.append(Node.leaf(self.families[node], mates, leaf.draft))
        self.problem = Problem(
            _core.Model[model.name],
            nodes,
            tree.ancestors,
            tree.branches,
            -1 if limits.circles is None else limits.circles,
            limits.one_circle,
            limits.syntenic,
        )

    def keep_to(self, groups: dict[int, Column]) -> None:
        """Hold some ancestors to linkage groups, which are given by family."""
        self.groups, self.problem = groups, self.problem.with_groups(groups)

    def _count_copies(self, leaves: Sequence[Column]) -> Counts:
        most = np.zeros(len(self.family_names), np.intp)
        for leaf in leaves:
            own, copies = np.unique(leaf, return_counts=True)
            most[own] = np.maximum(most[own], copies)
        if len(leaves) * (distinct := most.sum()) > MAX_LEAVES_TIMES_GENES:
            raise InputError(
                f"{len(leaves):,} leaves times {distinct:,} distinct genes is over the limit of "
                f"{MAX_LEAVES_TIMES_GENES:,}; use fewer genomes, or only the genes that many share"
            )
        # Two bytes hold any count that passes the check, and no ancestor has more than all leaves.
        counts = np.empty((len(leaves), len(most)), np.int16)
        for row, genome, leaf in zip(counts, self.genomes, leaves, strict=True):
            row[:] = copies = np.bincount(leaf, minlength=len(most))
            check_copies(genome.name, copies, self.family_names)
        return counts

    @property
    def leaning(self) -> float:
        """What each chromosome off the typical number weighs in a run."""
        if not self.tree.duplicated:
            return 0 if self.equal_content else tuning.LEANING
        sets = self.counts / np.array(self.tree.ploidies[self.tree.ancestors :])[:, None]
        return 0 if (sets == sets[0]).all() else tuning.LEANING_WITH_LOSSES

    def repeats(self, *nodes: int) -> bool:
        """Whether any of these nodes may have a family twice."""
        first = self.tree.ancestors
        rows = (self.most[node] if node < first else self.counts[node - first] for node in nodes)
        return any(row.max(initial=0) > 1 for row in rows)

    def spell(self, solution: Solution) -> list[SpelledNode]:
        """By node."""
        ancestors = [self._spell_ancestor(solution, node) for node in range(len(self.names))]
        return ancestors + list(map(self._spell_leaf, self.leaves))

    def named(self, spellings: Sequence[SpelledNode]) -> list[Genome]:
        """The genome of each node."""
        ancestors = spellings[: len(self.names)]
        return [*(s.numbered.genome(self.family_names) for s in ancestors), *self.genomes]

    def evaluate(self, genomes: Sequence[NumberedGenome], pairings: Sequence[Witness]) -> Solution:
        """From ancestors of a most parsimonious content, and a pairing for each branch."""
        spellings = list(starmap(self._place, enumerate(genomes)))
        mates = [self._mates(node, spelling) for node, spelling in enumerate(spellings)]
        spellings += map(self._spell_leaf, self.leaves)
        fates = [self.fates(pairing, at, spellings) for at, pairing in enumerate(pairings)]
        return self.problem.evaluate(mates, fates)

    def keeps_rule(self, ancestor: int, genome: NumberedGenome) -> bool:
        """Whether the problem's rule against chimeras and scraps, if it has one, allows this."""
        return not self.problem.syntenic or self.problem.keeps_rule(
            ancestor, self._mates(ancestor, self._place(ancestor, genome))
        )

    def rows(self, solution: Solution, ancestor: int) -> list[tuple[list[int], bool]]:
        """The ancestor's chromosomes as `Solution.rows` gives them, in the order written."""
        return solution.rows(ancestor, self._forward[self.families[ancestor]])

    def _spell_ancestor(self, solution: Solution, node: int) -> SpelledNode:
        families, rows = self.families[node], self.rows(solution, node)
        entries = np.fromiter(chain.from_iterable(row for row, _ in rows), np.int32)
        lengths = np.array([len(row) for row, _ in rows], np.int32)
        circular = np.array([circular for _, circular in rows], np.uint8)
        genes = 2 * families[entries >> 1] + (entries & 1)
        numbered = NumberedGenome(self.names[node], genes, lengths, circular, draft=False)
        return SpelledNode(numbered, entries >> 1)

    def _place(self, ancestor: int, genome: NumberedGenome) -> SpelledNode:
        """The copies of each family take its first numbers, in the order written."""
        by_family = np.argsort(genome.genes >> 1, kind="stable")
        own, order = genome.genes[by_family] >> 1, np.empty_like(genome.genes)
        copy = np.arange(len(own)) - own.searchsorted(own)
        order[by_family] = self.families[ancestor].searchsorted(own) + copy
        return SpelledNode(genome, order)

    @staticmethod
    def _spell_leaf(leaf: NumberedGenome) -> SpelledNode:
        return SpelledNode(leaf, np.arange(len(leaf.genes), dtype=np.int32))

    def _mates(self, node: int, spelling: SpelledNode) -> Column:
        genome, mates = spelling.numbered, np.full(2 * len(self.families[node]), ABSENT, np.int32)
        entries = 2 * spelling.order + (genome.genes & 1)
        mates[entries] = mates[entries ^ 1] = TELOMERE
        write_adjacencies(mates, entries, genome.lengths.cumsum(), genome.circular)
        return mates

    def witness(self, solution: Solution, branch: int, spellings: Sequence[SpelledNode]) -> Witness:
        """The pairing on a branch, between its genomes as they are spelled and multiplied."""
        first, second = self._copies(branch, spellings)
        fates = solution.fates(branch)
        place = np.zeros_like(fates)
        place[first], place[second] = np.arange(len(first)), np.arange(len(second))
        return Witness(_renumbered(fates[first], place), _renumbered(fates[second], place))

    def fates(self, witness: Witness, branch: int, spellings: Sequence[SpelledNode]) -> Column:
        """The same pairing in the search's numbers."""
        first, second = self._copies(branch, spellings)
        one, other = (len(self.families[node]) for node in self.tree.ends[branch])
        size = self.tree.branches[branch].multiplicity * one + other
        fates = np.full(size, VANISHED, np.int32)
        fates[first] = _renumbered(witness.first, second)
        fates[second] = _renumbered(witness.second, first)
        return fates

    def _copies(self, branch: int, spellings: Sequence[SpelledNode]) -> tuple[Column, Column]:
        one, other = self.tree.ends[branch]
        size, times = len(self.families[one]), self.tree.branches[branch].multiplicity
        first = np.concatenate([spellings[one].order + track * size for track in range(times)])
        return first, spellings[other].order + times * size


def _renumbered(fates: Column, numbers: Column) -> Column:
    fates = fates.astype(np.int32)
    fates[fates >= 0] = numbers[fates[fates >= 0]]
    return fates


def _typical_shapes(
    genomes: Sequence[Genome], tree: NumberedTree, limits: Limits
) -> list[tuple[int, int]]:
    """For each ancestor, the linear and circular chromosomes that parsimony would give it.

    Drafts have no say. Without a finished genome, more pieces are better, so that an ancestor has
    only the joins that its score needs.
    """
    drafts = {leaf for leaf, genome in enumerate(genomes) if genome.draft}
    if len(drafts) == len(genomes):
        return [(0, 1) if limits.one_circle else (max(map(len, genomes)), 0)] * tree.ancestors
    counts = [(linear, linear + circular) for linear, circular in map(count_chromosomes, genomes)]
    if tree.duplicated:
        typical = typical_chromosomes(tree, np.array(counts, np.int32), drafts)
    else:
        typical = parsimonious(tree, np.array(counts, np.int32), drafts)[0]
    shapes = []
    for linear, total in typical.tolist():
        circular = min(total - linear, total if limits.circles is None else limits.circles)
        shapes.append((0, 1) if limits.one_circle else (total - circular, circular))
    return shapes
