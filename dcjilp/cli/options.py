"""Arguments and options that several commands share."""

import os
import time
from collections.abc import Iterable, Sequence
from typing import Annotated

import typer

from dcjilp import arguments
from dcjilp.distances.options import Backend, Correction, Model
from dcjilp.errors import InputError
from dcjilp.formats.output import STDOUT, check_output, is_stdout
from dcjilp.formats.text import Source


def _seconds(value: float) -> float:
    if not value >= 0:
        raise typer.BadParameter("give a number of seconds, 0 or more")
    return value


def share(value: str | float) -> float:
    """The `parser` of an option that takes a PERCENT."""
    try:
        return arguments.share("it", value)
    except InputError:
        raise typer.BadParameter("give 0% to 100%, with the % sign, as in 2% (or 0.02)") from None


Files = Annotated[
    list[str],
    typer.Argument(metavar="FILE", help="Genome files, plain or gzipped; - is standard input."),
]
FamiliesOption = Annotated[
    str | None,
    typer.Option(
        "--families", metavar="FILE", help="The families of annotated genes, as from OrthoFinder."
    ),
]
PairOption = Annotated[
    tuple[str, str] | None,
    typer.Option("--pair", metavar="NAME NAME", help="The two genomes, if the input has more."),
]
ModelOption = Annotated[
    Model, typer.Option("--model", case_sensitive=False, help="Which copies may be paired.")
]
BackendOption = Annotated[
    Backend, typer.Option("--backend", case_sensitive=False, help="What solves the components.")
]
TimeLimitOption = Annotated[
    float,
    typer.Option(
        "--time-limit",
        metavar="SECONDS",
        callback=_seconds,
        help="Stop then, and give the best answer with its lower bound.",
    ),
]
ThreadsOption = Annotated[
    int | None,
    typer.Option(
        "--threads",
        metavar="N",
        min=1,
        max=arguments.MAX_THREADS,
        help="Threads; by default all cores.",
    ),
]
SeedOption = Annotated[
    int, typer.Option("--seed", metavar="N", min=0, max=2**31 - 1, help="Seed of the search.")
]
CorrectOption = Annotated[
    Correction | None,
    typer.Option("--correct", case_sensitive=False, help="Also estimate the true event count."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


def output(text: str) -> object:
    """An option that names a file to write, with this help."""
    return typer.Option(metavar="OUT", help=text)


class Clock:
    """A time limit that runs from the start of a command, so that it covers reading too."""

    def __init__(self, limit: float) -> None:
        self.limit = limit
        self._started = time.monotonic()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def remaining(self) -> float:
        return max(0.0, self.limit - self.elapsed)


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
