"""The linkage groups that ancestors keep to where gene order says nothing."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.stability import joined
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.tree import Tree
from dcjilp.linkages.groups import (
    FIRM,
    MAX_LEAVES_TIMES_FAMILIES,
    Groups,
    find_groups,
    shared_families,
)
from dcjilp.linkages.homes import NOWHERE

# Two genomes keep this share of their adjacencies after a third of an event for each gene, which is
# about where the search begins to fail (docs/benchmarks/ancestors.md).
ERASED = 0.5
# With so few left, order cannot even settle a tie between groups.
GONE = 0.2
# Groups of a few large blocks miss small chromosomes, and then place less than this share.
PLACED = 0.9
# Of a node with more branches, so many show how much order is left.
COMPARED = 8
# Among fewer genes a handful of events takes that many, and the search copes with a handful.
FEWEST_GENES = 40


def keep_to_groups(instance: Instance, tree: Tree) -> None:
    """Where order is gone any groups are better, and where it is erased those beyond doubt are.

    Unless translocations are rife, those then hold in the rest of the tree too. A doubled genome
    has each family on two chromosomes, and so no groups.
    """
    if tree.duplications or not instance.problem.syntenic:
        return
    kept = [order_kept(instance, node) for node in range(instance.tree.ancestors)]
    if min(kept) >= ERASED:
        return
    numbers = shared_families(instance.genomes)
    if len(instance.genomes) * len(numbers) > MAX_LEAVES_TIMES_FAMILIES:
        return
    named = find_groups(tree, {genome.name: genome for genome in instance.genomes}, numbers)
    found = [named[name] for name in instance.names]
    sure = {node for node, groups in enumerate(found) if _beyond_doubt(groups)}
    held = {node for node in sure if kept[node] < ERASED}
    held |= {
        node for node, groups in enumerate(found) if kept[node] < GONE and not groups.scattered
    }
    if not held:
        return
    if all(groups.whole for groups in found):
        held |= sure
    own = [numbers.get(family, NOWHERE) for family in instance.family_names]
    instance.keep_to({n: np.append(found[n].homes, np.int32(NOWHERE))[own] for n in sorted(held)})
    instance.in_pieces = {node for node in held if not found[node].whole}


def order_kept(instance: Instance, ancestor: int) -> float:
    """Two short branches hold an ancestor in place, however long its others are."""
    best = 0.0
    for pair in combinations(islice(_nearest_leaves(instance.tree, ancestor), COMPARED), 2):
        if (best := max(best, _kept(instance, pair))) >= ERASED:
            break
    return best


def _beyond_doubt(groups: Groups) -> bool:
    return groups.whole and groups.placed >= PLACED * groups.genes and groups.support.min() > FIRM


def _nearest_leaves(tree: NumberedTree, ancestor: int) -> Iterator[int]:
    """One behind each of its branches."""
    for first in tree.neighbours[ancestor]:
        steps = [(ancestor, first)]
        for near, node in steps:
            if node >= tree.ancestors:
                yield node - tree.ancestors
                break
            steps += [(node, far) for far in tree.neighbours[node] if far != near]


def _kept(instance: Instance, leaves: Sequence[int]) -> float:
    """The share of their adjacencies that two leaves both have, among their common single genes."""
    single = (instance.counts[list(leaves)] == 1).all(axis=0)
    one, other = (_adjacencies(instance.leaves[leaf], single) for leaf in leaves)
    if (most := min(len(one), len(other))) < FEWEST_GENES:
        return 1
    return len(np.intersect1d(one, other, assume_unique=True)) / most


def _adjacencies(genome: NumberedGenome, wanted: NDArray[np.bool_]) -> NDArray[np.int64]:
    stays = wanted[genome.genes >> 1]
    genes, homes = genome.genes[stays], np.arange(len(genome.lengths)).repeat(genome.lengths)[stays]
    return joined(genes[:-1] ^ 1, genes[1:]).compress(homes[:-1] == homes[1:])
