"""`dcjilp matrix`."""

import time
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from dcjilp.cli import options, solving
from dcjilp.cli.console import note, progress_bar
from dcjilp.cli.delivery import Output, deliver
from dcjilp.distances.copy_bounds import checked_bounds
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Model
from dcjilp.errors import InputError, Interrupted
from dcjilp.formats.output import STDOUT, is_plain_file, is_stdout
from dcjilp.genome import Genome
from dcjilp.importing.reading import read_genomes
from dcjilp.matrices.settings import UNKNOWN, Settings
from dcjilp.matrices.summary import summary

if TYPE_CHECKING:
    from dcjilp.matrices.pairs import Selection
    from dcjilp.matrices.result import MatrixResult
    from dcjilp.reports.matrix import Format


def command(
    files: options.Files,
    pairs: Annotated[
        str | None, typer.Option(metavar="FILE", help="Only these pairs: two names a line.")
    ] = None,
    pling: Annotated[
        bool, typer.Option("--pling", help="Read pling's UniMoG batches, and write its table.")
    ] = False,
    min_shared: Annotated[
        float | None,
        typer.Option(
            parser=options.share,
            metavar="PERCENT",
            help="Skip the pairs that share less of the smaller genome's genes, as in 25%.",
        ),
    ] = None,
    families: options.FamiliesOption = None,
    model: options.ModelOption = Model.MATCHING,
    pair_range: solving.RangeOption = None,
    copy_bounds: solving.CopyBoundsOption = None,
    threshold: Annotated[
        int | None,
        typer.Option(
            metavar="D",
            min=0,
            max=UNKNOWN - 1,
            help="Only decide whether each distance is at most D.",
        ),
    ] = None,
    correction: options.CorrectOption = None,
    backend: options.BackendOption = Backend.AUTO,
    time_limit: options.TimeLimitOption = DEFAULT_TIME_LIMIT,
    gap: solving.GapOption = 0.0,
    seed: options.SeedOption = 0,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Pairs solved at once; by default one a core."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
    ] = None,
    out: Annotated[str | None, options.output("Write the TSV table of pairs here.")] = None,
    square: Annotated[str | None, options.output("Write a square TSV table.")] = None,
    phylip: Annotated[str | None, options.output("Write a PHYLIP distance matrix.")] = None,
    tree: Annotated[str | None, options.output("Write a neighbour-joining tree in Newick.")] = None,
    heatmap: Annotated[
        str | None, options.output("Draw a clustered heatmap: .png, .svg or .pdf.")
    ] = None,
    checkpoint: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Keep finished pairs here; by default OUT.checkpoint."),
    ] = None,
    no_checkpoint: Annotated[
        bool, typer.Option("--no-checkpoint", help="Neither read nor write a checkpoint.")
    ] = False,
) -> None:
    """Compute the distances of all pairs of genomes, as tables, a tree or a heatmap.

    The time limit is for each pair. Run the same command again to resume. The exit status is 1 if
    a pair failed.
    """
    started = time.monotonic()

    from dcjilp.matrices.ledger import Ledger
    from dcjilp.matrices.result import MatrixResult
    from dcjilp.matrices.solve import solve
    from dcjilp.matrices.strangers import warn_of_strangers
    from dcjilp.reports.matrix import (
        NEED_ALL_PAIRS,
        check_complete,
        check_format,
        phylip_key,
    )

    if pling:
        _refuse_beside_pling(
            pairs=pairs,
            families=families,
            copy_bounds=copy_bounds,
            threshold=threshold,
            correct=correction,
            min_shared=min_shared,
        )
    others: dict[Format, str | None] = {
        "square": square,
        "phylip": phylip,
        "tree": tree,
        "heatmap": heatmap,
    }
    if out is None and not any(is_stdout(target) for target in others.values() if target):
        out = STDOUT
    wanted: dict[Format, str | None] = {"pling" if pling else "table": out, **others}
    outputs = {kind: target for kind, target in wanted.items() if target is not None}
    checkpoint = _checkpoint(checkpoint, no_checkpoint, list(outputs.values()))
    targets, inputs = [*outputs.values(), checkpoint], [*files, pairs, families, copy_bounds]
    options.check_outputs(targets, inputs)

    genomes, selection = _read(files, families, pairs, pling)
    if phylip is not None:
        options.check_outputs([*targets, phylip_key(selection.names, phylip)], inputs)
    bounds = checked_bounds(selection.genomes, model, pair_range, copy_bounds, genomes)
    settings = Settings(
        model, backend, time_limit, seed, threshold, correction, gap=gap, bounds=bounds
    )
    ledger = Ledger(selection, settings, min_shared)
    for kind, target in outputs.items():
        check_format(MatrixResult(ledger, 0), target, kind)
        if (pling or pairs is not None) and kind in NEED_ALL_PAIRS:
            check_complete(kind, target, selection.missing())
    if not pling:  # which has weighed what each pair shares, in bases
        warn_of_strangers(ledger)

    interrupted = False
    try:
        with progress_bar("pair") as progress:
            result = solve(ledger, jobs, scheduler, checkpoint, progress)
    except Interrupted as stop:
        result, interrupted = stop.result, True
        outputs = {kind: target for kind, target in outputs.items() if kind not in others}
    for line in summary(result, time.monotonic() - started, checkpoint, set(outputs)):
        note(line)
    _write(result, outputs)
    raise typer.Exit(130 if interrupted else int(result.counts()["failed"] > 0))


def _refuse_beside_pling(**given: object) -> None:
    for name, value in given.items():
        if value is not None:
            raise InputError(
                f"--{name.replace('_', '-')} does not go with --pling, whose batches fix the pairs "
                "and their blocks, and whose table holds plain distances; drop it"
            )


def _checkpoint(named: str | None, unwanted: bool, targets: list[str]) -> str | None:
    if unwanted and named is not None:
        raise InputError("--checkpoint and --no-checkpoint contradict each other; drop one")
    if unwanted or named is not None:
        return named
    return next((f"{target}.checkpoint" for target in targets if is_plain_file(target)), None)


def _read(
    files: list[str], families: str | None, pairs: str | None, pling: bool
) -> tuple[list[Genome], "Selection"]:
    """All genomes in the files, and the pairs to compare."""
    from dcjilp.matrices.pair_file import read_pairs
    from dcjilp.matrices.pairs import select
    from dcjilp.matrices.pling import read_batches, warn_if_batches

    if pling:
        selection = read_batches(files)
        return selection.genomes, selection
    genomes = read_genomes(*files, families=families)
    if pairs is not None:
        return genomes, select(genomes, read_pairs(pairs, [genome.name for genome in genomes]))
    warn_if_batches(genomes)
    return genomes, select(genomes, None)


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
