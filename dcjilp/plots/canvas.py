"""What every picture is drawn under, and how it is saved."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
from matplotlib.figure import Figure

from dcjilp.common.messages import warn
from dcjilp.formats.output import atomic_bytes
from dcjilp.plots import style
from dcjilp.plots.targets import picture_format

# Without a date, the same result gives the same file.
METADATA = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}


@contextmanager
def drawing(kind: str) -> Iterator[None]:
    """Settings that no matplotlibrc can change, and one warning for all missing letters."""
    with (
        matplotlib.style.context(["default", style.SETTINGS]),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.filterwarnings("always", "Glyph")
        yield
    if kind != "svg" and any("Glyph" in str(warning.message) for warning in caught):
        warn("the picture's font lacks some letters of the names; an .svg file shows them")


def render(figure: Figure, kind: str, **options: Any) -> bytes:  # noqa: ANN401
    with io.BytesIO() as file:
        figure.savefig(file, format=kind, metadata=METADATA[kind], **options)
        return file.getvalue()


def save(figure: Figure, target: str, **options: Any) -> None:  # noqa: ANN401
    """Matplotlib never sees the file: its PDF writer answers a full disk with other errors."""
    picture = render(figure, picture_format(target), **options)
    with atomic_bytes(target) as file:
        file.write(picture)
