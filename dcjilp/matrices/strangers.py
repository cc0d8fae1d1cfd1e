"""Naming the genomes of a collection that share little, and those that belong together."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.messages import listed, warn
from dcjilp.genomes.sharing import CONSEQUENCE, LITTLE
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.result import MatrixResult


def warn_of_strangers(ledger: Ledger) -> None:
    """One note for all pairs that share little, and are solved nonetheless."""
    if count := ledger.count(ledger.unrelated):
        at = ledger.unrelated[ledger.entry].argmax()
        a, b = (ledger.names[ends[at]] for ends in ledger.named)
        warn(
            f"{count:,} of the {len(ledger.entry):,} pairs, such as {a} and {b}, "
            f"share{'s' * (count == 1)} under {LITTLE:.0%} of the smaller genome's genes; "
            f"{CONSEQUENCE}. See the column 'shared', or skip them with --min-shared {LITTLE:.0%}"
        )


def name_groups(result: MatrixResult) -> str:
    """Groups within which no pair is skipped or unrelated, the largest first."""
    groups = sorted(_groups(result.skipped() | result.unrelated()), key=len, reverse=True)
    return listed([f"({listed([result.names[at] for at in g])})" for g in groups])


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
