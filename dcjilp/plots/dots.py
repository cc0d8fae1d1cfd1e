"""The dot plot: a dot for each pair, and a tick in the margin for each gene without one."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

from dcjilp.plots import style
from dcjilp.plots.track import Track, TrackPair

MARGIN = 0.025
# Among more genes, rings would hide the dots, so duplicates get ticks too.
MAX_RINGED_GENES = 1000
LETTERS_ACROSS = 85


def draw_dots(axes: Axes, comparison: TrackPair) -> None:
    across, up = comparison.tracks
    x, y = _middles(across)[comparison.first], _middles(up)[comparison.second]
    genes = max(len(across), len(up), 1)
    size = 2.0 if comparison.in_bases else float(np.clip(300 / genes, 2, 7))
    common: dict[str, Any] = {"linestyle": "", "rasterized": genes > style.MAX_VECTOR_MARKS}

    for label, colour, chosen in (
        ("same strand", style.SAME, comparison.same),
        ("opposite strand", style.OPPOSITE, ~comparison.same),
    ):
        axes.plot(x[chosen], y[chosen], marker="o", ms=size, mew=0, c=colour, label=label, **common)
        if comparison.in_bases:
            wide = across.widths[comparison.first[chosen]] / 2
            tall = up.widths[comparison.second[chosen]] / np.where(comparison.same[chosen], 2, -2)
            xs, ys = np.outer([-1, 1], wide) + x[chosen], np.outer([-1, 1], tall) + y[chosen]
            axes.add_collection(LineCollection(list(np.stack([xs, ys]).T), colors=colour))
    marks = list(zip(across.marks(), up.marks(), strict=True))
    if genes <= MAX_RINGED_GENES:
        duplicated, _ = marks.pop(0)
        if (chosen := duplicated.genes[comparison.first]).any():
            ring: dict[str, Any] = {
                "ms": 1.9 * size,
                "mew": size / 5,
                "mfc": "none",
                "mec": duplicated.colour,
            }
            axes.plot(x[chosen], y[chosen], "o", label=duplicated.label, **ring, **common)
    marks = [(one, other) for one, other in marks if one.genes.any() or other.genes.any()]
    for row, (one, other) in enumerate(marks):
        tick = {
            "c": one.colour,
            "ms": 7,
            "mew": np.clip(300 / genes, 0.06, 2),
            "snap": False,
            **common,
        }
        xs, ys = _middles(across)[one.genes], _middles(up)[other.genes]
        out = -MARGIN * (row + 0.5)
        axes.plot(xs, np.full_like(xs, out * up.span), "|", label=one.label, **tick)
        axes.plot(np.full_like(ys, out * across.span), ys, "_", **tick)

    for axis, track in ((axes.xaxis, across), (axes.yaxis, up)):
        labels = dict(track.chromosome_labels(LETTERS_ACROSS))
        starts, ends = track.edges[track.starts], track.edges[track.ends]
        middles = (starts + ends)[list(labels)] / 2
        axis.set_ticks(middles, list(labels.values()), fontsize=7)
        wide = ends - starts >= track.span / 200
        axis.set_ticks(np.union1d(starts[wide], ends[wide]), minor=True)
        axis.set_label_text(f"{track.name} ({track.size})")
    for text in axes.get_yticklabels():
        text.set(rotation=90, verticalalignment="center")
    axes.tick_params(which="both", length=0)
    axes.grid(which="minor", color=style.NEUTRAL, linewidth=0.5)
    margin = -MARGIN * len(marks)
    axes.set(xlim=(margin * across.span, across.span), ylim=(margin * up.span, up.span))
    axes.set_axisbelow(True)
    axes.set_box_aspect(1)
    legend = axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, fontsize=9)
    for handle in legend.get_lines():
        handle.set(markersize=7, markeredgewidth=0 if handle.get_markeredgewidth() == 0 else 1.5)


def _middles(track: Track) -> NDArray[np.float64]:
    return np.asarray(track.edges[1:] - track.widths / 2)
