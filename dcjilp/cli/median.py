"""`dcjilp median`."""

import json
from functools import partial
from itertools import combinations, islice
from typing import Annotated

import typer

from dcjilp.cli import options
from dcjilp.cli.choosing import describe_files, find_genome, list_names
from dcjilp.cli.console import live_interval
from dcjilp.cli.delivery import deliver
from dcjilp.cli.pictures import PlotOption, plot_median
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Model
from dcjilp.errors import InputError, Interrupted
from dcjilp.formats.genomes import write_genomes
from dcjilp.formats.text import STDIN, source_name
from dcjilp.genome import Genome
from dcjilp.importing.reading import read_beside, read_genomes
from dcjilp.medians.options import (
    DEFAULT_DELTA,
    DEFAULT_K,
    DEFAULT_L1,
    DEFAULT_L2,
    MAX_LEVEL,
    Init,
    Method,
)
from dcjilp.medians.output import as_json, summary
from dcjilp.messages import excerpt, warn
from dcjilp.shapes import Shape


def _level(name: str, meaning: str) -> typer.models.OptionInfo:
    option: typer.models.OptionInfo = typer.Option(
        name, metavar="N", min=1, max=MAX_LEVEL, help=meaning
    )
    return option


def command(
    files: options.Files,
    families: options.FamiliesOption = None,
    names: Annotated[
        tuple[str, str, str] | None,
        typer.Option(
            "--genomes", metavar="A B C", help="The three genomes, if the input has more."
        ),
    ] = None,
    model: options.ModelOption = Model.MATCHING,
    shape: Annotated[
        Shape,
        typer.Option(case_sensitive=False, help="The chromosomes that the median may have."),
    ] = Shape.ANY,
    method: Annotated[
        Method,
        typer.Option(case_sensitive=False, help="exact needs equal content without duplicates."),
    ] = Method.LK,
    init: Annotated[
        Init, typer.Option(case_sensitive=False, help="Where the search starts.")
    ] = Init.LP,
    content: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="A genome whose gene counts the median is to have."),
    ] = None,
    l1: Annotated[
        int | None, _level("--l1", f"lk: levels searched in breadth; by default {DEFAULT_L1}.")
    ] = None,
    l2: Annotated[
        int | None, _level("--l2", f"lk: levels in all; by default {DEFAULT_L2}.")
    ] = None,
    k: Annotated[int | None, _level("--k", f"kopt: levels; by default {DEFAULT_K}.")] = None,
    delta: Annotated[
        int,
        typer.Option(
            metavar="N", min=0, max=3, help="Try a DCJ only if it could gain on this many inputs."
        ),
    ] = DEFAULT_DELTA,
    restarts: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, help="Restarts; by default until the search stalls."),
    ] = None,
    time_limit: options.TimeLimitOption = DEFAULT_TIME_LIMIT,
    threads: options.ThreadsOption = None,
    seed: options.SeedOption = 0,
    json_output: options.JsonOption = False,
    out: Annotated[
        str | None, typer.Option("--out", metavar="OUT", help="Write the median as UniMoG.")
    ] = None,
    plot: PlotOption = None,
) -> None:
    """Find the genome with the least summed distance to three others."""
    clock = options.Clock(time_limit)
    levels = _levels(method, l1, l2, k)
    options.check_outputs([out, plot], [*files, content, families])
    if content == STDIN and STDIN in files:
        raise InputError("standard input is named twice; put the content in a file")
    genomes = read_triple(files, names, families)
    genes = None if content is None else _read_content(content, families)

    from dcjilp.medians.solve import median

    try:
        with live_interval("score", time_limit) as progress:
            result = median(
                *genomes,
                model=model,
                shape=shape,
                method=method,
                init=init,
                content=genes,
                l1=levels.get("l1", DEFAULT_L1),
                l2=levels.get("l2", DEFAULT_L2),
                k=levels.get("k", DEFAULT_K),
                delta=delta,
                restarts=restarts,
                time_limit=clock.remaining,
                threads=threads,
                seed=seed,
                progress=progress,
            )
    except Interrupted as stop:
        result = stop.result

    if json_output:
        chosen = {
            "method": method.value,
            "init": init.value,
            "content": "median" if content is None else "given",
            **levels,
            "delta": delta,
            "restarts": restarts,
            "time_limit": time_limit if time_limit < float("inf") else None,
            "threads": threads,
            "seed": seed,
        }
        answer = json.dumps(as_json(result, chosen, clock.elapsed))
    else:
        answer = summary(result, clock.elapsed, with_genes=out is None)
    outputs = [(out, partial(write_genomes, [result.genome])), (plot, partial(plot_median, result))]
    deliver(outputs, [f"{answer}\n"])
    if result.search.stopped == "interrupt":
        raise typer.Exit(130)


def _levels(method: Method, l1: int | None, l2: int | None, k: int | None) -> dict[str, int]:
    """The levels that the method uses. A default gives way to a level that the user set."""
    if method == Method.KOPT:
        if l1 or l2:
            warn("--l1 and --l2 have no effect on --method kopt; its levels are set by --k")
        return {"k": k or DEFAULT_K}
    if k:
        warn("--k has no effect without --method kopt")
    if l1 and l2 and l1 > l2:
        raise InputError(f"--l1 {l1} is above --l2 {l2}, which counts all levels; raise --l2")
    l1 = l1 or min(DEFAULT_L1, l2 or DEFAULT_L2)
    return {"l1": l1, "l2": l2 or max(l1, DEFAULT_L2)}


def read_triple(
    files: list[str], names: tuple[str, str, str] | None, families: str | None
) -> tuple[Genome, Genome, Genome]:
    """The three genomes in the files, or the three that --genomes names."""
    genomes, where = read_genomes(*files, families=families), describe_files(files)
    if names is not None:
        genomes = [find_genome(genomes, name, where) for name in names]
    if len(genomes) != 3:
        remedy = "choose them with --genomes A B C" if len(genomes) > 3 else "add the others"
        message = f"a median needs three genomes, not {len(genomes)} ({list_names(genomes)})"
        raise InputError(f"{message}; {remedy}", where)
    a, b, c = genomes
    related = [(x, y) for x, y in combinations(genomes, 2) if _share_genes(x, y)]
    for one in genomes:
        if len(related) == 1 and all(one is not other for other in related[0]):
            example = excerpt(next(one.families()))
            warn(f"{one.name} shares no gene with the others; its names ({example}) may not match")
    return a, b, c


def _share_genes(a: Genome, b: Genome) -> bool:
    # The first few genes of related genomes settle it.
    return any(not set(islice(a.families(), most)).isdisjoint(b.families()) for most in (100, None))


def _read_content(file: str, families: str | None) -> Genome:
    genomes = read_beside(file, families)
    if len(genomes) > 1:
        message = f"--content takes one genome, not {len(genomes)} ({list_names(genomes)})"
        raise InputError(f"{message}; put the one you mean in a file of its own", source_name(file))
    return genomes[0]
