"""Genomes of genes in, genomes of synteny blocks out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain

import numpy as np

from dcjilp.common.errors import InputError
from dcjilp.genomes.coordinates import extent, span_of
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names
from dcjilp.importing.blocks.markers import Ints, Markers, changes, find_markers
from dcjilp.importing.blocks.runs import find_runs
from dcjilp.importing.blocks.search import Partition, Search, with_strands
from dcjilp.importing.settings.block_size import BlockSize


@dataclass(frozen=True, eq=False)
class Blocks:
    """One genome as blocks. `genes` of `source`, in order, are in the blocks of these `numbers`."""

    genome: Genome
    source: Genome
    genes: Ints
    numbers: Ints
    stranded: bool


def find_blocks(genomes: Sequence[Genome], size: BlockSize, stranded: bool = True) -> list[Blocks]:
    """The same blocks, under the same names, in whatever order the genomes are given."""
    for genome in genomes if size.in_bases else ():
        if any(chromosome.spans is None for chromosome in genome.chromosomes):
            raise InputError(
                f"{genome.name} has no coordinates, so its blocks have no length; give "
                "--min-block a number of genes, such as 5, or read annotations or a gene table"
            )
    if not stranded and size == (1, False):
        raise InputError("one gene without a strand has no direction; give --min-block 2 or more")
    turns = sorted(range(len(genomes)), key=lambda at: (genomes[at].draft, genomes[at].name))
    markers, contents, private = find_markers([genomes[at] for at in turns], *size)
    if not stranded:
        markers = with_strands(markers, len(private))
    search = Search(markers, contents, private, size.least)
    partition = search.run()

    # Blocks are numbered, and point forward, as they first occur.
    blocks = np.concatenate([partition.of(kept.family) for kept in search.kept])
    along = np.concatenate([k.forward == partition.order.forward[k.family] for k in search.kept])
    first = np.unique(blocks, return_index=True)[1]
    signed = (np.argsort(np.argsort(first)) + 1) * np.where(along[first], 1, -1)
    found = {
        at: _rewrite(genomes[at], kept, partition, signed, stranded)
        for at, kept in zip(turns, search.kept, strict=True)
    }
    return [found[at] for at in range(len(genomes))]


def block_name(number: int) -> str:
    return f"block{number}"


def _rewrite(
    genome: Genome, markers: Markers, partition: Partition, signed: Ints, stranded: bool
) -> Blocks:
    runs = find_runs(markers, partition.order)
    block = partition.block[runs.rank]
    starts = changes(block)
    index = np.cumsum(starts) - 1
    first, last = np.flatnonzero(starts), np.flatnonzero(np.roll(starts, -1))

    # Block i has the ends 2i and 2i + 1. Each meets the end of another, or nothing.
    ranked = np.argsort(runs.place)
    mate = np.empty(2 * len(first), np.int64)
    for end, (at, outward) in enumerate([(first, runs.before), (last, runs.after)]):
        other = ranked[outward[at].clip(0)]
        opposed = runs.along[at] != runs.along[other]
        mate[end::2] = np.where(outward[at] < 0, -1, 2 * index[other] + (opposed == bool(end)))

    # In a draft, a block may lie on several contigs. Its longest piece gives it its place.
    pieces = starts | np.append(False, runs.after[:-1] != runs.place[1:])[: len(starts)]
    low, high = np.flatnonzero(pieces), np.flatnonzero(np.roll(pieces, -1))
    main = np.lexsort((low - high, index[low]))
    main = main[changes(index[low][main])]
    low, high = low[main], high[main]
    along = runs.along[low]
    left = markers.gene[runs.place[np.where(along, low, high)]].tolist()
    right = markers.gene[runs.place[np.where(along, high, low)]].tolist()
    home = markers.chromosome[runs.place[low]].tolist()

    number, names = signed[block[first]].tolist(), chromosome_names(genome)
    ids = list(chain.from_iterable(c.ids or c.families for c in genome.chromosomes))
    offsets = [0, *accumulate(map(len, genome.chromosomes))]
    spans = [
        span_of(genome.chromosomes[at], first - offsets[at], last - offsets[at])
        if genome.chromosomes[at].spans
        else (0, 0)
        for at, first, last in zip(home, left, right, strict=True)
    ]
    entries = (2 * np.arange(len(first)) + ~along)[np.argsort(left)]
    chromosomes = []
    for walk, circular in _walks(mate.tolist(), entries.tolist()):
        own = [entry // 2 for entry in walk]
        homes = dict.fromkeys(home[at] for at in own)
        located = all(genome.chromosomes[at].spans for at in homes)
        chromosome = Chromosome(
            tuple(block_name(abs(number[at])) for at in own),
            tuple((entry % 2 == 0) == (number[entry // 2] > 0) for entry in walk),
            circular,
            "+".join(names[at] for at in homes),
            tuple(f"{ids[left[at]]}..{ids[right[at]]}" for at in own),
            tuple(spans[at] for at in own) if located else None,
            length=_length(genome.chromosomes[home[own[0]]]) if len(homes) == 1 else None,
        )
        chromosomes.append(chromosome)
    numbers = abs(signed[partition.of(markers.family)])
    return Blocks(
        replace(genome, chromosomes=tuple(chromosomes), isomer=None),
        genome,
        markers.gene,
        numbers,
        stranded,
    )


def _length(chromosome: Chromosome) -> int | None:
    """A block across the origin hides the last genes, so a circle keeps what they showed."""
    return (extent(chromosome) or None) if chromosome.circular else chromosome.length


def _walks(mate: Sequence[int], entries: Sequence[int]) -> Iterator[tuple[list[int], bool]]:
    """Each chromosome, as the ends by which it enters its blocks, and whether it is a circle."""
    seen: set[int] = set()
    for start in entries:
        if start // 2 in seen:
            continue
        walk = [start]
        while (entry := mate[walk[-1] ^ 1]) not in (-1, start):
            walk.append(entry)
        earlier = [start]
        while entry != start and (end := mate[earlier[-1]]) >= 0:
            earlier.append(end ^ 1)
        walk[:1] = reversed(earlier)
        seen.update(end // 2 for end in walk)
        yield walk, entry == start
