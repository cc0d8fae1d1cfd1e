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
from numpy.typing import NDArray

from dcjilp.ancestry.result import AncestorsResult
from dcjilp.common.messages import counted
from dcjilp.genomes.coordinates import extent
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import count_chromosomes
from dcjilp.genomes.tree import Tree
from dcjilp.plots import painting, style
from dcjilp.plots.breakpoints import Breakpoints
from dcjilp.plots.canvas import drawing, render, save
from dcjilp.plots.orders import Orders
from dcjilp.plots.targets import picture_format
from dcjilp.scenarios.sites import located
from dcjilp.scenarios.tables import spoken_size

# All lengths are in inches, from the top left.
MARGIN, HEAD, FOOT = 0.25, 1.3, 0.2
TREE, COUNT, BARS, GENOMES, CHROMOSOMES, GUTTER = 2.6, 0.45, 1.3, 9.0, 1.7, 0.15
# Rows shrink to fit this height, until their type would be too small to read.
PAGE, TALLEST_ROW, LOWEST_ROW = 9.0, 0.4, 0.125
# A row of this height has room for the names of its chromosomes, in one of these sizes. A tree of
# more nodes is better seen whole, in lower rows.
LABELLED_ROW, LABEL_SIZES, MOST_LABELLED_ROWS = 0.38, (6, 5, 4), 100
# The width of a digit, as a share of the type's size.
LETTER = 0.64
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


def save_phylogeny(target: str, result: AncestorsResult, reference: str, title: str) -> None:
    with drawing(picture_format(target)):
        save(_Page(result, reference, title).figure, target)


def phylogeny_svg(result: AncestorsResult, reference: str) -> bytes:
    with drawing("svg"):
        return render(_Page(result, reference, "").figure, "svg")


def rows_in_order(tree: Tree) -> list[int]:
    """The row of each node, between those of its children. A root with two takes up none."""
    sizes = [1] * len(tree.names)
    for node in range(len(sizes) - 1, 0, -1):
        sizes[tree.parents[node]] += sizes[node]
    firsts, rows = [0] * len(sizes), []
    for node, children in enumerate(tree.children):
        half = len(children) // 2
        edges = list(accumulate((sizes[child] for child in children), initial=firsts[node]))
        rows.append(edges[half])
        for number, child in enumerate(children):
            firsts[child] = edges[number] + (number >= half and (node > 0 or not tree.rooted))
    return rows


