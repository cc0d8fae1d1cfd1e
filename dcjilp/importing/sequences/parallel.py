"""Running a slow step on the threads that a run may use."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from dcjilp.progress import progress

T = TypeVar("T")
R = TypeVar("R")

_threads = ContextVar("threads", default=1)


@contextmanager
def on_threads(threads: int) -> Iterator[None]:
    """Every parallel step within has this many, so that none can escape the limit."""
    token = _threads.set(threads)
    try:
        yield
    finally:
        _threads.reset(token)


def in_parallel(
    job: Callable[[T], R], items: Sequence[T], unit: str, size: Callable[[T], int] = lambda _: 1
) -> list[R]:
    """The results in order. Threads suffice, as Pyrodigal, PyOpal and SciPy release the GIL."""
    results = []
    done, total = 0, sum(map(size, items))
    pool = ThreadPoolExecutor(_threads.get())
    try:
        with progress(unit) as show:
            show(done, total)
            for item, result in zip(items, pool.map(job, items), strict=True):
                results.append(result)
                show(done := done + size(item), total)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    return results
