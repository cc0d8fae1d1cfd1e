"""Showing how far a slow step of reading is, in whichever command it runs."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

# Given the unit of a step, it opens a display and yields a (done, total) callback.
Display = Callable[[str], AbstractContextManager[Callable[[int, int], None]]]

_display: ContextVar[Display | None] = ContextVar("display", default=None)


@contextmanager
def shown_by(display: Display) -> Iterator[None]:
    token = _display.set(display)
    try:
        yield
    finally:
        _display.reset(token)


def progress(unit: str) -> AbstractContextManager[Callable[[int, int], None]]:
    """A (done, total) callback, which does nothing outside of `shown_by`."""
    display = _display.get()
    return display(unit) if display else nullcontext(lambda _done, _total: None)
