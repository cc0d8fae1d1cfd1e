"""Arguments and options that several commands share."""

from typing import Annotated, Any

import typer

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require
from dcjilp.distances.options import Backend, Correction, Model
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


def page(*libraries: str) -> object:
    """The option for a report, which needs these beside its templates."""

    def checked(target: str | None) -> str | None:
        if target is not None:
            require("jinja2", *libraries)
        return target

    help = "Write the result as one offline HTML page."
    return option(OUTPUT, help, metavar="OUT", callback=checked)


def _seconds(value: float | None) -> float | None:
    if value is not None and not value >= 0:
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
        help="How many cores to use; by default all.",
    ),
]
PairOption = Annotated[
    tuple[str, str] | None,
    option(READING, "The two genomes, if the input has more.", metavar="NAME NAME"),
]
ModelOption = Annotated[Model, option(SOLVING, "How the copies of a duplicated gene are paired.")]
BackendOption = Annotated[Backend, option(ADVANCED, "The solver that pairs the gene copies.")]
TimeLimitOption = Annotated[
    float | None,
    option(
        SOLVING,
        "Stop after this long, and give the best answer with its lower bound; by default 60 s "
        "after reading.",
        metavar="SECONDS",
        callback=_seconds,
    ),
]
SeedOption = Annotated[
    int, option(ADVANCED, "The seed for random choices.", metavar="N", min=0, max=2**31 - 1)
]
CorrectOption = Annotated[
    Correction | None,
    option(SOLVING, "Also estimate how many events really happened.", "--correct"),
]
PruneOption = Annotated[bool, option(SOLVING, "Drop the leaves that have no genome.", "--prune")]
OutgroupOption = Annotated[
    str | None, option(SOLVING, "Root the tree on this genome's branch.", metavar="NAME")
]
RootedOption = Annotated[
    bool, option(SOLVING, "Take the top of an unrooted tree as its root.", "--rooted")
]
PaintOption = Annotated[
    str | None,
    option(OUTPUT, "Name and colour by known elements: a family and its element.", metavar="TABLE"),
]
JsonOption = Annotated[bool, option(OUTPUT, "Print the result as JSON.", "--json")]
PlotOption = Annotated[str | None, picture("Draw a dot plot and a ribbon plot")]
ReportOption = Annotated[str | None, page("matplotlib")]
