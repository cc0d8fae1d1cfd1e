"""What other genomes of the run show about the sequences of one."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, pairwise

from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.genomes.shapes import DENSE_BASES
from dcjilp.genomes.topology import bases

# Enough to find a witness in a large collection, without comparing all its pairs.
_CANDIDATES, _WITNESSES = 200, 3
# So many genes, evenly spread, tell whether another genome has a sequence.
_SAMPLE = 20

# A family, and whether its head is meant.
End = tuple[str, bool]


class Relatives:
    """The genomes in the fewest pieces are asked first, as they show most."""

    def __init__(self, genomes: Sequence[Genome]) -> None:
        by_pieces = sorted(genomes, key=lambda g: (len(g.chromosomes), -len(g), g.name))
        self._candidates = {genome.name: genome for genome in by_pieces[:_CANDIDATES]}
        self.content = cache(lambda name: self._candidates[name].content())

    def of(self, genome: Genome, most: int | None = _WITNESSES) -> Iterator[Genome]:
        """Those that have half of its genes or more."""
        families = sample(tuple(genome.families()))
        others = (g for g in self._candidates.values() if g.name != genome.name)
        return islice((g for g in others if 2 * self.share(families, g) >= 1), most)

    def share(self, families: Sequence[str], other: Genome) -> float:
        return sum(map(self.content(other.name).__contains__, families)) / max(len(families), 1)


def sample(families: Sequence[str]) -> Sequence[str]:
    return families[:: len(families) // _SAMPLE + 1]


def is_dense(genome: Genome) -> bool:
    """Whether its genes lie as close as a prokaryote's."""
    return 0 < bases(genome) < DENSE_BASES * len(genome)


def single_in_both(one: Counter[str], other: Counter[str]) -> set[str]:
    return {family for family, copies in one.items() if copies == 1 == other[family]}


def ends(chromosome: Chromosome, families: set[str]) -> list[End]:
    """Both ends of each of its genes that is of these families, from left to right."""
    genes = zip(chromosome.families, chromosome.forward, strict=True)
    return [(f, head) for f, way in genes if f in families for head in (not way, way)]


def neighbours(chromosome: Chromosome, families: set[str]) -> Iterator[tuple[End, End]]:
    """The adjacencies that it has when all other genes are passed over."""
    row = ends(chromosome, families)
    return islice(pairwise(row + row[: chromosome.circular]), 1, None, 2)
