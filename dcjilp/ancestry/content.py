"""The genes of the ancestors: the counts with the fewest gains and losses (Wagner parsimony)."""

from collections.abc import Container

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.topology import Topology

Counts = NDArray[np.int32]


def parsimonious(
    topology: Topology, at_leaves: Counts, unknown: Container[int] = ()
) -> tuple[Counts, Counts]:
    """The least and the greatest count, by ancestor and column, in any most parsimonious labelling.

    Each of the two is such a labelling itself. A count is a stack of characters "at least k", whose
    changes add up, so each is solved alone by Sankoff's two passes. The rows in `unknown` have no
    say.
    """
    heights = at_leaves.max(axis=0, initial=1)
    starts = np.cumsum(heights) - heights
    column = np.repeat(np.arange(len(heights)), heights)
    level = np.arange(len(column)) - starts[column]

    # How many more changes it takes if an ancestor has the character than if it has not.
    extra = np.zeros((topology.ancestors, len(column)), np.int32)
    for parent, child in reversed(topology.descent):
        if child < topology.ancestors:
            extra[parent] += extra[child].clip(-1, 1)
        elif child - topology.ancestors not in unknown:
            extra[parent] += np.where(at_leaves[child - topology.ancestors, column] > level, -1, 1)
    for parent, child in topology.descent:
        if child < topology.ancestors:
            extra[child] += (extra[parent] - extra[child].clip(-1, 1)).clip(-1, 1)
    return (
        np.add.reduceat(extra < 0, starts, axis=1, dtype=np.int32),
        np.add.reduceat(extra <= 0, starts, axis=1, dtype=np.int32),
    )
