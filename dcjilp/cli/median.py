"""`dcjilp median`."""

from typing import Annotated

import typer

import dcjilp
from dcjilp.cli import options
from dcjilp.cli.choosing import choose_content, choose_triple
from dcjilp.cli.console import live_interval
from dcjilp.cli.delivery import deliver
from dcjilp.cli.options import ADVANCED, READING, SOLVING, option
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.common.clock import Clock
from dcjilp.common.errors import Interrupted
from dcjilp.common.libraries import require
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model
from dcjilp.formats.output import check_outputs
from dcjilp.formats.written import Written
from dcjilp.genomes.shapes import Shape
from dcjilp.importing.reading import read_beside
from dcjilp.medians.options import (
    DEFAULT_DELTA,
    DEFAULT_K,
    DEFAULT_L1,
    DEFAULT_L2,
    MAX_LEVEL,
    Init,
    Method,
)


def _level(name: str, meaning: str) -> object:
    return option(ADVANCED, meaning, name, metavar="N", min=1, max=MAX_LEVEL)


@reads_genomes
def command(
    inputs: Inputs,
    names: Annotated[
        tuple[str, str, str] | None,
        option(READING, "The three genomes, if the input has more.", "--genomes", metavar="A B C"),
    ] = None,
    model: options.ModelOption = Model.MATCHING,
    shape: Annotated[
        Shape | None,
        option(SOLVING, "The chromosomes that the median may have; by default inputs."),
    ] = None,
    method: Annotated[
        Method, option(ADVANCED, "The search; exact needs the same genes, once each, in all three.")
    ] = Method.LK,
    init: Annotated[
        Init, option(ADVANCED, "Start from a linear program's solution, or at random.")
    ] = Init.LP,
    content: Annotated[
        str | None,
        option(SOLVING, "A genome whose gene counts the median is to have.", metavar="FILE"),
    ] = None,
    l1: Annotated[
        int | None,
        _level("--l1", f"For lk: the depth to which all moves are tried; by default {DEFAULT_L1}."),
    ] = None,
    l2: Annotated[
        int | None, _level("--l2", f"For lk: the most moves in a row; by default {DEFAULT_L2}.")
    ] = None,
    k: Annotated[
        int | None, _level("--k", f"For kopt: the most moves in a row; by default {DEFAULT_K}.")
    ] = None,
    delta: Annotated[
        int,
        option(
            ADVANCED,
            "Try a move only if it could bring the median closer to this many inputs.",
            metavar="N",
            min=0,
            max=3,
        ),
    ] = DEFAULT_DELTA,
    restarts: Annotated[
        int | None,
        option(ADVANCED, "How often to restart; by default while that helps.", metavar="N", min=0),
    ] = None,
    time_limit: options.TimeLimitOption = None,
    seed: options.SeedOption = 0,
    json_output: options.JsonOption = False,
    out: Annotated[str | None, options.output("Write the median as UniMoG.")] = None,
    plot: options.PlotOption = None,
) -> None:
    """Find the genome with the least summed distance to three others."""
    clock = None if time_limit is None else Clock(time_limit)
    if init is Init.LP:
        require("highspy", "networkx")
    check_outputs([(out, Written.UNIMOG), (plot, Written.PICTURE)], inputs.sources(content))
    genomes = choose_triple(inputs.read(clock), names, inputs.where)
    genes = None
    if content is not None:
        genes = choose_content(read_beside(content, inputs.options), content)
    clock = clock or Clock(DEFAULT_TIME_LIMIT)  # Reading must not use up the default.
    try:
        with live_interval("score", clock.limit) as progress:
            result = dcjilp.median(
                *genomes,
                model=model,
                shape=shape,
                method=method,
                init=init,
                content=genes,
                l1=l1,
                l2=l2,
                k=k,
                delta=delta,
                restarts=restarts,
                time_limit=clock,
                threads=inputs.threads,
                seed=seed,
                progress=progress,
            )
    except Interrupted as stop:
        result = stop.result
    deliver(
        [
            (out, lambda target: dcjilp.write_genomes([result.genome], target)),
            (plot, lambda target: dcjilp.write_plot(result, target)),
        ],
        [result.to_json() if json_output else result.summary(written=out is not None)],
    )
    if result.search.stopped == "interrupt":
        raise typer.Exit(130)
