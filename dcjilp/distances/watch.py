"""Running a solve beside the main thread, which stays free for Ctrl-C and progress."""

import threading
from collections.abc import Callable
from time import perf_counter

from dcjilp import _core


def watch(
    work: Callable[[], None],
    stop: _core.Stop,
    decided: Callable[[], bool],
    quick: Callable[[], None] = lambda: None,
) -> bool:
    """Run `quick` on this thread, then `work` until it ends, `decided` says so or Ctrl-C comes.

    Returns whether Ctrl-C came.
    """
    failures: list[BaseException] = []
    finished = threading.Event()

    def run() -> None:
        try:
            work()
        except BaseException as error:
            failures.append(error)
        finished.set()

    worker = threading.Thread(target=run)
    interrupted = False
    started = perf_counter()
    try:
        quick()
        if decided():
            return False
        worker.start()
        # Look often at first, so that a threshold also cuts short solves short.
        while not finished.wait(min(0.1, 0.002 + (perf_counter() - started) / 10)):
            if decided():
                break
    except KeyboardInterrupt:
        interrupted = True
    finally:
        stop.request()
        while worker.ident is not None and not finished.is_set():
            try:
                finished.wait()
            except KeyboardInterrupt:
                interrupted = True
    if failures:
        raise failures.pop()
    return interrupted
