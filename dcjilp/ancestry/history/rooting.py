"""From the tree that the search saw to the one that is reported.

The search sees children in the order of the genomes, and no outgroup. So neither the order of a
Newick text nor the outgroup changes the score or an ancestor.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.errors import InputError
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.tree import Tree
from dcjilp.genomes.witness import Witness


def reported_tree(tree: Tree, leaves: Sequence[str], outgroup: str | None) -> Tree:
    if outgroup is not None:
        return tree.rooted_on(outgroup)
    # The root's branch starts at the first of two ancestors, which the text must not choose.
    if tree.rooted and all(tree.children[node] for node in tree.children[0]):
        return tree.ordered(leaves, nodes=[0])
    return tree


def check_outgroup(tree: Tree, outgroup: str, duplications: Mapping[str, Sequence[int]]) -> None:
    """The root must not come to lie below a duplication."""
    node = tree.names.index(outgroup)
    while node := tree.parents[node]:
        if (name := tree.names[node]) in duplications:
            raise InputError(
                f"the outgroup {outgroup!r} lies below the duplication above {name!r}; choose one "
                "that does not share it"
            )


def collapsed(tree: Tree, branches: Sequence[DistanceResult]) -> tuple[Tree, list[DistanceResult]]:
    """An unrooted tree without the branches whose two ancestors are one genome."""
    # For an ancestor that goes: the one that stands in for it, and their pairing.
    merged: dict[str, DistanceResult] = {}
    kept, ancestors = [], set(tree.ancestors)
    for branch in branches:
        parent, child = branch.genomes
        if above := merged.get(parent.name):
            first = branch.witness.first[above.witness.first]
            witness = Witness(first, _through(branch.witness.second, above.witness.second))
            branch = replace(branch, genomes=(above.genomes[0], child), witness=witness)
        same = not branch.distance and len(parent) == len(child) == branch.witness.pairs
        if same and child.name in ancestors:
            merged[child.name] = branch
        else:
            kept.append(branch)
    if not merged:
        return tree, kept
    return Tree.from_branches((b.genomes[0].name, b.genomes[1].name) for b in kept), kept


def along(tree: Tree, branches: Iterable[DistanceResult]) -> tuple[DistanceResult, ...]:
    """The same branches in the order and the direction of `tree.branches`."""
    known = {(branch.genomes[0].name, branch.genomes[1].name): branch for branch in branches}
    return tuple(
        known[ends] if ends in known else _reversed(known[ends[::-1]]) for ends in tree.branches
    )


def _through(fates: NDArray[np.int32], partners: NDArray[np.int32]) -> NDArray[np.int32]:
    fates = fates.copy()
    fates[fates >= 0] = partners[fates[fates >= 0]]
    return fates


def _reversed(branch: DistanceResult) -> DistanceResult:
    witness = Witness(branch.witness.second, branch.witness.first)
    return replace(branch, genomes=branch.genomes[::-1], witness=witness)
