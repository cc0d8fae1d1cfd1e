"""The time to the root's bound with one thread and with two, on the pairs of hard.tsv."""

import time
from statistics import geometric_mean

from benchmarks.bench import Bench
from benchmarks.suites import hard
from dcjilp import _core
from dcjilp.distances.graph import build_graph
from dcjilp.distances.options import Model

SPEED_UP = 1.6


def seconds_to_root(graph: _core.Graph, threads: int, cap: float) -> float | None:
    search, stop = _core.Search(graph, 0), _core.Stop(cap)
    search.anneal(stop)
    start = time.perf_counter()
    search.bound(stop, threads)
    return None if stop.reached else time.perf_counter() - start


def run(bench: Bench) -> None:
    ratios = []
    for pair in hard.pairs(bench):
        largest = build_graph(*pair.genomes, Model.MATCHING).decompose()[2][0]
        one = seconds_to_root(largest, 1, bench.options.cap)
        two = one and seconds_to_root(largest, 2, bench.options.cap)
        bench.record(pair=pair.name, one_thread=one, two_threads=two)
        if one and two:
            ratios.append(one / two)
    if ratios:
        ratio = geometric_mean(ratios)
        measured = (
            f"{ratio:.2f} times ({min(ratios):.2f} to {max(ratios):.2f}, {len(ratios)} pairs)"
        )
        bench.target(f"two threads {SPEED_UP} times as fast as one", ratio >= SPEED_UP, measured)
