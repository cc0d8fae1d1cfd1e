"""A few neighbouring ancestors as a small tree of their own, between nodes that are held fixed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from dcjilp._ancestry import Solution
from dcjilp.ancestry.search.contraction import Contraction, contract_pairing, expand_pairing
from dcjilp.ancestry.search.instance import ABSENT, Column, Instance
from dcjilp.ancestry.search.stability import Variant, adjacency_ends, joined
from dcjilp.genomes.extremities import Numbers
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.witness import Witness


@dataclass(frozen=True)
class Patchwork:
    """A solution whose parts can be exchanged: a genome by node, and the rest by branch."""

    genomes: list[NumberedGenome]
    pairings: list[Witness]
    distances: list[int]

    @classmethod
    def of(cls, instance: Instance, solution: Solution) -> Self:
        spellings, distances = instance.spell(solution), solution.distances
        pairings = [instance.witness(solution, at, spellings) for at in range(len(distances))]
        return cls([spelling.numbered for spelling in spellings], pairings, distances)

    @property
    def score(self) -> int:
        return sum(self.distances)

    def solution(self, instance: Instance) -> Solution:
        return instance.evaluate(self.genomes[: instance.tree.ancestors], self.pairings)


class Window:
    """Connected `ancestors` of the `whole`, with their neighbours as leaves, and blocks as genes.

    So its size follows the events on its branches. Any solution of its `instance` can be put back,
    and the content of the whole then stays most parsimonious. The rule against chimeras counts
    genes, so only a `strict` window has it, and that contracts nothing.
    """

    def __init__(
        self, whole: Instance, patchwork: Patchwork, ancestors: Sequence[int], strict: bool = False
    ) -> None:
        self._patchwork = patchwork
        tree, self._nodes, self._branches = whole.tree.part(ancestors)
        genomes = [patchwork.genomes[node] for node in self._nodes]
        self._blocks = Contraction(genomes, len(whole.family_names), single=strict)
        labels = np.array(list(map(str, range(len(self._blocks.sizes)))), object)
        self.instance = Instance(
            [one.genome.genome(labels) for one in self._blocks.contracted[len(ancestors) :]],
            tree,
            [whole.names[node] for node in ancestors],
            whole.model,
            replace(whole.limits, syntenic=False),
            typical=[whole.typical[node] for node in ancestors],
            families=labels.tolist(),
        )
        if strict:
            self.instance.problem = self.instance.problem.with_rule_of(whole.problem)
            held = whole.groups
            self.instance.keep_to({at: held[n] for at, n in enumerate(ancestors) if n in held})

    @property
    def score(self) -> int:
        """Of the window's branches in the patchwork."""
        return sum(self._patchwork.distances[branch] for branch, _ in self._branches)

    def start(self) -> Solution:
        """The patchwork in blocks."""
        nodes, pairings = self._blocks.contracted, []
        for (branch, turned), (a, b) in zip(self._branches, self.instance.tree.ends, strict=True):
            pairing = _turn(self._patchwork.pairings[branch], turned)
            pairings.append(contract_pairing(pairing, nodes[a], nodes[b]))
        ancestors = nodes[: self.instance.tree.ancestors]
        return self.instance.evaluate([node.genome for node in ancestors], pairings)

    def put_back(self, solution: Solution) -> Patchwork:
        """The patchwork with a solution of `instance` in place of the window."""
        old, tree = self._patchwork, self.instance.tree
        patchwork = Patchwork(list(old.genomes), list(old.pairings), list(old.distances))
        small, nodes = Patchwork.of(self.instance, solution), list(self._blocks.contracted)
        for at, node in enumerate(self._nodes[: tree.ancestors]):
            patchwork.genomes[node], nodes[at] = self._blocks.expand(small.genomes[at])
        for at, (branch, turned) in enumerate(self._branches):
            pairing = expand_pairing(small.pairings[at], *(nodes[n] for n in tree.ends[at]))
            patchwork.pairings[branch] = _turn(pairing, turned)
            patchwork.distances[branch] = small.distances[at]
        return patchwork

    def variant(self, ancestor: int, own: Column, theirs: Column) -> Variant:
        """From two sets of mates of one of the window's ancestors, in the genes of the whole."""
        blocks = self.instance.families[ancestor]

        def copies(mates: Numbers) -> Numbers:
            return np.bincount(blocks[mates[::2] != ABSENT], minlength=len(self._blocks.sizes))

        def in_genes(between: Numbers, surplus: Numbers) -> Numbers:
            """An adjacency within a block is wherever the block is."""
            rows = map(self._blocks.genes, np.arange(len(surplus)).repeat(surplus.clip(0)).tolist())
            ends = self._blocks.ends(adjacency_ends(between) - 1)
            return np.concatenate([joined(*ends), *(joined(row[:-1] ^ 1, row[1:]) for row in rows)])

        if not len((small := Variant.of(blocks, own, theirs)).lost) and not len(small.gained):
            return small
        more = copies(theirs) - copies(own)
        return Variant(in_genes(small.lost, -more), in_genes(small.gained, more))


def _turn(pairing: Witness, turned: bool) -> Witness:
    return replace(pairing, first=pairing.second, second=pairing.first) if turned else pairing
