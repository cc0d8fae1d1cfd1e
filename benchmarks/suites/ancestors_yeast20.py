"""All 20 yeasts, twelve of them after a genome duplication, in ten minutes."""

from benchmarks import ancestors
from benchmarks.bench import Bench

MOST_SECONDS, SECONDS = 600, 580


def run(bench: Bench) -> None:
    if answer := ancestors.solve(bench, ancestors.published(bench, "ygob"), "inputs", SECONDS):
        ancestors.report(bench, [answer], MOST_SECONDS)
