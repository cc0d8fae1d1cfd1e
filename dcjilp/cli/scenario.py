"""`dcjilp scenario`."""

from typing import Annotated

import typer

import dcjilp
from dcjilp.cli import options, solving, telling
from dcjilp.cli.delivery import deliver
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.common.clock import Clock
from dcjilp.distances.options import Backend, Model, checked_method
from dcjilp.formats.output import check_outputs
from dcjilp.formats.written import Written
from dcjilp.scenarios.options import Prefer, Repeats


@reads_genomes
def command(
    inputs: Inputs,
    pair: options.PairOption = None,
    model: options.ModelOption = Model.MATCHING,
    repeats: telling.RepeatsOption = Repeats.AUTO,
    pair_range: solving.RangeOption = None,
    copy_bounds: solving.CopyBoundsOption = None,
    backend: options.BackendOption = Backend.AUTO,
    ilp_up_to: solving.IlpUpToOption = None,
    unaided: solving.UnaidedOption = False,
    time_limit: options.TimeLimitOption = None,
    gap: solving.GapOption = 0.0,
    seed: options.SeedOption = 0,
    prefer: telling.PreferOption = Prefer.AUTO,
    history: telling.HistoryOption = None,
    json_output: options.JsonOption = False,
    out: Annotated[
        str | None, options.output("Write the first genome and each later one as UniMoG.")
    ] = None,
) -> None:
    """List the steps that turn one genome into another."""
    clock = None if time_limit is None else Clock(time_limit)
    checked_method(backend, ilp_up_to, unaided)
    check_outputs(
        [(out, Written.UNIMOG), telling.history_output(history)], inputs.sources(copy_bounds)
    )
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
    )
    scenario = dcjilp.Scenario(result, repeats=repeats, prefer=prefer)
    answer = scenario.json_pieces() if json_output else scenario.summary_lines()
    deliver([(out, scenario.write_genomes), (history, scenario.write_history)], answer)
    if result.interrupted:
        raise typer.Exit(130)
