"""`dcjilp distance`."""

import json
from typing import Annotated

import typer

from dcjilp.cli import options, solving
from dcjilp.cli.delivery import deliver
from dcjilp.cli.pictures import PlotOption, plot_distance
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Model, checked_method
from dcjilp.distances.output import as_json, mapping_rows, summary, summary_rows
from dcjilp.formats.genomes import write_genomes
from dcjilp.formats.output import atomic_text
from dcjilp.formats.tsv import write_tsv


def command(
    files: options.Files,
    pair: options.PairOption = None,
    families: options.FamiliesOption = None,
    model: options.ModelOption = Model.MATCHING,
    pair_range: solving.RangeOption = None,
    copy_bounds: solving.CopyBoundsOption = None,
    backend: options.BackendOption = Backend.AUTO,
    ilp_up_to: solving.IlpUpToOption = None,
    unaided: solving.UnaidedOption = False,
    time_limit: options.TimeLimitOption = DEFAULT_TIME_LIMIT,
    gap: solving.GapOption = 0.0,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = 0,
    correction: options.CorrectOption = None,
    json_output: options.JsonOption = False,
    relabelled: Annotated[
        str | None,
        typer.Option(metavar="OUT", help="Write both genomes as UniMoG, a pair under one label."),
    ] = None,
    mapping: Annotated[
        str | None, typer.Option(metavar="OUT", help="Write the paired copies as a TSV table.")
    ] = None,
    write_model: Annotated[
        str | None,
        typer.Option(
            metavar="FILE.lp|.mps",
            help="First write an integer program whose optimum is the distance.",
        ),
    ] = None,
    plot: PlotOption = None,
    report: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Write the result and its pictures as one HTML page."),
    ] = None,
) -> None:
    """Compute the DCJ-indel distance of two genomes, with a proof or an interval."""
    clock = options.Clock(time_limit)
    search = solving.Search(clock, checked_method(backend, ilp_up_to, unaided), threads, seed, gap)
    outputs = [relabelled, mapping, write_model, plot, report]
    options.check_outputs(outputs, [*files, families, copy_bounds])
    problem = solving.read_problem(files, pair, families, model, pair_range, copy_bounds)

    from dcjilp.distances.corrections import correct
    from dcjilp.distances.witness import relabel

    if write_model is not None:
        from dcjilp.distances.formulations import export

        export.write_model(*problem.genomes, model, write_model, bounds=problem.bounds)

    result, interrupted = search.run(problem)
    corrected = None if correction is None else correct(result, correction)
    seconds = clock.elapsed
    if json_output:
        answer = json.dumps(as_json(result, search.as_json(), seconds, interrupted, corrected))
    else:
        answer = summary(result, seconds, interrupted, corrected)

    def write_mapping(target: str) -> None:
        with atomic_text(target) as file:
            write_tsv(file, mapping_rows(result))

    def write_page(target: str) -> None:
        from dcjilp.reports.pages import write_report

        write_report(target, result, summary_rows(result, seconds, interrupted, corrected))

    deliver(
        [
            (relabelled, lambda target: write_genomes(relabel(result), target)),
            (mapping, write_mapping),
            (plot, lambda target: plot_distance(result, target)),
            (report, write_page),
        ],
        [answer, "\n"],
    )
    if interrupted:
        raise typer.Exit(130)
