"""The two isomers of a plastome, which differ in the direction of the small single-copy region.

The copies of the inverted repeat recombine, so one plant holds both, and an assembly shows either.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations, product
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from dcjilp.genomes.genome import Chromosome, Genome

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

T = TypeVar("T")

# The largest plastomes, those of red algae, have about 300 genes.
MOST_GENES = 500
# Even a short repeat holds the ribosomal RNAs, or else as many coding genes.
LEAST_REPEAT = 4
# Annotations often miss a gene or two in one copy of the repeat.
_STEPS = list(product((1, 2, 3), repeat=2))
# A family with more copies is a transposon, or the like, and says nothing of the repeat.
MOST_COPIES = 4
# These are half of a green plant's plastid genes. Some plasmids and phages have a few.
_PLASTID_GENE = re.compile(r"(ps[ab]|pet|ndh|atp|rpo)[a-z]\d?|ycf\d+|rbcl|matk|ccsa", re.IGNORECASE)
PLASTID_SHARE = 0.25

# For each single gene of a region, how much it says of the region's direction, signed by strand.
Region = dict[str, float]


class Plastome(NamedTuple):
    """A chromosome with an inverted repeat, and the places of its two single-copy regions."""

    chromosome: int
    large: list[int]
    small: list[int]


def is_plastome(genome: Genome) -> bool:
    """Whether a sequence has both an inverted repeat and the genes of a plastid."""
    found = _plastome(genome)
    return found is not None and _of_plastid(genome.chromosomes[found.chromosome])


def other_isomer(genome: Genome) -> Genome | None:
    """None without an inverted repeat. Genes keep the coordinates that they have in the file."""
    found = _plastome(genome)
    return None if found is None else _turned(genome, found)


def align_isomers(genomes: Sequence[Genome]) -> dict[int, Genome]:
    """The genomes whose small region had to be turned to agree with the others', by their index.

    Each follows its nearest relative. A group of relatives then follows those that have lost the
    repeat, as they cannot be turned, or else most of its members.
    """
    found = {at: one for at, genome in enumerate(genomes) if (one := _plastome(genome))}
    if not found:
        return {}
    import numpy as np

    regions = [
        [_region(genomes[at].chromosomes[one.chromosome], places) for places in one[1:]]
        for at, one in found.items()
    ]
    holders = Counter(family for both in regions for region in both for family in region)
    fixed = [
        _single(chromosome)
        for at, genome in enumerate(genomes)
        for _, chromosome in (() if at in found else _candidates(genome))
    ]
    holders.update(family for strands in fixed for family in strands)
    if not (families := sorted(family for family, count in holders.items() if count > 1)):
        return {}
    rows = np.array([[[r.get(f, 0.0) for f in families] for r in both] for both in regions])
    rows /= np.linalg.norm(rows, axis=2, keepdims=True).clip(1e-9)
    # A region's direction is that of its first family by name. Turned that way, a plastome has
    # the same row however it was written, and the sorted rows settle every tie.
    ways = np.sign(np.take_along_axis(rows, (rows != 0).argmax(axis=2)[..., None], 2))
    kinds, kind = np.unique((rows * ways).round(9) + 0.0, axis=0, return_inverse=True)
    groups, relative = _follow_relatives(kinds)
    group, agrees = groups[kind], relative[kind] * ways.prod(axis=(1, 2))

    votes = np.zeros(len(found))
    for strands in fixed:
        votes += np.sign((rows @ [strands.get(f, 0) for f in families]).round(9)).prod(axis=1)
    # A group goes by the plastomes without a repeat, else by its majority, else by its first row.
    way = np.ones(len(kinds))
    for count in np.bincount(group, agrees), np.bincount(group, agrees * votes):
        way[: len(count)] = np.where(count, np.sign(count), way[: len(count)])
    return {
        at: _turned(genomes[at], one)
        for (at, one), opposed in zip(found.items(), agrees * way[group] < 0, strict=True)
        if opposed
    }


def _follow_relatives(
    rows: "NDArray[np.float64]",
) -> tuple["NDArray[np.intp]", "NDArray[np.float64]"]:
    """Each row's group, and 1 or -1 for its isomer, along a tree of the clearest agreements."""
    import numpy as np

    group, way = np.arange(len(rows)), np.ones(len(rows))
    clearest, waiting = np.zeros(len(rows)), np.ones(len(rows), bool)
    for _ in rows:
        at = np.where(waiting, clearest, -1).argmax()
        waiting[at] = False
        agreement = np.einsum("irf,rf->ir", rows, rows[at]).prod(axis=1).round(9)
        nearer = waiting & (abs(agreement) > clearest)
        clearest[nearer], group[nearer] = abs(agreement[nearer]), group[at]
        way[nearer] = way[at] * np.sign(agreement[nearer])
    return group, way


