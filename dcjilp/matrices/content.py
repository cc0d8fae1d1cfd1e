"""The gene content that the pairs of a collection share."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.numbered import NumberedGenome


class Content:
    """Each genome as a set of bits, from what `copy_numbers` gives.

    A set is the places of its words that are not 0, and those words. Families are numbered as they
    come, so relatives have few such words.
    """

    def __init__(self, copies: Iterable[NDArray[np.int32]]) -> None:
        self._places, self._words, genes = [], [], []
        for bits in copies:
            starts = np.flatnonzero(np.diff(bits >> 6, prepend=-1))
            ones = np.uint64(1) << (bits & 63).astype(np.uint64)
            self._places.append(bits[starts] >> 6)
            self._words.append(np.bitwise_or.reduceat(ones, starts))
            genes.append(len(bits))
        self.genes = np.array(genes, np.intp)
        self._widths = np.array(list(map(len, self._places)), np.intp)
        last = max((place[-1] for place in self._places if len(place)), default=0)
        self._own = np.zeros(1 + last, np.uint64)

    def shared(self, keys: NDArray[np.int64]) -> NDArray[np.float64]:
        """For each pair, the gene pairs that `matching` would make, over the smaller one's genes.

        The pair of a and b has the key a * the number of genomes + b, and the keys are in order.
        """
        places, words, own, genes = self._places, self._words, self._own, self.genes
        shared = np.zeros(len(keys))  # An empty genome is nobody's relative.
        if not len(keys):
            return shared
        rows = np.arange(keys[0] // len(genes), keys[-1] // len(genes) + 2)
        for a, (start, end) in enumerate(pairwise(keys.searchsorted(rows * len(genes))), rows[0]):
            if start == end:
                continue
            others = keys[start:end] % len(genes)
            listed, widths = others.tolist(), self._widths[others]
            own[places[a]] = words[a]
            paired = own[np.concatenate([places[b] for b in listed])]
            own[places[a]] = 0
            paired &= np.concatenate([words[b] for b in listed])
            so_far = np.concatenate([[0], np.bitwise_count(paired).cumsum(dtype=np.intp)])
            ends = widths.cumsum()
            pairs = so_far[ends] - so_far[ends - widths]
            smaller = np.minimum(genes[a], genes[others])
            np.divide(pairs, smaller, out=shared[start:end], where=smaller > 0)
        return shared


def copy_numbers(genomes: Sequence[NumberedGenome]) -> Iterator[NDArray[np.int32]]:
    """Each genome's numbers in order: one for a family's first copy, one for its second, etc."""
    families = 1 + max((genome.genes.max(initial=0) for genome in genomes), default=0) // 2
    most = np.zeros(families, np.int32)
    for genome in genomes:
        ordered, earlier = _earlier_copies(genome)
        np.maximum.at(most, ordered, earlier + 1)
    first = most.cumsum(dtype=np.int32) - most
    for genome in genomes:
        ordered, earlier = _earlier_copies(genome)
        yield first[ordered] + earlier


def _earlier_copies(genome: NumberedGenome) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """Its genes' families in order, and how many of the same come before each."""
    ordered = np.sort(genome.genes >> 1)
    return ordered, (np.arange(len(ordered)) - ordered.searchsorted(ordered)).astype(np.int32)
