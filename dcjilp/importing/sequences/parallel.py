"""Running a slow step on all cores."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from dcjilp import arguments
from dcjilp.progress import progress

T = TypeVar("T")
R = TypeVar("R")


def in_parallel(
    job: Callable[[T], R], items: Sequence[T], unit: str, size: Callable[[T], int] = lambda _: 1
) -> list[R]:
    """The results in order. Threads suffice, as Pyrodigal, PyOpal and SciPy release the GIL."""
    results = []
    done, total = 0, sum(map(size, items))
    pool = ThreadPoolExecutor(arguments.threads("threads", None))
    try:
        with progress(unit) as show:
            show(done, total)
            for item, result in zip(items, pool.map(job, items), strict=True):
                results.append(result)
                show(done := done + size(item), total)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    return results
