"""Keeping repeats from inventing rearrangements.

A shortest scenario may invert half a chromosome just to pair two transposases. The *backbone*, the
genes that both genomes have once, has no such freedom.
"""

from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import chain, pairwise, takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.core import paired_distance
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.witness import UNMATCHED, VANISHED, Witness
from dcjilp.scenarios.counts import RepeatCounts

# The copies must at least double the rearrangements a gene, and add more than one moved copy does.
FACTOR, EXCESS = 2, 3
# A backbone with under this share of the genes, as in a polyploid, says little about the rest.
LEAST_BACKBONE = 1 / 2
# Fewer genes than this are often in nearly the same order by chance.
FEWEST_GENES = 6

# A family, and whether it is read forwards.
Signed = tuple[str, bool]


class _Gap(NamedTuple):
    """The genes that follow one of the backbone, with their numbers, and the next that is in it."""

    genes: list[Signed]
    numbers: list[int]
    end: Signed | None


def invent_rearrangements(result: DistanceResult) -> bool:
    """Whether all the pairs need far more rearrangements than the backbone alone."""
    if result.distance < EXCESS or (needed := paired_distance(result)) < EXCESS:
        return False
    if needed < max(FACTOR * result.core_distance, result.core_distance + EXCESS):
        return False
    genes, pairs = len(families(result)[0]), result.witness.pairs
    telling = genes >= max(FEWEST_GENES, LEAST_BACKBONE * pairs)
    return telling and needed / pairs >= FACTOR * result.core_distance / genes


def families(result: DistanceResult) -> tuple[set[str], set[str]]:
    """Those of the backbone, and those that either genome repeats."""
    a, b = (genome.content() for genome in result.genomes)
    repeated = {family for family, copies in chain(a.items(), b.items()) if copies > 1}
    return (a.keys() & b.keys()) - repeated, repeated


def in_place(result: DistanceResult) -> Witness:
    """Pairs the backbone, and only such copies as lie beside the same gene of it in both genomes.

    So the pairs need no more rearrangements than the backbone does.
    """
    backbone, given = families(result)[0], (result.witness.first, result.witness.second)
    first, second = (np.where(f == VANISHED, VANISHED, UNMATCHED).astype(np.int32) for f in given)
    (places, gaps, bare), (other_places, other_gaps, other_bare) = (
        _read(genome, fates, backbone) for genome, fates in zip(result.genomes, given, strict=True)
    )
    pairs = [(at, other_places[family]) for family, at in places.items()]
    # A chromosome of nothing but repeats can mislead about no other.
    pairs += [(at, int(given[0][at])) for at in bare if given[0][at] in other_bare]
    for one, other in pairs:
        first[one], second[other] = other, one
    for start, gap in gaps.items():
        for one, other in _alike(start, gap, other_gaps[start]) if gap.genes else ():
            # A gap that is broken is filled from both of its sides, until they meet.
            if first[one] >= 0 or second[other] >= 0:
                break
            first[one], second[other] = other, one
    return Witness(first, second)


def repeat_counts(result: DistanceResult) -> RepeatCounts:
    """Of a result whose witness is `in_place`."""
    repeated, witness = families(result)[1], result.witness
    lost, gained = (
        Counter(
            family
            for family, fate in zip(genome.families(), fates.tolist(), strict=True)
            if fate == UNMATCHED and family in repeated and not other.draft
        )
        for genome, other, fates in zip(
            result.genomes, result.genomes[::-1], (witness.first, witness.second), strict=True
        )
    )
    return RepeatCounts.of(lost, gained)


def _read(
    genome: Genome, fates: NDArray[np.int32], backbone: set[str]
) -> tuple[dict[str, int], dict[Signed, _Gap], set[int]]:
    """The backbone's gene numbers, its gaps, and the genes of chromosomes that have none of it."""
    places, gaps, bare, start = dict[str, int](), dict[Signed, _Gap](), set[int](), 0
    for chromosome in genome.chromosomes:
        genes = enumerate(zip(chromosome.families, chromosome.forward, strict=True), start)
        row = [(at, gene) for at, gene in genes if fates[at] != VANISHED]
        start += len(chromosome)
        if own := {gene[0]: at for at, gene in row if gene[0] in backbone}:
            places |= own
            turned = [(at, (family, not forward)) for at, (family, forward) in reversed(row)]
            for read in (row, turned):
                gaps.update(_gaps(read, chromosome.circular, backbone))
        else:
            bare.update(at for at, _ in row)
    return places, gaps, bare


def _gaps(
    row: list[tuple[int, Signed]], circular: bool, backbone: set[str]
) -> Iterator[tuple[Signed, _Gap]]:
    marks = [at for at, (_, (family, _)) in enumerate(row) if family in backbone]
    last = len(row) + (marks[0] if circular else 0)
    row = row + row[: marks[0] + 1] if circular else row
    for left, right in pairwise([*marks, last]):
        inside, end = row[left + 1 : right], row[right][1] if right < len(row) else None
        yield row[left][1], _Gap([gene for _, gene in inside], [at for at, _ in inside], end)


def _alike(start: Signed, one: _Gap, other: _Gap) -> list[tuple[int, int]]:
    """The genes that start both gaps and, if no rearrangement broke them, any others in order."""
    if one.end and one.end == other.end and (one.end[0], not one.end[1]) < start:
        return []  # It is read from its other side.
    both = zip(one.genes, other.genes, strict=False)
    same = sum(1 for _ in takewhile(lambda two: two[0] == two[1], both))
    pairs = list(zip(one.numbers[:same], other.numbers[:same], strict=True))
    if one.end == other.end and same < min(len(one.genes), len(other.genes)):
        matcher = SequenceMatcher(None, one.genes[same:], other.genes[same:])
        for i, j, size in matcher.get_matching_blocks():
            pairs += [(one.numbers[same + i + k], other.numbers[same + j + k]) for k in range(size)]
    return pairs
