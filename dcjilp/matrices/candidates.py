"""Finding the pairs that share enough, without looking at all pairs.

A genome that shares k of its n genes with another shares one of any n - k + 1. So it is enough to
look up who has one of its rarest n - k + 1, which leaves out the transposase that all have. This is
prefix filtering (Bayardo, Ma and Srikant 2007).
"""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.matrices.content import Content, copy_numbers

# Enough to pay for a product of matrices, and few enough to hold even if all genomes are relatives.
_GENOMES_AT_ONCE = 64


def related_pairs(
    genomes: Sequence[NumberedGenome], least: float
) -> Iterator[tuple[NDArray[np.int64], NDArray[np.float64]]]:
    """Some at a time, the pairs a < b that share `least` of the smaller's genes, which is over 0.

    They come as their keys, as for `Content.shared`, and what they share.
    """
    copies = list(copy_numbers(genomes))
    content, count = Content(copies), len(genomes)
    kinds = 1 + max(own.max(initial=0) for own in copies)
    holders = _rows(copies, kinds).T.tocsr()
    rarity = np.diff(holders.indptr)
    for start in range(0, count, _GENOMES_AT_ONCE):
        rarest = [
            own[rarity[own].argsort()[: len(own) - int(least * len(own)) + 1]]
            for own in copies[start : start + _GENOMES_AT_ONCE]
        ]
        found = (_rows(rarest, kinds) @ holders).tocoo()
        a, b = found.row.astype(np.int64) + start, found.col
        # Each pair is its smaller genome's to find.
        keys = np.sort((a * count + b)[content.genes[a] * count + a < content.genes[b] * count + b])
        shared = content.shared(keys)
        a, b = np.divmod(keys[shared >= least], count)
        yield np.minimum(a, b) * count + np.maximum(a, b), shared[shared >= least]


def _rows(rows: Sequence[NDArray[np.int32]], width: int) -> csr_array:
    # With 64 bits here, SciPy would widen the whole index for each product.
    starts = np.cumsum([0, *map(len, rows)], dtype=np.int32)
    return csr_array((np.ones(starts[-1], bool), np.concatenate(rows), starts), (len(rows), width))
