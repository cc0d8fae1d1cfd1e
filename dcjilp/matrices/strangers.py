"""Naming the genomes of a collection that share little, and those that belong together."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.messages import listed
from dcjilp.genomes.sharing import GENOMES_NAMED, PAIRS_NAMED, warn_of_collection
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.result import MatrixResult

# As many as a line can hold and still be read.
GROUPS_NAMED = 8


def warn_of_strangers(ledger: Ledger) -> None:
    """One warning for all pairs that share little, and are solved nonetheless."""
    if not (count := ledger.count(ledger.little_shared)):
        return
    little = ledger.little_shared[ledger.entry]
    names, (first, second) = ledger.names, ledger.named
    has_relative = np.zeros(len(names), bool)
    related = ~(ledger.little_shared | ledger.skipped)[ledger.entry]
    has_relative[first[related]] = has_relative[second[related]] = True
    examples = np.flatnonzero(little)[:PAIRS_NAMED]
    alone = np.flatnonzero(~has_relative) if len(names) > 2 else ()
    pairs = [(names[first[at]], names[second[at]]) for at in examples]
    warn_of_collection(pairs, count, len(little), [names[at] for at in alone])


def name_groups(result: MatrixResult) -> str:
    """Groups within which no pair is skipped, the largest first."""
    groups = sorted(_groups(result.skipped()), key=len, reverse=True)
    return listed([f"({_names(result.names, g)})" for g in groups], GROUPS_NAMED)


def _groups(apart: NDArray[np.bool_]) -> Iterator[list[int]]:
    """Fill each group in turn. Those with the most relatives go first, lest a stray split them."""
    order = np.argsort(apart.sum(axis=1), kind="stable")
    left = np.ones(len(order), bool)
    while left.any():
        group, fitting = [], left.copy()
        while fitting.any():
            place = int(fitting.argmax())
            group.append(int(order[place]))
            fitting &= ~apart[order[place]][order]
            fitting[place] = left[place] = False
        yield sorted(group)


def _names(names: Sequence[str], places: Sequence[int]) -> str:
    return listed([names[at] for at in places], GENOMES_NAMED)
