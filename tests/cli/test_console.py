import io
import sys

import pytest

from dcjilp.cli import console


def test_the_live_interval_shows_on_a_terminal_only(monkeypatch, capsys):
    monkeypatch.setattr(console, "QUIET_SECONDS", 0)
    with console.live_interval("distance", 60) as progress:
        assert progress is None
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    with console.live_interval("distance", 60) as progress:
        progress(7, 9)
    out, err = capsys.readouterr()
    assert (out, "distance between 7 and 9" in err) == ("", True)


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_tells_the_time_left(monkeypatch, terminal):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    clock = type("Clock", (), {"now": 0, "monotonic": lambda self: self.now})()
    monkeypatch.setattr(console, "time", clock)
    with console.progress_bar("pair") as progress:
        progress(1000, 5000)
        clock.now = 60
        progress(2000, 5000)
    assert "2,000 of 5,000 pairs, about 0:03:00 left" in screen.getvalue()
