"""The standard streams, which may be closed, full, or without a reader."""

import io
import os
import sys


def prepare_streams() -> None:
    # The null device stands in for a closed stream, or the next file opened would get its number
    # and whatever a solver prints. Standard output gets it read-only, so that writing still fails.
    if sys.stdin is None:
        sys.stdin = open(_null(0, os.O_RDONLY))  # noqa: SIM115
    if sys.stdout is None:
        sys.stdout = open(_null(1, os.O_RDONLY), "w")  # noqa: SIM115
    if sys.stderr is None:
        sys.stderr = open(_null(2, os.O_WRONLY), "w", errors="backslashreplace")  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A bare "C" locale says nothing of the terminal, and names should stay as written.
        encoding = "utf-8" if sys.stdout.encoding in ("ascii", "ANSI_X3.4-1968") else None
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")


def settle_streams() -> None:
    """Drop what cannot be written, which would fail again at exit, and noisily."""
    for number, stream in enumerate((sys.stdout, sys.stderr), 1):
        try:
            stream.flush()
        except (OSError, ValueError):
            _null(number, os.O_WRONLY)


def _null(number: int, mode: int) -> int:
    """Put the null device at this descriptor."""
    if (opened := os.open(os.devnull, mode)) != number:
        os.dup2(opened, number)
        os.close(opened)
    os.set_inheritable(number, True)
    return number
