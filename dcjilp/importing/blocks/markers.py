"""The genes that blocks are made of, as arrays: those that their genome has once.

Ties among them go to whatever comes first. So genomes, chromosomes and genes are put in an order
that their content alone decides. Family `f` has the tail `2 * f` and the head `2 * f + 1`.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.coordinates import sizes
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

    # Its number in the genome, and whether its chromosome is read from the other side here.
    gene: Ints
    mirrored: Marks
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
        return replace(self, room=self.room * keep[self.sides[1].clip(0)]).take(keep)

    def take(self, places: Ints | Marks) -> "Markers":
        return Markers(*(getattr(self, column.name)[places] for column in fields(self)))

    def as_written(self) -> "Markers":
        """In the order and direction of the file."""
        return replace(self, forward=self.forward ^ self.mirrored).take(np.argsort(self.gene))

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


class Material(NamedTuple):
    """The genomes' places in the input, then each one's markers and all its families."""

    turns: list[int]
    markers: list[Markers]
    contents: list[Ints]
    # The families that only one genome has.
    private: Marks


def find_markers(genomes: Sequence[Genome], least: int, in_bases: bool, stranded: bool) -> Material:
    """A marker is single in another genome too, or else part of a large insertion."""
    holders = Counter(chain.from_iterable(set(genome.families()) for genome in genomes))
    # The name of a private family may hold that of its genome, so it must decide nothing.
    names = sorted(holders, key=lambda name: (holders[name] == 1, name))
    number, shared = (
        {name: at for at, name in enumerate(names)},
        sum(n > 1 for n in holders.values()),
    )
    single_in = np.zeros(len(names), np.int64)
    singles, contents = [], []
    for genome in genomes:
        family = np.fromiter(map(number.__getitem__, genome.families()), np.int64, len(genome))
        content, inverse, copies = np.unique(family, return_inverse=True, return_counts=True)
        single_in[content[copies == 1]] += 1
        singles.append(markers_of(genome, family, copies[inverse] == 1, in_bases, stranded))
        contents.append(content)
    markers = []
    for genome, own in zip(genomes, singles, strict=True):
        alone = own.family >= shared
        stretch = np.cumsum(changes(own.chromosome) | ~alone | ~np.roll(alone, 1), dtype=int)
        inner = ~np.roll(changes(stretch), -1)
        inserted = alone & (np.bincount(stretch, own.size + own.room * inner)[stretch] >= least)
        own = own.take(inserted | (single_in[own.family] > 1))
        markers.append(_measured(own, genome) if in_bases else own)

    def by_content(at: int) -> tuple[bool, list[bytes]]:
        own = markers[at]
        columns = own.forward, changes(own.chromosome), own.beyond, own.size, own.room
        families = own.family.clip(max=shared), contents[at].clip(max=shared)
        return genomes[at].draft, [column.tobytes() for column in (*families, *columns)]

    turns = sorted(range(len(genomes)), key=by_content)
    renumbered = np.arange(len(names))
    private = np.concatenate([contents[at][contents[at] >= shared] for at in turns])
    renumbered[private] = np.arange(shared, len(names))
    return Material(
        turns,
        [replace(markers[at], family=renumbered[markers[at].family]) for at in turns],
        [renumbered[contents[at]] for at in turns],
        renumbered >= shared,
    )


def markers_of(
    genome: Genome, family: Ints, keep: Marks, in_bases: bool, stranded: bool
) -> Markers:
    """The genes to `keep`, where `family` has a number for each gene."""
    markers = _in_own_order(genome, family, keep, stranded)
    return _measured(markers, genome) if in_bases else markers


def _in_own_order(genome: Genome, family: Ints, single: Marks, stranded: bool) -> Markers:
    """The chromosomes by their least family. Each starts at its lesser end, or its least gene."""
    strands, genes = strands_of(genome), np.flatnonzero(single)
    ends = np.searchsorted(genes, [0, *accumulate(map(len, genome.chromosomes))]).tolist()
    rows = []
    for chromosome, (start, end) in zip(genome.chromosomes, pairwise(ends), strict=True):
        if len(own := genes[start:end]):
            at, circle = int(family[own].argmin()), chromosome.circular
            least = family[own[at]]
            own = np.roll(own, -at) if circle else own
            first, last = family[own[circle % len(own)]], family[own[-1]]
            if mirrored := last < first if first != last else not strands[own[0]]:
                own = np.roll(own[::-1], int(circle))
            beyond = 0 if circle else UNKNOWN if genome.draft else TELOMERE
            rows.append((least, own, mirrored, beyond))
    # The copies of a polyploid may have the same least family.
    rows.sort(key=lambda row: (row[0], family[row[1]].tobytes()))
    gene = np.concatenate([genes[:0], *(row[1] for row in rows)])
    home = np.repeat(np.arange(len(rows)), [len(row[1]) for row in rows] or 0)
    turned = np.array([row[2] for row in rows], bool)[home]
    outside = np.array([row[3] for row in rows], np.int64)[home]
    forward = (strands[gene] ^ turned) | (not stranded)
    return Markers(
        gene, turned, family[gene], forward, home, outside, np.ones(len(gene)), np.zeros(len(gene))
    )


def _measured(markers: Markers, genome: Genome) -> Markers:
    """With sizes and room in bases. The room across an origin is known only with the length."""
    chromosomes = genome.chromosomes
    first = np.array([span[0] for c in chromosomes for span in c.spans or ()], np.float64)
    size = np.array([bases for c in chromosomes for bases in sizes(c)], np.float64)
    length = np.repeat([c.length or 0 for c in chromosomes], list(map(len, chromosomes)) or 0)
    right = markers.sides[1]
    own, following = markers.gene, markers.gene[right.clip(0)]
    one, other = np.where(markers.mirrored, (following, own), (own, following))
    onward, back = first[other] - first[one] - size[one], first[one] - first[other] - size[other]
    # Genes of a turned isomer follow each other backwards.
    room = np.where(
        other > one, np.maximum(onward, back), (onward + length[one]) * (length[one] > 0)
    )
    return replace(markers, size=size[own], room=room * (right >= 0))
