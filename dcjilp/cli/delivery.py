"""Handing over a result that took long to find, so that no one failure loses the rest of it."""

import sys
from collections.abc import Callable, Iterable

from dcjilp.cli.console import note
from dcjilp.cli.failures import complaint
from dcjilp.formats.output import is_plain_file, is_stdout

# Where an option sends its output, if it was given, and what writes it there.
Output = tuple[str | None, Callable[[str], None]]


def deliver(outputs: Iterable[Output], answer: Iterable[str]) -> None:
    """Write the files, then pipes, whose reader may leave, then the pieces of the answer.

    All are tried, and Ctrl-C gives up only the one at hand. The first failure is raised afterwards.
    The answer goes to standard error if an output has standard output.
    """
    wanted = [(target, write) for target, write in outputs if target is not None]
    wanted.sort(key=lambda output: not is_plain_file(output[0]))
    screen = sys.stderr if any(is_stdout(target) for target, _ in wanted) else sys.stdout
    failures: list[BaseException] = []
    for target, write in wanted:
        try:
            write(target)
        except KeyboardInterrupt as stop:
            failures.append(stop)
            note(f"{target}: interrupted while it was being written")
        except Exception as failure:
            failures.append(failure)
    try:
        screen.writelines(answer)
        screen.flush()
    except OSError as failure:
        failures.append(failure)
    for line in filter(None, map(complaint, failures[1:])):
        note(f"also: {line}")
    if failures:
        raise failures[0]
