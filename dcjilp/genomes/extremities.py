"""Which ends of genes are neighbours. Gene g has the tail 2g and the head 2g + 1."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dcjilp.genomes.columns import strand_bytes
from dcjilp.genomes.genome import Genome

TELOMERE = -1

Numbers = NDArray[np.signedinteger[Any]]


def strands_of(genome: Genome) -> NDArray[np.bool_]:
    return np.frombuffer(strand_bytes(genome), np.bool_)


def mates_of(genome: Genome, numbers: Numbers | None = None) -> NDArray[np.int32]:
    """The extremity beside each extremity, or TELOMERE.

    The genes are numbered in order, or else by `numbers`, which leaves out those that have -1.
    """
    numbers = np.arange(len(genome)) if numbers is None else numbers
    stays = np.flatnonzero(numbers >= 0)
    entries = (2 * numbers + ~strands_of(genome))[stays]
    ends = np.searchsorted(stays, np.cumsum([len(c) for c in genome.chromosomes]))
    mates = np.full(2 * len(entries), TELOMERE, np.int32)
    write_adjacencies(mates, entries, ends, [c.circular for c in genome.chromosomes])
    return mates


def write_adjacencies(
    mates: Numbers, entries: Numbers, ends: ArrayLike, circular: ArrayLike
) -> None:
    """Write the adjacencies of some chromosomes into `mates`, and leave their telomeres alone.

    `entries` has the extremity by which each gene is entered, one chromosome after another, and
    `ends` the place in it before which each chromosome ends.
    """
    starts, ends = np.concatenate([[0], ends]).astype(np.intp)[:-1], np.asarray(ends, np.intp)
    filled = starts < ends
    following = np.concatenate([entries[1:], entries[:1]])
    following[ends[filled] - 1] = np.where(
        np.asarray(circular, np.bool_)[filled], entries[starts[filled]], TELOMERE
    )
    left, right = entries[following >= 0] ^ 1, following[following >= 0]
    mates[left], mates[right] = right, left
