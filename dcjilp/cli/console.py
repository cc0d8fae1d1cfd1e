"""What the user sees on standard error while a command runs."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import timedelta

from dcjilp.common.libraries import installed
from dcjilp.common.messages import counted

QUIET_SECONDS = 0.5
LOG_SECONDS = 30.0


def note(message: str, end: str = "\n") -> None:
    """A remark that nobody can read is no reason to give up the work."""
    with suppress(OSError):
        print(message, end=end, file=sys.stderr)


def _is_live() -> bool:
    return sys.stderr.isatty() and installed("rich")


@contextmanager
def live_interval(
    what: str, time_limit: float, remark: Callable[[int, int, float], str] = lambda *_: ""
) -> Iterator[Callable[[int, int], None] | None]:
    """A (lower, upper) callback that shows a long search on a terminal, or None off one.

    `remark` is given the bounds and the seconds so far at each call, and ends the line.
    """
    if not _is_live():
        yield None
        return
    started = time.monotonic()
    show: Callable[[str], None] | None = None
    with ExitStack() as stack:

        def update(lower: int, upper: int) -> None:
            nonlocal show
            elapsed = time.monotonic() - started
            ending = remark(lower, upper, elapsed)
            if elapsed >= QUIET_SECONDS:
                show = show or stack.enter_context(_spinner())
                clock = f"{elapsed:.0f} of {time_limit:g} s; Ctrl-C keeps the best"
                show(f"{what} between {lower:,} and {upper:,} ({clock}){ending}")

        yield update


@contextmanager
def _spinner() -> Iterator[Callable[[str], None]]:
    from rich.console import Console

    with Console(stderr=True).status("") as status:
        yield status.update


@contextmanager
def progress_bar(noun: str) -> Iterator[Callable[[int, int], None]]:
    """A (done, total) callback: a bar on a terminal, and a line now and then in a log."""
    pace = _Pace(noun)
    if _is_live():
        from rich.console import Console
        from rich.progress import BarColumn, Progress, SpinnerColumn, TaskProgressColumn

        columns = SpinnerColumn(), BarColumn(), TaskProgressColumn(), "{task.description}"
        bar = Progress(*columns, console=Console(stderr=True), transient=True)
        task = bar.add_task("", total=None)

        def show(done: int, total: int) -> None:
            bar.update(task, completed=done, total=total, description=pace.describe(done, total))
            bar.start()

        try:
            yield show
        finally:
            bar.stop()
        return
    logged = time.monotonic()

    def log(done: int, total: int) -> None:
        nonlocal logged
        line = pace.describe(done, total)
        if time.monotonic() - logged >= LOG_SECONDS:
            logged = time.monotonic()
            note(line)

    yield log


class _Pace:
    """The work comes in no order of difficulty, so this run's mean rate predicts the rest."""

    def __init__(self, noun: str) -> None:
        self._noun = noun
        self._start: tuple[float, int] | None = None

    def describe(self, done: int, total: int) -> str:
        self._start = since, resumed = self._start or (time.monotonic(), done)
        text = f"{done:,} of {counted(total, self._noun)}"
        if done == resumed:
            return text
        left = (time.monotonic() - since) * (total - done) / (done - resumed)
        return f"{text}, about {timedelta(seconds=round(left))} left"
