"""Handing over a result that took long to find, so that no one failure loses the rest of it."""

import sys
from collections.abc import Callable, Iterable

from dcjilp.formats.output import STDOUT, is_stream

# Where an option sends its output, if it was given, and what writes it there.
Output = tuple[str | None, Callable[[str], None]]


def deliver(outputs: Iterable[Output], answer: Iterable[str]) -> None:
    """Write the files, then pipes, whose reader may leave, then the pieces of the answer.

    All are tried, and the first failure is raised afterwards. The answer goes to standard error
    if an output has standard output.
    """
    wanted = [(target, write) for target, write in outputs if target is not None]
    wanted.sort(key=lambda output: output[0] == STDOUT or is_stream(output[0]))
    screen = sys.stderr if any(target == STDOUT for target, _ in wanted) else sys.stdout
    failures: list[BaseException] = []
    try:
        for target, write in wanted:
            try:
                write(target)
            except Exception as failure:
                failures.append(failure)
    finally:
        try:
            screen.writelines(answer)
            screen.flush()
        except OSError as failure:
            failures.append(failure)
    if failures:
        raise failures[0]
