"""Blocks among polyploids, where a genome may have each block several times, and none in full.

A guide has each region once. Every genome is laid along it in chains of genes, the guide is cut
wherever a chain ends, and the pieces are the blocks.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from dcjilp.genomes.coordinates import span_of
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.ploidy import by_content
from dcjilp.importing.blocks.markers import Ints, Markers, Marks, Sizes, changes, markers_of
from dcjilp.importing.blocks.synteny import Blocks, block_id, block_name, check_size, kept_length
from dcjilp.importing.settings.block_size import BlockSize

# A chain may skip so many genes for each further copy, which may have kept them. If a copy keeps
# a third of the genes, one gap in 3,000 is longer.
LOST_IN_A_ROW = 20


class Guide(NamedTuple):
    """Markers of one genome, each family once. `rank` has the place of each family, or -1."""

    markers: Markers
    rank: Ints

    @classmethod
    def of(cls, markers: Markers, families: int) -> "Guide":
        first = np.zeros(len(markers), bool)
        first[np.unique(markers.family, return_index=True)[1]] = True
        markers, rank = markers.only(first), np.full(families, -1)
        rank[markers.family] = np.arange(len(markers))
        return cls(markers, rank)


class Chains(NamedTuple):
    """The markers of a genome that follow the guide: their ranks, direction and chain."""

    markers: Markers
    rank: Ints
    along: Marks
    chain: Ints


def find_repeated_blocks(
    genomes: Sequence[Genome], ploidies: Sequence[int], size: BlockSize, stranded: bool
) -> list[Blocks]:
    """As `find_blocks`, but each genome may have a block as often as its ploidy."""
    check_size(genomes, size, stranded)
    markers, contents, families = _markers(genomes, ploidies, size.in_bases, stranded)
    lowest = min(
        range(len(genomes)),
        key=lambda at: (
            genomes[at].draft,
            ploidies[at],
            -len(markers[at]),
            by_content(genomes[at]),
        ),
    )
    guide = _guide(markers[lowest], ploidies[lowest], families, size.least, stranded)
    chains = [
        _chains(own, guide, ploidy, size.least, stranded)
        for own, ploidy in zip(markers, ploidies, strict=True)
    ]
    block = _cut(guide, chains, [genome.draft for genome in genomes])
    stays = _sizes(guide.markers, block) >= size.least
    for genome, content, own in zip(genomes, contents, chains, strict=True):
        # No genome may seem to lack a block whose genes it has.
        ranks = guide.rank[content]
        held = np.bincount(block[ranks[ranks >= 0]], minlength=len(stays))
        missing = 2 * held > np.bincount(block)
        missing[block[own.rank]] = False
        stays &= ~missing | genome.draft | (not len(own.rank))
    number = (stays.cumsum() * stays)[block]
    return [
        _rewrite(genome, own, number[own.rank], ploidy, stranded)
        for genome, own, ploidy in zip(genomes, chains, ploidies, strict=True)
    ]


def _markers(
    genomes: Sequence[Genome], ploidies: Sequence[int], in_bases: bool, stranded: bool
) -> tuple[list[Markers], list[Ints], int]:
    """Each genome's markers and all its shared families, and how many of those there are."""
    seen, shared = set[str](), set[str]()
    for own in map(set, map(Genome.families, genomes)):
        shared |= seen & own
        seen |= own
    number = {name: at for at, name in enumerate(sorted(shared))}
    markers, contents = [], []
    for genome, ploidy in zip(genomes, ploidies, strict=True):
        family = np.array([number.get(name, -1) for name in genome.families()], np.int64)
        fits = (family >= 0) & (np.bincount(family + 1)[family + 1] <= ploidy)
        markers.append(markers_of(genome, family, fits, in_bases, stranded))
        contents.append(np.unique(family[family >= 0]))
    return markers, contents, len(number)


def _guide(markers: Markers, ploidy: int, families: int, least: int, stranded: bool) -> Guide:
    """Of a polyploid, the largest chromosome, then what is new in the next, and so on."""
    keep = np.full(len(markers), ploidy == 1)
    for chromosome in np.argsort(-np.bincount(markers.chromosome), kind="stable"):
        if ploidy == 1 or not keep.any():
            keep |= markers.chromosome == chromosome
            continue
        places = np.flatnonzero(markers.chromosome == chromosome)
        own = replace(markers.take(places), gene=places)
        again = _chains(own, Guide.of(markers.only(keep), families), ploidy, least, stranded)
        keep[places] = True
        for start, stop in zip(*_ends(again.markers.gene, again.chain), strict=True):
            keep[start : stop + 1] = False
    return Guide.of(markers.only(keep), families)


