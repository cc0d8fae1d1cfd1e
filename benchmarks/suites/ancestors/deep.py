"""Simulated trees whose branches are about as long as their ancestors can be found from."""

from collections.abc import Iterator

from benchmarks import ancestors
from benchmarks.bench import Bench
from benchmarks.jobs import Job
from benchmarks.suites.ancestors.truth import report

SECONDS = 60
# Events on each branch, gene content, and chromosomes.
SETTINGS = (280, "equal", 1), (300, "equal", 1), (400, "equal", 1), (300, "unequal", 10)


def jobs(bench: Bench) -> Iterator[Job]:
    for events, content, chromosomes in SETTINGS:
        for seed in bench.seeds(1):
            if bench.wants(name := f"events{events}_{content}_seed{seed}"):
                made = ancestors.evolved(events, content, seed, chromosomes=chromosomes)
                yield ancestors.simulated(bench, name, made, SECONDS)


def run(bench: Bench) -> None:
    report(bench, jobs(bench))