class _Page:
    def __init__(self, result: AncestorsResult, reference: str, title: str) -> None:
        self._result, self._tree = result, result.tree
        self._genomes = {genome.name: genome for genome in (*result.genomes, *result.ancestors)}
        # The nodes that have a genome, and so a row.
        self._nodes = range(self._tree.rooted, len(self._tree.names))
        self._rows, rows = rows_in_order(self._tree), len(self._nodes)
        self._painted = result.painted
        named = self._painted or any(map(_has_names, result.genomes))
        labelled = rows <= MOST_LABELLED_ROWS and named
        step = float(np.clip(PAGE / rows, LABELLED_ROW if labelled else LOWEST_ROW, TALLEST_ROW))
        self._step = min(step, LONGEST_PAGE / rows)
        self._size = min(10.0, 60 * self._step)
        self._y = HEAD + self._step * (np.array(self._rows) + 0.5)
        # Each branch is shown once, in its child's row. So is the one through the root.
        self._numbers = {name: node for node, name in enumerate(self._tree.names)}
        self._shown = [self._numbers[child] for _, child in self._tree.branches]

        names = [style.shortened(name, NAME_LETTERS) for name in self._tree.names]
        font = FontProperties(size=self._size, weight="bold")
        points = max(text_to_path.get_text_width_height_descent(n, font, False)[0] for n in names)
        widths = (TREE + COUNT, points / 72, BARS, GENOMES, CHROMOSOMES)
        _, at_names, at_bars, at_genomes, at_counts, width = accumulate(
            (column + GUTTER for column in widths), initial=MARGIN
        )
        height = HEAD + self._step * rows + FOOT
        self._breakpoints = Breakpoints(result.shown_history, self._genomes[reference])
        orders, top = Orders(result, self._genomes[reference]), -self._breakpoints.height
        self.figure = Figure((width, height + orders.height - top), style.DPI)
        self._axes = self.figure.add_axes((0, 0, 1, 1))
        self._axes.set(xlim=(0, width), ylim=(height + orders.height, top), autoscale_on=False)
        self._axes.set_axis_off()

        self._text(MARGIN, top + 0.25, style.shortened(title, 160), size=13)
        self._draw_tree(at_names, names)
        self._draw_events(at_bars)
        bands = painting.Bands(result.branches, self._genomes[reference], result.elements)
        self._draw_genomes(at_genomes, bands)
        self._draw_key(at_genomes, bands, self._genomes[reference])
        self._draw_sizes(at_counts)
        if self._breakpoints.height:
            self._breakpoints.draw_key(self._axes, MARGIN, top + 0.6)
            floor = self._breakpoints.draw(self._axes, bands, at_genomes, top + 0.6, INCH_A_PIXEL)
            self._draw_bands(bands, [reference], at_genomes, floor, 0.2)
        if orders.height:
            orders.draw(self._axes, at_names + 0.6, width - MARGIN, height - FOOT)

    def _text(self, x: float, y: float, text: str, **options: Any) -> None:  # noqa: ANN401
        self._axes.text(x, y, text, {"size": self._size, "va": "center", "c": style.INK} | options)

    def _heading(self, x: float, text: str) -> None:
        self._text(x, HEAD - 0.7, text, size=9, weight="bold")

    def _draw_tree(self, at_names: float, names: Sequence[str]) -> None:
        tree, y = self._tree, self._y
        lengths = np.zeros(len(y), int)
        lengths[self._shown] = [branch.distance for branch in self._result.branches]
        events, depths = np.zeros((2, len(y)))
        for node, parent in enumerate(tree.parents[1:], 1):
            events[node], depths[node] = events[parent] + lengths[node], depths[parent] + 1
        x = (1 - STUBS) * events / max(1, events.max()) + STUBS * depths / depths.max()
        x = MARGIN + TREE * x / x.max()

        elbows: list[list[tuple[float, float]]] = []
        through_root: list[list[tuple[float, float]]] = []
        leaders = []
        for node in self._nodes:
            parent = tree.parents[node]
            if node:
                elbow = [(x[parent], y[parent]), (x[parent], y[node]), (x[node], y[node])]
                (elbows if parent in self._nodes else through_root).append(elbow)
            count = f"{lengths[node]:,}" if lengths[node] else ""
            if count:
                self._text(x[node] + self._size / 120, y[node], count)
            after = x[node] + (1 + 0.66 * len(count)) * self._size / 72
            leaders.append([(after, y[node]), (at_names - 0.05, y[node])])
            look = (
                {"c": style.FAINT, "style": "italic"} if tree.children[node] else {"weight": "bold"}
            )
            self._text(at_names, y[node], names[node], **look)
        thickness = self._size / 8
        self._axes.add_collection(LineCollection(elbows, colors=style.INK, linewidths=thickness))
        if through_root:
            one, other = through_root
            self._axes.plot(*np.transpose(one[:0:-1] + other[1:]), "--", c=style.INK, lw=thickness)
        self._axes.add_collection(
            LineCollection(leaders, colors=style.NEUTRAL, linewidths=0.6, linestyles=":")
        )
        inner = [node for node, name in enumerate(tree.names) if name in self._result.stability]
        self._axes.plot(x[inner], y[inner], "o", ms=self._size / 2, mfc="white", mec=style.INK)
        self._mark_recurrent(x)
        for node, times in tree.duplications:
            corner = x[tree.parents[node]]
            self._axes.plot(
                [corner], [y[node]], "*", ms=1.5 * self._size, mfc="gold", mec=style.INK
            )
            label = f"\N{MULTIPLICATION SIGN}{times}"
            self._text(corner, y[node] + self._size / 60, label, ha="center", weight="bold")
        note = "; dashed through the root" * tree.rooted if tree.directed else "; unrooted"
        self._heading(MARGIN, f"events on each branch{note}")

    def _mark_recurrent(self, x: NDArray[np.float64]) -> None:
        history, marks = self._result.shown_history, self._breakpoints.marks
        for branch in history.told:
            node = self._numbers[branch.genomes[1].name]
            names = (name for event in branch.events if (name := history.names[event]) in marks)
            for at, name in enumerate(names):
                before = self._size / 72 * (0.6 + 0.7 * at)
                self._axes.plot(
                    [x[node] - before], [self._y[node]], ms=0.8 * self._size, **marks[name]
                )

    def _draw_events(self, left: float) -> None:
        unit = BARS / max(1, *(branch.distance for branch in self._result.branches))
        boxes, kinds = [], []
        for branch, node in enumerate(self._shown):
            events = self._result.counted[branch]
            start = left
            uncounted = {"not counted": self._result.branches[branch].distance}
            steps = events.named(self._result.directed[branch]) if events else uncounted
            for kind, count in steps.items():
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
                bbox_to_anchor=(MARGIN, HEAD - 0.58),
                bbox_transform=self._axes.transData,
                ncols=3 + (len(keys) > 12),
                fontsize=7,
                borderaxespad=0,
                labelspacing=0.3,
                columnspacing=1.2,
                borderpad=0,
            )

    def _draw_genomes(self, left: float, bands: painting.Bands) -> None:
        names = [self._tree.names[node] for node in sorted(self._nodes, key=self._rows.__getitem__)]
        for first in range(0, len(names), ROWS_AN_IMAGE):
            some = names[first : first + ROWS_AN_IMAGE]
            self._draw_bands(bands, some, left, HEAD + self._step * first, self._step)
        for row, name in enumerate(names if self._step >= LABELLED_ROW else []):
            if self._painted or _has_names(self._genomes[name]):
                self._draw_labels(
                    bands, self._genomes[name], left, HEAD + self._step * (row + 0.04)
                )

    def _draw_sizes(self, left: float) -> None:
        texts = {}
        for node in self._nodes:
            genome = self._genomes[self._tree.names[node]]
            known = not genome.draft and located(genome)
            length = f"; {spoken_size(sum(map(extent, genome.chromosomes)))}" if known else ""
            texts[self._y[node]] = _chromosomes(genome) + length
        if len(alike := set(texts.values())) == 1:
            texts = {HEAD - 0.32: f"{alike.pop()} in each"}
        self._heading(left, "chromosomes")
        for y, text in texts.items():
            self._text(left, y, text, c=style.FAINT, size=min(self._size, 9))

    def _draw_key(self, left: float, bands: painting.Bands, reference: Genome) -> None:
        name = style.shortened(reference.name, NAME_LETTERS)
        by = f"element, as in {name}" if self._painted else f"place in {name}"
        self._heading(left, f"genes by their {by}; drawn lower if inverted, grey if absent")
        self._draw_bands(bands, [reference.name], left, HEAD - 0.42, 0.2)
        if len(reference.chromosomes) > 1:
            self._draw_labels(bands, reference, left, HEAD - 0.46)
        # A power of ten, and at most a fifth of the longest genome.
        units = 10 ** max(0, int(np.log10(painting.PIXELS_ACROSS / bands.scale / 5)))
        right, y = left + GENOMES, HEAD - 0.13
        start = right - units * bands.scale * INCH_A_PIXEL
        self._axes.plot([start, right], [y, y], c=style.FAINT, lw=1, solid_capstyle="butt")
        in_bases = any(map(located, self._result.genomes))
        text = spoken_size(units) if in_bases else counted(units, "gene")
        self._text(start - 0.05, y, text, size=7, ha="right", c=style.FAINT)

    def _draw_labels(self, bands: painting.Bands, genome: Genome, left: float, y: float) -> None:
        """Each chromosome's name, if it has room."""
        pattern, labels = style.short_labels(genome)
        if self._painted:
            named = self._painted.labels(genome)
            pattern, labels = "", [style.shortened(name, NAME_LETTERS) for _, name in named]
        edges = left + INCH_A_PIXEL * bands.spans(genome.name)

        def fitting(size: int) -> list[tuple[float, str]]:
            found, free = [], 0.0
            for chromosome, (start, end) in zip(bands.painted[genome.name], edges, strict=True):
                label, middle = labels[chromosome.number], (start + end) / 2
                half = LETTER * size / 72 * (len(label) + 0.5) / 2
                if middle - half >= free:
                    found.append((middle, label))
                    free = middle + half
            return found

        size = max(LABEL_SIZES, key=lambda size: len(fitting(size)))
        for middle, label in fitting(size):
            self._text(middle, y, label, ha="center", size=size, c=style.FAINT)
        self._text(left + GENOMES + GUTTER, y, pattern, size=LABEL_SIZES[0], c=style.FAINT)

    def _draw_bands(
        self, bands: painting.Bands, names: Sequence[str], left: float, top: float, step: float
    ) -> None:
        image = np.vstack([bands.image(name) for name in names])
        corners = (left, left + GENOMES, top + step * len(names), top)
        self._axes.imshow(image, extent=corners, aspect="auto", interpolation="none")
        frames = [
            _box(start, end, top + step * (row + 0.5), step * painting.BAND_HEIGHT)
            for row, name in enumerate(names)
            if len(edges := bands.spans(name)) > 1
            for start, end in left + INCH_A_PIXEL * edges
            if end - start >= FRAMED
        ]
        look: dict[str, Any] = {"facecolors": "none", "linewidths": self._size / 20}
        self._axes.add_collection(PolyCollection(frames, edgecolors=style.INK, **look))


def _box(left: float, right: float, middle: float, height: float) -> list[tuple[float, float]]:
    top, bottom = middle - height / 2, middle + height / 2
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def _has_names(genome: Genome) -> bool:
    return (
        len(genome.chromosomes) > 1 and not genome.draft and any(c.name for c in genome.chromosomes)
    )


def _chromosomes(genome: Genome) -> str:
    if genome.draft:
        return counted(len(genome.chromosomes), "contig")
    counts = zip(count_chromosomes(genome), ("linear", "circular"), strict=True)
    return ", ".join(f"{count:,} {kind}" for count, kind in counts if count) or "none"
