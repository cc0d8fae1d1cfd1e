import shutil
import signal
from pathlib import Path

import pytest

from dcjilp import read_genomes

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The public data and referee beside the checkout. Tests that need them skip without."""
    if not SHARED.is_dir():
        pytest.skip("no shared/ folder beside the checkout")
    return SHARED


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    if (path := next(found, None)) is None:
        pytest.skip("neither Chromium nor Chrome is installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="session", autouse=True)
def _ctrl_c():
    """A job in the background ignores SIGINT, and so would the programs that the tests start."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.fixture
def read(tmp_path):
    """Read the genomes of a text as if it were a file."""

    def read_text(text, name="input.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return read_genomes(tmp_path / name)

    return read_text
