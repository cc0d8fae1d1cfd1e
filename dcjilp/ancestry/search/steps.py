"""The time that each step of a search is given, and what it took and gained."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from dcjilp import _core
from dcjilp.ancestry.search.tuning import SECONDS_OVERTIME, Budget


@dataclass(frozen=True)
class StepReport:
    """Over all the times that it ran: `gain` is how far the score fell, or the lower bound rose."""

    name: str
    seconds: float
    gain: int


class Timer:
    """Hands out the time until `limit`. Only the last resort may go on until `overtime`."""

    def __init__(self, limit: _core.Stop) -> None:
        self.limit, self._depth = limit, 0
        self.overtime = _core.Stop(limit.remaining + SECONDS_OVERTIME)
        self._reports: dict[str, StepReport] = {}

    @property
    def reports(self) -> tuple[StepReport, ...]:
        return tuple(self._reports.values())

    def shorten(self, seconds: float) -> None:
        """Leave at most so long."""
        self.limit = _core.Stop(seconds, self.limit)

    def allot(self, budget: Budget, within: _core.Stop | None = None) -> _core.Stop:
        seconds = min(budget.share * self.limit.remaining, budget.seconds)
        return _core.Stop(seconds, within or self.limit)

    @contextmanager
    def step(
        self, budget: Budget, gap: Callable[[], int] = int, within: _core.Stop | None = None
    ) -> Iterator[_core.Stop]:
        """`gap` gives the score less the bound. A step within another counts as part of that."""
        started, before = time.perf_counter(), gap()
        self._depth += 1
        try:
            yield self.allot(budget, within)
        finally:
            self._depth -= 1
            if not self._depth:
                old = self._reports.get(budget.name, StepReport(budget.name, 0, 0))
                seconds = round(old.seconds + time.perf_counter() - started, 6)
                self._reports[old.name] = StepReport(old.name, seconds, old.gain + before - gap())
