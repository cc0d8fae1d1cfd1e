"""The median pipeline: shrink, bound, seed, descend, restart, tidy, measure."""

import time
from contextlib import suppress
from dataclasses import replace

from dcjilp import _core
from dcjilp.ancestry.polyploids import refuse_polyploids
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.chimeras import judge_chimeras
from dcjilp.ancestry.search.steps import Timer
from dcjilp.ancestry.search.tree_search import Progress
from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import InputError, Interrupted
from dcjilp.common.libraries import require
from dcjilp.common.messages import warn
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model
from dcjilp.genomes.genome import Genome, as_genome, read_as_written
from dcjilp.genomes.shapes import Shape
from dcjilp.genomes.sharing import refuse_strangers
from dcjilp.importing.reading import decided
from dcjilp.medians import options
from dcjilp.medians.content import (
    Content,
    check_size,
    given_content,
    require_equal_content,
)
from dcjilp.medians.instance import Star
from dcjilp.medians.options import Init, Method
from dcjilp.medians.restarts import Restarts
from dcjilp.medians.result import MedianResult, SearchReport
from dcjilp.medians.search import MedianSearch

UNLIMITED = 2**62


def median(
    a: Genome,
    b: Genome,
    c: Genome,
    *,
    model: Model | str = Model.MATCHING,
    method: Method | str = Method.LK,
    init: Init | str = Init.LP,
    content: Content | None = None,
    l1: int | None = None,
    l2: int | None = None,
    k: int | None = None,
    delta: int = options.DEFAULT_DELTA,
    restarts: int | None = None,
    time_limit: float | Clock = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    progress: Progress = None,
    shape: Shape | str | None = None,
    as_written: bool = False,
) -> MedianResult:
    """A genome with a low sum of distances to three others, and a lower bound on that sum.

    The options are those of [the command](median.md). Ctrl-C raises `Interrupted`, which holds the
    best result so far.

    Args:
        a: The first genome.
        b: The second.
        c: The third.
        model: Which copies of a gene may be paired: a `Model`, or [its name](models.md).
        method: The local search.
        init: What it starts from.
        content: The median's genes, as a genome or a count for each family. By default each family
            has the median of its three counts.
        l1: The levels that "lk" searches in breadth.
        l2: Its levels in all.
        k: The levels of "kopt".
        delta: Try a DCJ only if its adjacencies share a component in so many breakpoint graphs.
        restarts: How many. By default they go on until they stall.
        time_limit: Seconds (60 by default), after which the best median so far is returned.
        threads: By default, all cores.
        seed: Of the search's random choices.
        progress: Is given the lower bound and the best score now and then.
        shape: Which chromosomes the median may have. By default "inputs".
        as_written: Decide and refuse nothing. The default shape is then "any", as in the paper.
    """
    started = time.perf_counter()
    clock = Clock.of(time_limit)
    timer = Timer(_core.Stop(clock.remaining))
    genomes = [as_genome("a", a), as_genome("b", b), as_genome("c", c)]
    as_written = arguments.boolean("as_written", as_written) or read_as_written(genomes)
    if not as_written:
        genomes = decided(genomes)
        refuse_strangers(genomes, "a median")
        refuse_polyploids(genomes)
    if shape is None:
        shape = Shape.ANY if as_written else Shape.INPUTS
    model, shape = arguments.choice("model", model, Model), arguments.choice("shape", shape, Shape)
    method, init = arguments.choice("method", method, Method), arguments.choice("init", init, Init)
    if init == Init.LP:
        require("highspy", "networkx")
    levels, delta = _levels(method, l1, l2, k), arguments.integer("delta", delta, 0, 3)
    restarts = None if restarts is None else arguments.integer("restarts", restarts, 0)
    chosen = {
        "method": method.value,
        "init": init.value,
        "content": "median" if content is None else "given",
        **levels,
        "delta": delta,
        "restarts": restarts,
        **arguments.search_options(clock.limit, threads, seed),
    }
    threads, seed = arguments.threads("threads", threads), arguments.integer("seed", seed)
    progress = arguments.callback("progress", progress)

    for genome in genomes:
        check_size(genome.name, len(genome))
    shape = shape.settled(genomes, as_written)
    star = Star(genomes, None if content is None else given_content(genomes, content), model, shape)
    check_size("the median", star.genes)
    if method == Method.EXACT:
        require_equal_content(genomes, star.content)
    search = MedianSearch(
        star, (min(levels.values()), max(levels.values()), delta), threads, seed, progress, timer
    )
    report = SearchReport(len(search.fixed), None, None, 0, "interrupt")
    # Spelling out an answer takes about as long as setting up did.
    timer.shorten(timer.limit.remaining - (time.perf_counter() - started))
    searching = timer.allot(tuning.SEARCHING)
    try:
        with search.step(tuning.INPUT_DISTANCES) as stop:
            search.compare_inputs(stop)
        with search.step(tuning.SEEDING) as stop:
            start = search.start(init, stop)
        report = replace(report, start_score=start.score)
        work = UNLIMITED if restarts == 0 else tuning.CHAIN_WORK
        report = replace(report, descent_score=search.descend(start, work, searching).score)

        plan = Restarts(star.extremities, search.lossless)
        while not (cause := _cause(search, plan, restarts, searching)):
            count = threads if restarts is None else min(threads, restarts - plan.done)
            before = search.best.score
            scores = search.restart(search.best, plan.plan(count), searching)
            search.prove(tuning.INTERIM_PROOF, searching)
            plan.record(before, scores, search.best.score)
            report = replace(report, restarts=plan.done)
        if cause == "stalled":
            search.prove(tuning.LAST_PROOF, searching)
        if method == Method.EXACT:
            search.prove(UNLIMITED, searching)
            cause = "time" if searching.reached else cause

        search.weigh_chimeras()
        search.tidy(tuning.MEDIAN_TIDYING)
        search.measure(tuning.MEDIAN_PROVING)
        report = replace(report, stopped="bound" if search.solved else cause)
    except KeyboardInterrupt:
        timer.shorten(tuning.SECONDS_AFTER_INTERRUPT)
        with suppress(KeyboardInterrupt):
            search.tidy(tuning.MEDIAN_TIDYING)
            search.measure(tuning.MEDIAN_PROVING)

    branches = search.conclude()
    genome, no_chimeras = branches[0].genomes[0], judge_chimeras(search)
    result = MedianResult(
        genome,
        tuple(branches),
        search.lower,
        report,
        clock.elapsed,
        shape,
        chosen,
        no_chimeras,
        timer.reports,
    )
    if report.stopped == "interrupt":
        raise Interrupted(result)
    return result


