"""Genomes of genes in, genomes of synteny blocks out."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from dcjilp.common.errors import InputError
from dcjilp.genomes.coordinates import extent, span_of
from dcjilp.genomes.extremities import strands_of
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names, isomers_of
from dcjilp.importing.blocks.joins import cut_unproved, find_joins
from dcjilp.importing.blocks.markers import UNKNOWN, Ints, Markers, changes, find_markers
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
    """The same blocks, under the same names, whatever the names and the order of the genomes."""
    check_size(genomes, size, stranded)
    material = find_markers(genomes, *size, stranded)
    if not stranded:
        material.markers[:] = with_strands(material.markers, len(material.private))
    search = Search(material, size.least)
    partition = search.run()
    ordered = [genomes[at] for at in material.turns]
    kept = [
        _loose(markers, partition) if genome.draft and not len(own) else own
        for genome, markers, own in zip(ordered, material.markers, search.kept, strict=True)
    ]
    joins = [find_joins(own, partition, g.draft) for g, own in zip(ordered, kept, strict=True)]
    if drafts := [at for at, genome in enumerate(ordered) if genome.draft]:
        cut_unproved(joins, material.markers, drafts, partition, stranded)

    kept = [own.as_written() for own in kept]
    signed = _numbers(ordered, kept, partition)
    found = {}
    for at, genome, own, (mate, _) in zip(material.turns, ordered, kept, joins, strict=True):
        blocks = _rewrite(genome, own, mate, partition, signed)
        if stranded and genome.isomer is not None:
            blocks = replace(blocks, isomer=_isomer(genome, own, partition, signed))
        numbers = abs(signed[partition.of(own.family)])
        found[at] = Blocks(blocks, genome, own.gene, numbers, stranded)
    return [found[at] for at in range(len(genomes))]


def check_size(genomes: Sequence[Genome], size: BlockSize, stranded: bool) -> None:
    for genome in genomes if size.in_bases else ():
        if any(chromosome.spans is None for chromosome in genome.chromosomes):
            raise InputError(
                f"{genome.name} has no coordinates, so its blocks have no length; give "
                "--min-block a number of genes, such as 5, or read annotations or a gene table"
            )
    if not stranded and size == (1, False):
        raise InputError("one gene without a strand has no direction; give --min-block 2 or more")


def block_name(number: int) -> str:
    return f"block{number}"


def are_blocks(genome: Genome) -> bool:
    """Whether all its families have a `block_name`."""
    return len(genome) > 0 and all(re.fullmatch(r"block\d+", name) for name in genome.families())


def _loose(markers: Markers, partition: Partition) -> Markers:
    """For a draft with no run in place: a gene of each block, with nothing known around it."""
    blocks, first = np.unique(partition.of(markers.family), return_index=True)
    own = markers.take(first[blocks >= 0])
    return replace(own, chromosome=np.arange(len(own)), beyond=np.full(len(own), UNKNOWN))


def _numbers(genomes: Sequence[Genome], kept: Sequence[Markers], partition: Partition) -> Ints:
    """Blocks are numbered, and point forward, as they first occur in genomes sorted by content."""

    def by_content(at: int) -> tuple[object, ...]:
        own = kept[at]
        return genomes[at].draft, -own.forward.sum(), own.family.tolist(), own.forward.tolist()

    kept = [kept[at] for at in sorted(range(len(kept)), key=by_content)]
    blocks = np.concatenate([partition.of(own.family) for own in kept])
    along = np.concatenate([own.forward == partition.order.forward[own.family] for own in kept])
    first = np.unique(blocks, return_index=True)[1]
    return (np.argsort(np.argsort(first)) + 1) * np.where(along[first], 1, -1)


def _isomer(genome: Genome, kept: Markers, partition: Partition, signed: Ints) -> Genome | None:
    """None if it would break a block, as it is then no nearer to any genome."""
    other = isomers_of(genome)[1]
    names, number = list(genome.families()), {f: at for at, f in enumerate(other.families())}
    gene = np.array([number[names[at]] for at in kept.gene.tolist()], np.int64)
    kept = replace(kept, gene=gene, forward=strands_of(other)[gene]).take(np.argsort(gene))
    runs = find_runs(kept, partition.order)
    if (runs.starts & ~changes(partition.block[runs.rank])).any():
        return None
    return _rewrite(other, kept, find_joins(kept, partition, genome.draft).mate, partition, signed)


def _rewrite(
    genome: Genome, markers: Markers, mate: Ints, partition: Partition, signed: Ints
) -> Genome:
    runs = find_runs(markers, partition.order)
    block = partition.block[runs.rank]
    starts = changes(block)

    # In a draft, a block may lie on several contigs. Its longest piece gives it its place.
    pieces = starts | np.append(False, runs.after[:-1] != runs.place[1:])[: len(starts)]
    low, high = np.flatnonzero(pieces), np.flatnonzero(np.roll(pieces, -1))
    main = np.lexsort((low - high, block[low]))
    main = main[changes(block[low][main])]
    low, high = low[main], high[main]
    along = runs.along[low]
    left = markers.gene[runs.place[np.where(along, low, high)]]
    right = markers.gene[runs.place[np.where(along, high, low)]]
    offsets = np.cumsum([0, *map(len, genome.chromosomes)])
    home = np.searchsorted(offsets, left, "right") - 1
    rows = np.column_stack([home, left - offsets[home], right - offsets[home]])
    place = dict(zip(block[low].tolist(), rows.tolist(), strict=True))

    entries = (2 * block[low] + ~along)[np.argsort(left)]
    number, names = signed.tolist(), chromosome_names(genome)
    chromosomes = []
    for walk, circular in _walks(mate.tolist(), entries.tolist()):
        places = [place[entry // 2] for entry in walk]
        homes = {at: genome.chromosomes[at] for at, _, _ in places}
        [(at, _, _), *others] = places
        if homes[at].circular and circular and not others:
            # A circle that is one block starts at its origin.
            own = markers.gene[(markers.gene >= offsets[at]) & (markers.gene < offsets[at + 1])]
            places = [[at, *(own[[0, -1]] - offsets[at]).tolist()]]
        located = all(c.spans for c in homes.values())
        chromosome = replace(
            homes[at],
            families=tuple(block_name(abs(number[entry // 2])) for entry in walk),
            forward=tuple((entry % 2 == 0) == (number[entry // 2] > 0) for entry in walk),
            circular=circular,
            name="+".join(names[at] for at in homes),
            ids=tuple(block_id(homes[at], *genes) for at, *genes in places),
            spans=tuple(span_of(homes[at], *genes) for at, *genes in places) if located else None,
            labels=None,
            length=kept_length(homes[at]) if len(homes) == 1 else None,
        )
        chromosomes.append(chromosome)
    return replace(genome, chromosomes=tuple(chromosomes), isomer=None)


def block_id(chromosome: Chromosome, first: int, last: int) -> str:
    ids = chromosome.ids or chromosome.families
    return f"{ids[first]}..{ids[last]}"


def kept_length(chromosome: Chromosome) -> int | None:
    """A block across the origin hides the last genes, so a circle keeps what they showed."""
    return (extent(chromosome) or None) if chromosome.circular else chromosome.length


def _walks(mate: Sequence[int], entries: Sequence[int]) -> Iterator[tuple[list[int], bool]]:
    """Each chromosome, as the ends by which it enters its blocks, and whether it is a circle."""
    seen: set[int] = set()
    for start in entries:
        if start // 2 in seen:
            continue
        walk = [start]
        while (entry := mate[walk[-1] ^ 1]) >= 0 and entry != start:
            walk.append(entry)
        earlier = [start]
        while entry != start and (end := mate[earlier[-1]]) >= 0:
            earlier.append(end ^ 1)
        walk[:1] = reversed(earlier)
        seen.update(end // 2 for end in walk)
        yield walk, entry == start
