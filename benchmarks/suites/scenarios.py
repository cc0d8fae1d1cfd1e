"""Finishing a draft, the core's distance, and a whole scenario, on 20,000 simulated genes."""

import random
import time
from collections.abc import Callable
from dataclasses import replace

from benchmarks.bench import Bench
from dcjilp import Chromosome, Genome, Scenario, distance
from dcjilp.distances.core import core_distance
from dcjilp.scenarios.finishing import finish
from dcjilp.simulation import simulate

GENES, CONTIG = 20_000, 20
FINISHING_LIMIT, CORE_LIMIT = 1.0, 0.01
REPEATS = 5


def least_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def run(bench: Bench) -> None:
    a, b = simulate(GENES, theta=0.05, chromosomes=20, seed=1).genomes
    contigs = [
        Chromosome(c.families[at : at + CONTIG], c.forward[at : at + CONTIG])
        for c in b.chromosomes
        for at in range(0, len(c), CONTIG)
    ]
    random.Random(1).shuffle(contigs)
    draft = Genome("draft", tuple(contigs), draft=True)
    # Without repeated genes there is one witness, and finishing needs no more than that.
    cut = replace(distance(a, replace(draft, draft=False)), genomes=(a, draft))
    whole = Scenario(distance(a, b))
    finishing = least_seconds(lambda: finish(cut))
    core = least_seconds(lambda: core_distance(a, draft))
    sorting = least_seconds(lambda: list(whole.kinds()))
    bench.record(finishing=finishing, core=core, steps=len(whole), sorting=sorting)
    met, measured = finishing < FINISHING_LIMIT, f"{finishing:.3f} s"
    bench.target(f"{len(contigs):,} contigs finished in {FINISHING_LIMIT} s", met, measured)
    bench.target(f"the core's distance in {CORE_LIMIT} s", core < CORE_LIMIT, f"{core:.4f} s")
