"""The genes of the ancestors: the counts with the fewest gains and losses (Wagner parsimony)."""

from collections.abc import Container
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.search.numbered_tree import NumberedTree

Counts = NDArray[np.signedinteger[Any]]


def parsimonious(
    tree: NumberedTree, at_leaves: Counts, unknown: Container[int] = ()
) -> tuple[Counts, Counts]:
    """The least and the greatest count, by ancestor and column, in any most parsimonious labelling.

    Each of the two is such a labelling itself. A count is a stack of characters "at least k", whose
    changes add up, so each is solved alone by Sankoff's two passes. The rows in `unknown` have no
    say.
    """
    heights = at_leaves.max(axis=0, initial=1).astype(np.intp)
    starts = np.cumsum(heights) - heights
    column = np.repeat(np.arange(len(heights)), heights)
    level = np.arange(len(column)) - starts[column]

    # How many more changes it takes if an ancestor has the character than if it has not. It is no
    # more than the ancestor has branches, so a byte nearly always holds it.
    small = np.min_scalar_type(-2 - max(map(len, tree.neighbours)))
    extra = np.zeros((tree.ancestors, len(column)), small)
    for parent, child in reversed(tree.descent):
        if child < tree.ancestors:
            extra[parent] += np.sign(extra[child])
        elif child - tree.ancestors not in unknown:
            has = at_leaves[child - tree.ancestors, column] > level
            extra[parent] += 1 - 2 * has.view(np.int8)
    for parent, child in tree.descent:
        if child < tree.ancestors:
            extra[child] += np.sign(extra[parent] - np.sign(extra[child]))
    fewest, most = np.empty((2, tree.ancestors, len(heights)), at_leaves.dtype)
    for row, low, high in zip(extra, fewest, most, strict=True):
        low[:] = np.bincount(column[row < 0], minlength=len(heights))
        high[:] = np.bincount(column[row <= 0], minlength=len(heights))
    return fewest, most
