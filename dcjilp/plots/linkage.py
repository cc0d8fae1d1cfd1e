"""The picture of linkage groups: the tree with its fusions, and each genome by its elements."""

import re
from collections import Counter
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from numpy.typing import NDArray

from dcjilp.genomes.genome import Genome
from dcjilp.linkages.homes import NOWHERE, Homes, Numbers
from dcjilp.linkages.result import LinkageResult
from dcjilp.plots import style
from dcjilp.plots.canvas import drawing, render, save
from dcjilp.plots.painting import element_colours
from dcjilp.plots.phylogeny import LETTER, LONGEST_PAGE, NAME_LETTERS, rows_in_order
from dcjilp.plots.targets import check_drawable, picture_format

# All lengths are in inches, from the top left.
MARGIN, TREE, GENOMES, COUNT, KEY_ROW = 0.25, 2.6, 10.0, 0.5, 0.2
# A tree of more nodes has low rows, without the names of their chromosomes.
MOST_LABELLED_ROWS, LABELLED_ROW, LOW_ROW = 100, 0.42, 0.14
# The shares of a row that a leaf's and an ancestor's chromosomes fill.
LEAF, ANCESTOR = 0.55, 0.36
PIXELS_ACROSS, LINES = 2400, 24
# Gaps between chromosomes narrow when they would take more than this share of the width.
GAP_PIXELS, MAX_GAP_SHARE = 12, 0.2
# With more chromosomes, as in a draft, frames would hide the colours.
MOST_FRAMED = 100
MARKS = {"fusion": "o", "fission": "v", "fusion or fission": "s", "translocation": "D"}


def save_linkage(result: LinkageResult, target: str) -> None:
    with drawing(picture_format(target)):
        save(_Page(result).figure, target)


def linkage_svg(result: LinkageResult) -> bytes:
    with drawing("svg"):
        return render(_Page(result).figure, "svg")


