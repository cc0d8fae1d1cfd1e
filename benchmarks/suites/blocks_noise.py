"""Whether --min-block 5 gives 50 noisy genomes the distances that they have without the noise."""

from itertools import combinations
from random import Random

from benchmarks.bench import Bench
from benchmarks.noisy import as_genomes, relatives, with_noise
from dcjilp import Genome
from dcjilp.distances.solve import distance
from dcjilp.importing.blocks.synteny import find_blocks
from dcjilp.importing.settings.block_size import BlockSize

GENOMES, GENES, EVENTS = 50, 3000, 2
SIZE = BlockSize(5, in_bases=False)
SHAPES = {"one circle": (1, True), "six chromosomes": (6, False)}
RIGHT = 0.95


def distances(genomes: list[Genome]) -> list[int]:
    return [distance(a, b, threads=1).distance for a, b in combinations(genomes, 2)]


def agreement(one: list[int], other: list[int]) -> float:
    return sum(a == b for a, b in zip(one, other, strict=True)) / len(one)


def run(bench: Bench) -> None:
    for shape, (chromosomes, circular) in SHAPES.items():
        shares = []
        for seed in bench.seeds(5):
            random = Random(seed)
            orders = relatives(GENOMES, GENES, chromosomes, EVENTS, random)
            clean = as_genomes(orders, circular)
            noisy = as_genomes([with_noise(order, random) for order in orders], circular)
            blocks = find_blocks(noisy, SIZE)
            found = distances([one.genome for one in blocks])
            # Blocks of one gene lose nothing, and have the distances of the genes.
            true, coarse = (
                distances([one.genome for one in find_blocks(clean, size)])
                for size in (BlockSize(1, in_bases=False), SIZE)
            )
            shares.append(agreement(found, true))
            bench.record(
                shape=shape,
                seed=seed,
                as_clean_genes=shares[-1],
                as_clean_blocks=agreement(found, coarse),
                least_left=min(len(one.genes) / len(one.source) for one in blocks),
            )
        claim = f"{shape}: {RIGHT:.0%} of the distances are those without the noise"
        bench.target(claim, min(shares) >= RIGHT, f"{min(shares):.1%} to {max(shares):.1%}")
