"""The command line. This file loads next to nothing, so that Ctrl-C is taken care of at once."""

import atexit
import gc
import os
import sys

from dcjilp.cli.interrupts import Interrupts


def main(arguments: list[str] | None = None) -> None:
    """Run the program and exit: 0 for an answer, 2 for bad input, 130 after Ctrl-C or SIGTERM."""
    with Interrupts() as interrupts:
        _spare_start_up()
        from dcjilp.cli.app import run

        sys.exit(run(list(sys.argv[1:] if arguments is None else arguments), interrupts))


def _spare_start_up() -> None:
    # We do no linear algebra, and NumPy's idle BLAS threads would spin on the solver's cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Collecting garbage during the imports and at exit would be a seventh of a short run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
