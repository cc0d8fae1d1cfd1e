"""The distance pipeline: reduce, split, solve each component, combine, rescore."""

import time
from collections.abc import Callable, Sequence
from itertools import product

from dcjilp import _core
from dcjilp.common import arguments
from dcjilp.common.errors import Interrupted
from dcjilp.common.messages import PLEASE_REPORT
from dcjilp.distances.backends.schedule import Schedule
from dcjilp.distances.component import Component
from dcjilp.distances.copy_bounds import CopyBounds, Share, Table, checked_bounds
from dcjilp.distances.graph import build_graph
from dcjilp.distances.options import (
    DEFAULT_TIME_LIMIT,
    Backend,
    Model,
    SolverChoice,
    checked_method,
    within_gap,
)
from dcjilp.distances.result import DistanceResult
from dcjilp.distances.watch import watch
from dcjilp.genomes.genome import Genome, as_genome, isomers_of
from dcjilp.genomes.witness import Witness


def distance(
    a: Genome,
    b: Genome,
    *,
    model: Model | str = Model.MATCHING,
    backend: Backend | str = Backend.AUTO,
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    threshold: int | None = None,
    progress: Callable[[int, int], None] | None = None,
    gap: float | str = 0.0,
    pair_range: Sequence[Share] | None = None,
    copy_bounds: Table | CopyBounds | None = None,
    ilp_up_to: int | None = None,
    unaided: bool = False,
    check_small: bool = False,
    isomers: bool = False,
) -> DistanceResult:
    """As `dcjilp.distance`, which says what the arguments are, but without its warnings.

    Only with `check_small` does SCIP solve the small components too, which is slow in a loop. Only
    with `isomers` may a plastome's other isomer take its place.
    """
    started = time.perf_counter()
    stop = _core.Stop(arguments.seconds("time_limit", time_limit))
    a, b = as_genome("a", a), as_genome("b", b)
    model = arguments.choice("model", model, Model)
    method = checked_method(backend, ilp_up_to, unaided)
    threads, seed = arguments.threads("threads", threads), arguments.integer("seed", seed)
    at_most = None if threshold is None else arguments.number("threshold", threshold)
    progress = arguments.callback("progress", progress)
    allowed_gap = arguments.share("gap", gap)
    bounds = checked_bounds((a, b), model, pair_range, copy_bounds)

    pairs = product(isomers_of(a), isomers_of(b)) if isomers else [(a, b)]
    problems = [_Problem(pair, model, bounds, method, seed) for pair in pairs]

    def decided() -> bool:
        lowers, uppers = [p.lower for p in problems], [p.upper for p in problems]
        lower, upper = min(lowers), min(uppers)
        if progress:
            progress(lower, upper)
        if at_most is not None and not lower <= at_most < upper:
            return True
        # Of isomers that are equally near, the first is taken, whichever was solved sooner.
        first = allowed_gap > 0 or lowers.index(lower) == uppers.index(upper)
        return first and within_gap(lower, upper, allowed_gap)

    components = [component for problem in problems for component in problem.components]
    schedule = Schedule(components, method, stop, threads)

    def begin() -> None:
        if check_small:
            schedule.ask_scip()
        schedule.try_at_once()

    interrupted = watch(schedule.run, stop, decided, begin)

    for component in components:
        component.compare_with_scip()
    best = min(problems, key=lambda problem: problem.upper)
    result = DistanceResult(
        distance=best.upper,
        lower_bound=min(problem.lower for problem in problems),
        model=model,
        genomes=best.genomes,
        witness=best.witness(),
        components=tuple(component.report() for component in best.components),
        seconds=time.perf_counter() - started,
        bounds=bounds,
        allowed_gap=allowed_gap,
    )
    if interrupted:
        raise Interrupted(result)
    return result


class _Problem:
    """Two genomes, reduced and split into components."""

    def __init__(
        self,
        genomes: tuple[Genome, Genome],
        model: Model,
        bounds: CopyBounds | None,
        method: SolverChoice,
        seed: int,
    ) -> None:
        self.genomes, self._graph = genomes, build_graph(*genomes, model, bounds)
        self._fates, self._constant, parts = self._graph.decompose()
        self.components = [Component(p, seed, method.leaves_alone(p.copies)) for p in parts]

    @property
    def lower(self) -> int:
        return max(0, self._constant + sum(c.search.lower for c in self.components))

    @property
    def upper(self) -> int:
        return self._constant + sum(c.search.upper for c in self.components)

    def witness(self) -> Witness:
        """The components' solutions as one, which is scored anew."""
        for component in self.components:
            component.search.graph.lift(component.search.solution(), self._fates)
        if not self.lower <= self.upper == self._graph.score(self._fates):
            raise RuntimeError(f"the witness contradicts the solver; {PLEASE_REPORT}")
        return Witness(*self._graph.by_gene(self._fates))
