"""A tree for small genomes: independent runs that anneal its branches and ancestors together."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from dcjilp import _core
from dcjilp._ancestry import Phylogeny, Regrafting
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.contraction import Contraction
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.tree import Tree


@dataclass(frozen=True)
class Proposal:
    """The `score` pairs copies quickly, as `matching` would, and allows chimeras."""

    tree: Tree
    ancestors: Sequence[Genome]  # as the tree lists them
    score: int


@dataclass(frozen=True)
class Outcome:
    """Of one run. `splits` is the same for trees that differ only in branches without an event."""

    score: int
    splits: int
    sweeps: int


def agree(outcomes: Sequence[Outcome], best: Phylogeny | Outcome, in_a_round: int) -> bool:
    """Whether the best was found so often that more runs would hardly beat it.

    Short runs can all stick at one score, so with another tree only a long one counts.
    """
    others = [o for o in outcomes if o.splits != best.splits]
    long = [o.score == best.score for o in others if o.sweeps >= tuning.TELLING_SWEEPS]
    hits, misses = len(outcomes) - len(others) + sum(long), long.count(False)
    needed = tuning.FEWEST_AGREEING * in_a_round + tuning.PER_MISS * misses
    return hits >= min(needed, tuning.MOST_AGREEING * in_a_round)


def trails(score: int, other: int, sweeps: int) -> bool:
    """Whether runs of this length are too far behind the other score for longer ones to beat it."""
    lead = tuning.TRIAL_LEAD * tuning.TRIAL_SWEEPS / sweeps
    return sweeps >= tuning.TRIAL_SWEEPS and score > (1 + lead) * other


class TreeRuns:
    """On the leaves of a search. `hurried` says that time ended or shortened the runs."""

    def __init__(self, search: TreeSearch) -> None:
        self._search, self._in_a_round, self.hurried = search, max(search.threads, 2), False

    def proposals(self, stop: _core.Stop) -> Iterator[Proposal]:
        """Ever better ones, and none if the genomes are too large for that."""
        whole, score = self._search.instance, self._search.best.score
        if stop.reached or not score or sum(map(len, whole.genomes)) > tuning.MOST_REGRAFTED_GENES:
            return
        blocks = Contraction(whole.leaves, len(whole.family_names), single=False)
        labels = np.array(list(map(str, range(len(blocks.sizes)))), object)
        leaves = [one.genome.genome(labels) for one in blocks.contracted]
        star = NumberedTree.star(len(leaves))
        small = Instance(leaves, star, [""], whole.model, whole.limits, families=labels.tolist())
        if score * int(small.counts.max(axis=0).sum()) > tuning.MOST_REGRAFTING_WORK:
            return
        native = Regrafting(small.problem)
        for found in self._improvements(native, stop):
            yield _spelled(native, native.completed(found), blocks, whole)

    def _improvements(self, native: Regrafting, stop: _core.Stop) -> Iterator[Phylogeny]:
        """The runs double in length, until they `agree`, gain no more, or trail the search."""
        search, outcomes, sweeps, idle = self._search, list[Outcome](), tuning.FIRST_TREE_SWEEPS, 0
        best: Phylogeny | None = None
        while idle < tuning.TREE_PATIENCE:
            started, before = time.perf_counter(), best
            for found in self._round(native, sweeps, stop):
                outcomes.append(Outcome(found.score, found.splits, sweeps))
                one, other = sorted((best or found, found), key=lambda tree: tree.score)
                best = native.cross(one, other, search.draw())
            seconds, idle = time.perf_counter() - started, idle + 1
            self.hurried |= stop.reached
            if best and (not before or best.score < before.score):
                idle = 0
                yield best
            if not best or agree(outcomes, best, self._in_a_round):
                return
            if trails(best.score, search.best.score, sweeps):
                return
            # A run that is cut short while it is warm finds nothing.
            fitting = int(sweeps * stop.remaining / seconds / tuning.ROUND_MARGIN)
            wanted = min(2 * sweeps, tuning.MOST_TREE_SWEEPS)
            self.hurried |= fitting < wanted
            if 2 * fitting < sweeps:
                return
            sweeps = min(wanted, fitting)

    def _round(self, native: Regrafting, sweeps: int, stop: _core.Stop) -> list[Phylogeny]:
        found: list[Phylogeny | None] = [None] * self._in_a_round

        def task(at: int, seed: int, stop: _core.Stop) -> None:
            found[at] = native.grow(sweeps, seed, stop)

        self._search.run([partial(task, at, self._search.draw()) for at in range(len(found))], stop)
        return list(filter(None, found))


def _spelled(
    native: Regrafting, found: Phylogeny, blocks: Contraction, whole: Instance
) -> Proposal:
    leaves = len(whole.genomes)
    numbered = Tree.from_branches((str(one), str(other)) for one, other in found.branches)
    names = [whole.genomes[n].name if n < leaves else None for n in map(int, numbered.names)]

    def ancestor(node: str) -> Genome:
        rows = native.rows(found, int(node))
        genes = np.array([gene for row, _ in rows for gene in row], np.int32)
        lengths = np.array([len(row) for row, _ in rows], np.int32)
        circular = np.array([circular for _, circular in rows], np.uint8)
        small = NumberedGenome(node, genes, lengths, circular, draft=False)
        return blocks.expand(small)[0].genome(whole.family_names)

    tree = Tree.build(names, numbered.parents)
    return Proposal(tree, list(map(ancestor, numbered.ancestors)), found.score)