def _single(chromosome: Chromosome) -> dict[str, int]:
    """The strand, 1 or -1, of each family that it has once."""
    copies = Counter(chromosome.families)
    genes = zip(chromosome.families, chromosome.forward, strict=True)
    return {family: 1 if forward else -1 for family, forward in genes if copies[family] == 1}


def _region(chromosome: Chromosome, places: list[int]) -> Region:
    """Its ends say most, as inversions lie within."""
    strands = _single(chromosome)
    own = [family for at in places if (family := chromosome.families[at]) in strands]
    return {f: strands[f] / (1 + min(at, len(own) - 1 - at)) for at, f in enumerate(own)}


def _candidates(genome: Genome) -> Iterator[tuple[int, Chromosome]]:
    for at, chromosome in enumerate(genome.chromosomes):
        if len(chromosome) <= MOST_GENES and (chromosome.circular or len(genome.chromosomes) == 1):
            yield at, chromosome


def _of_plastid(chromosome: Chromosome) -> bool:
    families = set(chromosome.families)
    typical = sum(_PLASTID_GENE.fullmatch(family) is not None for family in families)
    # Plants' mitochondria take up long pieces of the plastome.
    return typical >= PLASTID_SHARE * len(families) and "cox1" not in families


def _plastome(genome: Genome) -> Plastome | None:
    """Of several sequences with an inverted repeat, the plastid's, or else the longest."""
    found = [(c, Plastome(at, *arcs)) for at, c in _candidates(genome) if (arcs := _arcs(c))]
    found.sort(key=lambda one: (_of_plastid(one[0]), len(one[0]), sorted(one[0].families)))
    return found[-1][1] if found else None


def _arcs(chromosome: Chromosome) -> tuple[list[int], list[int]] | None:
    """The places of the large and the small region beside the longest inverted repeat."""
    families, forward, count = chromosome.families, chromosome.forward, len(chromosome)
    if count - len(set(families)) < LEAST_REPEAT:
        return None
    copies = defaultdict(list)
    for at, family in enumerate(families):
        copies[family].append(at)
    pairs = [
        ((j - i) % count, i, j)
        for places in copies.values()
        if 1 < len(places) <= MOST_COPIES
        for i, j in permutations(places, 2)
        if forward[i] != forward[j]
    ]

    def between(i: int, j: int) -> list[int]:
        return [(i + step) % count for step in range(1, (j - i) % count)]

    def order(places: list[int]) -> tuple[int, list[str]]:
        """The longest first. No tie depends on the origin, or the side that is read first."""
        return -len(places), sorted(families[at] for at in places)

    # From each pair of opposed copies inwards: how many such pairs follow, and what they enclose.
    chains: dict[tuple[int, int], tuple[int, list[int]]] = {}
    for apart, i, j in sorted(pairs):
        inward = (((i + a) % count, (j - b) % count) for a, b in _STEPS if a + b < apart)
        found = [chains[pair] for pair in inward if pair in chains] or [(0, between(i, j))]
        length, inner = min(found, key=lambda chain: (-chain[0], order(chain[1])))
        chains[i, j] = length + 1, inner
    if (length := max((length for length, _ in chains.values()), default=0)) < LEAST_REPEAT:
        return None
    large, small = min(
        (
            sorted((inner, between(j, i)), key=order)
            for (i, j), (own, inner) in chains.items()
            if own == length
        ),
        key=lambda arcs: (order(arcs[1]), order(arcs[0])),
    )
    return (large, small) if small and (chromosome.circular or small[0] <= small[-1]) else None


def _turned(genome: Genome, plastome: Plastome) -> Genome:
    source = dict(zip(plastome.small, reversed(plastome.small), strict=True))

    def turned(column: tuple[T, ...]) -> tuple[T, ...]:
        return tuple(column[source.get(at, at)] for at in range(len(column)))

    chromosomes = list(genome.chromosomes)
    own = chromosomes[plastome.chromosome]
    chromosomes[plastome.chromosome] = replace(
        own,
        families=turned(own.families),
        forward=tuple(way != (at in source) for at, way in enumerate(turned(own.forward))),
        ids=own.ids and turned(own.ids),
        labels=own.labels and turned(own.labels),
        spans=own.spans and turned(own.spans),
    )
    return replace(genome, chromosomes=tuple(chromosomes), isomer=None)
