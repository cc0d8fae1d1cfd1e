"""Where a join lies: in the nearest genome that has it, in bases, and with the genes in its gap."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush
from itertools import accumulate, chain, count

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.result import DistanceResult
from dcjilp.genomes import coordinates
from dcjilp.genomes.extremities import TELOMERE, mates_of, strands_of
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names
from dcjilp.scenarios.sorting import Pair


@dataclass(frozen=True)
class Site:
    """The gap between two genes of a `genome`.

    `start` and `end` are its first and last base, from 1, if known. Where the genes touch or
    overlap, `end` is `start` - 1, and across the origin of a circle it is lower still. `between`
    names the genes in it, and `families` has theirs.
    """

    genome: str
    chromosome: str
    start: int | None
    end: int | None
    between: tuple[str, ...]
    families: tuple[str, ...]


def located(genome: Genome) -> bool:
    return bool(len(genome)) and all(chromosome.spans for chromosome in genome.chromosomes)


def widths(genome: Genome) -> NDArray[np.float64] | None:
    """The bases of each gene, with half of the gap on either side."""
    if not located(genome):
        return None
    found = []
    for chromosome in genome.chromosomes:
        stretches = np.array(coordinates.stretches(chromosome), float)
        gaps = (stretches - coordinates.sizes(chromosome)).clip(0)
        found.append(stretches + (np.roll(gaps, 1) - gaps) / 2)
    return np.concatenate(found)


class GeneMap:
    """One genome. Extremities are those of its genes in order, as `mates_of` numbers them."""

    def __init__(self, genome: Genome) -> None:
        self.genome, self.mates = genome, mates_of(genome)
        self.families, self.forward = tuple(genome.families()), strands_of(genome)
        self._starts = list(accumulate(map(len, genome.chromosomes), initial=0))
        self._source = genome.source or genome
        self._sequences: dict[int, _Sequence | None] = {}

    def has(self, pair: Pair, fixed: Collection[str]) -> bool:
        """Whether these ends face each other, with no gene of a `fixed` family between."""
        x, y = max(pair), min(pair)
        # Nothing is known beyond a contig.
        return self.beyond(x, fixed, y) == y and not (y == TELOMERE and self.genome.draft)

    def beyond(self, x: int, fixed: Collection[str], goal: int = TELOMERE) -> int:
        """The first end after x that is the `goal`, or of a `fixed` family."""
        at = self.mates.item(x)
        while at not in (goal, TELOMERE, x ^ 1) and self.families[at // 2] not in fixed:
            at = self.mates.item(at ^ 1)
        return at

    def as_read(self, pair: Pair) -> Pair:
        """Two ends that face each other, from left to right."""
        x, y = max(pair), min(pair)
        return (x, y) if self.forward.item(x // 2) == x % 2 else (y, x)

    def chromosome(self, gene: int) -> str:
        return self._names[bisect_right(self._starts, gene) - 1]

    def site(self, pair: Pair) -> Site | None:
        number = bisect_right(self._starts, max(pair) // 2) - 1
        if number not in self._sequences:
            name = self._names[number]
            # Contigs that a block has joined are on no one sequence.
            own = self._sources.get(name)
            self._sequences[number] = (
                _Sequence(self.genome.chromosomes[number], own) if own else None
            )
        if not (sequence := self._sequences[number]):
            return None
        left, right = (
            None if end == TELOMERE else end // 2 - self._starts[number]
            for end in self.as_read(pair)
        )
        span, genes = sequence.gap(left, right)
        source = sequence.source
        families = tuple(source.families[at] for at in genes)
        labels = [source.labels[at] for at in genes] if source.labels else families
        names = tuple(label or family for label, family in zip(labels, families, strict=True))
        start, end = span or (None, None)
        return Site(self.genome.name, self._names[number], start, end, names, families)

    @cached_property
    def single(self) -> dict[str, int]:
        """The number of each gene that is alone in its family."""
        copies = self.genome.content()
        return {family: at for at, family in enumerate(self.families) if copies[family] == 1}

    @cached_property
    def _names(self) -> list[str]:
        return chromosome_names(self.genome)

    @cached_property
    def _sources(self) -> dict[str, Chromosome]:
        """Each chromosome with all of its genes. One that has no name is known by a gene."""
        sources = dict(zip(chromosome_names(self._source), self._source.chromosomes, strict=True))
        if len(self.genome.chromosomes) < len(self._source.chromosomes):
            homes = {family: c for c in self._source.chromosomes for family in c.families}
            for name, own in zip(self._names, self.genome.chromosomes, strict=True):
                if own.name is None:
                    sources[name] = homes[own.families[0]]
        return sources


class _Sequence:
    """A chromosome, and its `source`, which also has the genes that were left out."""

    def __init__(self, chromosome: Chromosome, source: Chromosome) -> None:
        self._chromosome, self.source = chromosome, source

    def gap(self, left: int | None, right: int | None) -> tuple[coordinates.Span | None, list[int]]:
        """Its bases, and the numbers in `source` of its genes. None is a chromosome's end."""
        if not (self._chromosome.spans and self.source.spans):
            start = 0 if left is None else self._in_source(left)[1] + 1
            end = len(self.source) if right is None else self._in_source(right)[0]
            return None, _round(start, end, len(self.source), end < start)
        first, last = span = self._span(self._chromosome.spans, left, right)
        order, middles = self._middles
        start, end = middles.searchsorted([first, last + 1]).tolist()
        return span, order[_round(start, end, len(order), last < first - 1)].tolist()

    def _span(
        self, spans: Sequence[coordinates.Span], left: int | None, right: int | None
    ) -> coordinates.Span:
        if left is None:
            return 1, spans[right or 0][0] - 1
        after = spans[left][1] + 1
        if right is None:
            return after, max(self._extent, after - 1)
        if self._ascending:
            gap = coordinates.gap(spans[left], spans[right], self._extent, right <= left)
        elif right == (left + 1) % len(spans):
            gap = self._gaps[left]
        else:
            one, other = sorted((spans[left], spans[right]))
            # Inside a turned region the genes go down, but the gap is still the short way round.
            across = self._chromosome.circular and other[0] - one[1] > self._extent / 2
            gap = coordinates.gap(*((other, one) if across else (one, other)), self._extent, across)
        return gap or (after, after - 1)

    def _in_source(self, gene: int) -> tuple[int, int]:
        """Its first and last gene there. A block's id names them."""
        if self._chromosome is self.source:
            return gene, gene
        key = (self._chromosome.ids or self._chromosome.families)[gene]
        first, _, last = (key, "", key) if key in self._numbers else key.partition("..")
        return self._numbers[first], self._numbers[last]

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return dict(zip(self.source.ids or self.source.families, count(), strict=False))

    @cached_property
    def _extent(self) -> int:
        return self._chromosome.length or coordinates.extent(self.source)

    @cached_property
    def _ascending(self) -> bool:
        starts = [first for first, _ in self._chromosome.spans or ()]
        return starts == sorted(starts)

    @cached_property
    def _gaps(self) -> list[coordinates.Span | None]:
        return coordinates.gaps(self._chromosome)

    @cached_property
    def _middles(self) -> tuple[NDArray[np.intp], NDArray[np.int64]]:
        """The source's genes by their middle base, and those bases."""
        first, last = np.fromiter(chain(*self.source.spans or ()), np.int64).reshape(-1, 2).T
        middles = np.where(last < first, first, (first + last) // 2)
        order = np.argsort(middles, kind="stable")
        return order, middles[order]


def _round(start: int, end: int, size: int, across: bool) -> list[int]:
    return [*range(start, size), *range(end)] if across else list(range(start, end))


class Sites:
    """The `leaves` are the genomes that were observed."""

    def __init__(self, branches: Sequence[DistanceResult], leaves: Collection[str]) -> None:
        self._genomes = {genome.name: genome for branch in branches for genome in branch.genomes}
        self.leaves = set(leaves)
        self._best = {name for name in leaves if located(self._genomes[name])} or self.leaves
        self._maps: defaultdict[str, list[GeneMap]] = defaultdict(list)
        self._repeated: dict[str, set[str]] = {}
        self._links = defaultdict(list)
        for branch in branches:
            (parent, child), witness = branch.genomes, branch.witness
            self._links[parent.name].append((child, witness.first, branch.distance))
            self._links[child.name].append((parent, witness.second, branch.distance))

    def map(self, genome: Genome) -> GeneMap:
        # Two genomes of a pair may have one name.
        for known in self._maps[genome.name]:
            if known.genome is genome:
                return known
        self._maps[genome.name].append(made := GeneMap(genome))
        return made

    def repeated(self, leaf: str) -> set[str]:
        """The families that it has several times, among all of its genes."""
        if leaf not in self._repeated:
            content = (self._genomes[leaf].source or self._genomes[leaf]).content()
            self._repeated[leaf] = {family for family, copies in content.items() if copies > 1}
        return self._repeated[leaf]

    def find(
        self, start: Genome, pair: Pair, fixed: Collection[str]
    ) -> tuple[GeneMap, Pair] | None:
        """The leaf with a join of `start` that is fewest events away, and its ends there.

        One with coordinates goes first. A join that `start` itself lacks has no place.
        """
        if not self.map(start).has(pair, fixed):
            return None
        for genome, ends in self._outwards(start, pair):
            if genome.name in self._best and (own := self.map(genome)).has(ends, fixed):
                return own, ends
        return (self.map(start), pair) if start.name in self.leaves else None

    def _outwards(self, start: Genome, pair: Pair) -> Iterator[tuple[Genome, Pair]]:
        """As far as the pairings follow both genes."""
        if start.name not in self.leaves:
            # A duplication's branch has its parent several times.
            start = self._genomes[start.name]
            x, y = (e if e < 0 else e % (2 * len(start)) for e in pair)
            pair = x, y
        waiting, seen = [(0, 0, start, pair)], {start.name}
        while waiting:
            events, _, genome, pair = heappop(waiting)
            yield genome, pair
            for other, partners, length in self._links[genome.name]:
                if other.name not in seen and all(e < 0 or partners[e // 2] >= 0 for e in pair):
                    seen.add(other.name)
                    x, y = (e if e < 0 else 2 * int(partners[e // 2]) + e % 2 for e in pair)
                    heappush(waiting, (events + length, len(seen), other, (x, y)))
