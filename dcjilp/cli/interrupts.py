"""Ctrl-C, and the SIGTERM that a cluster sends at its time limit, which acts the same."""

import os
import signal
import time

# As the shell reports a program that SIGINT ended.
INTERRUPTED = 130
# `timeout` signals its command and then their group. The echo must not stop the saving too.
ECHO_SECONDS = 1.0


class Interrupts:
    """Until `working` there is nothing to keep, and a signal ends the program on the spot."""

    working = False
    _last: float | None = None

    def __enter__(self) -> "Interrupts":
        self._before = {
            number: signal.signal(number, self._stop)
            for number in (signal.SIGINT, signal.SIGTERM)
            if signal.getsignal(number) != signal.SIG_IGN  # as for a script's background job
        }
        return self

    def __exit__(self, *_: object) -> None:
        for number, handler in self._before.items():
            signal.signal(number, handler)

    def _stop(self, number: int, _: object) -> None:
        if not self.working:
            os._exit(INTERRUPTED)
        now = time.monotonic()
        if number == signal.SIGINT or self._last is None or now - self._last > ECHO_SECONDS:
            self._last = now
            raise KeyboardInterrupt

    def caused(self, error: Exception) -> bool:
        """A library that is interrupted while it loads reports an error of its own."""
        wrapped = isinstance(error, ImportError) or isinstance(error.__cause__, KeyboardInterrupt)
        return wrapped and self._last is not None
