"""The gene content that the pairs of a collection share."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.numbered import NumberedGenome


def shared_content(
    genomes: Sequence[NumberedGenome], keys: NDArray[np.int64]
) -> NDArray[np.float64]:
    """For each pair, the gene pairs that `matching` would make, over the smaller genome's genes.

    The pair of genomes a and b has the key a * len(genomes) + b, and the keys are in order.
    """
    if not len(keys):
        return np.ones(0)
    places, words = zip(*_bit_sets(genomes), strict=True)
    widths = np.array(list(map(len, places)), np.intp)
    genes = np.array([len(genome.genes) for genome in genomes], np.intp)

    shared = np.zeros(len(keys))  # An empty genome is nobody's relative.
    own = np.zeros(1 + max(place.max(initial=0) for place in places), np.uint64)
    rows = np.searchsorted(keys, np.arange(len(genomes) + 1) * len(genomes)).tolist()
    for a, (start, end) in enumerate(pairwise(rows)):
        if start == end:
            continue
        others = keys[start:end] % len(genomes)
        listed = others.tolist()
        own[places[a]] = words[a]
        paired = own[np.concatenate([places[b] for b in listed])]
        own[places[a]] = 0
        paired &= np.concatenate([words[b] for b in listed])
        so_far = np.concatenate([[0], np.bitwise_count(paired).cumsum(dtype=np.intp)])
        ends = widths[others].cumsum()
        pairs = so_far[ends] - so_far[ends - widths[others]]
        smaller = np.minimum(genes[a], genes[others])
        np.divide(pairs, smaller, out=shared[start:end], where=smaller > 0)
    return shared


def _bit_sets(
    genomes: Sequence[NumberedGenome],
) -> Iterator[tuple[NDArray[np.intp], NDArray[np.uint64]]]:
    """Each genome has a bit for a family's first copy, one for its second, and so on.

    A set is the places of its words that are not 0, and those words. Families are numbered as they
    come, so relatives have few such words.
    """
    most = np.zeros(1 + max(genome.genes.max(initial=0) for genome in genomes) // 2, np.intp)
    for genome in genomes:
        families, copies = genome.copies()
        most[families] = np.maximum(most[families], copies)
    first_bit = most.cumsum() - most
    for genome in genomes:
        families, copies = genome.copies()
        earlier = copies.cumsum() - copies
        bits = (first_bit[families] - earlier).repeat(copies) + np.arange(len(genome.genes))
        starts = np.flatnonzero(np.diff(bits >> 6, prepend=-1))
        ones = np.uint64(1) << (bits & 63).astype(np.uint64)
        yield bits[starts] >> 6, np.bitwise_or.reduceat(ones, starts)
