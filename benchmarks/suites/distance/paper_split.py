"""The experiment of Yin et al., with half of each rate on each branch."""

from benchmarks.bench import Bench
from benchmarks.suites.distance import paper


def run(bench: Bench) -> None:
    paper.run(bench, share=0.5)
