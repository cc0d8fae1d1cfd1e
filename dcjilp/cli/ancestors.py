"""`dcjilp ancestors`."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from math import inf
from typing import TYPE_CHECKING, Annotated

import typer

from dcjilp.ancestry.inputs import check_genomes, fit_tree, warn_of_strangers
from dcjilp.cli import options
from dcjilp.cli.choosing import describe_files, find_genome
from dcjilp.cli.console import live_interval
from dcjilp.cli.delivery import deliver
from dcjilp.cli.pictures import plot_ancestors
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model
from dcjilp.errors import InputError, Interrupted
from dcjilp.formats.genomes import write_genomes
from dcjilp.formats.newick import tree_file, write_tree
from dcjilp.formats.text import STDIN
from dcjilp.formats.tsv import save_tsv
from dcjilp.genome import Genome
from dcjilp.importing.reading import read_genomes
from dcjilp.messages import warn
from dcjilp.plots.targets import MAX_DRAWN_LEAVES, picture_format
from dcjilp.shapes import Shape
from dcjilp.tree import Tree

if TYPE_CHECKING:
    from dcjilp.ancestry.result import AncestorsResult

# The search leaves time to count the events: what distant yeasts take, up to a share of the limit.
EVENT_SECONDS_A_GENE, EVENTS_SHARE = 3e-5, 0.2
# Counting may go this far past the limit. A small tree is counted however late the search ended.
EVENTS_GRACE, LEAST_EVENT_SECONDS = 0.7, 0.1


def command(
    files: options.Files,
    tree: Annotated[
        str | None,
        typer.Option(metavar="NEWICK", help="The tree, as a file or as text; by default inferred."),
    ] = None,
    prune: Annotated[
        bool, typer.Option("--prune", help="Drop the leaves that have no genome.")
    ] = False,
    families: options.FamiliesOption = None,
    model: options.ModelOption = Model.MATCHING,
    shape: Annotated[
        Shape, typer.Option(case_sensitive=False, help="The chromosomes that ancestors may have.")
    ] = Shape.INPUTS,
    time_limit: options.TimeLimitOption = DEFAULT_TIME_LIMIT,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = 0,
    json_output: options.JsonOption = False,
    out: Annotated[str | None, options.output("Write the ancestors as UniMoG.")] = None,
    tree_out: Annotated[
        str | None, options.output("Write the tree, with distances as lengths.")
    ] = None,
    events: Annotated[
        str | None, options.output("Write each branch's events as a TSV table.")
    ] = None,
    stability: Annotated[
        str | None, options.output("Write each ancestral adjacency's stability as a TSV table.")
    ] = None,
    plot: Annotated[
        str | None, options.output("Draw the tree and its painted genomes, as .svg, .png or .pdf.")
    ] = None,
    report: Annotated[
        str | None, options.output("Write the result as one offline HTML page.")
    ] = None,
    reference: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The genome to paint by; by default the first."),
    ] = None,
) -> None:
    """Reconstruct the genomes at the inner nodes of a tree, with the least total distance."""
    clock = options.Clock(time_limit)
    outputs = [out, tree_out, events, stability, plot, report]
    options.check_outputs(outputs, [*files, families, tree and tree_file(tree)])
    if plot is not None:
        picture_format(plot)
    genomes, given = _read(files, families, tree, prune)
    painter = _reference(reference, genomes, given, drawn=plot is not None or report is not None)

    from dcjilp.ancestry import output
    from dcjilp.ancestry.solve import ancestors

    try:
        with live_interval("score", time_limit) as progress:
            spare = _time_for_events(genomes, clock.remaining)
            result = ancestors(
                genomes,
                given,
                model=model,
                shape=shape,
                time_limit=max(0.0, clock.remaining - spare),
                threads=threads,
                seed=seed,
                progress=progress,
            )
    except Interrupted as stop:
        result = stop.result
    seconds = clock.elapsed

    warn_of_strangers(result.branches)

    left = 0.0 if result.stopped == "interrupt" else time_limit - seconds
    patience = max(left + EVENTS_GRACE, LEAST_EVENT_SECONDS) if events is None else inf
    counted = cache(lambda: _with_events(result, patience))

    def answer() -> Iterator[str]:
        if json_output:
            limit = time_limit if time_limit < inf else None
            chosen = {"prune": prune, "time_limit": limit, "threads": threads, "seed": seed}
            yield json.dumps(output.as_json(counted(), chosen, seconds)) + "\n"
        else:
            yield output.summary(counted(), seconds, written=out is not None) + "\n"

    deliver(
        [
            (out, lambda target: write_genomes(result.ancestors, target)),
            (tree_out, lambda target: write_tree(result.measured_tree, target)),
            (stability, lambda target: save_tsv(output.adjacency_rows(result), target)),
            (events, lambda target: save_tsv(output.branch_rows(counted()), target)),
            (plot, lambda target: plot_ancestors(counted(), painter, target)),
            (report, lambda target: _report(counted(), painter, seconds, target)),
        ],
        answer(),
    )
    if counted().stopped == "interrupt":
        raise typer.Exit(130)


def _read(
    files: list[str], families: str | None, tree: str | None, prune: bool
) -> tuple[list[Genome], Tree | None]:
    if tree == STDIN and STDIN in (*files, families):
        raise InputError("standard input is named twice; put the tree in a file")
    genomes = read_genomes(*files, families=families)
    check_genomes(genomes, describe_files(files))
    if tree is not None:
        return genomes, fit_tree(tree, genomes, prune)
    if prune:
        warn("--prune has no effect without --tree")
    return genomes, None


def _reference(name: str | None, genomes: Sequence[Genome], tree: Tree | None, drawn: bool) -> str:
    """The node to paint by. Whatever would stop the drawing is refused here, before the search."""
    if drawn and len(genomes) > MAX_DRAWN_LEAVES:
        raise InputError(
            f"{len(genomes):,} genomes are past the limit of {MAX_DRAWN_LEAVES:,} for --plot and "
            "--report; leave these out, and open --tree-out in a tree viewer"
        )
    if name is None:
        return genomes[0].name
    if not drawn:
        warn("--reference has no effect without --plot or --report")
    inner = [Genome(ancestor, ()) for ancestor in tree.ancestors] if tree else []
    return find_genome([*genomes, *inner], name, "--reference").name


def _time_for_events(genomes: Sequence[Genome], seconds: float) -> float:
    return min(EVENT_SECONDS_A_GENE * sum(map(len, genomes)), EVENTS_SHARE * seconds)


def _with_events(result: "AncestorsResult", seconds: float) -> "AncestorsResult":
    """With the events that can be counted in this time, or before Ctrl-C."""
    from dcjilp.ancestry.events import Events, count_events
    from dcjilp.scenarios.scenario import MAX_STEPS

    found: list[Events] = [None] * len(result.branches)
    try:
        for branch, events in enumerate(count_events(result.branches, seconds)):
            found[branch] = events
    except KeyboardInterrupt:
        result = replace(result, stopped="interrupt")
    if missing := found.count(None):
        warn(
            f"the kinds of event were not counted on {missing:,} of {len(found):,} branches; "
            f"--events takes the time, for up to {MAX_STEPS:,} events a branch"
        )
    return replace(result, counted=tuple(found))


def _report(result: "AncestorsResult", reference: str, seconds: float, target: str) -> None:
    from dcjilp.reports.pages import write_ancestors_report

    write_ancestors_report(target, result, reference, seconds)
