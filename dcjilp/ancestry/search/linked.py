"""The linkage groups that ancestors keep to where gene order says nothing."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.stability import joined
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.tree import Tree
from dcjilp.linkages.groups import FIRM, MAX_LEAVES_TIMES_FAMILIES, find_groups, shared_families
from dcjilp.linkages.homes import NOWHERE

# Two genomes keep this share of their adjacencies after a third of an event for each gene, which is
# about where the search begins to fail (docs/benchmarks/ancestors.md).
KEPT = 0.5
# Among fewer genes a handful of events takes that many, and the search copes with a handful.
FEWEST_GENES = 40


def keep_to_groups(instance: Instance, tree: Tree) -> None:
    """If order is erased around an ancestor whose groups are whole, they are its chromosomes.

    Order is then no match for membership elsewhere in the tree, so firm groups hold there too.
    A doubled genome has each family on two chromosomes, and so no groups.
    """
    if tree.duplications or not instance.problem.syntenic:
        return
    if not (lost := {node for node in range(instance.tree.ancestors) if erased(instance, node)}):
        return
    numbers = shared_families(instance.genomes)
    if len(instance.genomes) * len(numbers) > MAX_LEAVES_TIMES_FAMILIES:
        return
    found = find_groups(tree, {genome.name: genome for genome in instance.genomes}, numbers)
    held = {
        node: groups.homes
        for node, groups in enumerate(map(found.__getitem__, instance.names))
        if groups.whole and (node in lost or groups.support.min() > FIRM)
    }
    if not lost.isdisjoint(held):
        own = [numbers.get(family, NOWHERE) for family in instance.family_names]
        instance.keep_to({n: np.append(homes, np.int32(NOWHERE))[own] for n, homes in held.items()})


def erased(instance: Instance, ancestor: int) -> bool:
    """Two short branches hold an ancestor in place, however long its others are."""
    pairs = combinations(_nearest_leaves(instance.tree, ancestor), 2)
    return all(_kept(instance, pair) < KEPT for pair in pairs)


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
    return joined(genes[:-1] ^ 1, genes[1:])[homes[:-1] == homes[1:]]
