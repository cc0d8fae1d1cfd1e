"""A time limit that is running."""

import time

from dcjilp.common import arguments


class Clock:
    """A command starts one before it reads, and gives it to the library as the time limit."""

    def __init__(self, limit: float) -> None:
        self.limit = limit
        self._started = time.monotonic()

    @classmethod
    def of(cls, time_limit: "float | Clock") -> "Clock":
        if isinstance(time_limit, Clock):
            return time_limit
        return cls(arguments.seconds("time_limit", time_limit))

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def remaining(self) -> float:
        return max(0.0, self.limit - self.elapsed)
