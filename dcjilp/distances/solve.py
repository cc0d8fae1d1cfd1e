"""The distance pipeline: reduce, split, solve each component, combine, rescore."""

import time
from collections.abc import Callable, Sequence

from dcjilp import _core
from dcjilp.common import arguments
from dcjilp.common.errors import Interrupted
from dcjilp.common.messages import PLEASE_REPORT
from dcjilp.distances.backends.schedule import Schedule
from dcjilp.distances.component import Component
from dcjilp.distances.copy_bounds import CopyBounds, Share, Table, checked_bounds
from dcjilp.distances.graph import build_graph, lift, to_witness
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Model, checked_method, within_gap
from dcjilp.distances.result import DistanceResult
from dcjilp.distances.watch import watch
from dcjilp.genomes.genome import Genome, as_genome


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
) -> DistanceResult:
    """As `dcjilp.distance`, which says what the arguments are, but without its warnings.

    Only with `check_small` does SCIP solve the small components too, which is slow in a loop.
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

    graph = build_graph(a, b, model, bounds)
    fates, constant, parts = graph.decompose()
    components = [Component(part, seed, method.leaves_alone(part.copies)) for part in parts]

    def interval() -> tuple[int, int]:
        return (
            max(0, constant + sum(c.search.lower for c in components)),
            constant + sum(c.search.upper for c in components),
        )

    def decided() -> bool:
        lower, upper = interval()
        if progress:
            progress(lower, upper)
        settled = at_most is not None and not lower <= at_most < upper
        return settled or within_gap(lower, upper, allowed_gap)

    schedule = Schedule(components, method, stop, threads)

    def begin() -> None:
        if check_small:
            schedule.ask_scip()
        schedule.try_at_once()

    interrupted = watch(schedule.run, stop, decided, begin)

    for component in components:
        component.compare_with_scip()
        lift(component.search.graph, component.search.solution(), fates)
    lower, upper = interval()
    if not lower <= upper == graph.score(fates):
        raise RuntimeError(f"the witness contradicts the solver; {PLEASE_REPORT}")
    result = DistanceResult(
        distance=upper,
        lower_bound=lower,
        model=model,
        genomes=(a, b),
        witness=to_witness(graph, fates, len(a)),
        components=tuple(component.report() for component in components),
        seconds=time.perf_counter() - started,
        bounds=bounds,
        allowed_gap=allowed_gap,
    )
    if interrupted:
        raise Interrupted(result)
    return result