def _cause(
    search: MedianSearch, plan: Restarts, restarts: int | None, stop: _core.Stop
) -> str | None:
    """Why there should be no further restart."""
    if search.solved:
        return "bound"
    if stop.reached:
        return "time"
    if restarts is not None and plan.done >= restarts:
        return "restarts"
    return "stalled" if restarts is None and plan.stalled else None


def _levels(method: Method, l1: int | None, l2: int | None, k: int | None) -> dict[str, int]:
    """The levels that the method uses. A default gives way to a level that the caller set."""
    l1, l2, k = (
        None if level is None else arguments.integer(name, level, 1, options.MAX_LEVEL)
        for name, level in (("l1", l1), ("l2", l2), ("k", k))
    )
    if method == Method.KOPT:
        if l1 or l2:
            warn("--l1 and --l2 have no effect on --method kopt; its levels are set by --k")
        return {"k": k or options.DEFAULT_K}
    if k:
        warn("--k has no effect without --method kopt")
    if l1 and l2 and l1 > l2:
        raise InputError(f"--l1 {l1} is above --l2 {l2}, which counts all levels; raise --l2")
    l1 = l1 or min(options.DEFAULT_L1, l2 or options.DEFAULT_L2)
    return {"l1": l1, "l2": l2 or max(l1, options.DEFAULT_L2)}
