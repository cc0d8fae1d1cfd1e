"""The whole search for ancestors: find a tree, anneal, bound, polish, measure, compare the runs."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from dcjilp import _core
from dcjilp.ancestry.search.chimeras import NoChimeras
from dcjilp.ancestry.search.course import Tiled, Untiled
from dcjilp.ancestry.search.inference import MAX_INFERRED_LEAVES, Climb, joined_tree
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.stability import Comparison
from dcjilp.ancestry.search.steps import StepReport
from dcjilp.ancestry.search.tiling import MOST_UNTILED, is_large
from dcjilp.ancestry.search.tree_search import Progress, TreeSearch, allot, reserve
from dcjilp.common.errors import InputError
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import Shape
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


@dataclass(frozen=True)
class Reconstruction:
    """What the search found. `branches` follow those of `tree`, which is the tree as searched."""

    tree: Tree
    shape: Shape  # the one that was used
    branches: Sequence[DistanceResult]
    lower_bound: int
    compared: Comparison
    stopped: str  # "bound", "stalled", "time" or "interrupt"
    no_chimeras: NoChimeras | None
    statistics: tuple[StepReport, ...]


def reconstruct(
    leaves: Sequence[Genome],
    tree: Tree | None,
    model: Model,
    shape: Shape,
    seconds: float,
    threads: int,
    seed: int,
    progress: Progress,
    as_written: bool = False,
) -> Reconstruction:
    """On a tree of just these leaves, or on one that is inferred. Ctrl-C only ends it early."""
    stop, genes = _core.Stop(seconds), sum(map(len, leaves))
    _check_size(leaves, genes, tree is None)
    in_a_run = genes * min(1, MOST_UNTILED / (len(leaves) - 2))
    threads = min(threads, int(GENES_IN_ALL_THREADS / in_a_run) or 1)
    shape = shape.settled(leaves, as_written)
    limits, named = shape.limits(leaves), {genome.name: genome for genome in leaves}

    def prepare(tree: Tree) -> TreeSearch:
        in_order = [named[name] for name in tree.leaves]
        instance = Instance(in_order, NumberedTree.of(tree), tree.ancestors, model, limits)
        return TreeSearch(instance, threads, seed, progress, allot(stop, STARTING))

    if tree is None:
        first, interrupted = _first_tree(leaves, model, threads, stop)
    else:
        first, interrupted = tree.ordered(list(named)), False
    preparing = time.perf_counter()
    climb = Climb(first, prepare)
    stop = reserve(stop, time.perf_counter() - preparing)
    searching = allot(stop, SEARCH_SHARE)
    course: Untiled | Tiled | None = None
    try:
        if interrupted:
            raise KeyboardInterrupt
        if tree is None and len(leaves) > 3:
            climb.run(allot(searching, INTERCHANGES))
        course = (Tiled if is_large(climb.search.instance.tree) else Untiled)(climb.search)
        stopped = course.search(searching, stop)
        course.finish(stop)
    except KeyboardInterrupt:
        stopped, course = "interrupt", course or Untiled(climb.search)
        with suppress(KeyboardInterrupt):
            course.finish(allot(stop, 1, SECONDS_AFTER_INTERRUPT))

    search = climb.search
    branches, (variants, scores) = search.conclude(), course.compare()
    return Reconstruction(
        tree=climb.tree,
        shape=shape,
        branches=branches,
        lower_bound=search.lower,
        compared=Comparison.of(search.instance, search.best, variants, scores),
        stopped="bound" if search.solved and stopped != "interrupt" else stopped,
        no_chimeras=course.rule.conclude(search),
        statistics=(),
    )


def _first_tree(
    genomes: Sequence[Genome], model: Model, threads: int, stop: _core.Stop
) -> tuple[Tree, bool]:
    """Also returns whether Ctrl-C came, which ends the time for everything."""
    try:
        return joined_tree(genomes, model, threads, allot(stop, *JOINING)), False
    except KeyboardInterrupt:
        stop.request()
        return joined_tree(genomes, model, threads, stop), True


def _check_size(genomes: Sequence[Genome], genes: int, inferring: bool) -> None:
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
