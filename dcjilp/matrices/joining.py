"""The neighbour-joining tree of Saitou and Nei (1987)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dcjilp.formats import newick as syntax
from dcjilp.genomes.tree import NO_PARENT, Tree

Numbers = NDArray[np.float64]

# With up to this many subtrees left, it is cheap to look at all pairs, and the first of a tie wins.
MOST_SCANNED_WHOLE = 1000
# Enough rows to pay for a call of NumPy, and few enough to stay in the cache.
_ROWS_AT_ONCE = 8
# A lead below this share of the largest distance is rounding, and is not worth a search.
_ROUNDING = 1e-12


def newick(names: Sequence[str], square: Numbers) -> str:
    """The tree as text, with names for the leaves only."""
    if len(names) < 3:
        return f"({','.join(f'{syntax.label(name)}:{square.max() / 2:g}' for name in names)});\n"
    return syntax.newick(join_neighbours(names, square), inner_names=False)


def join_neighbours(names: Sequence[str], square: Numbers) -> Tree:
    """The unrooted tree of three or more leaves, with negative branch lengths set to zero."""
    table = _Table(square)
    # The node at the top of each row's subtree, and each node's children with their branches.
    tops = list(range(len(names)))
    below: list[list[tuple[int, float]]] = [[] for _ in names]
    while len(tops) > 3:
        a, b = table.neighbours()
        below.append(list(zip((tops[a], tops[b]), table.join(a, b), strict=True)))
        tops[a], tops[b] = len(below) - 1, tops[-1]
        tops.pop()
    below.append(list(zip(tops, table.totals - table.apart.sum() / 4, strict=True)))

    labels: list[str | None] = []
    parents, lengths = [], []
    waiting = [(len(below) - 1, 0.0, NO_PARENT)]
    while waiting:
        node, length, parent = waiting.pop()
        waiting += [(*branch, len(labels)) for branch in reversed(below[node])]
        labels.append(None if below[node] else names[node])
        parents.append(parent)
        lengths.append(float(round(max(0.0, length), 6)))
    return Tree.build(labels, parents, lengths)


class _Table:
    """The distances between the subtrees that are left.

    Neighbours have the least `apart[i, j] - mean[i] - mean[j]`. A join moves each mean only a
    little, so a floor under each row's `apart[i, j] - mean[j]` stays useful for many joins, and
    most rows need not be read. The idea is that of dynamic neighbour joining (Clausen 2023).
    """

    def __init__(self, square: Numbers) -> None:
        self.apart = square.astype(float)
        self.totals: Numbers = self.apart.sum(axis=1)
        self._floors = np.full(len(square), -np.inf)
        self._rounding = _ROUNDING * self.apart.max()

    def neighbours(self) -> list[int]:
        """The two rows to join next, the lower first."""
        count = len(self.apart)
        if count > MOST_SCANNED_WHOLE:
            return sorted(self._search())
        criterion = (count - 2) * self.apart
        criterion -= self.totals[:, None]
        criterion -= self.totals
        np.fill_diagonal(criterion, np.inf)
        return sorted(divmod(int(criterion.argmin()), count))

    def _search(self) -> tuple[int, int]:
        means = self._means()
        bounds = self._floors - means
        least, pair = np.inf, (0, 1)
        rows = np.argsort(bounds, kind="stable")
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            if bounds[rows[start]] >= least - self._rounding:
                break
            some = rows[start : start + _ROWS_AT_ONCE]
            values = self.apart[some]
            values -= means
            values[np.arange(len(some)), some] = np.inf
            self._floors[some] = values.min(axis=1)
            criterion = self._floors[some] - means[some]
            if criterion[at := criterion.argmin()] < least:
                least, pair = criterion[at], (int(some[at]), int(values[at].argmin()))
        return pair

    def join(self, a: int, b: int) -> tuple[float, float]:
        """Put their parent in row `a`, and the last row in `b`. Returns their branch lengths."""
        apart, totals, before = self.apart, self.totals, self._means()
        half, lead = apart[a, b] / 2, (totals[a] - totals[b]) / (2 * (len(apart) - 2))
        both = apart[a] + apart[b]
        apart[a] = apart[:, a] = both / 2 - half
        totals += apart[a] - both
        totals[a] = apart[a].sum()
        for column in (apart, totals, before, self._floors):
            column[b] = column[-1]
        apart[:, b] = apart[b]
        apart[b, b] = 0
        self.apart, self.totals, self._floors = apart[:-1, :-1], totals[:-1], self._floors[:-1]
        if len(self.apart) <= MOST_SCANNED_WHOLE:
            self.totals = self.apart.sum(axis=1)  # So that no rounding is carried along.
        else:
            means = self._means()
            self._floors -= np.delete(means - before[:-1], a).max()
            np.minimum(self._floors, self.apart[a] - means[a], out=self._floors)
            self._floors[a] = -np.inf
        return half + lead, half - lead

    def _means(self) -> Numbers:
        return self.totals / (len(self.apart) - 2)
