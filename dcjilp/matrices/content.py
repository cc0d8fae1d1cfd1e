"""The gene content that the pairs of a collection share."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count, pairwise

import numpy as np
from numpy.typing import NDArray

from dcjilp.genome import Genome


def shared_content(genomes: Sequence[Genome], keys: NDArray[np.int64]) -> NDArray[np.float64]:
    """For each pair, the gene pairs that `matching` would make, over the smaller genome's genes.

    The pair of genomes a and b has the key a * len(genomes) + b, and the keys are in order.
    """
    numbers: defaultdict[str, int] = defaultdict(count().__next__)
    families, copies = [], []
    for genome in genomes:
        content = genome.content()
        families.append(np.fromiter(map(numbers.__getitem__, content), np.int32, len(content)))
        copies.append(np.fromiter(content.values(), np.int32, len(content)))
    widths = np.array(list(map(len, families)), np.intp)
    genes = np.array(list(map(len, genomes)), np.intp)

    shared = np.ones(len(keys))  # An empty genome has no gene that it does not share.
    own = np.zeros(len(numbers), np.int32)
    rows = np.searchsorted(keys, np.arange(len(genomes) + 1) * len(genomes)).tolist()
    for a, (start, end) in enumerate(pairwise(rows)):
        if start == end:
            continue
        others = keys[start:end] % len(genomes)
        listed = others.tolist()
        own[families[a]] = copies[a]
        paired = own[np.concatenate([families[b] for b in listed])]
        own[families[a]] = 0
        np.minimum(paired, np.concatenate([copies[b] for b in listed]), out=paired)
        so_far = np.concatenate([[0], paired.cumsum()])
        ends = widths[others].cumsum()
        pairs = so_far[ends] - so_far[ends - widths[others]]
        smaller = np.minimum(genes[a], genes[others])
        np.divide(pairs, smaller, out=shared[start:end], where=smaller > 0)
    return shared
