"""The pipeline for ancestors: find a tree, anneal, bound, polish, measure, compare the runs."""

import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf

from dcjilp import _core
from dcjilp.ancestry.history.events import events_in_time, time_for_events
from dcjilp.ancestry.history.repeats import warn_of_repeats
from dcjilp.ancestry.history.rooting import along, reported_tree
from dcjilp.ancestry.history.saturation import warn_of_long_branches
from dcjilp.ancestry.inputs import check_genomes, find_outgroup, fit_tree
from dcjilp.ancestry.result import AncestorsResult
from dcjilp.ancestry.search.course import Tiled, Whole
from dcjilp.ancestry.search.inference import MAX_INFERRED_LEAVES, Climb, joined_tree
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.stability import stability
from dcjilp.ancestry.search.tiling import MOST_UNTILED, is_large
from dcjilp.ancestry.search.tree_search import Progress, TreeSearch, allot, reserve
from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import InputError, Interrupted
from dcjilp.common.messages import warn
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome, as_genomes
from dcjilp.genomes.shapes import Shape
from dcjilp.genomes.sharing import warn_of_branches
from dcjilp.genomes.tree import Tree

MAX_LEAF_GENES = 12_000_000
# A run holds about 300 bytes for each gene of the leaves, so large inputs get fewer threads.
GENES_IN_ALL_THREADS = 4_000_000

# The most time that a step may take: a share of what is left, and seconds. A step that ends early
# leaves its time to the next, so these matter only where the limit is too short for the input.
# Each run builds its own start, so the first need only be an answer to fall back on.
STARTING = 0.3
# Breakpoints stand in for distances that take longer, and interchanges correct the tree.
JOINING = 0.15, 60.0
# The tree that wins has had only a short round, so its ancestors need as long again.
INTERCHANGES = 0.5
# Rounds may go on to the limit, so some time is kept back for ties, proofs and stability.
SEARCH_SHARE = 0.8
# Ctrl-C should answer at once, and easy branches can still be proved in this time.
SECONDS_AFTER_INTERRUPT = 0.5


