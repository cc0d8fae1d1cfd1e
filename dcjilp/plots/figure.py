"""Putting plots on a page, and saving it."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from dcjilp.plots import style
from dcjilp.plots.canvas import drawing, render, save
from dcjilp.plots.dots import draw_dots
from dcjilp.plots.ribbons import draw_ribbons
from dcjilp.plots.targets import picture_format
from dcjilp.plots.track import TrackPair

Draw = Callable[[Axes, TrackPair], None]

# The widths in inches that the plots' type sizes are chosen for.
WIDTHS: dict[Draw, float] = {draw_dots: 6.0, draw_ribbons: 10.5}
HEIGHT = 6.4


def save_plots(target: str, title: str, comparisons: Sequence[TrackPair]) -> None:
    """Write a page with a dot plot and a ribbon view for each comparison."""
    kind = picture_format(target)
    with _canvas(sum(WIDTHS.values()), HEIGHT * len(comparisons), kind) as figure:
        rows = figure.subplots(
            len(comparisons), len(WIDTHS), squeeze=False, width_ratios=list(WIDTHS.values())
        )
        for row, comparison in zip(rows, comparisons, strict=True):
            for axes, draw in zip(row, WIDTHS, strict=True):
                draw(axes, comparison)
        figure.suptitle(style.shortened(title, 160), size=13)
        save(figure, target)


def as_svg(draw: Draw, comparison: TrackPair) -> bytes:
    """One plot on its own."""
    with _canvas(WIDTHS[draw], HEIGHT, "svg") as figure:
        draw(figure.subplots(), comparison)
        return render(figure, "svg")


@contextmanager
def _canvas(width: float, height: float, kind: str) -> Iterator[Figure]:
    with drawing(kind):
        yield Figure((width, height), style.DPI, layout="constrained")
