"""Whether --min-block 5 gives 50 noisy genomes the distances that they have without the noise."""

from itertools import product
from operator import eq
from random import Random

from benchmarks.bench import Bench
from benchmarks.jobs import saved
from benchmarks.noisy import Order, as_genomes, relatives, with_noise
from dcjilp import matrix, read_genomes

GENOMES, GENES, EVENTS, SEEDS, MIN_BLOCK = 50, 3000, 2, 5, 5
SHAPES = {"one circle": (1, True), "six chromosomes": (6, False)}


def distances(bench: Bench, orders: list[Order], circular: bool, **reading: int) -> list[int]:
    genomes = read_genomes(saved(bench, "genomes", as_genomes(orders, circular)), **reading)
    return [row.distance for row in matrix(genomes, threads=bench.options.threads)]


def run(bench: Bench) -> None:
    for shape, seed in product(filter(bench.wants, SHAPES), bench.seeds(SEEDS)):
        (chromosomes, circular), random = SHAPES[shape], Random(seed)
        clean = relatives(GENOMES, GENES, chromosomes, EVENTS, random)
        noisy = [with_noise(order, random) for order in clean]
        true = distances(bench, clean, circular)
        found = distances(bench, noisy, circular, min_block=MIN_BLOCK)
        same = sum(map(eq, found, true)) / len(true)
        bench.record(shape=shape, seed=seed, as_without_noise=f"{same:.1%}")
    bench.table(bench.rows)
