"""Checking that the ancestors gain and lose no more copies than the leaves need."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import chain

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
    for parent, child in tree.branches:
        changes += abs(copies(parent) - copies(child))
    least = fewest_changes(tree, copies)
    for at in np.flatnonzero(changes != least):
        fault = f"gains or loses {changes[at]} copies, where {least[at]} would do"
        raise Rejected(f"content: family {families[at]} {fault}")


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
