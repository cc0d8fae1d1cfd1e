"""A clustered heatmap, on which a cell that is not a proved distance stands out."""

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray
from scipy.cluster.hierarchy import leaves_list, linkage
from scipy.spatial.distance import squareform

from dcjilp.matrices.result import MatrixResult
from dcjilp.plots.canvas import drawing, save
from dcjilp.plots.targets import picture_format

MAX_NAMED = 200
MAX_NUMBERED = 30
MAX_LABEL = 60
DOTS_AN_INCH = 150
ABSENT = "#d9d9d9"
UNPROVED = "#e8112d"
SATURATED = "#ff9500"


def save_heatmap(result: MatrixResult, target: str) -> None:
    with drawing(picture_format(target)):
        save(draw(result), target, dpi=DOTS_AN_INCH, bbox_inches="tight")


def draw(result: MatrixResult) -> Figure:
    square = result.square()
    square[result.unrelated()] = np.nan  # Their small distances would put them among the others.
    count = len(square)
    merges, order = _cluster(square)
    cells = np.ix_(order, order)
    square = square[cells]

    inches = max(3.5, 0.4 * count) if count <= MAX_NUMBERED else min(max(8, 0.12 * count), 16)
    cell_points = 72 * inches / count
    figure = Figure(figsize=(inches, inches))
    axes = figure.add_axes((0, 0, 1, 1))
    colours = matplotlib.colormaps["viridis_r"].with_extremes(bad=ABSENT)
    top = max(1.0, float(np.nanmax(square)))
    image = axes.imshow(
        square, colours, vmin=0, vmax=top, interpolation="nearest", interpolation_stage="data"
    )
    _name_axes(axes, [result.names[at] for at in order], cell_points)
    _dendrogram(figure.add_axes((-1.05 / inches, 0, 1 / inches, 1)), merges, order)

    unproved, saturated = result.unproved()[cells], result.saturated()[cells]
    if count <= MAX_NUMBERED:
        _number_cells(axes, square, unproved, top)
    keys = [
        _mark(axes, unproved, 1, UNPROVED, "not proved: the best found", cell_points),
        _mark(
            axes,
            saturated,
            -1,
            SATURATED,
            "saturated: the true count may be far higher",
            cell_points,
        ),
        _key("s", ABSENT, "unrelated, or not compared") if np.isnan(square).any() else None,
    ]
    if any(keys):
        corner = (min(0.6, 3.2 / inches), 1 + 0.08 / inches)
        axes.legend(
            handles=list(filter(None, keys)),
            loc="lower left",
            bbox_to_anchor=corner,
            frameon=False,
            fontsize=9,
            borderaxespad=0,
        )

    scale = figure.add_axes((0, 1 + 0.15 / inches, min(0.55, 3 / inches), 0.14 / inches))
    bar = figure.colorbar(image, scale, location="top", ticks=MaxNLocator(5, integer=True))
    what = f"{result.correction.upper()} estimate" if result.correction else "DCJ-indel distance"
    bar.set_label(f"{what} ({result.model})")
    return figure


def _cluster(square: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.intp]]:
    """Average linkage and its leaf order. Here a pair without a distance counts as far apart."""
    if len(square) == 1:
        return np.empty((0, 4)), np.zeros(1, np.intp)
    condensed = np.nan_to_num(squareform(square, checks=False), nan=np.nanmax(square) + 1)
    merges = linkage(condensed, "average")
    return merges, leaves_list(merges)


def _name_axes(axes: Axes, names: list[str], cell_points: float) -> None:
    axes.yaxis.tick_right()
    axes.tick_params(length=0, labelsize=min(10, 0.8 * cell_points))
    if len(names) > MAX_NAMED:
        axes.set(xticks=[], yticks=[], xlabel=f"{len(names):,} genomes")
        return
    half = MAX_LABEL // 2
    labels = [name if len(name) <= MAX_LABEL else f"{name[:half]}…{name[-half:]}" for name in names]
    axes.set_xticks(range(len(names)), labels, rotation=90)
    axes.set_yticks(range(len(names)), labels)


def _dendrogram(axes: Axes, merges: NDArray[np.float64], order: NDArray[np.intp]) -> None:
    """SciPy's own drawing recurses, and a run of equal genomes makes the tree too deep for it."""
    places = [(0.0, float(place)) for place in np.argsort(order)]
    forks = []
    for left, right, height, _ in merges.tolist():
        a, b = places[int(left)], places[int(right)]
        forks.append([a, (height, a[1]), (height, b[1]), b])
        places.append((height, (a[1] + b[1]) / 2))
    axes.add_collection(LineCollection(forks, colors="#444444", linewidths=0.7))
    axes.set(xlim=(1.02 * places[-1][0] or 1, 0), ylim=(len(order) - 0.5, -0.5))
    axes.set_axis_off()


def _number_cells(
    axes: Axes, square: NDArray[np.float64], unproved: NDArray[np.bool_], top: float
) -> None:
    for row, column in np.argwhere(~np.isnan(square)).tolist():
        value = square[row, column]
        axes.text(
            column,
            row,
            f"{value:.0f}",
            color="white" if value > top / 2 else "black",
            fontsize=8 if top < 10_000 else 6,
            fontstyle="italic" if unproved[row, column] else "normal",
            ha="center",
            va="center",
        )


def _mark(
    axes: Axes, marked: NDArray[np.bool_], corner: int, colour: str, label: str, cell_points: float
) -> Line2D | None:
    """Fill the top right (1) or bottom left (-1) corner of these cells, and return the key."""
    if not marked.any():
        return None
    rows, columns = np.nonzero(marked)
    inner = 0.1 if len(marked) <= MAX_NUMBERED else -1
    triangle = corner * np.array([(inner, 1), (1, 1), (1, inner), (inner, 1)])
    axes.plot(
        columns,
        rows,
        linestyle="",
        marker=triangle,
        markersize=max(cell_points, 2),  # A lone cell must show among millions.
        markeredgewidth=0,
        color=colour,
        rasterized=len(rows) > 10_000,
        scalex=False,
        scaley=False,
    )
    return _key(
        [(corner * x, corner * y) for x, y in ((-1, 1), (1, 1), (1, -1), (-1, 1))], colour, label
    )


def _key(marker: str | list[tuple[int, int]], colour: str, label: str) -> Line2D:
    return Line2D([], [], linestyle="", marker=marker, markersize=9, color=colour, label=label)
