"""Ancestors on a tree: check the input, search, and read the history from what was found."""

from collections.abc import Iterable
from dataclasses import replace
from math import inf

from dcjilp import _core
from dcjilp.ancestry.history.events import events_in_time, time_for_events
from dcjilp.ancestry.history.repeats import backbones, count_apart
from dcjilp.ancestry.history.rooting import along, check_outgroup, collapsed, reported_tree
from dcjilp.ancestry.history.saturation import warn_of_long_branches
from dcjilp.ancestry.polyploids import place_duplications, star_of, warn_of_others
from dcjilp.ancestry.result import AncestorsResult
from dcjilp.ancestry.search.reconstruction import reconstruct
from dcjilp.ancestry.search.tree_search import Progress
from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import InputError, Interrupted
from dcjilp.common.libraries import require
from dcjilp.common.messages import counted, tell, warn
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model
from dcjilp.formats.text import Source
from dcjilp.genomes.duplications import parse_duplications
from dcjilp.genomes.genome import Genome, as_genomes, read_as_written
from dcjilp.genomes.shapes import Shape
from dcjilp.genomes.sharing import refuse_strangers
from dcjilp.genomes.tree import Tree
from dcjilp.importing.leaves import check_genomes, find_outgroup, fit_tree
from dcjilp.importing.reading import decided
from dcjilp.linkages.paint import read_paint
from dcjilp.scenarios.counts import OPPOSITES
from dcjilp.scenarios.options import Prefer, Repeats

_MISLED = "copies of repeated families would cause most of the rearrangements"
_APART = "the repeats are counted apart; --repeats paired overrides this"


