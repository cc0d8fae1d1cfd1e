"""Rows of extremities as chains of pieces, so that a change need not renumber a long row.

Piece p is read forwards as 2p and backwards as 2p + 1. A row of n has about sqrt(n) pieces at most.
"""

from bisect import bisect_right
from collections.abc import KeysView
from math import isqrt

import numpy as np
from numpy.typing import NDArray

Row = NDArray[np.intp]
Chain = NDArray[np.intp]

# So few pieces cost no more than one, and so are never merged.
_FEW = 32


def turned(chain: Chain) -> Chain:
    return chain[::-1] ^ 1


class Pieces:
    """Each row has a key. An extremity that is in no row has the key -1."""

    def __init__(self, extremities: int) -> None:
        # By extremity: its piece, and a number that rises by one along it.
        self._piece, self._rank = np.zeros((2, extremities), np.intp)
        self._contents: list[Row] = [np.zeros(0, np.intp)]
        # By piece. A place is its `origin` plus `sign` times the rank.
        self._key, self._length, self._sign, self._origin, self._lowest = np.full((5, 1), -1)
        # By key: the chain, the place at which each of its pieces ends, and the row if it was read.
        self._chains: dict[int, Chain] = {}
        self._ends: dict[int, Row] = {}
        self._rows: dict[int, Row] = {}

    @property
    def keys(self) -> KeysView[int]:
        return self._chains.keys()

    def key(self, x: Row | int) -> Row:
        """For one extremity, this and `place` give one number."""
        keys: Row = self._key[self._piece[x]]
        return keys

    def place(self, x: Row | int) -> Row:
        piece = self._piece[x]
        places: Row = self._origin[piece] + self._sign[piece] * self._rank[x]
        return places

    def row(self, key: int) -> Row:
        """The same array for as long as the row does not change."""
        if key not in self._rows:
            self._rows[key] = self.read(self._chains[key])
        return self._rows[key]

    def part(self, key: int, start: int, end: int) -> Row:
        """Of a row, which is not read beyond those pieces."""
        if start >= end:
            return self._contents[0]
        ends = self._ends[key]
        first, last = bisect_right(ends, start), bisect_right(ends, end - 1)
        rows = list(map(self._content, self._chains[key][first : last + 1].tolist()))
        rows[-1] = rows[-1][: len(rows[-1]) - ends[last] + end]
        rows[0] = rows[0][start - (ends[first - 1] if first else 0) :]
        return np.concatenate(rows)

    def read(self, chain: Chain) -> Row:
        return np.concatenate([self._contents[0], *map(self._content, chain.tolist())])

    def chain_of(self, row: Row) -> Chain:
        """A new piece, which takes its extremities from any other."""
        piece = len(self._contents)
        if piece == len(self._key):
            columns = self._key, self._length, self._sign, self._origin, self._lowest
            self._key, self._length, self._sign, self._origin, self._lowest = np.tile(columns, 2)
        self._contents.append(row)
        self._piece[row], self._rank[row] = piece, np.arange(len(row))
        self._length[piece], self._lowest[piece] = len(row), 0
        return np.array([2 * piece])

    def cut(self, key: int, *places: int) -> list[Chain]:
        """A row in parts, at rising places. It is unusable until they are `put` somewhere."""
        rest, ends, parts = self._chains[key], self._ends[key], []
        start = 0
        for place in places:
            at = bisect_right(ends, place)
            part, rest, ends = rest[:at], rest[at:], (passed := ends)[at:]
            if within := place - (passed[at - 1] if at else start):
                left, right = self._split(int(rest[0]), within)
                part, rest = np.concatenate([part, left]), np.concatenate([right, rest[1:]])
            parts.append(part)
            start = place
        return [*parts, rest]

    def put(self, key: int, *parts: Chain) -> int:
        """Make them a row, and return its length. An empty row is gone."""
        chain = np.concatenate(parts)
        self._rows.pop(key, None)
        if not len(chain):
            self._chains.pop(key, None)
            return 0
        pieces = chain >> 1
        lengths = self._length[pieces]
        ends = lengths.cumsum()
        if len(chain) > _FEW + isqrt(size := int(ends[-1])):
            merged = self.chain_of(self.read(chain))
            for piece in pieces.tolist():
                self._contents[piece] = self._contents[0]
            return self.put(key, merged)
        self._chains[key], self._ends[key] = chain, ends
        # NumPy is far quicker with a number than with an array of one.
        self._settle(key, *((chain[0], size, size) if len(chain) == 1 else (chain, lengths, ends)))
        return size

    def _settle(self, key: int, chain: Chain, lengths: Row | int, ends: Row | int) -> None:
        pieces, backwards = chain >> 1, chain & 1
        self._key[pieces], self._sign[pieces] = key, (sign := 1 - 2 * backwards)
        first = ends - lengths + backwards * (lengths - 1)
        self._origin[pieces] = first - sign * self._lowest[pieces]

    def _content(self, entry: int) -> Row:
        return self._contents[entry >> 1][:: -1 if entry & 1 else 1]

    def _split(self, entry: int, at: int) -> tuple[Chain, Chain]:
        """Only the shorter half is numbered again."""
        row, own = self._content(entry), np.array([entry])
        if 2 * at < len(row):
            kept, halves = row[at:], (self.chain_of(row[:at].copy()), own)
        else:
            kept, halves = row[:at], (own, self.chain_of(row[at:].copy()))
        self._contents[entry >> 1] = kept = kept[:: -1 if entry & 1 else 1]
        self._length[entry >> 1], self._lowest[entry >> 1] = len(kept), self._rank[kept[0]]
        return halves