class _Page:
    def __init__(self, result: LinkageResult) -> None:
        self._result, tree = result, result.tree
        check_drawable(len(tree.leaves))
        self._labelled = len(tree.names) <= MOST_LABELLED_ROWS
        self._step = min(
            LABELLED_ROW if self._labelled else LOW_ROW, LONGEST_PAGE / len(tree.names)
        )
        self._size = min(9.0, 55 * self._step)
        self._elements = result.painted
        self._colours = element_colours(result.elements)

        names = [style.shortened(name, NAME_LETTERS) for name in tree.names]
        self._left = MARGIN + TREE + 0.2 + LETTER * self._size / 72 * max(map(len, names))
        self.figure = Figure(dpi=style.DPI)
        self._axes = self.figure.add_axes((0, 0, 1, 1))
        head = self._draw_key()
        # A root with two children has groups too, and so needs the row that it is not given.
        rows = np.array(rows_in_order(tree))
        if tree.rooted:
            rows[1:] += rows[1:] >= rows[0]
        self._y = head + self._step * (rows + 0.6)
        self._draw_tree(names)
        self._draw_genomes()
        size = self._left + GENOMES + COUNT, head + self._step * len(rows) + MARGIN
        self.figure.set_size_inches(size)
        self._axes.set(xlim=(0, size[0]), ylim=(size[1], 0))
        self._axes.set_axis_off()

    def _text(self, x: float, y: float, text: str, **options: Any) -> None:  # noqa: ANN401
        self._axes.text(x, y, text, {"size": self._size, "va": "center", "c": style.INK} | options)

    def _mark(self, x: float, y: float, kind: str, size: float) -> None:
        self._axes.plot([x], [y], MARKS[kind], ms=size, c=style.EVENTS[kind])

    def _draw_key(self) -> float:
        """Returns where it ends."""
        result, x, y = self._result, self._left, MARGIN + 1.3 * KEY_ROW
        by = style.shortened(result.named_by, 2 * NAME_LETTERS)
        self._text(MARGIN, MARGIN, "changes on each branch", size=9, weight="bold")
        self._text(x, MARGIN, f"genes by {by}; grey if in none", size=9, weight="bold")
        kinds = [kind for kind in MARKS if any(change.kind == kind for change in result.changes)]
        for at, kind in enumerate(kinds):
            self._mark(MARGIN + 0.05 + 1.2 * at, y, kind, 7)
            self._text(MARGIN + 0.16 + 1.2 * at, y, kind, size=8)
        for element, colour in zip(result.elements.chromosomes, self._colours / 255, strict=False):
            name = style.shortened(element.name or "", NAME_LETTERS)
            if x + (width := 0.3 + LETTER * 8 / 72 * len(name)) > self._left + GENOMES:
                x, y = self._left, y + KEY_ROW
            self._axes.plot([x + 0.06], [y], "s", ms=8, c=tuple(colour))
            self._text(x + 0.16, y, name, size=8)
            x += width
        return y + KEY_ROW

    def _draw_tree(self, names: list[str]) -> None:
        tree, y = self._result.tree, self._y
        depths, lines, leaders = np.zeros(len(y)), [], []
        for node, parent in enumerate(tree.parents[1:], 1):
            depths[node] = depths[parent] + 1
        x = MARGIN + TREE * np.where(list(map(len, tree.children)), depths / depths.max(), 1)
        changes: dict[str, Counter[str]] = {name: Counter() for name in tree.names}
        for change in self._result.changes:
            changes[change.child][change.kind] += change.times
        for node, parent in enumerate(tree.parents):
            if node:
                lines.append([(x[parent], y[parent]), (x[parent], y[node]), (x[node], y[node])])
            leaders.append([(x[node], y[node]), (MARGIN + TREE, y[node])])
            for at, (kind, count) in enumerate(changes[tree.names[node]].items()):
                place = x[parent] + self._size / 72 * (1.1 + 1.5 * at)
                self._mark(place, y[node], kind, 1.3 * self._size)
                ink = "white" if kind == "fusion" else style.INK
                self._text(place, y[node], str(count), ha="center", size=0.7 * self._size, c=ink)
            inner = {"c": style.FAINT, "style": "italic"}
            look = inner if tree.children[node] else {"weight": "bold"}
            self._text(MARGIN + TREE + 0.08, y[node], names[node], **look)
        for own, colour, dashes in (lines, style.INK, "-"), (leaders, style.NEUTRAL, ":"):
            drawn = LineCollection(own, colors=colour, linewidths=self._size / 9, linestyles=dashes)
            self._axes.add_collection(drawn).set_zorder(1)

    def _draw_genomes(self) -> None:
        result = self._result
        painted = {genome.name: self._of_leaf(genome) for genome in result.genomes}
        painted |= {name: self._of_ancestor(own.homes) for name, own in result.found.items()}
        made = {
            child: {number for step in own for number in step.below}
            for (_, child), own in result.steps.items()
        }
        scale = min(
            (PIXELS_ACROSS - _gap(len(own)) * len(own)) / max(1, sum(map(len, own.values())))
            for own in painted.values()
        )
        for name, y in zip(result.tree.names, self._y, strict=True):
            self._draw_genome(name, y, painted[name], scale, made.get(name, set()))

    def _of_leaf(self, genome: Genome) -> dict[int, Homes]:
        """By chromosome, the element of each gene that some other genome has."""
        numbers = self._result.numbers
        rows = ([numbers[f] for f in c.families if f in numbers] for c in genome.chromosomes)
        return {at: self._elements[row] for at, row in enumerate(rows) if row}

    def _of_ancestor(self, homes: Homes) -> dict[int, Homes]:
        return {at: np.sort(self._elements[homes == at]) for at in range(homes.max() + 1)}

    def _draw_genome(
        self, name: str, y: float, painted: dict[int, Homes], scale: float, made: set[int]
    ) -> None:
        leaf, inch = name not in self._result.found, GENOMES / PIXELS_ACROSS
        image = np.full((1 if leaf else LINES, PIXELS_ACROSS, 3), 255, np.uint8)
        half, start = self._step * (LEAF if leaf else ANCESTOR) / 2, 0.0
        frames, weights = [], []
        for number in sorted(painted, key=lambda number: _commonest(painted[number])):
            genes, end = painted[number], start + scale * len(painted[number])
            first, last = round(start), round(end)
            if leaf:
                image[0, first:last] = self._colours[genes[_spread(len(genes), last - first)]]
            else:
                known = genes[genes != NOWHERE] if (genes != NOWHERE).any() else genes
                image[:, first:last] = self._colours[known[_spread(len(known), LINES)], None]
            left, right = self._left + inch * first, self._left + inch * last
            frames.append(
                [(left, y - half), (right, y - half), (right, y + half), (left, y + half)]
            )
            weights.append(self._size / (6 if number in made else 25))
            if self._labelled:
                self._label(self._result.labels[name][number], left, right, y - half - 0.07)
            start = end + _gap(len(painted))
        corners = self._left, self._left + GENOMES, y + half, y - half
        self._axes.imshow(image, extent=corners, aspect="auto", interpolation="none")
        if len(frames) <= MOST_FRAMED:
            look: dict[str, Any] = {"facecolors": "none", "edgecolors": style.INK}
            self._axes.add_collection(PolyCollection(frames, linewidths=weights, **look))
        self._text(self._left + GENOMES + 0.05, y, f"{len(painted):,}", c=style.FAINT)

    def _label(self, label: str, left: float, right: float, y: float) -> None:
        """Whole if it fits, or else smaller and without its shares."""
        room = 72 * (right - left + GAP_PIXELS * GENOMES / PIXELS_ACROSS) / LETTER
        bare = re.sub(r" \([^()]*\)| #\d+$", "", label)
        for text, size in (label, 7), (label, 5), (bare, 5), (bare, 4):
            if size * len(text) <= room:
                text = style.shortened(text, len(text))
                return self._text((left + right) / 2, y, text, ha="center", size=size)


def _spread(genes: int, pixels: int) -> Numbers:
    """The gene that each pixel shows."""
    return ((np.arange(pixels) + 0.5) * genes / max(pixels, 1)).astype(np.intp)


def _commonest(elements: NDArray[np.int32]) -> float:
    known = elements[elements != NOWHERE]
    return float(np.bincount(known).argmax()) if len(known) else np.inf


def _gap(chromosomes: int) -> float:
    return min(GAP_PIXELS, MAX_GAP_SHARE * PIXELS_ACROSS / max(1, chromosomes))
