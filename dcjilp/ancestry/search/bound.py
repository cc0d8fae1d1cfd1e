"""The lower bound on the score, from the distances between the leaves.

The way from one leaf through the ancestors to another is itself a scenario, and it pairs the copies
that are joined by a chain of pairs. So it is no shorter than the distance of the two leaves, once
they are cut down to the families in which that pairing is sure to obey the model. Taking genes out
of both ends of a scenario never makes it longer.

The triangle inequality fails through a draft, which each neighbour may finish in another way. But a
draft is only ever an end of the way, and is finished once, for its own branch.

Across duplications, both leaves are multiplied to one ploidy, and only families that never lose a
copy on the way are kept. An event then counts once for each copy that is made of it.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import combinations, pairwise
from math import lcm

import numpy as np

from dcjilp import _core
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NodePair, NumberedTree
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.distances.collection import Collection
from dcjilp.distances.formulations.linear import Program, StoppedError
from dcjilp.distances.formulations.relaxation import relax
from dcjilp.distances.options import Model
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.numbered import NumberedGenome

# The LP's weights are rounded to whole numbers of this size, so that the bound is exact.
UNIT = 10**9


def detour(instance: Instance, one: int, other: int) -> tuple[Genome, Genome]:
    """Two leaves, cut down to what may be compared whichever content the ancestors take."""
    a, b = _numbered_detour(instance, one, other)
    return a.genome(), b.genome()


def weights_on(tree: NumberedTree, one: int, other: int) -> dict[NodePair, int]:
    """For each branch between two leaves, how often its events count in their detour."""
    common = lcm(tree.ploidies[one], tree.ploidies[other])
    return {
        (min(ends), max(ends)): common // max(tree.ploidies[node] for node in ends)
        for ends in pairwise(tree.path(one, other))
    }


def _polyploid_detour(instance: Instance, one: int, other: int) -> list[NumberedGenome]:
    tree, first = instance.tree, instance.tree.ancestors
    path = tree.path(one, other)
    ploidies = np.array([tree.ploidies[node] for node in path])[:, None]
    in_a, in_b = instance.counts[one - first], instance.counts[other - first]
    kept = in_a > 0
    for between in (instance.fewest, instance.most):
        counts = np.vstack([in_a, between[path[1:-1]], in_b])
        kept &= (counts * ploidies[0] == in_a * ploidies).all(axis=0)
    numbers = np.where(kept, np.arange(len(kept)), -1).astype(np.int32)
    common = lcm(tree.ploidies[one], tree.ploidies[other])
    return [
        instance.leaves[leaf - first].renumbered(numbers).multiplied(common // tree.ploidies[leaf])
        for leaf in (one, other)
    ]


def _numbered_detour(instance: Instance, one: int, other: int) -> list[NumberedGenome]:
    if instance.tree.ploidies[one] > 1 or instance.tree.ploidies[other] > 1:
        return _polyploid_detour(instance, one, other)
    first = instance.tree.ancestors
    in_a, in_b = instance.counts[one - first], instance.counts[other - first]
    families = np.flatnonzero(in_a | in_b)
    in_a, in_b = in_a[families], in_b[families]
    between = np.ix_(np.array(instance.tree.path(one, other)[1:-1]), families)
    fewest, most = instance.fewest[between], instance.most[between]

    single, lost = most.max(axis=0) <= 1, most.min(axis=0) == 0
    if instance.model == Model.MATCHING:
        # Counts that only rise, or only fall, carry the most pairs from end to end.
        low, high = np.vstack([in_a, fewest, in_b]), np.vstack([in_a, most, in_b])
        carried = (high[:-1] <= low[1:]).all(axis=0) | (low[:-1] >= high[1:]).all(axis=0)
    else:
        carried = single & (fewest.min(axis=0) == 1)
    kept = carried | lost | (np.minimum(in_a, in_b) == 0)
    if instance.model == Model.EXEMPLAR:
        kept &= single

    # A family that an ancestor lacks is deleted and inserted again, as if it were two families.
    numbers = np.full((2, len(instance.family_names)), -1, np.int32)
    numbers[:, families[kept]] = 2 * np.arange(kept.sum())
    numbers[1, families[kept & lost]] += 1
    ends = zip((one, other), numbers, strict=True)
    return [instance.leaves[leaf - first].renumbered(own) for leaf, own in ends]


class Bound:
    """Raises a search's lower bound by comparing its leaves, which are in the tree's order."""

    def __init__(self, search: TreeSearch) -> None:
        self._search, self._tree = search, search.instance.tree
        self._leaves = range(self._tree.ancestors, len(self._tree.neighbours))
        self._lengths: dict[NodePair, int] = {}

    def tour(self, budget: tuning.Budget, within: _core.Stop) -> None:
        """A round trip through the leaves runs along each branch twice."""
        with self._search.step(budget, within) as stop:
            self._compare([*pairwise(self._leaves), (self._leaves[0], self._leaves[-1])], stop)
            self._search.raise_bound(tour_bound(map(self._least_events, self._lengths)))

    def all_pairs(self, within: _core.Stop) -> None:
        """The best weights for the paths between all leaves, if there are few enough."""
        search, leaves = self._search, len(self._leaves)
        genes = leaves * sum(map(len, search.instance.genomes))
        few = leaves**2 <= 2 * tuning.MOST_PAIRS and genes <= tuning.MOST_PAIRED_GENES
        if few and (leaves > 3 or self._tree.duplicated):
            pairs = [pair for pair in combinations(self._leaves, 2) if pair not in self._lengths]
            with search.step(tuning.ALL_PAIRS, within) as stop:
                self._compare(pairs, stop)
            with search.step(tuning.ALL_PAIRS, within) as stop, suppress(StoppedError):
                search.raise_bound(packing_bound(self._tree, self._lengths, stop))

    def _least_events(self, pair: NodePair) -> int:
        times = max(weights_on(self._tree, *pair).values()) if self._tree.duplicated else 1
        return -(-self._lengths[pair] // times)

    def _compare(self, pairs: list[NodePair], stop: _core.Stop) -> None:
        search, model = self._search, self._search.instance.model
        for done, pair in enumerate(pairs):
            if stop.reached:
                return
            a, b = _numbered_detour(search.instance, *pair)
            own = _core.Stop(stop.remaining / (len(pairs) - done))
            found, hard = Collection((a, b), model).settle([(0, 1)], own.remaining, search.seed)
            self._lengths[pair] = (
                search.distance(a.genome(), b.genome(), model, own.remaining).lower_bound
                if hard
                else int(found[0])
            )


def tour_bound(detours: Iterable[int]) -> int:
    """From bounds on some of the detours that make up a round trip."""
    lengths = [0, *detours]
    return max(*lengths, (sum(lengths) + 1) // 2)


def packing_bound(tree: NumberedTree, lengths: Mapping[NodePair, int], stop: _core.Stop) -> int:
    """Weighs the paths so that no branch carries more than 1. The score is at least their sum."""
    program, crossing = Program(tuning.MOST_PAIRS**2, stop), defaultdict(list)
    for pair, length in lengths.items():
        weight = program.variable("path_{}_{}".format(*pair), 0)
        program.objective.append((weight, -length))
        for branch, times in weights_on(tree, *pair).items():
            crossing[branch].append((weight, times))
    for branch, paths in crossing.items():
        program.require("branch_{}_{}".format(*branch), paths, "<=", 1)
    weights = [max(0, round(UNIT * value)) for value in relax(program, stop)]
    loads = (sum(times * weights[path] for path, times in paths) for paths in crossing.values())
    total = sum(weight * length for weight, length in zip(weights, lengths.values(), strict=True))
    return -(-total // max([1, *loads]))
