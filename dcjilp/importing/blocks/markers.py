"""The genes that blocks are made of, as arrays: those that their genome has once.

Family `f` has the tail `2 * f` and the head `2 * f + 1`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.extremities import strands_of
from dcjilp.genomes.genome import Genome

Ints = NDArray[np.int64]
Marks = NDArray[np.bool_]
Sizes = NDArray[np.float64]

# In place of a neighbour: the end of a chromosome, and the end of a contig.
TELOMERE, UNKNOWN = -1, -2


@dataclass(frozen=True, eq=False)
class Markers:
    """Some genes of one genome, in order. Each array has an entry for each."""

    gene: Ints
    family: Ints
    forward: Marks
    chromosome: Ints
    # What lies past the ends of its chromosome: TELOMERE, UNKNOWN, or 0 on a circle.
    beyond: Ints
    # Its own size, and the room up to the next marker. Counted in genes, they are 1 and 0.
    size: Sizes
    room: Sizes

    def __len__(self) -> int:
        return len(self.gene)

    def only(self, keep: Marks) -> "Markers":
        """A stretch that held a marker which is left out adds to no block's length."""
        if keep.all():
            return self
        whole = replace(self, room=self.room * np.roll(keep, -1))
        return Markers(*(getattr(whole, column.name)[keep] for column in fields(self)))

    @cached_property
    def sides(self) -> tuple[Ints, Ints]:
        """The places of each marker's neighbours on the left and right, or what is there."""
        left, right = np.arange(-1, len(self) - 1), np.arange(1, len(self) + 1)
        first = np.flatnonzero(changes(self.chromosome))
        last = np.roll(first - 1, -1) % max(len(self), 1)
        beyond = self.beyond[first]
        left[first], right[last] = np.where(beyond, beyond, last), np.where(beyond, beyond, first)
        return left, right


def changes(values: Ints) -> Marks:
    """Where a stretch of equal values starts."""
    starts = np.ones(len(values), bool)
    starts[1:] = values[1:] != values[:-1]
    return starts


def find_markers(
    genomes: Sequence[Genome], least: int, in_bases: bool
) -> tuple[list[Markers], list[Ints], Marks]:
    """Each genome's markers and all its families, and which families are in one genome only.

    A marker is single in another genome too, or else part of an insertion that is large enough.
    """
    names = dict.fromkeys(chain.from_iterable(genome.families() for genome in genomes))
    number = {name: at for at, name in enumerate(names)}
    holders, single_in = np.zeros((2, len(number)), np.int64)
    singles, contents = [], []
    for genome in genomes:
        family = np.fromiter(map(number.__getitem__, genome.families()), np.int64, len(genome))
        content, inverse, copies = np.unique(family, return_inverse=True, return_counts=True)
        holders[content] += 1
        single_in[content[copies == 1]] += 1
        singles.append((family, copies[inverse] == 1))
        contents.append(content)
    private, markers = holders == 1, []
    for genome, (family, single) in zip(genomes, singles, strict=True):
        own = _markers(genome, family, single, in_bases)
        alone = private[own.family]
        stretch = np.cumsum(changes(own.chromosome) | ~alone | ~np.roll(alone, 1))
        inner = ~np.roll(changes(stretch), -1)
        inserted = alone & (np.bincount(stretch, own.size + own.room * inner)[stretch] >= least)
        shared = single_in[own.family] > 1
        single[single] = inserted | shared
        markers.append(_markers(genome, family, single, in_bases))
    return markers, contents, private


def _markers(genome: Genome, family: Ints, keep: Marks, in_bases: bool) -> Markers:
    chromosomes = genome.chromosomes
    gene = np.flatnonzero(keep)
    forward = strands_of(genome)[gene]
    chromosome = np.repeat(np.arange(len(chromosomes)), list(map(len, chromosomes)) or 0)[gene]
    end = UNKNOWN if genome.draft else TELOMERE
    beyond = np.array([0 if c.circular else end for c in chromosomes], np.int64)[chromosome]
    size, room = np.ones(len(gene)), np.zeros(len(gene))
    if in_bases:
        spans = chain.from_iterable(chain.from_iterable(c.spans or () for c in chromosomes))
        first, last = np.fromiter(spans, np.float64).reshape(-1, 2)[gene].T
        # Of a gene across the origin, only the part after it has a known length.
        size = np.where(last >= first, last - first + 1, last)
        between = np.maximum(first[1:] - last[:-1], first[:-1] - last[1:]) - 1
        known = (chromosome[1:] == chromosome[:-1]) & (last >= first)[1:] & (last >= first)[:-1]
        room[:-1] = between * known
    return Markers(gene, family[gene], forward, chromosome, beyond, size, room)