def ancestors(
    genomes: Iterable[Genome],
    tree: Tree | Source | None = None,
    *,
    prune: bool = False,
    outgroup: str | None = None,
    model: Model | str = Model.MATCHING,
    shape: Shape | str = Shape.INPUTS,
    time_limit: float | Clock = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    progress: Progress = None,
    all_events: bool = False,
) -> AncestorsResult:
    """A genome for each inner node, with a low sum of distances, and a lower bound on that sum.

    The options are those of [the command](ancestors.md). Ctrl-C raises `Interrupted`, which holds
    the best result so far.

    Args:
        genomes: The leaves.
        tree: A Newick file or text, whose leaves are the genomes' names. Without it one is
            inferred.
        prune: Drop the tree's other leaves.
        outgroup: The name of a genome, on whose branch the tree is rooted.
        model: Which copies of a gene may be paired: a `Model`, or [its name](models.md).
        shape: Which chromosomes an ancestor may have.
        time_limit: Seconds (60 by default), after which the best result so far is returned.
        threads: By default, all cores.
        seed: Of the search's random choices.
        progress: Is given the lower bound and the best score now and then.
        all_events: Count the kinds of event on every branch, even after the time limit.
    """
    clock = Clock.of(time_limit)
    leaves, prune = as_genomes("genomes", genomes), arguments.boolean("prune", prune)
    model, shape = arguments.choice("model", model, Model), arguments.choice("shape", shape, Shape)
    seed, progress = arguments.integer("seed", seed), arguments.callback("progress", progress)
    all_events = arguments.boolean("all_events", all_events)
    chosen = {"prune": prune, **arguments.search_options(clock.limit, threads, seed)}
    check_genomes(leaves)
    if outgroup := find_outgroup(outgroup, leaves):
        chosen["outgroup"] = outgroup
    if prune and tree is None:
        warn("--prune has no effect without --tree")
    genes = _check_size(leaves, tree is None)
    stop = _core.Stop(clock.remaining - time_for_events(genes, clock.remaining))
    in_a_run = genes * min(1, MOST_UNTILED / (len(leaves) - 2))
    threads = min(arguments.threads("threads", threads), int(GENES_IN_ALL_THREADS / in_a_run) or 1)
    limits, named = shape.limits(leaves), {genome.name: genome for genome in leaves}

    def prepare(tree: Tree) -> TreeSearch:
        in_order = [named[name] for name in tree.leaves]
        instance = Instance(in_order, NumberedTree.of(tree), tree.ancestors, model, limits)
        return TreeSearch(instance, threads, seed, progress, allot(stop, STARTING))

    given = None if tree is None else fit_tree(tree, leaves, prune)
    if given is None:
        first, interrupted = _first_tree(leaves, model, threads, stop)
    else:
        first, interrupted = given.ordered(list(named)), False
    preparing = time.perf_counter()
    climb = Climb(first, prepare)
    stop = reserve(stop, time.perf_counter() - preparing)
    searching = allot(stop, SEARCH_SHARE)
    course: Whole | Tiled | None = None
    try:
        if interrupted:
            raise KeyboardInterrupt
        if tree is None and len(leaves) > 3:
            climb.run(allot(searching, INTERCHANGES))
        course = (Tiled if is_large(climb.search.instance.topology) else Whole)(climb.search)
        stopped = course.search(searching, stop)
        course.finish(stop)
    except KeyboardInterrupt:
        stopped, course = "interrupt", course or Whole(climb.search)
        with suppress(KeyboardInterrupt):
            course.finish(allot(stop, 1, SECONDS_AFTER_INTERRUPT))

    search, names = climb.search, climb.tree.ancestors
    reported = reported_tree(given or climb.tree, list(named), outgroup)
    branches = along(reported, search.conclude())
    doubted, variants = course.compare()
    spellings = search.instance.spell(search.best)
    result = AncestorsResult(
        tree=reported,
        inferred=tree is None,
        shape=shape,
        branches=branches,
        lower_bound=search.lower,
        stability={
            name: stability(spelling.numbered, own if variants else {})
            for name, spelling, own in zip(names, spellings, doubted, strict=False)
        },
        runs=1 + len(variants),
        stopped="bound" if search.solved and stopped != "interrupt" else stopped,
        seconds=clock.elapsed,
        options=chosen,
        first=min(leaves, key=lambda genome: genome.draft).name,
        variant_scores=tuple(variants),
        no_chimeras=course.rule.conclude(search),
    )
    warn_of_branches([(*branch.genomes, branch.witness.pairs) for branch in branches])
    if not result.optimal:
        warn_of_long_branches(branches, reported.ancestors)
    left = 0.0 if stopped == "interrupt" else clock.limit - clock.elapsed
    counted, interrupted = events_in_time(branches, inf if all_events else left)
    result = replace(
        result, counted=counted, stopped="interrupt" if interrupted else result.stopped
    )
    if result.stopped == "interrupt":
        raise Interrupted(result)
    numbered = {leaf.name: leaf for leaf in search.instance.leaves}
    warn_of_repeats([numbered[name] for name in reported.leaves], counted)
    return result


def _first_tree(
    genomes: Sequence[Genome], model: Model, threads: int, stop: _core.Stop
) -> tuple[Tree, bool]:
    """Also returns whether Ctrl-C came, which ends the time for everything."""
    try:
        return joined_tree(genomes, model, threads, allot(stop, *JOINING)), False
    except KeyboardInterrupt:
        stop.request()
        return joined_tree(genomes, model, threads, stop), True


def _check_size(genomes: Sequence[Genome], inferring: bool) -> int:
    """Returns the number of genes."""
    genes = sum(map(len, genomes))
    if genes == 0:
        raise InputError("the genomes have no genes; give some that have")
    if genes > MAX_LEAF_GENES:
        raise InputError(
            f"{len(genomes):,} leaves times {genes // len(genomes):,} genes is over the limit of "
            f"{MAX_LEAF_GENES:,}; use fewer genomes, or synteny blocks"
        )
    if inferring and len(genomes) > MAX_INFERRED_LEAVES:
        raise InputError(
            f"{len(genomes):,} genomes are over the limit of {MAX_INFERRED_LEAVES:,} for inferring "
            "a tree; give one"
        )
    return genes
