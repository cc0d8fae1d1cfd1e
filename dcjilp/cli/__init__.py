"""The command line. This file loads next to nothing, so that Ctrl-C is taken care of at once."""

import sys

from dcjilp.cli.interrupts import Interrupts


def main(arguments: list[str] | None = None) -> None:
    """Run the program and exit: 0 for an answer, 2 for bad input, 130 after Ctrl-C or SIGTERM."""
    with Interrupts() as interrupts:
        from dcjilp.cli.app import run

        sys.exit(run(list(sys.argv[1:] if arguments is None else arguments), interrupts))
