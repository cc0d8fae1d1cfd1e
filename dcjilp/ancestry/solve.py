"""Ancestors on a tree: check the input, search, and read the history from what was found."""

from collections.abc import Iterable
from dataclasses import replace
from math import inf

from dcjilp.ancestry.history.events import events_in_time, time_for_events
from dcjilp.ancestry.history.repeats import warn_of_repeats
from dcjilp.ancestry.history.rooting import along, reported_tree
from dcjilp.ancestry.history.saturation import warn_of_long_branches
from dcjilp.ancestry.inputs import check_genomes, find_outgroup, fit_tree
from dcjilp.ancestry.result import AncestorsResult
from dcjilp.ancestry.search.reconstruction import reconstruct
from dcjilp.ancestry.search.tree_search import Progress
from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import Interrupted
from dcjilp.common.messages import warn
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome, as_genomes
from dcjilp.genomes.shapes import Shape
from dcjilp.genomes.sharing import warn_of_branches
from dcjilp.genomes.tree import Tree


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
    threads, names = arguments.threads("threads", threads), [genome.name for genome in leaves]
    given = None if tree is None else fit_tree(tree, leaves, prune)
    seconds = clock.remaining - time_for_events(sum(map(len, leaves)), clock.remaining)
    found = reconstruct(leaves, given, model, shape, seconds, threads, seed, progress)

    reported = reported_tree(given or found.tree, names, outgroup)
    branches = along(reported, found.branches)
    result = AncestorsResult(
        tree=reported,
        inferred=tree is None,
        shape=found.shape,
        branches=branches,
        lower_bound=found.lower_bound,
        stability={name: found.compared.stability(name) for name in found.tree.ancestors},
        runs=1 + len(found.compared.scores),
        stopped=found.stopped,
        seconds=clock.elapsed,
        options=chosen,
        first=min(leaves, key=lambda genome: genome.draft).name,
        variant_scores=found.compared.scores,
        no_chimeras=found.no_chimeras,
    )
    warn_of_branches([(*branch.genomes, branch.witness.pairs) for branch in branches])
    if not result.optimal:
        warn_of_long_branches(branches, reported.ancestors)
    left = 0.0 if found.stopped == "interrupt" else clock.limit - clock.elapsed
    counted, interrupted = events_in_time(branches, inf if all_events else left)
    result = replace(
        result, counted=counted, stopped="interrupt" if interrupted else result.stopped
    )
    if result.stopped == "interrupt":
        raise Interrupted(result)
    warn_of_repeats([found.compared.genomes[name] for name in reported.leaves], counted)
    return result
