"""The command line. This file loads next to nothing, so that Ctrl-C is taken care of at once."""

import atexit
import gc
import os
import sys

from dcjilp.cli.interrupts import Interrupts


def main(arguments: list[str] | None = None) -> None:
    """Run the program and exit: 0 for an answer, 2 for bad input, 130 after Ctrl-C or SIGTERM.

    Without `arguments` the process is ours, and exit handlers from before this call may not run.
    """
    status = None

    def leave() -> None:
        # All is written by now, and freeing it piece by piece would only take time.
        if status == 0:
            os._exit(0)

    if arguments is None:
        atexit.register(leave)  # It runs after the handlers of the libraries that load later.
    with Interrupts() as interrupts:
        _spare_start_up()
        from dcjilp.cli.app import run

        status = run(list(sys.argv[1:] if arguments is None else arguments), interrupts)
        sys.exit(status)


def _spare_start_up() -> None:
    # We do no linear algebra, and NumPy's idle BLAS threads would spin on the solver's cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Collecting garbage during the imports would be a tenth of a short run.
    gc.set_threshold(100_000)
