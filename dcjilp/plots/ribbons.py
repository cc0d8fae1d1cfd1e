"""The ribbon view: one genome above the other, and a ribbon for each run of pairs."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Patch
from numpy.typing import NDArray

from dcjilp.plots import style
from dcjilp.plots.track import Track, TrackPair

MAX_RIBBONS = 20_000
MAX_NAMED_GENES = 200
# With more chromosomes than this, a ribbon's colour tells where it starts and not its strand.
FEW_CHROMOSOMES = 3
LETTERS_ACROSS = 125
BAR = 0.06
# A name on its side has this many points, times its letters, before it meets the genome's title.
UPRIGHT = 62

Floats = NDArray[np.float64]


def draw_ribbons(axes: Axes, comparison: TrackPair) -> None:
    top, bottom = comparison.tracks
    by_chromosome = len(top.starts) > FEW_CHROMOSOMES
    first, last = comparison.blocks()
    # The widest go first, so that they hide none of the narrow ones.
    shown = np.argsort(
        top.edges[comparison.first[first]] - top.edges[comparison.first[last] + 1], kind="stable"
    )[:MAX_RIBBONS]
    note = f", the {len(shown):,} widest of {len(first):,}" if len(shown) < len(first) else ""
    first, last = first[shown], last[shown]
    same = comparison.same[first]
    above, below = _lefts(top), _lefts(bottom)
    (top_width, top_lefts), (bottom_width, bottom_lefts) = above, below
    sides = (
        _curves(
            top_lefts[comparison.first[pair]] + top_width[comparison.first[pair]] * right,
            bottom_lefts[comparison.second[pair]]
            + bottom_width[comparison.second[pair]] * (same == right),
        )
        for pair, right in ((first, False), (last, True))
    )
    if by_chromosome:
        colours = _palette(top.chromosome[comparison.first[first]])
        handles = [Patch(color="tab:blue", label=f"pairs, by upper chromosome{note}")]
    else:
        colours = to_rgba_array([style.OPPOSITE, style.SAME])[same.astype(int)]
        handles = [
            Patch(color=style.SAME, alpha=0.5, label=f"same strand{note}"),
            Patch(color=style.OPPOSITE, alpha=0.5, label="opposite strand"),
        ]
    outlines = np.concatenate([next(sides), next(sides)[:, ::-1]], axis=1)
    _fill(axes, outlines, colours, alpha=0.5)

    _draw_track(axes, top, *above, upper=True, coloured=by_chromosome)
    _draw_track(axes, bottom, *below, upper=False, coloured=False)
    for one, other in zip(top.marks(), bottom.marks(), strict=True):
        if one.genes.any() or other.genes.any():
            handles.append(Patch(color=one.colour, label=one.label))
    axes.legend(handles=handles, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=5, fontsize=9)
    axes.set(xlim=(-0.005, 1.005), ylim=(-0.5, 1.5))
    axes.set_axis_off()


def _lefts(track: Track) -> tuple[Floats, Floats]:
    """The width and the left edge of each gene, with gaps between the chromosomes."""
    gaps = len(track.starts) - 1
    gap = min(0.015, 0.1 / max(1, gaps))
    scale = (1 - gap * gaps) / track.span
    return scale * track.widths, scale * track.edges[:-1] + gap * track.chromosome


def _curves(top: Floats, bottom: Floats) -> Floats:
    """For each pair of places, the points of an S from the upper track to the lower."""
    along = np.linspace(0, 1, 25)
    x = top[:, None] + (bottom - top)[:, None] * (3 - 2 * along) * along**2
    return np.stack([x, np.broadcast_to(1 - along, x.shape)], axis=-1)


def _palette(chromosomes: NDArray[np.intp]) -> Floats:
    # The strong colours of the map come first, then their pale twins.
    return np.asarray(colormaps["tab20"](2 * chromosomes % 20 + chromosomes // 10 % 2))


def _draw_track(
    axes: Axes, track: Track, width: Floats, lefts: Floats, upper: bool, coloured: bool
) -> None:
    def level(out: float) -> float:
        return 1 + out if upper else -out

    def boxes(left: Floats, right: Floats, inner: float, colour: Floats | str) -> None:
        x = np.column_stack([left, right, right, left])
        y = np.broadcast_to([level(inner)] * 2 + [level(inner + BAR)] * 2, x.shape)
        _fill(axes, np.stack([x, y], axis=-1), colour)

    filled = track.starts < track.ends
    starts, ends = np.zeros((2, len(filled)))
    starts[filled], ends[filled] = (
        lefts[track.starts[filled]],
        (lefts + width)[track.ends[filled] - 1],
    )
    named = len(track) <= MAX_NAMED_GENES
    if named:
        colours = np.tile(to_rgba_array(style.NEUTRAL), (len(track), 1))
        for mark in track.marks():
            colours[mark.genes] = to_rgba_array(mark.colour)
        # A gene points the way that it is read.
        usual = float(width.mean()) if len(track) else 1.0
        margins = np.minimum(width, usual)[:, None] * np.array([0.04, -0.35, -0.04, -0.35, 0.04])
        shape = margins + width[:, None] * (margins < 0)
        x = lefts[:, None] + np.where(track.forward[:, None], shape, width[:, None] - shape)
        y = np.broadcast_to([level(0.01 + BAR * up) for up in (0, 0, 0.5, 1, 1)], x.shape)
        _fill(axes, np.stack([x, y], axis=-1), colours)
        labels = track.gene_labels()
        size = min(10.0, 720 * usual)
        letters = max(map(len, labels), default=0)
        turn = 0 if letters * size < 1000 * usual else 90
        size = min(size, UPRIGHT / letters) if turn else size
        away = "bottom" if upper else "top"
        # A small block has no room for its name.
        room = size * (1 if turn else letters) / 1001
        for at in np.flatnonzero(width >= room):
            place = lefts[at] + width[at] / 2, level(BAR + 0.03)
            axes.text(*place, labels[at], size=size, rotation=turn, ha="center", va=away)
        out = 0.33 if turn else 0.22
    else:
        boxes(starts, ends, 0.01, _palette(np.arange(len(starts))) if coloured else style.NEUTRAL)
        marks = [mark for mark in track.marks() if mark.genes.any()]
        for row, mark in enumerate(marks, 1):
            # A run of marked genes stops at the end of its chromosome.
            runs = np.where(mark.genes, track.chromosome, -1)
            left = lefts[mark.genes & (np.diff(runs, prepend=-1) != 0)]
            right = (lefts + width)[mark.genes & (np.diff(runs, append=-1) != 0)]
            boxes(left, np.maximum(right, left + 0.0002), (BAR + 0.01) * row + 0.01, mark.colour)
        out = (BAR + 0.01) * (len(marks) + 1) + 0.05
    for number, label in track.chromosome_labels(LETTERS_ACROSS):
        middle = (starts[number] + ends[number]) / 2
        axes.text(middle, level(out), label, size=8, ha="center", va="center", c="#555555")
    axes.text(0.5, level(out + 0.09), track.name, weight="bold", ha="center", va="center")


def _fill(axes: Axes, outlines: Floats, colours: Floats | str, alpha: float = 1.0) -> None:
    shapes = PolyCollection(
        list(outlines), facecolors=colours, linewidths=0, alpha=alpha, snap=False
    )
    shapes.set_rasterized(outlines.size > 20 * style.MAX_VECTOR_MARKS)
    axes.add_collection(shapes, autolim=False)
