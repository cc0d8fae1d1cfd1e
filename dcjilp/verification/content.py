"""Checking that the ancestors gain and lose no more copies than the leaves need."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache
from itertools import chain
from math import inf
from operator import add

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.genome import Genome
from dcjilp.genomes.tree import Tree
from dcjilp.verification.claims import Rejected

Counts = NDArray[np.int32]


def check_content(tree: Tree, genomes: Mapping[str, Genome]) -> None:
    families = list(dict.fromkeys(chain.from_iterable(g.families() for g in genomes.values())))
    numbers = {family: number for number, family in enumerate(families)}
    genes = {
        name: np.fromiter(map(numbers.__getitem__, genome.families()), np.int32)
        for name, genome in genomes.items()
    }

    def copies(name: str) -> Counts:
        return np.bincount(genes[name], minlength=len(families)).astype(np.int32)

    changes = np.zeros(len(families), np.int32)
    ploidy = dict(zip(tree.names, tree.ploidies, strict=True))
    for parent, child in tree.branches:
        gained = copies(child) - copies(parent) * (ploidy[child] // ploidy[parent])
        changes += gained.clip(0) if ploidy[child] > 1 else abs(gained)
    if tree.duplications:
        sets = np.max([-(-copies(name) // ploidy[name]) for name in tree.leaves], axis=0)
        for name in tree.ancestors:
            for at in np.flatnonzero(copies(name) > sets * ploidy[name]):
                raise Rejected(f"content: {name} has more of {families[at]} than any input needs")
        least = fewest_with_duplications(tree, np.array(list(map(copies, tree.leaves))), sets)
    else:
        least = fewest_changes(tree, copies)
    for at in np.flatnonzero(changes != least):
        fault = f"gains or loses {changes[at]} copies, where {least[at]} would do"
        raise Rejected(f"content: family {families[at]} {fault}")


def fewest_with_duplications(tree: Tree, at_leaves: Counts, sets: Counts) -> Counts:
    """Losses at and below a duplication are free. `sets` bounds a family's copies in one set.

    Each node's table has the fewest changes below it for each of its counts.
    """

    @cache
    def fewest(counts: tuple[int, ...], most: int) -> float:
        tables = [[0.0] * (most * ploidy + 1) for ploidy in tree.ploidies]
        seen = dict(zip(tree.leaves, counts, strict=True))
        for node in range(len(tables) - 1, 0, -1):
            own, parent = tables[node], tree.parents[node]
            if (count := seen.get(tree.names[node])) is not None:
                own = [0 if at == count else inf for at in range(len(own))]
            for at in range(1, len(own)):
                own[at] = min(own[at], own[at - 1] + (tree.ploidies[node] == 1))
            for at in reversed(range(len(own) - 1)):
                own[at] = min(own[at], own[at + 1] + 1)
            tables[parent] = list(map(add, tables[parent], own[:: tree.multiplicities[node]]))
        return min(tables[0])

    return np.array(list(map(fewest, map(tuple, at_leaves.T.tolist()), sets.tolist())), np.int32)


def fewest_changes(tree: Tree, copies: Callable[[str], Counts]) -> Counts:
    """Wagner parsimony, by Farris's intervals of the counts that are best below each node.

    `copies` gives a leaf's count of each family.
    """
    changes = np.zeros_like(copies(tree.leaves[0]))
    intervals: defaultdict[int, list[tuple[Counts, Counts]]] = defaultdict(list)
    for node in reversed(range(len(tree.names))):
        if below := intervals.pop(node, []):
            ends = np.array([end for interval in below for end in interval])
            varied = (ends != ends[0]).any(axis=0)  # Few are, and sorting is the slow part.
            ends[:, varied] = np.sort(ends[:, varied], axis=0)
            low, high = ends[len(below) - 1 : len(below) + 1].copy()
            for least, most in below:
                changes += np.maximum(least - low, low - most).clip(0)
        else:
            low = high = copies(tree.names[node])
        intervals[tree.parents[node]].append((low, high))
    return changes
