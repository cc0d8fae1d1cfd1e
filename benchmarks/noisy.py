"""Simulated genomes that differ by large events, and the small noise that real ones add."""

from random import Random

from dcjilp import Chromosome, Genome

# Genes are numbered from 1, and negative on the reverse strand.
Order = list[list[int]]

LACKING, MOVED = 0.02, 0.005
# For each thousand genes.
TRANSPOSASES, TINY_INVERSIONS = 10, 3
TRANSPOSASE_FAMILIES = 3
# The genes that an event moves at least.
LARGE = 20


def relatives(count: int, genes: int, chromosomes: int, events: int, random: Random) -> list[Order]:
    """Each descends from an earlier one, by this many inversions and translocations."""
    size = genes // chromosomes
    orders = [[list(range(at * size + 1, (at + 1) * size + 1)) for at in range(chromosomes)]]
    while len(orders) < count:
        order = [list(chromosome) for chromosome in random.choice(orders)]
        for _ in range(events):
            _rearrange(order, random)
        orders.append(order)
    return orders


def _rearrange(order: Order, random: Random) -> None:
    one, other = random.choice(order), random.choice(order)
    if one is not other and random.random() < 0.25:
        i, j = (random.randint(LARGE, len(c) - LARGE) for c in (one, other))
        one[i:], other[j:] = other[j:], one[i:]
    else:
        length = random.randint(LARGE, len(one) - LARGE)
        _invert(one, random.randrange(len(one) - length), length)


def _invert(chromosome: list[int], start: int, length: int) -> None:
    segment = slice(start, start + length)
    chromosome[segment] = [-gene for gene in reversed(chromosome[segment])]


def with_noise(order: Order, random: Random) -> Order:
    genes = sum(map(len, order))
    order = [[gene for gene in c if random.random() >= LACKING] for c in order]

    def place() -> tuple[list[int], int]:
        [chromosome] = random.choices(order, list(map(len, order)))
        return chromosome, random.randrange(len(chromosome))

    moved = [list.pop(*place()) for _ in range(round(MOVED * genes))]
    families = range(genes + 1, genes + 1 + TRANSPOSASE_FAMILIES)
    for gene in moved + random.choices(families, k=TRANSPOSASES * genes // 1000):
        list.insert(*place(), random.choice((gene, -gene)))
    for _ in range(TINY_INVERSIONS * genes // 1000):
        _invert(*place(), 2)
    return order


def as_genomes(orders: list[Order], circular: bool = False) -> list[Genome]:
    def chromosome(genes: list[int]) -> Chromosome:
        return Chromosome(tuple(f"g{abs(g)}" for g in genes), tuple(g > 0 for g in genes), circular)

    return [Genome(f"n{at}", tuple(map(chromosome, order))) for at, order in enumerate(orders)]
