"""Whether a pairing of gene copies obeys a model, and the distance that it gives.

A pairing has a list for each genome. A gene's entry is its partner's number in the other genome,
counted from 0 along the chromosomes, or UNMATCHED, or LEFT_OUT.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from dcjilp.genomes.genome import Genome

UNMATCHED = -1
LEFT_OUT = -2
MODELS = ("matching", "exemplar", "exemplar-indel", "intermediate")

Pairing = Sequence[Sequence[int]]
# An extremity of a pair is a number. Where a path stops there is a letter: A or B for a telomere
# of the first or second genome, a or b for an unmatched gene.
Point = int | str


class Bounds(NamedTuple):
    """The pairs of some families and, for the others, shares of the pairs that are possible."""

    families: Mapping[str, Sequence[int]]
    shares: Sequence[Fraction] | None


NO_BOUNDS = Bounds({}, None)


def faults(
    genomes: Sequence[Genome],
    pairing: Pairing,
    model: str,
    bounds: Bounds = NO_BOUNDS,
    lossy: bool = False,
) -> Iterator[str]:
    """The ways in which the pairing is not one that the model and the bounds allow.

    If it is `lossy`, as after a duplication, the first genome's spare copies may be left out.
    """
    families = [list(genome.families()) for genome in genomes]
    for side, genome in enumerate(genomes):
        if len(pairing[side]) != len(genome):
            yield f"it has {len(pairing[side])} entries for {len(genome)} genes of {genome.name}"
            return
    for side, genome in enumerate(genomes):
        others = families[1 - side]
        for gene, partner in enumerate(pairing[side]):
            if not LEFT_OUT <= partner < len(others):
                fault = f"has the partner {partner}, which does not exist"
            elif partner >= 0 and others[partner] != families[side][gene]:
                fault = f"is paired with a gene of another family, {others[partner]}"
            elif partner >= 0 and pairing[1 - side][partner] != gene:
                fault = "is not its partner's partner"
            elif partner == LEFT_OUT and model != "exemplar" and (side or not lossy):
                fault = f"is left out, which the {model} model does not allow"
            else:
                continue
            yield f"gene {gene} of {genome.name} ({families[side][gene]}) {fault}"
    yield from _count_faults(families, pairing, model, bounds)


def _count_faults(
    families: Sequence[list[str]], pairing: Pairing, model: str, bounds: Bounds
) -> Iterator[str]:
    first, second = map(Counter, families)
    fates = [list(zip(*side, strict=True)) for side in zip(families, pairing, strict=True)]
    pairs = Counter(family for family, fate in fates[0] if fate >= 0)
    alone = Counter(family for side in fates for family, fate in side if fate == UNMATCHED)
    for family in first | second:
        possible = min(first[family], second[family])
        if family in bounds.families:
            rule = "its bound"
            least, most = (min(bound, possible) for bound in bounds.families[family])
        elif bounds.shares:
            rule = "the range"
            least, most = (ceil(share * possible) for share in bounds.shares)
        else:
            rule = model
            least = possible if model == "matching" else min(possible, 1)
            most = possible if model == "intermediate" else least
        if not least <= pairs[family] <= most:
            wanted = least if least == most else f"{least} to {most}"
            yield f"the pairs in family {family} number {pairs[family]}, and {rule} needs {wanted}"
        elif model == "exemplar" and pairs[family] + alone[family] != 1:
            yield f"family {family} does not keep exactly one copy in each genome that has it"


def distance(genomes: Sequence[Genome], pairing: Pairing) -> int:
    """Bohnenkämper's formula, for a pairing without faults.

    A draft is finished in the best way. The end of a contig is then as free as an unmatched gene
    of the other genome, and the draft can take up the other's telomeres and unpaired circles.
    """
    drafts = [genome.draft for genome in genomes]
    beside: list[dict[int, Point]] = [{}, {}]
    paths: Counter[frozenset[Point]] = Counter()
    lone_circles = contigs = 0
    for side, genome in enumerate(genomes):
        stop = "ba"[side] if drafts[side] else "AB"[side]
        for points, circular in _extremities(genome, pairing[side], side):
            if circular and not drafts[1 - side]:
                lone_circles += all(isinstance(point, str) for point in points)
            contigs += drafts[side] and not circular
            row = points[1:] + points[:1] if circular else [stop, *points, stop]
            for left, right in zip(row[::2], row[1::2], strict=True):
                if isinstance(left, str) and isinstance(right, str):
                    paths[frozenset((left, right))] += 1
                for one, other in ((left, right), (right, left)):
                    if isinstance(one, int):
                        beside[side][one] = other

    def walk(point: Point, side: int) -> Point:
        """Use up adjacencies of either genome in turn, until none leads on."""
        while isinstance(point, int) and point in beside[side]:
            point = beside[side].pop(point)
            if isinstance(point, int):
                del beside[side][point]
            side = 1 - side
        return point

    pairs, cycles = len(beside[0]) // 2, 0
    for start in list(beside[0]):
        if start in beside[0]:
            end = walk(start, 0)
            if end == start:
                cycles += 1
            else:
                paths[frozenset((end, walk(start, 1)))] += 1

    def count(ends: str) -> int:
        return paths[frozenset(ends)]

    halves = count("ab") - count("AB")
    halves += 0 if drafts[1] else max(count("Aa"), count("Ba"))
    halves += 0 if drafts[0] else max(count("Ab"), count("Bb"))
    return pairs - cycles + lone_circles - contigs + ceil(halves / 2)


def _extremities(
    genome: Genome, fates: Sequence[int], side: int
) -> Iterator[tuple[list[Point], bool]]:
    """Each chromosome that keeps a gene. A pair goes by its number in the first genome."""
    gene = 0
    for chromosome in genome.chromosomes:
        points: list[Point] = []
        for forward in chromosome.forward:
            if fates[gene] == UNMATCHED:
                points += ["ab"[side]] * 2
            elif fates[gene] != LEFT_OUT:
                tail = 2 * (fates[gene] if side else gene)
                points += (tail, tail + 1) if forward else (tail + 1, tail)
            gene += 1
        if points:
            yield points, chromosome.circular
