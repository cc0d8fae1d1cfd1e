"""`dcjilp matrix`."""

from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

import dcjilp
from dcjilp.cli import options, solving
from dcjilp.cli.console import note, progress_bar
from dcjilp.cli.delivery import Output, deliver
from dcjilp.cli.options import ADVANCED, OUTPUT, READING, SOLVING, option, output
from dcjilp.cli.reading import Inputs, reads_genomes
from dcjilp.common.clock import Clock
from dcjilp.common.errors import InputError, Interrupted
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Model
from dcjilp.formats.output import STDOUT, is_plain_file, is_stdout
from dcjilp.matrices.settings import UNKNOWN

if TYPE_CHECKING:
    from dcjilp.matrices.result import MatrixResult
    from dcjilp.reports.matrix import Format


@reads_genomes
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
    time_limit: options.TimeLimitOption = DEFAULT_TIME_LIMIT,
    gap: solving.GapOption = 0.0,
    seed: options.SeedOption = 0,
    scheduler: Annotated[
        str | None, option(ADVANCED, "Run on this Dask scheduler's workers.", metavar="ADDRESS")
    ] = None,
    out: Annotated[str | None, output("Write the TSV table of pairs here.")] = None,
    omit_skipped: Annotated[
        bool, option(OUTPUT, "Give skipped pairs no rows, which saves time.", "--omit-skipped")
    ] = False,
    square: Annotated[str | None, output("Write a square TSV table.")] = None,
    phylip: Annotated[str | None, output("Write a PHYLIP distance matrix.")] = None,
    tree_out: Annotated[str | None, output("Write a neighbour-joining tree in Newick.")] = None,
    heatmap: Annotated[str | None, options.picture("Draw a clustered heatmap")] = None,
    checkpoint: Annotated[
        str | None,
        option(OUTPUT, "Keep finished pairs here; by default OUT.checkpoint.", metavar="FILE"),
    ] = None,
    no_checkpoint: Annotated[
        bool, option(OUTPUT, "Neither read nor write a checkpoint.", "--no-checkpoint")
    ] = False,
) -> None:
    """Compare all pairs of genomes, for tables, a tree or a heatmap.

    The time limit is for each pair. Run the same command again to resume. The exit status is 1 if
    a pair failed.
    """
    clock = Clock(time_limit)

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
    checkpoint = _checkpoint(checkpoint, no_checkpoint, list(outputs.values()))
    targets, sources = [*outputs.values(), checkpoint], inputs.sources(pairs, copy_bounds)
    options.check_outputs(targets, sources)

    def check(unsolved: "MatrixResult") -> None:
        if phylip is not None:
            options.check_outputs([*targets, phylip_key(unsolved.names, phylip)], sources)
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
    raise typer.Exit(130 if interrupted else int(result.counts()["failed"] > 0))


def _checkpoint(named: str | None, unwanted: bool, targets: list[str]) -> str | None:
    if unwanted and named is not None:
        raise InputError("--checkpoint and --no-checkpoint contradict each other; drop one")
    if unwanted or named is not None:
        return named
    return next((f"{target}.checkpoint" for target in targets if is_plain_file(target)), None)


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
