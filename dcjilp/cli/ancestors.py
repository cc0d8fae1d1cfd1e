"""`dcjilp ancestors`."""

from collections.abc import Sequence
from typing import Annotated

import typer

import dcjilp
from dcjilp.ancestry.polyploids import leaf_ploidies
from dcjilp.cli import options, telling
from dcjilp.cli.choosing import find_genome
from dcjilp.cli.console import live_interval
from dcjilp.cli.delivery import deliver
from dcjilp.cli.options import ADVANCED, OUTPUT, SOLVING, option, output
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.common.clock import Clock
from dcjilp.common.errors import Interrupted
from dcjilp.common.libraries import require
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model
from dcjilp.formats.newick import read_tree, tree_file
from dcjilp.formats.output import check_outputs
from dcjilp.formats.written import Written
from dcjilp.genomes.duplications import parse_duplications
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import Shape
from dcjilp.genomes.tree import Tree
from dcjilp.importing.leaves import check_genomes, find_outgroup, fit_tree
from dcjilp.plots.targets import check_drawable
from dcjilp.scenarios.options import Prefer, Repeats


@reads_genomes
def command(
    inputs: Inputs,
    tree: Annotated[
        str | None,
        option(SOLVING, "The tree, as a file or as text; by default inferred.", metavar="NEWICK"),
    ] = None,
    prune: options.PruneOption = False,
    outgroup: options.OutgroupOption = None,
    rooted: options.RootedOption = False,
    resolved: Annotated[
        bool, option(ADVANCED, "Keep an inferred tree's branches that have no event.", "--resolved")
    ] = False,
    wgd: Annotated[
        list[str] | None,
        option(
            SOLVING,
            "A whole-genome duplication above this node; K is 2 by default. Can be repeated.",
            metavar="NODE[:K]",
        ),
    ] = None,
    repeats: telling.RepeatsOption = Repeats.AUTO,
    model: options.ModelOption = Model.MATCHING,
    shape: Annotated[Shape, option(SOLVING, "The chromosomes that ancestors may have.")] = (
        Shape.INPUTS
    ),
    time_limit: options.TimeLimitOption = None,
    seed: options.SeedOption = 0,
    json_output: options.JsonOption = False,
    out: Annotated[str | None, output("Write the ancestors as UniMoG.")] = None,
    tree_out: Annotated[str | None, output("Write the tree, with distances as lengths.")] = None,
    events: Annotated[str | None, output("Write each branch's events as a TSV table.")] = None,
    history: telling.HistoryOption = None,
    prefer: telling.PreferOption = Prefer.AUTO,
    stability: Annotated[
        str | None, output("Write each ancestral adjacency's stability as a TSV table.")
    ] = None,
    karyotypes: Annotated[
        str | None,
        output("Write each node's chromosomes, as pieces of the reference's, as a TSV table."),
    ] = None,
    plot: Annotated[str | None, options.picture("Draw the tree and its painted genomes")] = None,
    report: options.ReportOption = None,
    reference: Annotated[
        str | None,
        option(
            OUTPUT,
            "The genome to name and paint chromosomes by; by default the first.",
            metavar="NAME",
        ),
    ] = None,
    paint: options.PaintOption = None,
) -> None:
    """Reconstruct the ancestral genomes of a tree."""
    clock = None if time_limit is None else Clock(time_limit)
    require("highspy")
    outputs = [
        (out, Written.UNIMOG),
        (tree_out, Written.TREE),
        (events, Written.EVENTS),
        telling.history_output(history),
        (stability, Written.STABILITY),
        (karyotypes, Written.KARYOTYPES),
        (plot, Written.PICTURE),
        (report, Written.REPORT),
    ]
    check_outputs(outputs, inputs.sources(tree and tree_file(tree), paint))
    source: Tree | str | None = tree
    reading = inputs.options
    if wgd and (reading.core or reading.min_block) and not (reading.ploidy or prune):
        source = None if tree is None else read_tree(tree)
        inputs = inputs._replace(options=reading.plus({"ploidy": leaf_ploidies(wgd, source)}))
    genomes = inputs.read(clock, unstranded=True)
    clock = clock or Clock(DEFAULT_TIME_LIMIT)
    check_genomes(genomes, inputs.where, duplicated=bool(wgd))
    given = None if source is None else fit_tree(source, genomes, prune)
    outgroup = find_outgroup(outgroup, genomes)
    whole = given and given.duplicated(parse_duplications(wgd or (), given))
    _check_showing(reference, genomes, whole, history, drawn=plot is not None or report is not None)
    try:
        with live_interval("score", clock.limit) as progress:
            result = dcjilp.ancestors(
                genomes,
                given,
                prune=prune,
                outgroup=outgroup,
                rooted=rooted,
                resolved=resolved,
                wgd=wgd or (),
                repeats=repeats,
                prefer=prefer,
                model=model,
                shape=shape,
                time_limit=clock,
                threads=inputs.threads,
                seed=seed,
                progress=progress,
                all_events=events is not None or history is not None,
                paint=paint,
            )
    except Interrupted as stop:
        result = stop.result
    deliver(
        [
            (out, lambda target: dcjilp.write_genomes(result.ancestors, target)),
            (tree_out, result.write_tree),
            (stability, result.write_stability),
            (events, result.write_events),
            (history, lambda target: result.write_history(target, reference)),
            (karyotypes, lambda target: result.write_karyotypes(target, reference)),
            (plot, lambda target: dcjilp.write_plot(result, target, reference)),
            (report, lambda target: dcjilp.write_report(result, target, reference)),
        ],
        [result.to_json() if json_output else result.summary(out is not None, reference)],
    )
    if result.stopped == "interrupt":
        raise typer.Exit(130)


def _check_showing(
    reference: str | None,
    genomes: Sequence[Genome],
    tree: Tree | None,
    history: str | None,
    drawn: bool,
) -> None:
    """Refuse before the search whatever would stop the outputs after it."""
    if drawn:
        check_drawable(len(genomes))
    shown = min(genomes, key=lambda genome: genome.draft)
    if reference is not None:
        inner = [Genome(ancestor, ()) for ancestor in tree.ancestors] if tree else []
        shown = find_genome([*genomes, *inner], reference, "--reference")
    if history is not None:
        from dcjilp.scenarios.tables import check_bed

        check_bed(history, shown)
