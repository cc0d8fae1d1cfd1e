"""`dcjilp matrix`."""

import time
from typing import TYPE_CHECKING, Annotated

import typer

from dcjilp.cli import options
from dcjilp.cli.console import note, progress_bar
from dcjilp.cli.matrix_report import summary
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Model
from dcjilp.errors import InputError, Interrupted
from dcjilp.formats.genomes import read_genomes
from dcjilp.formats.output import STDOUT, is_plain_file

if TYPE_CHECKING:
    from dcjilp.matrices.result import MatrixResult
    from dcjilp.matrices.writing.output import Format


def _output(text: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(metavar="OUT", help=text)
    return option


def command(
    files: options.Files,
    pairs: Annotated[
        str | None, typer.Option(metavar="FILE", help="Only these pairs: two names a line.")
    ] = None,
    families: options.FamiliesOption = None,
    model: options.ModelOption = Model.MATCHING,
    threshold: Annotated[
        int | None,
        typer.Option(metavar="D", min=0, help="Only decide whether each distance is at most D."),
    ] = None,
    correction: options.CorrectOption = None,
    backend: options.BackendOption = Backend.AUTO,
    time_limit: options.TimeLimitOption = DEFAULT_TIME_LIMIT,
    seed: options.SeedOption = 0,
    jobs: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Pairs solved at once; by default one a core."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
    ] = None,
    out: Annotated[str | None, _output("Write the TSV table of pairs here.")] = None,
    square: Annotated[str | None, _output("Write a square TSV table.")] = None,
    phylip: Annotated[str | None, _output("Write a PHYLIP distance matrix.")] = None,
    tree: Annotated[str | None, _output("Write a neighbour-joining tree in Newick.")] = None,
    heatmap: Annotated[str | None, _output("Draw a clustered heatmap: .png, .svg or .pdf.")] = None,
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

    from dcjilp.matrices.pair_file import read_pairs
    from dcjilp.matrices.pairs import select
    from dcjilp.matrices.running.batch import Settings
    from dcjilp.matrices.solve import solve
    from dcjilp.matrices.writing.output import NEED_ALL_PAIRS, check_complete, check_format

    wanted: dict[Format, str | None] = {
        "table": out,
        "square": square,
        "phylip": phylip,
        "tree": tree,
        "heatmap": heatmap,
    }
    if out is None and STDOUT not in wanted.values():
        wanted["table"] = STDOUT
    outputs = {kind: target for kind, target in wanted.items() if target is not None}
    if no_checkpoint and checkpoint is not None:
        raise InputError("--checkpoint and --no-checkpoint contradict each other; drop one")
    if checkpoint is None and not no_checkpoint:
        plain = filter(is_plain_file, outputs.values())
        checkpoint = next((f"{target}.checkpoint" for target in plain), None)
    options.check_outputs([*outputs.values(), checkpoint], [*files, pairs, families])
    genomes = read_genomes(*files, families=families)
    names = [genome.name for genome in genomes]
    selection = select(genomes, None if pairs is None else read_pairs(pairs, names))
    for kind, target in outputs.items():
        check_format(kind, target, len(selection.genomes), threshold)
        if pairs is not None and kind in NEED_ALL_PAIRS:
            check_complete(kind, target, selection.missing())

    settings = Settings(model, backend, time_limit, seed, threshold, correction)
    interrupted = False
    try:
        with progress_bar("pair") as progress:
            result = solve(selection, settings, jobs, scheduler, checkpoint, progress)
    except Interrupted as stop:
        result, interrupted = stop.result, True
        outputs = {kind: target for kind, target in outputs.items() if kind == "table"}
    for line in summary(result, time.monotonic() - started, checkpoint, set(outputs)):
        note(line)
    _write(result, outputs)
    raise typer.Exit(130 if interrupted else int(result.counts()["failed"] > 0))


def _write(result: "MatrixResult", outputs: "dict[Format, str]") -> None:
    from dcjilp.matrices.writing.output import NEED_ALL_PAIRS, write_matrix

    failed = result.counts()["failed"]
    for kind, target in outputs.items():
        if failed and kind in NEED_ALL_PAIRS:
            note(f"{target} is not written, as it needs every pair")
            continue
        write_matrix(result, target, kind)
