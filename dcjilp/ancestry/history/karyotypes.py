"""Each node's chromosomes as pieces of a reference's."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.history.places import (
    NOWHERE,
    Numbers,
    Places,
    homes,
    in_bases,
    nodes,
    ranks,
    slices,
)
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes import coordinates
from dcjilp.genomes.genome import Genome, chromosome_names
from dcjilp.linkages.events import labels
from dcjilp.linkages.paint import natural

# Transposition and wrong orthologs move a handful of genes at a time. So a piece has this many.
PIECE_GENES = 10
# Small chromosomes have smaller pieces: these shares of the smaller and of the larger of the two
# that have it. The second keeps a scrap from counting because it is a whole chromosome.
OF_SMALLER, OF_LARGER = 1 / 3, 1 / 20
# A synteny block stands for many genes. Nearly no real gene is as long as this, so a longer one
# counts once for each such length.
LONG_GENE = 300_000
# The shortest runs give way first, so that strays do not break a piece into runs too short to stay.
SIEVES = 1 / 8, 1 / 4, 1 / 2, 1
COLUMNS = (
    *("node", "chromosome", "piece", "first_gene", "genes"),
    *("reference_chromosome", "reference_genes", "reference_bases"),
)

Weights = NDArray[np.float64]


class Karyotypes:
    """Nothing is worked out before it is asked for."""

    def __init__(self, branches: Sequence[DistanceResult], reference: Genome) -> None:
        self._reference, self._places = reference, Places(branches, reference)
        self._painted = reference.name not in nodes(branches)

    def rows(self, genome: Genome) -> Iterator[list[object]]:
        """The `COLUMNS` of each piece. A gene that is in none counts with the piece before it."""
        chromosomes = zip(genome.chromosomes, chromosome_names(genome), slices(genome), strict=True)
        for chromosome, name, genes in chromosomes:
            places = self._places.of(genome.name)[genes]
            pieces = self._pieces(places, chromosome.circular)
            ends = [first for first, _ in pieces[1:]] + [len(places) + pieces[0][0]]
            for number, ((first, source), end) in enumerate(zip(pieces, ends, strict=True), 1):
                row: list[object] = [genome.name, name, number, first + 1, end - first]
                if source == NOWHERE:
                    yield [*row, None, 0, None]
                    continue
                own = places.take(np.arange(first, end), mode="wrap")
                own = own[self._sources[own] == source]
                bases = None if self._bases is None else int(self._bases[own].sum())
                yield [*row, self._names[source], len(own), bases]

    def labels(self, genome: Genome) -> list[tuple[tuple[float, ...], str]]:
        """For each chromosome, a key to sort by and a name, such as "3+7 (40%)"."""
        if self._painted:  # Elements are old, and so have lost many strays to each other.
            elements = self._sources[self._places.of(genome.name)].astype(np.int32)
            own = homes(genome).astype(np.int32)
            named = labels(elements, self._names, own, len(genome.chromosomes))
            order = sorted(named, key=natural)
            return [((order.index(name),), name) for name in named]
        parts: list[list[tuple[int, int, float]]] = []
        holders: defaultdict[int, int] = defaultdict(int)
        sizes = self._weights[:-1] if self._bases is None else self._bases
        whole = np.maximum(1, sums(self._sources[:-1], sizes))
        for genes in slices(genome):
            places = self._places.of(genome.name)[genes]
            places = np.unique(places[self._main_genes(places)[0]])
            sources, firsts = np.unique(self._sources[places], return_index=True)
            parts.append([])
            for source, own in zip(sources.tolist(), np.split(places, firsts)[1:], strict=True):
                parts[-1].append(
                    (self._ranks[own[len(own) // 2]], source, sizes[own].sum() / whole[source])
                )
                holders[source] += 1

        def name(source: int, share: float) -> str:
            split = holders[source] > 1 or share < 1 - OF_SMALLER
            return self._names[source] + (f" ({max(share, 0.01):.0%})" if split else "")

        lacking = f"one that {self._reference.name} lacks"
        return [
            (
                (*(place for place, _, _ in part), np.inf),
                "+".join(name(source, share) for _, source, share in part) or lacking,
            )
            for part in map(sorted, parts)
        ]

    def weights(self, genome: Genome) -> Weights:
        """How many genes each one counts for."""
        return self._weights[self._places.of(genome.name)]

    @cached_property
    def _names(self) -> list[str]:
        return chromosome_names(self._reference)

    @cached_property
    def _ranks(self) -> Numbers:
        return ranks(self._reference)

    @cached_property
    def _sources(self) -> Numbers:
        """The chromosome of each place. Here and in the weights, NOWHERE indexes the last entry."""
        return np.append(homes(self._reference), NOWHERE)

    @cached_property
    def _weights(self) -> Weights:
        weights = np.ones(len(self._reference) + 1)
        if (known := in_bases(self._reference, coordinates.sizes)) is not None:
            weights[:-1] = np.maximum(1, known / LONG_GENE)
        return weights

    @cached_property
    def _totals(self) -> Weights:
        return sums(self._sources[:-1], self._weights[:-1])

    @cached_property
    def _bases(self) -> NDArray[np.int64] | None:
        return in_bases(self._reference, coordinates.stretches)

    def _main_genes(self, places: NDArray[np.int32]) -> tuple[Numbers, Weights]:
        """The genes whose source gives this chromosome a piece, and how small that may be."""
        genes = np.flatnonzero(places != NOWHERE)
        sources, source = np.unique(self._sources[places[genes]], return_inverse=True)
        sizes = sums(source, self._weights[places[genes]])
        least = least_piece(self._totals[sources], sizes.sum())
        stays = (sizes >= np.minimum(least, sizes.max(initial=0)))[source]
        return genes[stays], least[source[stays]]

    def _pieces(self, places: NDArray[np.int32], circular: bool) -> list[tuple[int, int]]:
        """The first gene and the source of each. On a circle the last may run on past the end."""
        genes, least = self._main_genes(places)
        if not len(genes):
            return [(0, NOWHERE)]
        for sieve in SIEVES:
            sources = self._sources[places[genes]]
            run = np.cumsum(np.diff(sources, prepend=sources[0]) != 0)
            if circular and sources[0] == sources[-1]:
                run[run == run[-1]] = 0
            sizes = sums(run, self._weights[places[genes]])[run]
            # However well two sources are mixed, each keeps its longest run.
            longest = np.zeros(sources.max() + 1)
            np.maximum.at(longest, sources, sizes)
            stays = sizes >= np.minimum(sieve * least, longest[sources])
            genes, least = genes[stays], least[stays]
        sources = self._sources[places[genes]]
        starts = np.flatnonzero(np.diff(sources)) + 1
        pieces = list(zip(genes[starts].tolist(), sources[starts].tolist(), strict=True))
        if circular and pieces and sources[0] == sources[-1]:
            return pieces
        return [(0, int(sources[0])), *pieces]


def sums(numbers: Numbers, weights: NDArray[np.generic]) -> Weights:
    """The total weight of each number."""
    return np.bincount(numbers, weights.astype(float)).astype(float)


def least_piece(one: Weights, other: Weights | float) -> Weights:
    """Between chromosomes of these sizes."""
    shares = OF_SMALLER * np.minimum(one, other), OF_LARGER * np.maximum(one, other)
    return np.minimum(PIECE_GENES, np.maximum(*shares))
