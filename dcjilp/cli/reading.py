"""The reading options on a command line."""

import inspect
from collections.abc import Callable
from dataclasses import Field
from typing import Annotated, Any, NamedTuple

import typer

from dcjilp.cli import options
from dcjilp.common.clock import Clock
from dcjilp.common.messages import listed
from dcjilp.formats.text import STDIN, Source, source_name
from dcjilp.genomes.genome import Genome
from dcjilp.importing.reading import read_genomes
from dcjilp.importing.settings.options import OPTIONS, ReadOptions, check_standard_input


class Inputs(NamedTuple):
    """A command's genome files, how to read them, and the threads for all of its work."""

    files: list[str]
    options: ReadOptions
    threads: int | None
    literal: bool = False

    @property
    def keywords(self) -> dict[str, Any]:
        return {"threads": self.threads, **self.options.given()}

    @property
    def where(self) -> str:
        """What a message calls the files."""
        names = [source_name(file) for file in dict.fromkeys(self.files)]
        return " and ".join(names) if len(names) <= 2 else f"{listed(names, 1)} files"

    def sources(self, *others: Source | None) -> list[Source | None]:
        """All that the command reads, given its other files."""
        beside = [*self.options.files.values(), *others]
        check_standard_input(STDIN if STDIN in self.files else None, *beside)
        return [*self.files, *beside]

    def read(self, clock: Clock | None = None, **purpose: bool) -> list[Genome]:
        keywords = self.keywords | purpose
        return read_genomes(*self.files, time_limit=clock, literal=self.literal, **keywords)


def reads_genomes(command: Callable[..., None], literal: bool = False) -> Callable[..., None]:
    """Give a command the files, --threads and every reading option, as its parameter `inputs`."""

    def run(files: list[str], threads: int | None, **given: Any) -> None:  # noqa: ANN401
        reading = ReadOptions(**{option.name: given.pop(option.name) for option in OPTIONS})
        command(inputs=Inputs(files, reading, threads, literal), **given)

    parameters = [
        *(
            _parameter("files", options.Files) if own.name == "inputs" else own
            for own in inspect.signature(command).parameters.values()
        ),
        _parameter("threads", options.ThreadsOption, None),
        *map(_flag, OPTIONS),
    ]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__, run.__doc__ = {}, command.__doc__
    return run


def reads_orders_literally(command: Callable[..., None]) -> Callable[..., None]:
    """As `reads_genomes`, for a command that takes gene orders with end marks as ding does."""
    return reads_genomes(command, literal=True)


def _flag(option: Field[Any]) -> inspect.Parameter:
    kind = option.metadata["type"]
    # What is off by default needs no flag to turn it off.
    names = [f"--{option.name.replace('_', '-')}"] if option.default is False else []
    flag = typer.Option(
        *names,
        metavar=kind.metavar,
        help=option.metadata["help"],
        case_sensitive=False,
        rich_help_panel=options.READING,
    )
    default = None if option.default == () else option.default
    return _parameter(option.name, Annotated[kind.typed, flag], default)


def _parameter(
    name: str, annotation: object, default: object = inspect.Parameter.empty
) -> inspect.Parameter:
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    return inspect.Parameter(name, kind, default=default, annotation=annotation)
