"""`dcjilp scenario`."""

from typing import Annotated

import typer

from dcjilp.cli import options, solving
from dcjilp.cli.delivery import deliver
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Model, checked_method
from dcjilp.errors import InputError
from dcjilp.formats.genomes import write_genomes

MAX_GENES_WRITTEN = 1_000_000_000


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
    json_output: options.JsonOption = False,
    out: Annotated[
        str | None,
        typer.Option(
            "--out", metavar="OUT", help="Write the first genome and each later one as UniMoG."
        ),
    ] = None,
) -> None:
    """List one shortest series of operations that turns the first genome into the second."""
    clock = options.Clock(time_limit)
    search = solving.Search(clock, checked_method(backend, ilp_up_to, unaided), threads, seed, gap)
    options.check_outputs([out], [*files, families, copy_bounds])
    problem = solving.read_problem(files, pair, families, model, pair_range, copy_bounds)

    from dcjilp.distances.output import as_json
    from dcjilp.scenarios.output import json_pieces, text_lines
    from dcjilp.scenarios.scenario import Scenario

    result, interrupted = search.run(problem)
    scenario = Scenario(result)
    if json_output:
        answer = json_pieces(
            as_json(result, search.as_json(), clock.elapsed, interrupted), scenario
        )
    else:
        answer = (f"{line}\n" for line in text_lines(result, interrupted, scenario))

    def write_stages(target: str) -> None:
        if (genes := len(scenario) * max(map(len, problem.genomes))) > MAX_GENES_WRITTEN:
            message = f"it would hold {genes:,} genes, over the limit of {MAX_GENES_WRITTEN:,}"
            raise InputError(f"{message}; use --json for the steps alone", target)
        write_genomes(scenario.genomes(), target)

    deliver([(out, write_stages)], answer)
    if interrupted:
        raise typer.Exit(130)
