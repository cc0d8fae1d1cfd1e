"""A family of 5,000 copies, and one of 100, which is near the limit of SCIP unaided."""

from collections.abc import Iterator
from random import Random

from benchmarks.bench import Bench
from benchmarks.jobs import Job, solved
from benchmarks.pairs import renamed
from dcjilp import simulate

# The family's copies, the single-copy genes scattered among them, and the options.
CASES = {
    "copies5000_among5000": (5000, 5000, []),
    "copies5000_among500": (5000, 500, []),
    "scip": (100, 0, ["--backend", "ilp", "--unaided"]),
}


def jobs(bench: Bench) -> Iterator[Job]:
    for name in filter(bench.wants, CASES):
        copies, others, options = CASES[name]
        repeats = Random(1).sample(range(1, copies + others + 1), copies)
        names = dict.fromkeys(map(str, repeats), "repeat")
        pair = [renamed(g, names) for g in simulate(copies + others, theta=0.2, seed=1).genomes]
        yield Job.of(bench, name, "distance", pair, options, bench.options.cap)


def run(bench: Bench) -> None:
    for job, answer in solved(bench, jobs(bench)):
        bench.record(case=job.name, **answer.row())
    bench.table(bench.rows)
