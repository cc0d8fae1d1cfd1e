"""`dcjilp distance`."""

from typing import Annotated

import typer

import dcjilp
from dcjilp.cli import options, solving
from dcjilp.cli.delivery import deliver
from dcjilp.cli.reading import Inputs, reads_orders_literally
from dcjilp.common.clock import Clock
from dcjilp.distances.options import Backend, Model, checked_method
from dcjilp.formats.output import check_outputs
from dcjilp.formats.written import Written


@reads_orders_literally
def command(
    inputs: Inputs,
    pair: options.PairOption = None,
    model: options.ModelOption = Model.MATCHING,
    pair_range: solving.RangeOption = None,
    copy_bounds: solving.CopyBoundsOption = None,
    backend: options.BackendOption = Backend.AUTO,
    ilp_up_to: solving.IlpUpToOption = None,
    unaided: solving.UnaidedOption = False,
    time_limit: options.TimeLimitOption = None,
    gap: solving.GapOption = 0.0,
    seed: options.SeedOption = 0,
    correction: options.CorrectOption = None,
    json_output: options.JsonOption = False,
    relabelled: Annotated[
        str | None, options.output("Write both genomes as UniMoG, with one name for paired copies.")
    ] = None,
    mapping: Annotated[
        str | None, options.output("Write the paired copies as a TSV table.")
    ] = None,
    write_model: Annotated[
        str | None,
        options.option(
            options.ADVANCED,
            "First write an integer program whose optimum is the distance.",
            metavar="FILE.lp|.mps",
        ),
    ] = None,
    plot: options.PlotOption = None,
    report: options.ReportOption = None,
) -> None:
    """Count the rearrangements between two genomes, with a proof."""
    clock = None if time_limit is None else Clock(time_limit)
    checked_method(backend, ilp_up_to, unaided)
    outputs = [
        (relabelled, Written.UNIMOG),
        (mapping, Written.MAPPING),
        (write_model, Written.MODEL),
        (plot, Written.PICTURE),
        (report, Written.REPORT),
    ]
    check_outputs(outputs, inputs.sources(copy_bounds))
    result = solving.solve_pair(
        inputs,
        pair,
        clock,
        model,
        pair_range,
        copy_bounds,
        backend=backend,
        ilp_up_to=ilp_up_to,
        unaided=unaided,
        gap=gap,
        seed=seed,
        correction=correction,
        write_model=write_model,
    )
    deliver(
        [
            (relabelled, lambda target: dcjilp.write_genomes(result.relabelled(), target)),
            (mapping, result.write_mapping),
            (plot, lambda target: dcjilp.write_plot(result, target)),
            (report, lambda target: dcjilp.write_report(result, target)),
        ],
        [result.to_json() if json_output else result.summary()],
    )
    if result.interrupted:
        raise typer.Exit(130)
