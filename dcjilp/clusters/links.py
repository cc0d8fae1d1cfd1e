"""The pairs of plasmids behind the pairs of gene orders that were solved."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array

from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.result import kinds_of
from dcjilp.matrices.settings import UNKNOWN

# What follows the names in a `Link`.
Figures = tuple[int | None, float, int, int | None, bool | None]

# Few enough to hold their links, even in a type of thousands.
_PLASMIDS_AT_ONCE = 64


class Link(NamedTuple):
    """Two plasmids that are within the threshold or, if `linked` is None, may be.

    The fields are the columns of [the table](cluster.md#links): `genome_1`, `genome_2`, `distance`
    (None unless proved), `shared`, `lower_bound`, `upper_bound` and `linked`.
    """

    genome_1: str
    genome_2: str
    distance: int | None
    shared: float
    lower_bound: int
    upper_bound: int | None
    linked: bool | None


class Pairs:
    """The related pairs of gene orders. `order` has the place of each plasmid's among them."""

    def __init__(
        self, names: Sequence[str], order: NDArray[np.intp], ledger: Ledger, threshold: int
    ) -> None:
        self.names, self.order, self.weights = names, order, np.bincount(order)
        self.first, self.second = ledger.named
        self.lower, self.upper = ledger.lower[ledger.entry], ledger.upper[ledger.entry]
        self.shared = ledger.shared[ledger.entry]
        self._threshold = threshold
        self.linked = self.upper <= threshold
        self.undecided = ~self.linked & (self.lower <= threshold)

    def count(self, which: NDArray[np.bool_]) -> int:
        """The pairs of plasmids that these stand for."""
        return int(self.weights[self.first[which]] @ self.weights[self.second[which]])

    def identical(self) -> int:
        """The pairs of plasmids with one gene order."""
        return int(self.weights @ (self.weights - 1)) // 2

    def links(self, which: NDArray[np.bool_], identical: bool) -> Iterator[Link]:
        for places, figures in self.grouped(which, identical):
            for a, b, kind in places.T.tolist():
                yield Link(self.names[a], self.names[b], *figures[kind])

    def grouped(
        self, which: NDArray[np.bool_], identical: bool
    ) -> Iterator[tuple[NDArray[np.intp], list[Figures]]]:
        """The pairs of plasmids that these stand for, as `MatrixResult.grouped` gives its rows."""
        own = np.arange(len(self.weights) if identical else 0)
        columns = np.r_[self.lower, 0], np.r_[self.upper, 0], np.r_[self.shared, 1]
        for first, second, places in self.expanded(np.flatnonzero(which), own):
            lower, upper, shared = (column[places] for column in columns)
            kinds, samples = kinds_of(lower, upper, shared)
            figures = [self._figures(int(lower[at]), int(upper[at]), shared[at]) for at in samples]
            yield np.array([first, second, kinds]), figures

    def _figures(self, lower: int, upper: int, shared: float) -> Figures:
        distance, found = upper if lower == upper else None, None if upper == UNKNOWN else upper
        return distance, float(shared), lower, found, upper <= self._threshold or None

    def expanded(
        self, places: NDArray[np.intp], own: NDArray[np.intp]
    ) -> Iterator[tuple[NDArray[np.intp], NDArray[np.intp], NDArray[np.intp]]]:
        """For these pairs, and within the orders `own`: two plasmids, and their pair's place.

        That of two plasmids with one order is past the last.
        """
        orders, plasmids = len(self.weights), len(self.order)
        first, second = self.first[places], self.second[places]
        # A sparse matrix holds no 0, so the places count from 1.
        values = 1 + np.concatenate([places, places, np.full(len(own), len(self.first))])
        ends = np.concatenate([first, second, own]), np.concatenate([second, first, own])
        graph = coo_array((values, ends), (orders, orders)).tocsr()
        members = coo_array((np.ones(plasmids, np.intp), (self.order, np.arange(plasmids)))).tocsr()
        for start in range(0, plasmids, _PLASMIDS_AT_ONCE):
            rows = graph[self.order[start : start + _PLASMIDS_AT_ONCE]] @ members
            found = rows.sorted_indices().tocoo()
            later = found.row + start < found.col
            yield found.row[later] + start, found.col[later], found.data[later] - 1
