"""The picture of a reconstruction: a row for each node, with its events and its painted genome."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Patch
from matplotlib.textpath import text_to_path

from dcjilp.ancestry.result import AncestorsResult
from dcjilp.genome import Genome
from dcjilp.plots import painting, style
from dcjilp.plots.canvas import drawing, render, save
from dcjilp.plots.targets import picture_format
from dcjilp.shapes import count_chromosomes
from dcjilp.tree import Tree

# All lengths are in inches, from the top left.
MARGIN, HEAD, FOOT = 0.25, 1.2, 0.2
TREE, COUNT, BARS, GENOMES, CHROMOSOMES, GUTTER = 2.6, 0.45, 1.3, 7.5, 1.25, 0.15
# Rows shrink to fit this height, until their type would be too small to read.
PAGE, TALLEST_ROW, LOWEST_ROW = 9.0, 0.4, 0.125
# PDF readers allow a page 200 inches, so the rows of a huge tree shrink further.
LONGEST_PAGE = 195.0
# A branch without events still has this share of the tree's width, split over its deepest path.
STUBS = 0.25
NAME_LETTERS = 40
# Matplotlib resamples an image in floats, so one for all rows would take gigabytes.
ROWS_AN_IMAGE = 32
# A frame around a narrower chromosome would hide its colours.
FRAMED = 0.04
INCH_A_PIXEL = GENOMES / painting.PIXELS_ACROSS
FAINT = "#666666"


def save_phylogeny(target: str, result: AncestorsResult, reference: str, title: str) -> None:
    with drawing(picture_format(target)):
        save(_Page(result, reference, title).figure, target)


def phylogeny_svg(result: AncestorsResult, reference: str) -> bytes:
    with drawing("svg"):
        return render(_Page(result, reference, "").figure, "svg")


def rows_in_order(tree: Tree) -> list[int]:
    """The row of each node, which lies between those of its children."""
    sizes = [1] * len(tree.names)
    for node in range(len(sizes) - 1, 0, -1):
        sizes[tree.parents[node]] += sizes[node]
    firsts, rows = [0] * len(sizes), []
    for node, children in enumerate(tree.children):
        half = len(children) // 2
        edges = list(accumulate((sizes[child] for child in children), initial=firsts[node]))
        rows.append(edges[half])
        for number, child in enumerate(children):
            firsts[child] = edges[number] + (number >= half)
    return rows


class _Page:
    def __init__(self, result: AncestorsResult, reference: str, title: str) -> None:
        self._result, self._tree = result, result.tree
        self._genomes = {genome.name: genome for genome in (*result.genomes, *result.ancestors)}
        self._rows = rows_in_order(self._tree)
        step = float(np.clip(PAGE / len(self._rows), LOWEST_ROW, TALLEST_ROW))
        self._step = min(step, LONGEST_PAGE / len(self._rows))
        self._size = min(10.0, 60 * self._step)
        self._y = HEAD + self._step * (np.array(self._rows) + 0.5)
        # The node that shows each branch: the one below it, or a root that lies on it.
        self._shown = {branch: node for node, branch in self._tree.branch_above.items()}
        if self._tree.rooted:
            self._shown[0] = 0

        names = [
            style.shortened(name, NAME_LETTERS) if name in self._genomes else "(root)"
            for name in self._tree.names
        ]
        font = FontProperties(size=self._size, weight="bold")
        points = max(text_to_path.get_text_width_height_descent(n, font, False)[0] for n in names)
        widths = (TREE + COUNT, points / 72, BARS, GENOMES, CHROMOSOMES)
        _, at_names, at_bars, at_genomes, at_counts, width = accumulate(
            (column + GUTTER for column in widths), initial=MARGIN
        )
        height = HEAD + self._step * len(self._rows) + FOOT
        self.figure = Figure((width, height), style.DPI)
        self._axes = self.figure.add_axes((0, 0, 1, 1))
        self._axes.set(xlim=(0, width), ylim=(height, 0), autoscale_on=False)
        self._axes.set_axis_off()

        self._text(MARGIN, 0.25, style.shortened(title, 160), size=13)
        self._draw_tree(at_names, names)
        self._draw_events(at_bars)
        self._draw_genomes(at_genomes, self._genomes[reference])
        self._heading(at_counts, "chromosomes")
        for name, y in zip(self._tree.names, self._y, strict=True):
            if name in self._genomes:
                self._text(at_counts, y, _chromosomes(self._genomes[name]), c=FAINT)

    def _text(self, x: float, y: float, text: str, **options: Any) -> None:  # noqa: ANN401
        self._axes.text(x, y, text, {"size": self._size, "va": "center", "c": style.INK} | options)

    def _heading(self, x: float, text: str) -> None:
        self._text(x, HEAD - 0.55, text, size=9, weight="bold")

    def _draw_tree(self, at_names: float, names: Sequence[str]) -> None:
        tree, y = self._tree, self._y
        distances = [branch.distance for branch in self._result.branches]
        lengths = tree.with_lengths(distances).lengths
        events, depths = np.zeros((2, len(y)))
        for node, parent in enumerate(tree.parents[1:], 1):
            events[node], depths[node] = events[parent] + (lengths[node] or 0), depths[parent] + 1
        x = (1 - STUBS) * events / max(1, events.max()) + STUBS * depths / depths.max()
        x = MARGIN + TREE * x / x.max()

        counts = {node: distances[branch] for branch, node in self._shown.items()}
        elbows, leaders = [], []
        for node, parent in enumerate(tree.parents):
            if node:
                elbows.append([(x[parent], y[parent]), (x[parent], y[node]), (x[node], y[node])])
            count = f"{counts[node]:,}" if counts.get(node) else ""
            if count:
                self._text(x[node] + self._size / 120, y[node], count)
            after = x[node] + (1 + 0.66 * len(count)) * self._size / 72
            leaders.append([(after, y[node]), (at_names - 0.05, y[node])])
            look = {"c": FAINT, "style": "italic"} if tree.children[node] else {"weight": "bold"}
            self._text(at_names, y[node], names[node], **look)
        thickness = self._size / 8
        self._axes.add_collection(LineCollection(elbows, colors=style.INK, linewidths=thickness))
        self._axes.add_collection(
            LineCollection(leaders, colors=style.NEUTRAL, linewidths=0.6, linestyles=":")
        )
        inner = [node for node, name in enumerate(tree.names) if name in self._result.stability]
        self._axes.plot(x[inner], y[inner], "o", ms=self._size / 2, mfc="white", mec=style.INK)
        self._heading(MARGIN, "events on the branch that leads to each node")

    def _draw_events(self, left: float) -> None:
        unit = BARS / max(1, *(branch.distance for branch in self._result.branches))
        boxes, kinds = [], []
        for branch, node in self._shown.items():
            events = self._result.shown_events[branch]
            start = left
            uncounted = {"not counted": self._result.branches[branch].distance}
            for kind, count in (events.by_kind if events else uncounted).items():
                if count:
                    end = start + count * unit
                    boxes.append(_box(start, end, self._y[node], 0.6 * self._step))
                    kinds.append(kind)
                    start = end
        fills = [style.EVENTS[kind] for kind in kinds]
        self._axes.add_collection(PolyCollection(boxes, facecolors=fills, linewidths=0))
        self._heading(left, "by kind")
        if keys := [
            Patch(color=c, label=kind) for kind, c in style.EVENTS.items() if kind in kinds
        ]:
            self._axes.legend(
                handles=keys,
                loc="upper left",
                bbox_to_anchor=(MARGIN, HEAD - 0.43),
                bbox_transform=self._axes.transData,
                ncols=4,
                fontsize=8,
                borderaxespad=0,
                labelspacing=0.3,
                columnspacing=1.2,
                borderpad=0,
            )

    def _draw_genomes(self, left: float, reference: Genome) -> None:
        bands = painting.Bands(self._result.branches, reference)
        names = [name for _, name in sorted(zip(self._rows, self._tree.names, strict=True))]
        for first in range(0, len(names), ROWS_AN_IMAGE):
            some = names[first : first + ROWS_AN_IMAGE]
            self._draw_bands(bands, some, left, HEAD + self._step * first, self._step)

        name = style.shortened(reference.name, NAME_LETTERS)
        self._heading(left, f"genes by their place in {name}; lower if inverted, grey if not in it")
        self._draw_bands(bands, [reference.name], left, HEAD - 0.32, 0.2)
        key = INCH_A_PIXEL * bands.spans(reference.name)
        for number, (start, end) in enumerate(key if len(key) > 1 else []):
            label = style.chromosome_label(reference, number)
            if end - start > 0.05 * len(label):
                middle = left + (start + end) / 2
                self._text(middle, HEAD - 0.37, label, size=7, ha="center", c=FAINT)

    def _draw_bands(
        self, bands: painting.Bands, names: Sequence[str], left: float, top: float, step: float
    ) -> None:
        image = np.vstack([bands.image(name) for name in names])
        extent = (left, left + GENOMES, top + step * len(names), top)
        self._axes.imshow(image, extent=extent, aspect="auto", interpolation="none")
        frames = [
            _box(start, end, top + step * (row + 0.5), step * painting.BAND_HEIGHT)
            for row, name in enumerate(names)
            if len(spans := bands.spans(name)) > 1
            for start, end in left + INCH_A_PIXEL * spans
            if end - start >= FRAMED
        ]
        look: dict[str, Any] = {"facecolors": "none", "linewidths": self._size / 20}
        self._axes.add_collection(PolyCollection(frames, edgecolors=style.INK, **look))


def _box(left: float, right: float, middle: float, height: float) -> list[tuple[float, float]]:
    top, bottom = middle - height / 2, middle + height / 2
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _chromosomes(genome: Genome) -> str:
    counts = zip(count_chromosomes(genome), ("linear", "circular"), strict=True)
    return ", ".join(f"{count:,} {kind}" for count, kind in counts if count) or "none"
