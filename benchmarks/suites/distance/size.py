"""Start-up, and the time and memory of 20,000 and 200,000 genes up to the first interval."""

import sys
from collections.abc import Iterator
from statistics import median

from benchmarks.bench import Bench
from benchmarks.jobs import Job, saved, solve
from dcjilp import parse_genome, simulate

SIZES = 20_000, 200_000
GROWTH = 11
REPEATS = 5


def jobs(bench: Bench) -> Iterator[Job]:
    pair = saved(bench, "three", [parse_genome("1 2 3 |", "A"), parse_genome("1 -2 3 |", "B")])
    yield Job("three genes", "distance", [pair], as_written=False)


def run(bench: Bench) -> None:
    [tiny] = jobs(bench)
    starts = (solve(bench, tiny).process for _ in range(REPEATS))
    bench.say(f"A pair of three genes takes {median(start.seconds for start in starts):.2f} s.")
    few, many = (first_interval(bench, genes) for genes in SIZES)
    bench.table(bench.rows)
    for cost in few:
        claim, ratio = (
            f"ten times the genes: at most {GROWTH} times the {cost}",
            many[cost] / few[cost],
        )
        bench.target(claim, ratio <= GROWTH, f"{ratio:.1f} times")


def first_interval(bench: Bench, genes: int) -> dict[str, float]:
    made = simulate(genes, theta=0.1, gamma=0.05, phi=0.1, seed=1)
    arguments = saved(bench, f"genes{genes}", made.genomes), bench.options.cap, "first"
    command = [sys.executable, "-m", "benchmarks.trajectory", *arguments]
    runs = [bench.require(command) for _ in range(REPEATS)]
    costs = {
        "seconds after start-up": median(float(run.stdout.split()[0]) for run in runs),
        "seconds in all": median(run.seconds for run in runs),
        "MiB": median(run.peak_mib for run in runs),
    }
    bench.record(genes=genes, **costs)
    return costs
