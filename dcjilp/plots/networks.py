"""A picture of all communities of plasmids, each as a network."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike, NDArray

from dcjilp.clusters.result import ClusterResult
from dcjilp.common.messages import counted, percent
from dcjilp.plots import style
from dcjilp.plots.canvas import drawing, save
from dcjilp.plots.network_layout import ALONE, DOT, HUB, LINK, RELATED, Drawing, lay_out, stars
from dcjilp.plots.targets import picture_format

# A plasmid gets this many points, until the picture would be wider than so many inches.
UNIT_POINTS, MAX_INCHES = 9.0, 26.0
# The least width of the picture, for its key, and of a community, for its caption.
_LEAST_WIDTH, _LEAST_BOX = 80.0, 9.0
# Text is slow to draw, and the page names everything.
MAX_CAPTIONS = 300


def save_networks(result: ClusterResult, target: str) -> None:
    with drawing(picture_format(target)):
        save(draw(result), target, dpi=style.DPI, bbox_inches="tight")


def draw(result: ClusterResult) -> Figure:
    drawings = list(lay_out(result))
    corners, size = _shelves(drawings)
    unit = min(UNIT_POINTS, 72 * MAX_INCHES / size.real)
    figure = Figure(figsize=(size.real * unit / 72, size.imag * unit / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, size.real), ylim=(size.imag, 0))
    axes.set_axis_off()
    if drawings:
        _networks(axes, drawings, corners, unit)
    for one, corner in zip(drawings[:MAX_CAPTIONS], corners, strict=False):
        text = style.shortened(one.name, 14) + one.note
        axes.text(corner.real + 0.5, corner.imag - 0.2, text, size=unit, weight="bold")
        for disc in filter(lambda disc: disc.label, one.discs):
            top = corner + disc.centre - 1j * (disc.radius + 0.2)
            axes.text(top.real, top.imag, disc.label, size=0.85 * unit, ha="center")
    _key(axes, result, 10 * max(1, figure.get_figwidth() / 12))
    return figure


def _shelves(drawings: Sequence[Drawing]) -> tuple[list[complex], complex]:
    """The top left corner of each, in rows, and the size of it all."""
    boxes = [complex(max(_LEAST_BOX, one.size.real), one.size.imag + 2) for one in drawings]
    area = sum(box.real * box.imag for box in boxes)
    width = max(_LEAST_WIDTH, 1.3 * area**0.5, *(box.real for box in boxes))
    corners, x, y, bottom = [], 0.0, 0.0, 1.0
    for box in boxes:
        if x + box.real > width:
            x, y = 0.0, bottom
        corners.append(complex(x, y + 2))
        x, bottom = x + box.real, max(bottom, y + box.imag)
    return corners, complex(width, bottom)


def _networks(
    axes: Axes, drawings: Sequence[Drawing], corners: Sequence[complex], unit: float
) -> None:
    placed = list(zip(drawings, corners, strict=True))
    discs = [(disc, corner) for one, corner in placed for disc in one.discs]
    typed = [(disc, corner) for disc, corner in discs if not disc.plasmids[0].hub]
    named = [(disc, corner) for disc, corner in discs if disc.label]
    hubs = [p + corner for disc, corner in discs if disc.plasmids[0].hub for p in disc.points]
    links = np.concatenate([one.links + corner for one, corner in placed])
    related = np.concatenate([one.related + corner for one, corner in placed])

    def circles(
        centres: ArrayLike, radii: ArrayLike, colours: list[str], alpha: float
    ) -> EllipseCollection:
        across = 2 * np.asarray(radii)
        return EllipseCollection(
            across,
            across,
            0,
            units="xy",
            offsets=np.reshape(_xy(centres), (-1, 2)),
            offset_transform=axes.transData,
            facecolors=colours,
            alpha=alpha,
        )

    layers = [
        LineCollection(_xy(related), colors=RELATED, linewidths=unit / 9, linestyles=":"),
        circles(
            [d.centre + at for d, at in named],
            [d.radius for d, _ in named],
            [d.colour for d, _ in named],
            0.13,
        ),
        LineCollection(_xy(links), colors=LINK, linewidths=unit / 18),
        circles(
            [p + at for d, at in typed for p in d.points],
            DOT,
            [d.colour for d, _ in typed for _ in d.points],
            1,
        ),
        PolyCollection(_xy(stars(np.array(hubs, complex))), facecolors=HUB),
    ]
    for layer in layers:
        layer.set(zorder=1, rasterized=len(links) > style.MAX_VECTOR_MARKS)
        axes.add_collection(layer, autolim=False)


def _key(axes: Axes, result: ClusterResult, size: float) -> None:
    rules, sizes = result.rules, Counter(plasmid.community for plasmid in result)
    types = len({plasmid.type for plasmid in result} - {None})
    title = f"{counted(len(result), 'plasmid')} of {counted(types, 'type')}"
    if alone := list(sizes.values()).count(1):
        title += f"; not drawn: {alone:,} without a relative"
    if len(sizes) - alone > MAX_CAPTIONS:
        title += f"; the {MAX_CAPTIONS} largest communities are named"

    def mark(marker: str, scale: float, colour: str, label: str) -> Line2D:
        return Line2D([], [], ls="", marker=marker, ms=scale * size, color=colour, label=label)

    handles = [
        mark("o", 0.7, style.CHROMOSOMES[0], "plasmid, by type"),
        mark("o", 0.7, ALONE, "the only one of its type"),
        mark("*", 1.2, HUB, "hub"),
        Line2D([], [], color=LINK, label=f"within {counted(rules.threshold, 'event')}"),
        Line2D(
            [],
            [],
            color=RELATED,
            linestyle=":",
            label=f"share {percent(rules.min_shared)} of genes",
        ),
    ]
    axes.legend(
        handles=handles,
        title=title,
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=len(handles),
        alignment="left",
        fontsize=0.9 * size,
        title_fontsize=1.2 * size,
    )


def _xy(points: ArrayLike) -> list[NDArray[np.float64]]:
    return list(np.stack([np.real(points), np.imag(points)], axis=-1))
