"""The warning that a history's rearrangements are mostly about repeated, gained and lost genes."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from dcjilp.ancestry.history.events import Events
from dcjilp.common.messages import counted, warn
from dcjilp.distances.core import distance_within, single_copies
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.scenarios.repeats import far_more

INDELS = "insertion", "deletion"
# A core that is under this share of the smallest genome says little about the rest.
LEAST_CORE = 1 / 3


def warn_of_repeats(leaves: Sequence[NumberedGenome], events: Iterable[Events]) -> None:
    """A walk round the leaves, from left to right, passes each branch twice.

    So it is a generous allowance for what the single-copy genes need on the whole tree.
    """
    steps = sum(n for own in events for kind, n in (own or {}).items() if kind not in INDELS)
    if not far_more(steps, 0):
        return
    core, walk = single_copies(leaves), 0
    sizes = [len(leaf.genes) for leaf in leaves]
    # If the core is all that there is, only the ancestors' shape can have added steps.
    if not LEAST_CORE * min(sizes) <= core.max() + 1 < max(sizes):
        return
    for two in pairwise([*leaves, leaves[0]]):
        if not far_more(steps, walk := walk + distance_within(core, two)):
            return
    warn(
        f"the branches have {counted(steps, 'step')} of rearrangement, but from each genome to the "
        f"next, the genes that all have once need only {walk:,} in all: repeated, gained and lost "
        "genes cause the rest; --core or --min-block leaves those out"
    )
