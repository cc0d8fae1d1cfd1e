"""The time to read 200 noisy genomes of 5,000 genes as blocks, and a tenth as many."""

import time
from random import Random

from benchmarks.bench import Bench
from benchmarks.noisy import as_genomes, relatives, with_noise
from dcjilp import read_genomes, write_genomes

GENOMES, GENES, CHROMOSOMES, EVENTS = (20, 200), 5000, 5, 1
SECONDS, MOST = 10, 12
REPEATS = 3


def seconds(bench: Bench, count: int) -> float:
    """The least CPU time of a few runs, within this process so that starting adds nothing."""
    random, path = Random(count), bench.folder / "genomes.unimog"
    orders = relatives(count, GENES, CHROMOSOMES, EVENTS, random)
    write_genomes(as_genomes([with_noise(order, random) for order in orders]), path)
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        genomes = read_genomes(path, min_block=5)
        times.append(time.process_time() - start)
    path.unlink()
    bench.record(genomes=count, blocks=len(genomes[0]), seconds=min(times))
    return min(times)


def run(bench: Bench) -> None:
    few, many = (seconds(bench, count) for count in GENOMES)
    bench.target(f"{GENOMES[1]} genomes take under {SECONDS} s", many < SECONDS, f"{many:.1f} s")
    claim = f"ten times the genomes take at most {MOST} times as long"
    bench.target(claim, many <= MOST * few, f"{many / few:.1f} times")
