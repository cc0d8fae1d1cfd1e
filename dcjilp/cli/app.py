"""The `dcjilp` program: its commands, and how errors reach the user."""

import sys
import warnings
from importlib import import_module
from typing import Annotated

import typer

from dcjilp._version import __version__
from dcjilp.cli.console import note, progress_bar
from dcjilp.cli.failures import complaint
from dcjilp.cli.groups import GroupedCommand
from dcjilp.cli.interrupts import INTERRUPTED, Interrupts
from dcjilp.cli.streams import prepare_streams, settle_streams
from dcjilp.common.errors import InputWarning
from dcjilp.common.progress import shown_by

# Each command is the function `command` of its module in this package.
COMMANDS = {
    "distance": "distance",
    "import": "import_",
    "matrix": "matrix",
    "cluster": "cluster",
    "scenario": "scenario",
    "median": "median",
    "ancestors": "ancestors",
    "linkage": "linkage",
    "simulate": "simulate",
    "verify": "verify",
}
REFUSED = 2
# As the shell reports a program that SIGPIPE ended.
READER_LEFT = 141


def run(arguments: list[str], interrupts: Interrupts) -> int:
    """Run the program, and return its exit status."""
    arguments = arguments or ["--help"]
    prepare_streams()
    with warnings.catch_warnings(), shown_by(progress_bar):
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = lambda message, *_, **__: note(f"warning: {message}")
        try:
            status = _command(arguments, interrupts)
        except typer.TyperException as error:
            name = f"dcjilp {arguments[0]}" if arguments[0] in COMMANDS else "dcjilp"
            status = _refuse(f"{error.format_message().rstrip('.')} (see '{name} --help')")
        except BrokenPipeError:
            status = READER_LEFT
        except KeyboardInterrupt:
            status = INTERRUPTED
        except Exception as error:
            # The frames hold the work's memory, some of which the message may need.
            if isinstance(error, MemoryError):
                error.__traceback__ = None
            if interrupts.caused(error):
                status = INTERRUPTED
            elif line := complaint(error):
                status = _refuse(line)
            else:
                raise
    interrupts.working = False
    settle_streams()
    return status


def _command(arguments: list[str], interrupts: Interrupts) -> int:
    app = _app(arguments[0])
    interrupts.working = True
    try:
        status = app(arguments, prog_name="dcjilp", standalone_mode=False)
    except SystemExit as stop:
        # Typer turns a broken pipe into status 1, which here means a wrong or missing answer.
        if isinstance(stop.__context__, BrokenPipeError):
            return READER_LEFT
        raise
    sys.stdout.flush()
    return status or 0


def _refuse(message: str) -> int:
    note(f"error: {' '.join(line.strip() for line in message.splitlines())}")
    return REFUSED


def _app(wanted: str) -> typer.Typer:
    app = typer.Typer(
        add_completion=wanted not in COMMANDS,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_program)
    # Loading only the command that was asked for keeps start-up short.
    unasked = () if wanted == "--version" else COMMANDS
    for name in [wanted] if wanted in COMMANDS else unasked:
        command = import_module(f"dcjilp.cli.{COMMANDS[name]}").command
        # Unless it is given, the summary is cut to fit a line.
        summary = (command.__doc__ or "").partition("\n")[0]
        app.command(name, cls=GroupedCommand, short_help=summary)(command)
    return app


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"dcjilp {__version__}")
        raise typer.Exit


def _program(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Count the rearrangements between genomes, and reconstruct their ancestors.

    The count is the DCJ-indel distance: the fewest double cut and join (DCJ) operations, such as
    inversions and fusions, and insertions or deletions of genes, that turn one genome into another.
    """
