"""The breakpoints of a history along the reference, and the marks of its recurrent events."""

from collections import Counter, defaultdict
from itertools import islice
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

from dcjilp.ancestry.history.places import slices
from dcjilp.genomes.extremities import TELOMERE
from dcjilp.genomes.genome import Genome
from dcjilp.plots import painting, style
from dcjilp.scenarios.counts import INDELS, spoken
from dcjilp.scenarios.findings import recurrent
from dcjilp.scenarios.history import History

# In inches: the whole panel, its tallest bar, and a line of its key.
HEIGHT, TALLEST, LINE = 1.55, 0.85, 0.16
# Shapes as well as colours, for print and for colour blindness.
MARKS = list(
    zip("oDs^vP", ("#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6a00a8"), strict=True)
)


class Breakpoints:
    """`marks` has the look of each of the most frequent recurrent events, by its name."""

    def __init__(self, history: History, reference: Genome) -> None:
        self._history, self._reference = history, reference
        self._recurrent = recurrent(history)
        self.marks: dict[str, dict[str, Any]] = {
            name: {"marker": marker, "color": colour, "linestyle": "", "mec": "white", "mew": 0.4}
            for name, (marker, colour) in zip(self._recurrent, MARKS, strict=False)
        }
        self._cuts: defaultdict[tuple[int, int], Counter[str]] = defaultdict(Counter)
        for _, event, gap in history.along(reference):
            if event.kind not in INDELS:
                self._cuts[gap][history.names[event]] += 1
        self.height = HEIGHT if self._cuts else 0.0

    def draw_key(self, axes: Axes, left: float, top: float) -> None:
        if self.marks:
            axes.text(left, top, "recurrent events", size=9, weight="bold", va="center")
        for row, (name, (branch, event)) in enumerate(
            islice(self._recurrent.items(), len(MARKS)), 1
        ):
            kind, times = spoken(self._history.kind(branch, event)), self._history.times[name]
            y = top + 0.05 + LINE * row
            axes.plot([left + 0.06], [y], ms=7, **self.marks[name])
            axes.text(left + 0.2, y, f"{name}: {kind}, on {times} branches", size=8, va="center")

    def draw(
        self, axes: Axes, bands: painting.Bands, left: float, top: float, inch: float
    ) -> float:
        """A bar at each gap, as tall as it has events. Returns the level on which they stand."""
        name, floor = style.shortened(self._reference.name, 40), top + 0.2 + TALLEST
        title = f"rearrangements that break at each place of {name}"
        axes.text(left, top, title, size=9, weight="bold", va="center")
        edges, most = left + inch * self._edges(bands), max(map(Counter.total, self._cuts.values()))
        bars = []
        for (one, other), names in self._cuts.items():
            x = edges[other if one == TELOMERE else one]
            y = floor - TALLEST * names.total() / most
            bars.append([(x, floor), (x, y)])
            for at, marked in enumerate(name for name in self.marks if name in names):
                axes.plot([x + 0.09 * at], [y], ms=7, **self.marks[marked])
        width = 1.5 if len(bars) < 300 else 0.4
        axes.add_collection(LineCollection(bars, colors=style.INK, linewidths=width, zorder=1))
        for count, y in ((most, floor - TALLEST), (0, floor)):
            axes.text(left - 0.08, y, str(count), size=7, ha="right", va="center", c=style.FAINT)
        return floor

    def _edges(self, bands: painting.Bands) -> NDArray[np.float64]:
        """The pixel of each extremity. None of the reference's chromosomes is drawn turned."""
        name, genes = self._reference.name, list(slices(self._reference))
        sides = np.zeros((len(self._reference), 2))
        for painted, (start, _) in zip(bands.painted[name], bands.spans(name), strict=True):
            ends = start + bands.scale * painted.widths.cumsum(dtype=float)
            sides[genes[painted.number]] = np.column_stack(
                [ends - bands.scale * painted.widths, ends]
            )
        forward = self._history.sites.map(self._reference).forward
        return np.where(forward[:, None], sides, sides[:, ::-1]).ravel()