def _chains(markers: Markers, guide: Guide, ploidy: int, least: int, stranded: bool) -> Chains:
    """Without the chains that are too small. The smallest go first, so that others can join up."""
    markers = markers.only(guide.rank[markers.family] >= 0)
    passed = np.append(0, (guide.markers.size + guide.markers.room).cumsum())
    while True:
        rank = guide.rank[markers.family]
        step = np.diff(rank)
        along = markers.forward == guide.markers.forward[rank]
        if not stranded and len(step):
            before, after = np.append(step[:1], step), np.append(step, step[-1:])
            along = np.where(abs(before) < abs(after), before, after) > 0
        low, high = np.minimum(rank[1:], rank[:-1]), np.maximum(rank[1:], rank[:-1])
        unlost = np.minimum(low + 1 + LOST_IN_A_ROW * (ploidy - 1), high)
        starts = changes(markers.chromosome) | changes(guide.markers.chromosome[rank])
        starts[1:] |= (along[1:] != along[:-1]) | (np.where(along[1:], step, -step) <= 0)
        starts[1:] |= passed[high] - passed[unlost] >= least
        chain = starts.cumsum() - 1
        size = _sizes(markers, chain)
        goes = (size < least) & (size <= np.roll(size, 1)) & (size <= np.roll(size, -1))
        if not goes.any():
            return Chains(markers, rank, along, chain)
        markers = markers.only(~goes[chain])


def _sizes(markers: Markers, group: Ints) -> Sizes:
    """Of groups of consecutive markers."""
    return np.bincount(group, markers.size + markers.room * ~np.roll(changes(group), -1)).astype(
        float
    )


def _ends(values: Ints, group: Ints) -> tuple[Ints, Ints]:
    """The first and the last value of each group."""
    starts = changes(group)
    return values[starts], values[np.roll(starts, -1)]


def _cut(guide: Guide, genomes: Sequence[Chains], drafts: Sequence[bool]) -> Ints:
    """The block of each rank. The end of a contig cuts nothing."""
    starts = np.append(changes(guide.markers.chromosome), True)
    for own, draft in zip(genomes, drafts, strict=True):
        opens = changes(own.chain) & ~(changes(own.markers.chromosome) & draft)
        starts[(own.rank + ~own.along)[opens]] = True
        starts[(own.rank + own.along)[np.roll(opens, -1)]] = True
    return np.cumsum(starts[:-1], dtype=np.int64) - 1


def _rewrite(genome: Genome, own: Chains, number: Ints, ploidy: int, stranded: bool) -> Blocks:
    """`number` has each marker's block, or 0. Of a block's pieces, the largest are its copies."""
    piece = (changes(own.chain) | changes(number)).cumsum() - 1
    block = _ends(number, piece)[0]
    order = np.lexsort((-_sizes(own.markers, piece), block))
    chosen = order[np.arange(len(order)) - np.searchsorted(block[order], block[order]) < ploidy]
    kept = np.flatnonzero(np.isin(piece, chosen) & (number > 0))
    genes, piece, mirrored = own.markers.gene[kept], piece[kept], own.markers.mirrored[kept]

    offsets = np.cumsum([0, *map(len, genome.chromosomes)])
    ends = np.array(_ends(genes, piece))
    first, last = np.where(mirrored[changes(piece)], ends[::-1], ends)
    home = np.searchsorted(offsets, first, "right") - 1
    signed = (number[kept] * np.where(own.along[kept] ^ mirrored, 1, -1))[changes(piece)]
    columns = home, signed, first - offsets[home], last - offsets[home]
    rows = np.column_stack(columns)[np.argsort(first)].tolist()
    chromosomes = []
    for at, group in groupby(rows, key=lambda row: row[0]):
        whole, blocks = genome.chromosomes[at], [row[1:] for row in group]
        chromosome = replace(
            whole,
            families=tuple(block_name(abs(number)) for number, *_ in blocks),
            forward=tuple(number > 0 for number, *_ in blocks),
            name=whole.name or str(at + 1),
            ids=tuple(block_id(whole, *ends) for _, *ends in blocks),
            spans=whole.spans and tuple(span_of(whole, *ends) for _, *ends in blocks),
            labels=None,
            length=kept_length(whole),
        )
        chromosomes.append(chromosome)
    rewritten = replace(genome, chromosomes=tuple(chromosomes), isomer=None)
    return Blocks(rewritten, genome, np.sort(genes), number[kept][np.argsort(genes)], stranded)