def ancestors(
    genomes: Iterable[Genome],
    tree: Tree | Source | None = None,
    *,
    prune: bool = False,
    outgroup: str | None = None,
    rooted: bool = False,
    resolved: bool = False,
    wgd: str | Iterable[str] = (),
    repeats: Repeats | str = Repeats.AUTO,
    prefer: Prefer | str = Prefer.AUTO,
    model: Model | str = Model.MATCHING,
    shape: Shape | str = Shape.INPUTS,
    time_limit: float | Clock = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    progress: Progress = None,
    all_events: bool = False,
    paint: Source | None = None,
    as_written: bool = False,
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
        rooted: Take the top of the given tree as its root, even if it looks unrooted.
        resolved: Keep the branches of an inferred tree that have no event.
        wgd: [Whole-genome duplications](duplications.md), each as "NODE" or "NODE:K". By default
            they are [decided](decisions.md#polyploids).
        repeats: "apart" leaves [repeated families](ancestors.md#repeated-genes) out of the search,
            and "paired" keeps them. "auto" leaves them out if they cause most rearrangements.
        prefer: "inversion", "transposition" or "tdrl", where [several readings](history.md) take
            as many steps. "auto" takes the one that fits the genomes.
        model: Which copies of a gene may be paired: a `Model`, or [its name](models.md).
        shape: Which chromosomes an ancestor may have.
        time_limit: Seconds (60 by default), after which the best result so far is returned.
        threads: By default, all cores.
        seed: Of the search's random choices.
        progress: Is given the lower bound and the best score now and then.
        all_events: Count the kinds of event on every branch, even after the time limit.
        paint: A table of families and their elements, which then name and colour chromosomes.
        as_written: Decide nothing, and refuse nothing that can be computed.
    """
    clock = Clock.of(time_limit)
    require("highspy")
    leaves, prune = as_genomes("genomes", genomes), arguments.boolean("prune", prune)
    model, shape = arguments.choice("model", model, Model), arguments.choice("shape", shape, Shape)
    seed, progress = arguments.integer("seed", seed), arguments.callback("progress", progress)
    all_events = arguments.boolean("all_events", all_events)
    rooted, resolved = arguments.boolean("rooted", rooted), arguments.boolean("resolved", resolved)
    repeats = arguments.choice("repeats", repeats, Repeats)
    prefer = arguments.choice("prefer", prefer, Prefer)
    chosen = {"prune": prune, **arguments.search_options(clock.limit, threads, seed)}
    wgd = [wgd] if isinstance(wgd, str) else arguments.items("wgd", wgd, "a list of nodes")
    values = [arguments.label("each of wgd", value) for value in wgd]
    check_genomes(leaves, duplicated=bool(values))
    if outgroup := find_outgroup(outgroup, leaves):
        chosen["outgroup"] = outgroup
    if rooted and (tree is None or outgroup):
        raise InputError(
            "--rooted is for a --tree that has its root; otherwise give only --outgroup"
        )
    if prune and tree is None:
        warn("--prune has no effect without --tree")
    threads, names = arguments.threads("threads", threads), [genome.name for genome in leaves]
    given = None if tree is None else fit_tree(tree, leaves, prune)
    if as_written := arguments.boolean("as_written", as_written) or read_as_written(leaves):
        rooted, resolved = True, True
        repeats = Repeats.PAIRED if repeats == Repeats.AUTO else repeats
    else:
        leaves, prefer = decided(leaves), prefer.fitted(leaves)
        refuse_strangers(leaves, "their ancestors", every_pair=tree is None)
        values = values or place_duplications(leaves, given)
    elements = None if paint is None else read_paint(arguments.path("paint", paint), leaves)
    duplications: dict[str, tuple[int, ...]] = {}
    if values:
        _check_duplicating(model, repeats)
        given, repeats = given or _only_tree(names), Repeats.PAIRED
        duplications = parse_duplications(values, given)
        if not as_written:
            warn_of_others(leaves, given.duplicated(duplications))
        if outgroup:
            check_outgroup(given, outgroup, duplications)
    if given and rooted:
        given = replace(given, directed=True)
    chosen |= {
        "rooted": rooted,
        "resolved": resolved,
        "wgd": values,
        "repeats": repeats.value,
        "prefer": prefer.value,
    }

    if (thin := backbones(leaves, model, repeats, clock.remaining)) and repeats == Repeats.AUTO:
        tell(f"{_MISLED}, so the ancestors have only the other genes, and {_APART}")
    seconds = clock.remaining - time_for_events(sum(map(len, leaves)), clock.remaining)
    found = reconstruct(
        thin or leaves,
        given,
        model,
        shape,
        seconds,
        threads,
        seed,
        progress,
        as_written,
        duplications,
    )
    _core.release_memory()
    searched, measured = found.tree, found.branches
    if not (given or resolved):
        searched, measured = collapsed(searched, measured)
    reported = reported_tree(given or searched, names, outgroup).duplicated(duplications)
    branches = along(reported, measured)
    result = AncestorsResult(
        tree=reported,
        inferred=tree is None,
        shape=found.shape,
        branches=branches,
        lower_bound=found.lower_bound,
        stability={name: found.compared.stability(name) for name in searched.ancestors},
        runs=1 + len(found.compared.scores),
        stopped=found.stopped,
        seconds=clock.elapsed,
        options=chosen,
        first=min(leaves, key=lambda genome: genome.draft).name,
        variant_scores=found.compared.scores,
        no_chimeras=found.no_chimeras,
        statistics=found.statistics,
        elements=elements,
        chromosome_ranges=found.ranges,
        unsearched=found.unsearched,
        comparison=found.compared if found.compared.scores else None,
        backbone=count_apart(reported, leaves) if thin else None,
        inputs=tuple(map(dict(zip(names, leaves, strict=True)).__getitem__, reported.leaves)),
    )
    if not result.optimal:
        guessed = set(found.unsearched)
        warn_of_long_branches(branches, [n for n in reported.ancestors if n not in guessed])
    left = 0.0 if found.stopped == "interrupt" else clock.limit - clock.elapsed
    told, interrupted = events_in_time(branches, repeats, prefer, inf if all_events else left)
    result = replace(result, told=told, stopped="interrupt" if interrupted else result.stopped)
    _tell_decisions(result, len(found.branches))
    if result.stopped == "interrupt":
        raise Interrupted(result)
    return result


def _check_duplicating(model: Model, repeats: Repeats) -> None:
    if model != Model.MATCHING or repeats == Repeats.APART:
        option = "--repeats apart" if model == Model.MATCHING else f"--model {model.value}"
        raise InputError(f"across a duplication (--wgd) all copies are paired; leave out {option}")


def _only_tree(names: list[str]) -> Tree:
    if len(names) > 3:
        raise InputError("a tree cannot be inferred across duplications (--wgd); give --tree")
    return star_of(names)


def _tell_decisions(result: AncestorsResult, searched: int) -> None:
    """Those that changed something."""
    if gone := searched - len(result.branches):
        tell(
            f"{counted(gone, 'branch', 'branches')} of the inferred tree had no event, so the tree "
            "is not resolved there; --resolved keeps such branches"
        )
    counts = list(filter(None, result.counted))
    # A duplication gives all below it a direction.
    aimless = [
        own for own, known in zip(result.counted, result.directed, strict=True) if own and not known
    ]
    opposed = any(own.by_kind[kind] for own in aimless for two in OPPOSITES for kind in two)
    if opposed and not (result.inferred or result.tree.directed):
        tell(
            "the tree is unrooted, so events have no direction; root it with --outgroup NAME, or "
            "take its top as the root with --rooted"
        )
    if apart := sum(own.repeats is not None for own in counts):
        tell(f"on {counted(apart, 'branch', 'branches')} {_MISLED}, so there {_APART}")
