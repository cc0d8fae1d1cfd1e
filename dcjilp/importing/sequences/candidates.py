"""Pairs of proteins that share enough short words to be worth an alignment.

Every function takes the proteins from the longest to the shortest.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from dcjilp.importing.sequences.alignment import COVERAGE

Numbers = NDArray[np.int64]

_RESIDUES = b"ACDEFGHIKLMNPQRSTVWY"
_DIGITS = bytes(_RESIDUES.find(byte) % 256 for byte in range(256))
# Alleles share most words of this length, so one word in _ALLELE_STRIDE is enough to find them.
_ALLELE_WORD, _ALLELE_STRIDE = 8, 7
# A pair needs this share of the words that it would have in common at the very threshold.
_SHARE_OF_EXPECTED_WORDS = 0.6
# A family needs only a chain of links, so a protein's best few candidates are enough.
_CANDIDATES = 12
# Proteins at a time: few enough to bound memory, and to keep all cores busy on a small job.
_BLOCK = 200


def likely_alleles(proteins: list[str]) -> Iterator[tuple[int, int]]:
    """For each protein, the earlier one that was first to have most of its words.

    This takes linear time, however many genomes have an allele of each gene.
    """
    words = _words(proteins, _ALLELE_WORD, _ALLELE_STRIDE).tocsc()
    holders = words.indices
    firsts = np.repeat(holders[words.indptr[:-1]], np.diff(words.indptr))
    votes = sparse.csr_array((words.data, (holders, firsts)), shape=(len(proteins),) * 2)
    votes = sparse.tril(votes, -1, "coo")
    rows, columns = _best(votes.row, votes.col, votes.data, 2)
    return zip(rows.tolist(), columns.tolist(), strict=True)


class Candidates:
    """Pairs that may reach `identity`, a block of proteins at a time."""

    def __init__(self, proteins: list[str], identity: float) -> None:
        # The longest word that a pair at the threshold still shares at about 5% of its places.
        size = 6 if identity >= 0.7 else 5 if identity >= 0.5 else 4
        self._words = _words(proteins, size)
        self._holders = self._words.T.tocsr()
        self._lengths = np.array([len(protein) for protein in proteins])
        expected = (COVERAGE * self._lengths - size + 1) * identity**size
        self._needed = np.maximum(_SHARE_OF_EXPECTED_WORDS * expected, 2)
        everyone = range(len(proteins))
        self.blocks = [everyone[start : start + _BLOCK] for start in everyone[::_BLOCK]]

    def pairs(self, block: range) -> Iterator[tuple[int, int]]:
        """Each protein of the block with longer ones, the most promising first."""
        shared = (self._words[block.start : block.stop] @ self._holders).tocoo()
        rows, columns, counts = shared.row + block.start, shared.col, shared.data
        kept = (counts >= self._needed[rows]) & (columns < rows)
        rows, columns, counts = rows[kept], columns[kept], counts[kept]
        kept = self._lengths[rows] >= COVERAGE * self._lengths[columns]
        rows, columns = _best(rows[kept], columns[kept], counts[kept], _CANDIDATES)
        return zip(rows.tolist(), columns.tolist(), strict=True)


def _best(rows: Numbers, columns: Numbers, counts: Numbers, most: int) -> tuple[Numbers, Numbers]:
    """In each row, the columns with the highest counts."""
    order = np.lexsort((columns, -counts, rows))
    rows, columns = rows[order], columns[order]
    kept = np.arange(len(rows)) - np.searchsorted(rows, rows) < most
    return rows[kept], columns[kept]


def _words(proteins: list[str], size: int, stride: int = 1) -> sparse.csr_array:
    """A 1 where a protein has a word, with a column for each word that occurs."""
    starts = range(0, len(proteins), _BLOCK)
    blocks = [_coded(proteins[start : start + _BLOCK], size, stride) for start in starts]
    codes, counts = (np.concatenate(parts) for parts in zip(*blocks, strict=True))
    distinct, columns = np.unique(codes, return_inverse=True)
    ends = np.concatenate(([0], np.cumsum(counts)))
    parts = np.ones(len(codes), np.int32), columns, ends
    words = sparse.csr_array(parts, shape=(len(proteins), len(distinct)))
    words.sum_duplicates()
    words.data[:] = 1
    return words


def _coded(proteins: list[str], size: int, stride: int) -> tuple[Numbers, Numbers]:
    """The proteins' words as numbers, in order, and how many each protein has."""
    text = "*".join(proteins) + "*" * size
    digits = np.frombuffer(text.encode().translate(_DIGITS), np.uint8)
    codes = np.zeros(len(digits) - size + 1, np.int64)
    kept = np.ones(len(codes), bool)
    for at in range(size):
        residues = digits[at : at + len(codes)]
        codes = len(_RESIDUES) * codes + residues
        kept &= residues < len(_RESIDUES)
    kept &= codes % stride == 0
    owners = np.repeat(np.arange(len(proteins)), [len(protein) + 1 for protein in proteins])
    return codes[kept], np.bincount(owners[kept], minlength=len(proteins))
