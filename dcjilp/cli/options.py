"""Arguments and options that several commands share."""

import os
from collections.abc import Iterable, Sequence
from typing import Annotated, Any

import typer

from dcjilp import arguments
from dcjilp.distances.options import Backend, Correction, Model
from dcjilp.errors import InputError
from dcjilp.formats.output import STDOUT, check_output, is_stdout
from dcjilp.formats.text import Source
from dcjilp.plots.targets import picture_format

# The groups of --help, in order.
GROUPS = READING, SOLVING, EVOLVING, OUTPUT, ADVANCED = (
    "Reading",
    "Solving",
    "Evolving",
    "Output",
    "Advanced",
)


def option(group: str, help: str, *names: str, **details: Any) -> Any:  # noqa: ANN401
    return typer.Option(*names, help=help, rich_help_panel=group, case_sensitive=False, **details)


def output(help: str, *names: str) -> object:
    """An option that names a file to write."""
    return option(OUTPUT, help, *names, metavar="OUT")


def picture(help: str) -> object:
    return option(OUTPUT, f"{help}, as .svg, .png or .pdf.", metavar="OUT", callback=_picture)


def _picture(target: str | None) -> str | None:
    if target is not None:
        picture_format(target)
    return target


def _seconds(value: float) -> float:
    if not value >= 0:
        raise typer.BadParameter("give a number of seconds, 0 or more")
    return value


def percentage(value: str | float) -> float:
    """The `parser` of an option that takes a PERCENT."""
    try:
        return arguments.share("it", value)
    except InputError:
        raise typer.BadParameter("give 0% to 100%, with the % sign, as in 2% (or 0.02)") from None


Files = Annotated[
    list[str],
    typer.Argument(metavar="FILE", help="Genome files, plain or gzipped; - is standard input."),
]
ThreadsOption = Annotated[
    int | None,
    typer.Option(
        metavar="N",
        min=1,
        max=arguments.MAX_THREADS,
        help="The cores for all of the work; by default all that it may use.",
    ),
]
PairOption = Annotated[
    tuple[str, str] | None,
    option(READING, "The two genomes, if the input has more.", metavar="NAME NAME"),
]
ModelOption = Annotated[Model, option(SOLVING, "Which copies may be paired.")]
BackendOption = Annotated[Backend, option(ADVANCED, "What solves the components.")]
TimeLimitOption = Annotated[
    float,
    option(
        SOLVING,
        "Stop then, and give the best answer with its lower bound.",
        metavar="SECONDS",
        callback=_seconds,
    ),
]
SeedOption = Annotated[
    int, option(ADVANCED, "Seed of the search.", metavar="N", min=0, max=2**31 - 1)
]
CorrectOption = Annotated[
    Correction | None, option(SOLVING, "Also estimate the true event count.", "--correct")
]
JsonOption = Annotated[bool, option(OUTPUT, "Print the result as JSON.", "--json")]
PlotOption = Annotated[str | None, picture("Draw the pairs as dots and ribbons")]
ReportOption = Annotated[str | None, output("Write the result as one offline HTML page.")]


def check_outputs(targets: Iterable[Source | None], inputs: Sequence[Source | None] = ()) -> None:
    """Refuse, before any long work, outputs that cannot be written or would overwrite others."""
    seen = set()
    for target in targets:
        if target is not None:
            check_output(target, filter(None, inputs))
            path = STDOUT if is_stdout(target) else os.path.realpath(target)
            if path in seen and path != os.devnull:
                raise InputError("two outputs have this name; give each its own", str(target))
            seen.add(path)
