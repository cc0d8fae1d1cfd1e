"""The whole search for ancestors: find a tree, anneal, bound, polish, measure, compare the runs."""

import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from dcjilp import _core
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.chimeras import NoChimeras, judge_chimeras
from dcjilp.ancestry.search.course import Tiled, Untiled, course_of
from dcjilp.ancestry.search.inference import MAX_INFERRED_LEAVES, Climb, joined_tree
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.linked import keep_to_groups
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.stability import Comparison
from dcjilp.ancestry.search.steps import StepReport, Timer
from dcjilp.ancestry.search.tree_search import Progress, TreeSearch
from dcjilp.common.errors import InputError
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import Shape
from dcjilp.genomes.tree import Tree

MAX_LEAF_GENES = 12_000_000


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
    # Of the numbers of chromosomes, if there are duplications.
    ranges: Mapping[str, tuple[int, int]]
    unsearched: tuple[str, ...]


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
    duplications: Mapping[str, Sequence[int]] | None = None,
) -> Reconstruction:
    """On a tree of just these leaves, or on one that is inferred. Ctrl-C only ends it early."""
    timer, genes = Timer(_core.Stop(seconds)), sum(map(len, leaves))
    _check_size(leaves, genes, tree is None)
    in_a_run = genes * (1 if duplications else min(1, tuning.MOST_UNTILED / (len(leaves) - 2)))
    threads = min(threads, int(tuning.GENES_IN_ALL_THREADS / max(in_a_run, 1)) or 1)
    shape = shape.settled(leaves, as_written)
    limits, named = shape.limits(leaves), {genome.name: genome for genome in leaves}

    def prepare(tree: Tree) -> TreeSearch:
        in_order = [named[name] for name in tree.leaves]
        instance = Instance(in_order, NumberedTree.of(tree), tree.ancestors, model, limits)
        if not as_written:
            keep_to_groups(instance, tree)
        return TreeSearch(instance, threads, seed, progress, timer)

    if tree is None:
        first, interrupted = _first_tree(leaves, model, timer)
    else:
        first, interrupted = tree.ordered(list(named)).duplicated(duplications or {}), False
    preparing = time.perf_counter()
    climb = Climb(first, prepare)
    # Spelling out an answer takes about as long as setting up did.
    timer.shorten(timer.limit.remaining - (time.perf_counter() - preparing))
    searching = timer.allot(tuning.SEARCHING)
    course: Untiled | Tiled | None = None
    try:
        if interrupted:
            raise KeyboardInterrupt
        if tree is None and len(leaves) > 3:
            climb.run()
        course = course_of(climb.search)
        stopped = course.search(searching)
        course.finish()
    except KeyboardInterrupt:
        stopped, course = "interrupt", course or Untiled(climb.search)
        timer.shorten(tuning.SECONDS_AFTER_INTERRUPT)
        with suppress(KeyboardInterrupt):
            course.finish()

    search = climb.search
    branches, (variants, scores) = search.conclude(), course.compare()
    reason = "bound" if search.solved and stopped != "interrupt" else stopped
    unsearched = () if search.solved else search.unsearched
    return Reconstruction(
        tree=climb.tree,
        shape=shape,
        branches=branches,
        lower_bound=search.lower,
        compared=Comparison.of(
            search.instance, search.best, variants, scores, stopped != "stalled"
        ),
        stopped="time" if climb.runs.hurried and reason == "stalled" else reason,
        no_chimeras=judge_chimeras(search),
        statistics=timer.reports,
        ranges=course.ranges() if duplications and isinstance(course, Untiled) else {},
        unsearched=tuple(search.instance.names[n] for n in sorted(unsearched)),
    )


def _first_tree(genomes: Sequence[Genome], model: Model, timer: Timer) -> tuple[Tree, bool]:
    """Also returns whether Ctrl-C came, which ends the time for everything."""
    try:
        with timer.step(tuning.JOINING) as stop:
            return joined_tree(genomes, model, stop), False
    except KeyboardInterrupt:
        timer.shorten(0)
        return joined_tree(genomes, model, timer.limit), True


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
