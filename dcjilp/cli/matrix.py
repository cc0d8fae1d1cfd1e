"""`dcjilp matrix`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

import dcjilp
from dcjilp.cli import options, running, solving
from dcjilp.cli.console import note, progress_bar
from dcjilp.cli.delivery import Output, deliver
from dcjilp.cli.interrupts import INTERRUPTED
from dcjilp.cli.options import OUTPUT, READING, SOLVING, option, output
from dcjilp.cli.reading import Inputs, reads_orders_literally
from dcjilp.common.clock import Clock
from dcjilp.common.errors import Interrupted
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Model, checked_method
from dcjilp.formats.output import STDOUT, check_outputs, is_stdout
from dcjilp.formats.written import Written
from dcjilp.matrices.settings import UNKNOWN

if TYPE_CHECKING:
    from dcjilp.matrices.result import MatrixResult
    from dcjilp.reports.matrix import Format

_KINDS = {
    "table": Written.PAIRS,
    "pling": Written.PAIRS,
    "square": Written.SQUARE,
    "phylip": Written.PHYLIP,
    "tree": Written.TREE,
    "heatmap": Written.PICTURE,
}


@reads_orders_literally
def command(
    inputs: Inputs,
    pairs: Annotated[
        str | None, option(READING, "Only these pairs: two names a line.", metavar="FILE")
    ] = None,
    pling: Annotated[
        bool, option(READING, "Read pling's UniMoG batches, and write its table.", "--pling")
    ] = False,
    min_shared: Annotated[
        float | None,
        option(
            SOLVING,
            "Skip the pairs that share less of the smaller genome's genes, as in 25%.",
            parser=options.percentage,
            metavar="PERCENT",
        ),
    ] = None,
    model: options.ModelOption = Model.MATCHING,
    pair_range: solving.RangeOption = None,
    copy_bounds: solving.CopyBoundsOption = None,
    threshold: Annotated[
        int | None,
        option(
            SOLVING,
            "Only decide whether each distance is at most D.",
            metavar="D",
            min=0,
            max=UNKNOWN - 1,
        ),
    ] = None,
    correction: options.CorrectOption = None,
    backend: options.BackendOption = Backend.AUTO,
    time_limit: running.TimeLimitOption = DEFAULT_TIME_LIMIT,
    gap: solving.GapOption = 0.0,
    seed: options.SeedOption = 0,
    scheduler: running.SchedulerOption = None,
    out: Annotated[str | None, output("Write the TSV table of pairs here.")] = None,
    omit_skipped: Annotated[
        bool, option(OUTPUT, "Give skipped pairs no rows, which saves time.", "--omit-skipped")
    ] = False,
    square: Annotated[str | None, output("Write a square TSV table.")] = None,
    phylip: Annotated[str | None, output("Write a PHYLIP distance matrix.")] = None,
    tree_out: Annotated[str | None, output("Write a neighbour-joining tree in Newick.")] = None,
    heatmap: Annotated[str | None, options.picture("Draw a clustered heatmap")] = None,
    checkpoint: running.CheckpointOption = None,
    no_checkpoint: running.NoCheckpointOption = False,
) -> None:
    """Compare all pairs of genomes, for tables, a tree or a heatmap.

    Run the same command again to resume. The exit status is 1 if a pair failed.
    """
    clock = Clock.of(time_limit)
    checked_method(backend)

    from dcjilp.reports.matrix import check_format, phylip_key

    others: dict[Format, str | None] = {
        "square": square,
        "phylip": phylip,
        "tree": tree_out,
        "heatmap": heatmap,
    }
    if out is None and not any(is_stdout(target) for target in others.values() if target):
        out = STDOUT
    wanted: dict[Format, str | None] = {"pling" if pling else "table": out, **others}
    outputs = {kind: target for kind, target in wanted.items() if target is not None}
    checkpoint = running.choose_checkpoint(checkpoint, no_checkpoint, outputs.values())
    planned = [*((target, _KINDS[kind]) for kind, target in outputs.items()), (checkpoint, None)]
    check_outputs(planned, sources := inputs.sources(pairs, copy_bounds))

    def check(unsolved: "MatrixResult") -> None:
        if phylip is not None:
            check_outputs([*planned, (phylip_key(unsolved.names, phylip), Written.LABELS)], sources)
        for kind, target in outputs.items():
            check_format(unsolved, target, kind)

    interrupted = False
    try:
        with progress_bar("pair") as progress:
            result = dcjilp.matrix(
                dcjilp.read_pling(*inputs.files, **inputs.keywords) if pling else inputs.read(),
                pairs=pairs,
                model=model,
                backend=backend,
                time_limit=clock,
                seed=seed,
                threshold=threshold,
                correction=correction,
                threads=inputs.threads,
                scheduler=scheduler,
                checkpoint=checkpoint,
                progress=progress,
                gap=gap,
                pair_range=pair_range,
                copy_bounds=copy_bounds,
                min_shared=min_shared,
                check=check,
                omit_skipped=omit_skipped,
            )
    except Interrupted as stop:
        result, interrupted = stop.result, True
        outputs = {kind: target for kind, target in outputs.items() if kind not in others}
    note(result.summary(), end="")
    _write(result, outputs)
    raise typer.Exit(INTERRUPTED if interrupted else int(result.counts()["failed"] > 0))


def _write(result: "MatrixResult", outputs: "dict[Format, str]") -> None:
    from dcjilp.reports.matrix import NEED_ALL_PAIRS, write_matrix

    failed = result.counts()["failed"]
    possible: list[Output] = []
    for kind, target in outputs.items():
        if failed and kind in NEED_ALL_PAIRS:
            note(f"{target} is not written, as it needs every pair")
        else:
            possible.append((target, partial(write_matrix, result, format=kind)))
    deliver(possible, ())
