"""The components that reduction leaves, each timed under one solver at a time."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from statistics import median

from benchmarks.pairs import Pair
from dcjilp import _core
from dcjilp.distances.backends.schedule import Schedule
from dcjilp.distances.component import Component
from dcjilp.distances.graph import build_graph
from dcjilp.distances.options import Backend, Model, SolverChoice

NATIVE = Backend.BNB
SOLVERS = {
    NATIVE: SolverChoice(NATIVE),
    Backend.ILP: SolverChoice(Backend.ILP, unaided=True),
    Backend.CPSAT: SolverChoice(Backend.CPSAT, unaided=True),
}
# Most tiny components are solved in microseconds, so a quick run is repeated for its median.
QUICK_SECONDS, REPEATS = 0.02, 3


@dataclass(frozen=True)
class Part:
    """A component, and where it is from."""

    name: str
    source: str
    model: str
    graph: _core.Graph

    @property
    def size_class(self) -> int:
        """Its copies, rounded up to a power of 2."""
        return 1 << (self.graph.copies - 1).bit_length()


@dataclass(frozen=True)
class Timing:
    """One solver on one component. Without a proof, `seconds` is at least the cap."""

    seconds: float
    lower_bound: int
    distance: int

    @property
    def proved(self) -> bool:
        return self.lower_bound == self.distance


Race = tuple[Part, dict[Backend, Timing]]


def parts(pairs: Iterable[Pair], source: str, model: str) -> Iterator[Part]:
    for pair in pairs:
        _, _, graphs = build_graph(pair.genomes[0], pair.genomes[1], Model(model)).decompose()
        for number, graph in enumerate(graphs):
            yield Part(f"{pair.name}#{number}", source, model, graph)


def timed(part: Part, solver: Backend, cap: float) -> Timing:
    """On one thread, from the reduced component to a proof. That includes building any model."""
    runs = [_solve(part.graph, SOLVERS[solver], cap)]
    if runs[0].seconds < QUICK_SECONDS:
        runs += [_solve(part.graph, SOLVERS[solver], cap) for _ in range(REPEATS - 1)]
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def typical(races: Iterable[Race], solver: Backend) -> float:
    return median(timings[solver].seconds for _, timings in races)


def _solve(graph: _core.Graph, method: SolverChoice, cap: float) -> Timing:
    start = time.perf_counter()
    stop = _core.Stop(cap)
    component = Component(graph, 0, method.unaided)
    Schedule([component], method, stop, 1).run()
    seconds, search = time.perf_counter() - start, component.search
    return Timing(seconds if search.solved else max(seconds, cap), search.lower, search.upper)
