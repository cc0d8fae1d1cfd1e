"""`dcjilp cluster`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

import dcjilp
from dcjilp.cli import options, running
from dcjilp.cli.console import note, progress_bar
from dcjilp.cli.delivery import deliver
from dcjilp.cli.interrupts import INTERRUPTED
from dcjilp.cli.options import ADVANCED, READING, SOLVING, option, output
from dcjilp.cli.reading import Inputs, reads_orders_literally
from dcjilp.clusters.rules import DEFAULT
from dcjilp.common.clock import Clock
from dcjilp.common.errors import Interrupted
from dcjilp.common.libraries import require
from dcjilp.common.messages import percent
from dcjilp.distances.options import DEFAULT_TIME_LIMIT
from dcjilp.formats.output import STDOUT, check_outputs, is_stdout
from dcjilp.formats.written import Written

if TYPE_CHECKING:
    from dcjilp.reports.clusters import Format

_KINDS = {
    "types": Written.TYPES,
    "links": Written.PAIRS,
    "plot": Written.PICTURE,
    "report": Written.REPORT,
}


def _share(group: str, help: str, default: float) -> object:
    help = f"{help}; by default {percent(default)}."
    return option(group, help, parser=options.percentage, metavar="PERCENT", show_default=False)


@reads_orders_literally
def command(
    inputs: Inputs,
    previous: Annotated[
        str | None,
        option(READING, "An earlier run's table, whose types keep their names.", metavar="TYPES"),
    ] = None,
    min_shared: Annotated[
        float,
        _share(SOLVING, "Relatives share this of the smaller one's genes", DEFAULT.min_shared),
    ] = DEFAULT.min_shared,
    threshold: Annotated[
        int, option(SOLVING, "Link relatives that are at most D events apart.", metavar="D", min=0)
    ] = DEFAULT.threshold,
    time_limit: running.TimeLimitOption = DEFAULT_TIME_LIMIT,
    hub_links: Annotated[
        int, option(ADVANCED, "A hub has at least N links.", metavar="N", min=2)
    ] = DEFAULT.hub_links,
    hub_density: Annotated[
        float,
        _share(ADVANCED, "At most this of its neighbours' pairs is linked", DEFAULT.hub_density),
    ] = DEFAULT.hub_density,
    small_type: Annotated[
        int, option(ADVANCED, "A type of up to N plasmids joins a neighbour.", metavar="N", min=0)
    ] = DEFAULT.small_type,
    scheduler: running.SchedulerOption = None,
    out: Annotated[str | None, output("Write the TSV table of types here.")] = None,
    links: Annotated[str | None, output("Write a TSV table of the linked pairs.")] = None,
    plot: Annotated[str | None, options.picture("Draw each community as a network")] = None,
    report: Annotated[str | None, options.page()] = None,
    checkpoint: running.CheckpointOption = None,
    no_checkpoint: running.NoCheckpointOption = False,
) -> None:
    """Divide plasmids into communities and types, and find the hubs.

    Each sequence is a plasmid, and a circle unless its file says otherwise. Run the same command
    again to resume. The exit status is 1 if a pair failed.
    """
    clock = Clock.of(time_limit)
    require("scipy")
    others: dict[Format, str | None] = {"links": links, "plot": plot, "report": report}
    if out is None and not any(is_stdout(target) for target in others.values() if target):
        out = STDOUT
    wanted: dict[Format, str | None] = {"types": out, **others}
    outputs = {kind: target for kind, target in wanted.items() if target is not None}
    checkpoint = running.choose_checkpoint(checkpoint, no_checkpoint, outputs.values())
    planned = [*((target, _KINDS[kind]) for kind, target in outputs.items()), (checkpoint, None)]
    check_outputs(planned, inputs.sources(previous))

    from dcjilp.clusters.previous import read_previous

    # Finding genes takes long, so a fault in this table should show first.
    earlier = None if previous is None else read_previous(previous)
    genomes, interrupted = inputs.read(plasmids=True), False
    try:
        with progress_bar("pair") as progress:
            result = dcjilp.cluster(
                genomes,
                min_shared=min_shared,
                threshold=threshold,
                previous=earlier,
                hub_links=hub_links,
                hub_density=hub_density,
                small_type=small_type,
                time_limit=clock,
                threads=inputs.threads,
                scheduler=scheduler,
                checkpoint=checkpoint,
                progress=progress,
            )
    except Interrupted as stop:
        # Types from a part of the links would be wrong, and would pass for the whole.
        result, interrupted = stop.result, True
        outputs = {kind: target for kind, target in outputs.items() if kind == "links"}
    note(result.summary(), end="")
    write = dcjilp.write_clusters
    deliver([(target, partial(write, result, format=kind)) for kind, target in outputs.items()], ())
    raise typer.Exit(INTERRUPTED if interrupted else int(bool(result.errors)))
