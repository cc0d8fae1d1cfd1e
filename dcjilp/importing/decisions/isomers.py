"""The two isomers of a plastome, which differ in the direction of the small single-copy region.

The copies of the inverted repeat recombine, so one plant holds both, and an assembly shows either.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations, product
from typing import NamedTuple, TypeVar

from dcjilp.common.messages import listed, warn
from dcjilp.genomes.genome import Chromosome, Genome

T = TypeVar("T")

# The largest plastomes, those of red algae, have about 300 genes.
MOST_GENES = 500
# Even a short repeat holds the ribosomal RNAs, or else as many coding genes.
LEAST_REPEAT = 4
# Annotations often miss a gene or two in one copy of the repeat.
_STEPS = sorted(product((1, 2, 3), repeat=2), key=sum)
# A family with more copies is a transposon, or the like, and says nothing of the repeat.
MOST_COPIES = 4
# The agreement of two regions that have the same gene at one end. See `_agreement`.
SAME_END = 1.0
NAMES_LISTED = 3

# The strand of each gene of a region, in order.
Region = dict[str, bool]


class Plastome(NamedTuple):
    """A chromosome with an inverted repeat. `places` are those of the genes of `small`."""

    genome: int
    chromosome: int
    large: Region
    repeat: Region
    small: Region
    places: list[int]


def align_isomers(genomes: Sequence[Genome]) -> dict[int, Genome]:
    """The genomes whose small region had to be turned to agree with the others', by their index."""
    turned: dict[int, Genome] = {}
    for plastome, _, _ in _opposed(genomes):
        genome = turned.get(plastome.genome, genomes[plastome.genome])
        chromosomes = list(genome.chromosomes)
        chromosomes[plastome.chromosome] = _turn(chromosomes[plastome.chromosome], plastome.places)
        turned[plastome.genome] = replace(genome, chromosomes=tuple(chromosomes))
    return turned


def warn_of_isomers(genomes: Sequence[Genome]) -> None:
    if clear := [(one, model) for one, model, certain in _opposed(genomes) if certain]:
        model = clear[0][1]
        names = [genomes[one.genome].name for one, other in clear if other is model]
        warn(
            f"the region between the inverted repeats points one way in "
            f"{genomes[model.genome].name} and the other in {listed(names, NAMES_LISTED)}, which "
            "can count as an inversion; a plant has both, so for plastomes add --align-isomers"
        )


def _opposed(genomes: Sequence[Genome]) -> Iterator[tuple[Plastome, Plastome, bool]]:
    """Each plastome that is opposed to its first relative by name, and whether that counts."""
    found = [
        plastome
        for at, genome in enumerate(genomes if genomes[1:] else ())
        for number, chromosome in enumerate(genome.chromosomes)
        if (chromosome.circular or len(genome.chromosomes) == 1)
        and (regions := _regions(chromosome))
        and (plastome := Plastome(at, number, *regions))
    ]
    found.sort(key=lambda plastome: genomes[plastome.genome].name)
    models: dict[str, int] = {}
    for at, one in enumerate(found):
        votes = Counter(models[family] for family in one.large if family in models)
        if not votes or 2 * votes.most_common(1)[0][1] < len(one.large):
            models |= {family: at for family in one.large if family not in models}
            continue
        model = found[votes.most_common(1)[0][0]]
        large, small = _agreement(one.large, model.large), _agreement(one.small, model.small)
        if large * small < 0:
            # Where the repeats themselves are rearranged, the other isomer costs nothing.
            alike = _shared(one.repeat, model.repeat) == _shared(model.repeat, one.repeat)
            yield one, model, alike and min(abs(large), abs(small)) >= SAME_END


def _shared(one: Region, other: Region) -> list[tuple[str, bool]]:
    return [(family, forward) for family, forward in one.items() if family in other]


def _agreement(one: Region, other: Region) -> float:
    """Above 0 if two regions point the same way. Their ends decide, as inversions lie within."""
    weights = dict.fromkeys((family for family in one if family in other), 1.0)
    for region in one, other:
        shared = [family for family in region if family in weights]
        for at, family in enumerate(shared):
            weights[family] /= 1 + min(at, len(shared) - 1 - at)
    return sum(w if one[family] == other[family] else -w for family, w in weights.items())


def _regions(chromosome: Chromosome) -> tuple[Region, Region, Region, list[int]] | None:
    """The large region, the longest inverted repeat from there on, and the small region."""
    families, forward, count = chromosome.families, chromosome.forward, len(chromosome)
    if count > MOST_GENES or count - len(set(families)) < LEAST_REPEAT:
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
    # From each pair of opposed copies inwards: how many such pairs follow, and the last of them.
    chains: dict[tuple[int, int], tuple[int, int, int]] = {}
    for apart, i, j in sorted(pairs):
        inward = (((i + a) % count, (j - b) % count) for a, b in _STEPS if a + b < apart)
        length, *last = next((chains[pair] for pair in inward if pair in chains), (0, i, j))
        chains[i, j] = length + 1, last[0], last[1]
    if not chains:
        return None
    (i, j), (length, inner_i, inner_j) = max(chains.items(), key=lambda item: item[1][0])
    arcs = (
        [(a + step) % count for step in range(1, (b - a) % count)]
        for a, b in ((inner_i, inner_j), (j, i))
    )
    small, large = sorted(arcs, key=len)
    if length < LEAST_REPEAT or not small or (small[0] > small[-1] and not chromosome.circular):
        return None

    def region(places: list[int]) -> Region:
        return {families[at]: forward[at] for at in places if len(copies[families[at]]) == 1}

    repeat = ((large[-1] + step) % count for step in range(1, (small[0] - large[-1]) % count))
    return region(large), {families[at]: forward[at] for at in repeat}, region(small), small


def _turn(chromosome: Chromosome, places: list[int]) -> Chromosome:
    """Genes keep the coordinates that they have in the file."""
    source = dict(zip(places, reversed(places), strict=True))

    def turned(column: tuple[T, ...]) -> tuple[T, ...]:
        return tuple(column[source.get(at, at)] for at in range(len(column)))

    return replace(
        chromosome,
        families=turned(chromosome.families),
        forward=tuple(way != (at in source) for at, way in enumerate(turned(chromosome.forward))),
        ids=chromosome.ids and turned(chromosome.ids),
        spans=chromosome.spans and turned(chromosome.spans),
    )
