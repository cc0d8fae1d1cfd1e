"""The genes of the ancestors on a tree with duplications.

As elsewhere they have the fewest gains and losses. But a duplication multiplies its parent's copies
first, and on its branch and all below it a loss is free.
"""

from collections.abc import Collection

import numpy as np

from dcjilp.ancestry.search.content import Counts, parsimonious
from dcjilp.ancestry.search.numbered_tree import NumberedTree


def parsimonious_duplicates(tree: NumberedTree, at_leaves: Counts) -> tuple[Counts, Counts]:
    """As `parsimonious`, but without copies that no leaf has a use for, which would be free.

    So for its ploidy no ancestor has more than every leaf, and none below a duplication has more
    than its leaves together.
    """
    ploidies = np.array(tree.ploidies[tree.ancestors :])[:, None]
    heights = (-(-at_leaves // ploidies)).max(axis=0)
    fewest, most = np.zeros((2, tree.ancestors, len(heights)), np.int32)
    for height in np.unique(heights).tolist():
        own = heights == height
        kinds, kind = np.unique(at_leaves[:, own], axis=1, return_inverse=True)
        fewest[:, own], most[:, own] = _extremes(tree, kinds, height)[..., kind.ravel()]
    below = np.vstack([np.zeros_like(most), at_leaves])
    for parent, child in reversed(tree.descent):
        below[parent] += below[child]
    polyploid = np.array(tree.ploidies[: tree.ancestors]) > 1
    most[polyploid] = np.minimum(most, below[: tree.ancestors])[polyploid]
    return fewest, most


def typical_chromosomes(tree: NumberedTree, at_leaves: Counts, drafts: Collection[int]) -> Counts:
    """By ancestor. Chromosomes fuse after a duplication, so the polyploid with most tells best.

    That many, for one set and rounded up, stand for its clade in the parsimony above. The
    ancestor just before a duplication has those of its parent.
    """
    first, ploidies = tree.ancestors, np.array(tree.ploidies, np.int32)[:, None]
    most = np.vstack([np.zeros((first, at_leaves.shape[1]), np.int32), at_leaves])
    most[[first + leaf for leaf in drafts]] = 0
    below = [(parent, child) for parent, child in tree.descent if tree.ploidies[child] > 1]
    for parent, child in reversed(below):
        most[parent] = np.maximum(
            most[parent], -(-most[child] * ploidies[parent] // ploidies[child])
        )
    clades = most.copy()
    for parent, child in below:
        clades[child] = clades[parent]
    typical = parsimonious(tree, clades[first:], drafts)[0]
    before = {branch.nodes[0] for branch in tree.branches if branch.multiplicity > 1}
    for parent, child in tree.descent:
        if child in before or (child < first and tree.ploidies[child] > 1):
            typical[child] = typical[parent] * ploidies[child] // ploidies[parent]
            if child not in before and most[child].any():
                typical[child] = np.minimum(typical[child], most[child])
    return typical


def _extremes(tree: NumberedTree, at_leaves: Counts, height: int) -> Counts:
    """Sankoff's two passes. Costs are convex, so more in a parent never asks for less below."""
    counts = [np.arange(height * ploidy + 1) for ploidy in tree.ploidies]
    costs = [np.zeros((at_leaves.shape[1], len(own)), np.intp) for own in counts[: tree.ancestors]]

    def changes(child: int, before: Counts, after: Counts) -> Counts:
        return (after - before).clip(0) if tree.ploidies[child] > 1 else abs(after - before)

    for parent, child in reversed(tree.descent):
        times = tree.ploidies[child] // tree.ploidies[parent]
        if child >= tree.ancestors:
            seen = at_leaves[child - tree.ancestors, :, None]
            costs[parent] += changes(child, times * counts[parent], seen)
            continue
        own, steps = costs[child], counts[child]
        loss = steps * (tree.ploidies[child] == 1)
        from_fewer = np.minimum.accumulate(own - loss, axis=1) + loss
        from_more = np.minimum.accumulate((own + steps)[:, ::-1], axis=1)[:, ::-1] - steps
        costs[parent] += np.minimum(from_fewer, from_more)[:, ::times]

    def best(totals: Counts, greatest: int) -> Counts:
        found: Counts = totals[:, :: 1 - 2 * greatest].argmin(axis=1)
        return totals.shape[1] - 1 - found if greatest else found

    ends = np.zeros((2, tree.ancestors, at_leaves.shape[1]), np.int32)
    for greatest, chosen in enumerate(ends):
        chosen[0] = best(costs[0], greatest)
        for parent, child in tree.descent:
            if child < tree.ancestors:
                before = tree.ploidies[child] // tree.ploidies[parent] * chosen[parent, :, None]
                chosen[child] = best(costs[child] + changes(child, before, counts[child]), greatest)
    return ends
