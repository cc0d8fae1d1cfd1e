"""Running a slow step on the threads, and in the time, that a run may use."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from queue import Empty, SimpleQueue
from threading import Event, Thread
from typing import NamedTuple, TypeVar

from dcjilp.common.clock import Clock
from dcjilp.common.errors import InputError
from dcjilp.common.progress import progress

T = TypeVar("T")
R = TypeVar("R")

# Allowed whatever the limit, so that a limit of 0 gives a first answer on small inputs. It is
# processor time, so that what counts as small does not depend on how busy the machine is.
GRACE_SECONDS = 3.0
_SECONDS_BETWEEN_LOOKS = 0.05


class _Allowance(NamedTuple):
    threads: int
    clock: Clock | None
    end_of_grace: float


_allowance: ContextVar[_Allowance | None] = ContextVar("allowance", default=None)


@contextmanager
def limited_to(threads: int, clock: Clock | None = None) -> Iterator[None]:
    """Every step within has these threads and this time, so that none can escape the limits."""
    token = _allowance.set(_Allowance(threads, clock, time.process_time() + GRACE_SECONDS))
    try:
        yield
    finally:
        _allowance.reset(token)


def check_time() -> None:
    _, clock, end_of_grace = _allowance.get() or (1, None, 0.0)
    if clock and not clock.remaining and time.process_time() > end_of_grace:
        raise InputError(
            f"the time limit of {clock.limit:g} s ran out before the genes and their families were "
            "found; raise --time-limit, or do that step once with 'dcjilp import'"
        )


def in_parallel(
    job: Callable[[T], R], items: Sequence[T], unit: str, size: Callable[[T], int] = lambda _: 1
) -> list[R]:
    """The results in order. Threads suffice, as Pyrodigal, PyOpal and SciPy release the GIL.

    Native code cannot be interrupted, and Python would wait for a pool's threads before it exits.
    So these are daemons, which after Ctrl-C or the time limit take no further job.
    """
    outcomes: SimpleQueue[tuple[int, R | BaseException]] = SimpleQueue()
    waiting, abandoned = iter(range(len(items))), Event()

    def work() -> None:
        while not abandoned.is_set() and (at := next(waiting, None)) is not None:
            try:
                outcomes.put((at, job(items[at])))
            except BaseException as error:
                outcomes.put((at, error))

    allowance = _allowance.get()
    count = min(allowance.threads if allowance else 1, len(items))
    threads = [Thread(target=work, daemon=True) for _ in range(count)]
    finished: dict[int, R | BaseException] = {}
    results: list[R] = []
    done, total = 0, sum(map(size, items))
    try:
        with progress(unit) as show:
            show(done, total)
            for thread in threads:
                thread.start()
            # In order, so that of two errors it is always the same that is raised.
            for at, item in enumerate(items):
                while at not in finished:
                    check_time()
                    with suppress(Empty):
                        finished.update([outcomes.get(timeout=_SECONDS_BETWEEN_LOOKS)])
                if isinstance(outcome := finished.pop(at), BaseException):
                    raise outcome
                results.append(outcome)
                show(done := done + size(item), total)
    finally:
        abandoned.set()
    for thread in threads:
        thread.join()
    return results
