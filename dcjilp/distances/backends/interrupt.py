"""Stopping an outside solver early. Each also has the time limit itself, in case this fails."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from dcjilp import _core

# Too short for a user to notice, and long enough to cost the solver nothing.
LOOK_SECONDS = 0.02

Callback = Callable[..., None]


@contextmanager
def interrupting(
    interrupt: Callable[[], None], search: _core.Search, stop: _core.Stop
) -> Iterator[Callable[[Callback], Callback]]:
    """Call `interrupt` once time is out or the interval has closed, until the block ends.

    It is repeated, because a solver may forget or refuse a request that comes at a bad moment.

    Yields a wrapper for the solver's callbacks. No exception may pass through the solver's own
    code, so one in a wrapped callback interrupts the solver, and is raised as the block ends.
    """
    finished = threading.Event()
    errors: list[BaseException] = []

    def watch() -> None:
        while not finished.wait(LOOK_SECONDS):
            with suppress(Exception):
                if errors or stop.reached or search.solved:
                    interrupt()

    def guard(callback: Callback, *arguments: object) -> None:
        try:
            if not errors:
                callback(*arguments)
        except BaseException as error:
            errors.append(error)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield lambda callback: partial(guard, callback)
    finally:
        finished.set()
        watcher.join()
    if errors:
        raise errors[0]
