"""Parsimony for "these two genes share a chromosome", for all pairs of genes and every ancestor.

Sankoff's two passes need, for each side of a branch, how many changes it saves if a pair is linked
at its near end: 1, 0 or -1. Genes that a side has always kept together, a unit, give the same
answers, so each gene is paired only with the units. These are made anew at each node, and what a
distant leaf has split is one unit again, so they do not crumble as leaves are added.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.tree import Tree
from dcjilp.linkages.homes import NOWHERE, Homes, Numbers, by_size, overlaps, sizes_of

# Twice the chromosomes of the butterfly that has most. It keeps a draft's contigs from filling the
# memory, and costs little, as the largest stay.
MOST_UNITS = 500

Savings = NDArray[np.int8 | np.int16]


@dataclass(frozen=True)
class Evidence:
    """What a part of the tree says: the changes that are saved if two things are linked.

    `genes` is by unit and family, and `units` by unit and unit. A family that strays or is missing
    somewhere may belong to no unit, and still has its say in `genes`.
    """

    homes: Homes
    genes: Savings
    units: Savings
    finished: int  # how many of the summed branches lead to a finished genome

    @classmethod
    def of_leaf(cls, homes: Homes, draft: bool) -> "Evidence":
        """A contig shows what is linked, and never what is apart."""
        own, apart = by_size(homes, MOST_UNITS), np.int8(0 if draft else -1)
        numbers = np.arange(own.max(initial=NOWHERE) + 1)[:, None]
        genes = np.where(own == numbers, np.int8(1), apart * (homes != NOWHERE))
        return cls(own, genes, np.where(numbers == numbers.T, np.int8(1), apart), int(not draft))

    def __add__(self, other: "Evidence") -> "Evidence":
        """A unit that the other side lacks or has scattered stays, and that side says nothing."""
        shared = overlaps(self.homes, other.homes).only(np.s_[:MOST_UNITS])
        ours, theirs = (
            np.setdiff1d(np.arange(min(len(side.units), MOST_UNITS)), taken)
            for side, taken in ((self, shared.one), (other, shared.other))
        )
        one = np.concatenate([shared.one, ours, np.full_like(theirs, NOWHERE)])
        two = np.concatenate([shared.other, np.full_like(ours, NOWHERE), theirs])
        (genes, units), (more_genes, more_units) = self._taken(one), other._taken(two)
        genes, units, finished = (
            genes + more_genes,
            units + more_units,
            self.finished + other.finished,
        )
        cells = np.full((len(self.units) + 1, len(other.units) + 1), NOWHERE, np.int32)
        cells[one, two] = np.arange(len(one))
        return Evidence(_housed(cells[self.homes, other.homes], genes), genes, units, finished)

    def across(self) -> "Evidence":
        """As seen from the far end of a branch, on which one change undoes any link."""
        units, firsts = np.sign(self.units), dict[bytes, int]()
        like = [firsts.setdefault(row.tobytes(), at) for at, row in enumerate(units)]
        kept, merged = np.unique(np.array(like, np.intp), return_inverse=True)
        genes, homes = self.genes[kept].clip(-1, 1).astype(np.int8), np.append(merged, NOWHERE)
        homes = _housed(homes[self.homes].astype(np.int32), genes)
        return Evidence(homes, genes, units[np.ix_(kept, kept)], min(self.finished, 1))

    @property
    def sizes(self) -> Numbers:
        return sizes_of(self.homes, len(self.units))

    def _taken(self, units: Numbers) -> tuple[Savings, Savings]:
        """The rows of these units, with zeros for NOWHERE."""
        known = np.flatnonzero(units != NOWHERE)
        genes = np.zeros((len(units), len(self.homes)), np.int16)
        pairs = np.zeros((len(units), len(units)), np.int16)
        genes[known] = self.genes[units[known]]
        pairs[np.ix_(known, known)] = self.units[np.ix_(units[known], units[known])]
        return genes, pairs


def _housed(homes: Homes, genes: Savings) -> Homes:
    """A family without a unit gets the one that it is most linked to, if there is only one."""
    if len(genes):
        loose = np.flatnonzero(homes == NOWHERE)
        savings = genes[:, loose]
        best = savings.max(axis=0)
        clear = (best > 0) & ((savings == best).sum(axis=0) == 1)
        homes[loose[clear]] = savings[:, clear].argmax(axis=0)
    return homes


def evidence_at(
    tree: Tree, leaves: Mapping[int, tuple[Homes, bool]]
) -> Iterator[tuple[int, Evidence]]:
    """Each inner node, with the sum over its branches. `leaves` has their homes, and if a draft."""
    below: dict[int, Evidence] = {}

    def side(node: int) -> Evidence:
        return Evidence.of_leaf(*leaves[node]) if node in leaves else below[node]

    for node in range(len(tree.names) - 1, 0, -1):
        if children := tree.children[node]:
            below[node] = reduce(Evidence.__add__, sorted(map(side, children), key=_rank)).across()
    waiting: list[tuple[int, list[tuple[int, Evidence]]]] = [(0, [])]
    while waiting:
        node, above = waiting.pop()
        own = [(child, side(child)) for child in tree.children[node]]
        ends, sides = zip(*sorted(above + own, key=lambda arm: _rank(arm[1])), strict=True)
        yield node, reduce(Evidence.__add__, sides)
        inner = [at for at, end in enumerate(ends) if end in tree.children[node] and end in below]
        for at, rest in _without_each(sides, inner):
            waiting.append((ends[at], [(node, rest.across())]))
            del below[ends[at]]


def _rank(side: Evidence) -> tuple[int, list[int]]:
    """Coarse sides are added first, and the order of the tree's text has no say."""
    return len(side.units), side.sizes.tolist()


def _without_each(
    sides: Sequence[Evidence], wanted: Sequence[int]
) -> Iterator[tuple[int, Evidence]]:
    """For each wanted side, the sum of all others, in time that is linear in their number."""
    if wanted:
        before, after = list(accumulate(sides[: wanted[-1]])), sides[: wanted[0] : -1]
        after = list(accumulate(after))
        for at in wanted:
            parts = [*before[:at][-1:], *after[: len(sides) - 1 - at][-1:]]
            yield at, reduce(Evidence.__add__, parts)
