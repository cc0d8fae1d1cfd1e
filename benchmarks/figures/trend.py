"""Time against a property of the input: every run as a point, and a line through the medians."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median

from benchmarks.figures import log_scale, plot
from benchmarks.figures.style import style
from benchmarks.runs import Run

Series = Sequence[tuple[float, Run]]


def draw_trend(path: Path, title: str, x: str, series: Mapping[str, Series]) -> None:
    with plot(path, title, x, "seconds (hollow: not proved by the cap)") as axes:
        for name, points in series.items():
            first = points[0][1]
            look = style(first.tool, label=None)
            for place, run in points:
                fill = "full" if run.proved else "none"
                axes.plot(place, run.charged, fillstyle=fill, alpha=0.8, **look)
            places = sorted({place for place, _ in points})
            middles = [median(run.charged for at, run in points if at == p) for p in places]
            line = "-" if first.model == "matching" else "--"
            axes.plot(places, middles, line, color=look["color"], label=name)
        log_scale(axes, "y")
