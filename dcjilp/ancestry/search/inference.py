"""Inferring a tree: neighbour joining, then regrafting and interchanges under the score."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import inf

import numpy as np
from numpy.typing import NDArray

from dcjilp import _core
from dcjilp._ancestry import Solution, TreeBranch
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.contraction import Contraction
from dcjilp.ancestry.search.course import course_of
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.regrafting import Proposal, TreeRuns
from dcjilp.ancestry.search.runs import run
from dcjilp.ancestry.search.stability import adjacency_ends, adjacency_numbers
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.distances.graph import number_families
from dcjilp.distances.options import Backend, Model
from dcjilp.genomes.extremities import Numbers, mates_of
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.tree import NO_PARENT, Tree
from dcjilp.genomes.witness import UNMATCHED, Witness
from dcjilp.matrices.joining import join_neighbours
from dcjilp.matrices.running.batch import Batch, solve_batch
from dcjilp.matrices.settings import Settings

# Neighbour joining takes cubic time, and its distances quadratic.
MAX_INFERRED_LEAVES = 2000
QUARTET = NumberedTree(2, tuple(map(TreeBranch, ((0, 1), (0, 2), (0, 3), (1, 4), (1, 5)))))


def joined_tree(genomes: Sequence[Genome], model: Model, stop: _core.Stop) -> Tree:
    """The neighbour-joining tree."""
    if len(genomes) == 3:
        return Tree.build([None, *(genome.name for genome in genomes)], [NO_PARENT, 0, 0, 0])
    square = _distances(genomes, model, stop)
    names = [genome.name for genome in genomes]
    tree = join_neighbours(names, _breakpoints(genomes) if square is None else square)
    return Tree.build(tree.names, tree.parents)


def _distances(
    genomes: Sequence[Genome], model: Model, stop: _core.Stop
) -> NDArray[np.float64] | None:
    """As a matrix solves them. Pairs that are hard get a second turn, with what the easy left."""
    pairs = np.column_stack(np.triu_indices(len(genomes), 1)).astype(np.int32)
    if len(pairs) > tuning.MOST_SOLVED_PAIRS:
        return None
    numbered, places = number_families(genomes)[0], np.arange(len(genomes))
    square = np.zeros((len(genomes), len(genomes)))
    for turn in range(2):
        settings = Settings(model, Backend.AUTO, stop.remaining / 2 / len(pairs), 0, None, None)
        batch = Batch(settings, pairs, numbered, {}, places, inf)
        outcome = solve_batch(batch, lambda: stop.reached)
        if outcome.finished < len(pairs) and not stop.reached:
            raise KeyboardInterrupt
        if len(outcome.answers) < len(pairs):
            return square if turn else None
        upper, lower = np.array(outcome.answers)[:, 2:4].T
        square[*pairs.T] = square[*pairs.T[::-1]] = upper
        if not len(pairs := pairs[lower < upper]):
            break
    return square


def _breakpoints(genomes: Sequence[Genome]) -> NDArray[np.float64]:
    """Half the number of adjacencies that just one of two genomes has, and the other denies."""
    rows = [
        np.unique(adjacency_numbers(numbered.genes >> 1, mates_of(genome)))
        for genome, numbered in zip(genomes, number_families(genomes)[0], strict=True)
    ]
    drafts = [i for i, genome in enumerate(genomes) if genome.draft]
    for i in drafts:
        rows[i] = rows[i][adjacency_ends(rows[i]).all(axis=0)]
    kinds, kind = np.unique(np.concatenate(rows), return_inverse=True)
    sizes = np.array(list(map(len, rows)))
    parts = np.split(kind, np.cumsum(sizes)[:-1])
    shared = (sizes[:, None] + sizes - _differences(parts, len(kinds))) / 2
    denied = sizes - shared
    ends = adjacency_ends(kinds)
    for i in drafts:  # A draft denies an adjacency only by joining one of its ends otherwise.
        one, other = np.isin(ends, ends[:, parts[i]])
        denies = one | other
        denied[i] = [np.count_nonzero(denies[part]) for part in parts] - shared[i]
    square: NDArray[np.float64] = (denied + denied.T) / 2
    return square


def _differences(sets: Sequence[Numbers], kinds: int) -> NDArray[np.float64]:
    """For each two sets, the members that just one has.

    Each is first replaced by its difference from the consensus, which is small for close genomes.
    """
    usual = 2 * np.bincount(np.concatenate(sets), minlength=kinds) > len(sets)
    consensus = np.flatnonzero(usual)
    sets = [np.setxor1d(own, consensus, assume_unique=True) for own in sets]
    sizes = np.array(list(map(len, sets)))
    members, starts = np.concatenate(sets), np.append(0, sizes.cumsum())
    both = np.zeros((len(sets), len(sets)))
    for i, own in enumerate(sets):
        has = np.zeros(kinds, np.bool_)
        has[own] = True
        places = starts[i] + np.flatnonzero(has[members[starts[i] :]])
        both[i, i:] = both[i:, i] = np.diff(places.searchsorted(starts[i:]))
    square: NDArray[np.float64] = sizes[:, None] + sizes - 2 * both
    return square


@dataclass(frozen=True)
class Interchange:
    """The neighbour `moved[i]` of the ancestor `ends[i]` goes to the other of the two."""

    gain: int
    ends: tuple[int, int]
    moved: tuple[int, int]


class Climb:
    """Better trees than the first. `tree` and `search` are always the best so far."""

    def __init__(self, tree: Tree, prepare: Callable[[Tree], TreeSearch]) -> None:
        self.tree, self.search, self._prepare = tree, prepare(tree), prepare
        self.runs = TreeRuns(self.search)

    def run(self) -> None:
        """Interchanges come last, as they alone know the model and the rule against chimeras."""
        timer = self.search.timer
        regrafting, interchanging = map(timer.allot, (tuning.REGRAFTING, tuning.INTERCHANGES))
        with timer.step(tuning.FIRST_TREE, self._score) as stop:
            course_of(self.search).sketch(stop)
        left = interchanging.remaining
        with timer.step(tuning.REGRAFTING, self._score, regrafting) as stop:
            for proposal in self.runs.proposals(stop):
                self._weigh(proposal, stop)
        with timer.step(tuning.INTERCHANGES, self._score):
            self._interchange(_core.Stop(left, regrafting))

    def _score(self) -> int:
        return self.search.best.score

    def _weigh(self, proposal: Proposal, stop: _core.Stop) -> None:
        search = self._prepare(proposal.tree)
        search.best = _solution(search.instance, proposal.ancestors)
        search.measure(tuning.PAIRING)
        if search.best.score != proposal.score:  # Then they were chosen by another measure.
            course_of(search).sketch(stop)
        else:
            search.unsearched.clear()
        self._keeps(proposal.tree, search)

    def _interchange(self, stop: _core.Stop) -> None:
        """Until no interchange lowers the score. Four genomes screen each, and the tree decides."""
        allot = self.search.timer.allot
        while not stop.reached:
            options = sorted(
                self._screen(allot(tuning.SCREENING, stop)), key=lambda option: -option.gain
            )
            batch = _apart([option for option in options if option.gain > 0])
            if (
                len(self.tree.ancestors) > tuning.MOST_UNTILED
            ):  # Each trial takes the whole tree's time.
                trials = [batch] * bool(batch)
            else:
                trials = [batch] * (len(batch) > 1) + [[option] for option in options]
            if not any(self._improves(trial, stop) for trial in trials if not stop.reached):
                return

    def _screen(self, stop: _core.Stop) -> Iterator[Interchange]:
        """The interchanges that may gain, judged with the four genomes around them held fixed."""
        search, tree = self.search, self.search.instance.tree
        genomes = [spelling.numbered for spelling in search.instance.spell(search.best)]
        for (one, other), length in zip(tree.ends, search.best.distances, strict=True):
            if other >= tree.ancestors or stop.reached:
                continue
            a, b = (node for node in tree.neighbours[one] if node != other)
            c, d = (node for node in tree.neighbours[other] if node != one)
            held, *scores = self._quartet_scores([genomes[n] for n in (a, b, c, d)], stop)
            for moved, score in zip((c, d), scores, strict=True):
                # On a branch of length 0 all three tie, and that says nothing.
                if score < held or (score == held and length):
                    yield Interchange(held - score, (one, other), (b, moved))

    def _quartet_scores(self, four: Sequence[NumberedGenome], stop: _core.Stop) -> list[int]:
        """With the first genome beside the second, the third and the fourth."""
        search, whole, seed = self.search, self.search.instance, self.search.draw()
        blocks = Contraction(four, len(whole.family_names), single=False)
        a, b, c, d = (one.genome.genome() for one in blocks.contracted)
        quartets = (a, b, c, d), (a, c, b, d), (a, d, c, b)

        def solve(genomes: Sequence[Genome], stop: _core.Stop) -> Solution:
            instance = Instance(genomes, QUARTET, ("", ""), whole.model, whole.limits)
            return run(instance, tuning.FIRST_SWEEPS, seed, stop)

        found = search.run([partial(solve, genomes) for genomes in quartets], stop, offer=False)
        return [solution.score for solution in found]

    def _improves(self, interchanges: Sequence[Interchange], stop: _core.Stop) -> bool:
        tree = _interchanged(self.tree, interchanges)
        search = self._prepare(tree)
        course_of(search).sketch(stop)
        return self._keeps(tree, search)

    def _keeps(self, tree: Tree, search: TreeSearch) -> bool:
        if better := search.best.score < self.search.best.score:
            self.tree, self.search = tree, search
        return better


def _solution(instance: Instance, ancestors: Sequence[Genome]) -> Solution:
    """With whatever pairings the model allows."""
    number = {name: at for at, name in enumerate(instance.family_names)}
    genomes = [
        NumberedGenome.of(one, np.array([number[name] for name in one.families()], np.int32))
        for one in ancestors
    ]
    unpaired = [np.full(len(one), UNMATCHED, np.int32) for one in (*ancestors, *instance.genomes)]
    pairings = [Witness(unpaired[one], unpaired[other]) for one, other in instance.tree.ends]
    return instance.evaluate(genomes, pairings)


def _apart(options: Sequence[Interchange]) -> list[Interchange]:
    """The first few that do not touch each other."""
    chosen, taken = [], set[int]()
    for option in options:
        if taken.isdisjoint(nodes := option.ends + option.moved):
            chosen.append(option)
            taken.update(nodes)
    return chosen


def _interchanged(tree: Tree, interchanges: Sequence[Interchange]) -> Tree:
    branches = {frozenset(branch): branch for branch in NumberedTree.of(tree).ends}
    for interchange in interchanges:
        (one, other), (b, c) = interchange.ends, interchange.moved
        branches[frozenset((one, b))], branches[frozenset((other, c))] = (one, c), (other, b)
    names, leaves = tree.ancestors + tree.leaves, set(tree.leaves)
    changed = Tree.from_branches((names[a], names[b]) for a, b in branches.values())
    return Tree.build([name if name in leaves else None for name in changed.names], changed.parents)
