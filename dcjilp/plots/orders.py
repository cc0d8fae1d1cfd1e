"""Small genomes as their papers draw them: named boxes, and a row for each distinct order."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba

from dcjilp.ancestry.history.places import nodes
from dcjilp.ancestry.result import AncestorsResult
from dcjilp.genomes.genome import Genome
from dcjilp.plots import style
from dcjilp.scenarios.history import moved

# With more, the names would not fit their boxes, or the rows a few pages.
MOST_GENES, MOST_ROWS = 60, 150
# Papers on animal mitochondria start there.
FIRST_GENE = "cox1"
# In inches: a row, its boxes, and the heading.
ROW, BOX, HEAD = 0.42, 0.3, 0.55
# The width of a letter, as a share of the type's size.
LETTER = 0.6


class OrderRow(NamedTuple):
    """Those that have an order, the node that it came from, and how each gene got its place."""

    names: list[str]
    origin: str | None
    kinds: list[str | None]


class Orders:
    """Empty unless every node is one short chromosome of genes."""

    def __init__(self, result: AncestorsResult, reference: Genome) -> None:
        self.rows: dict[tuple[tuple[str, bool], ...], OrderRow] = {}
        self._leaves, genomes = set(result.tree.leaves), nodes(result.branches)
        small = all(len(g.chromosomes) == 1 and 0 < len(g) <= MOST_GENES for g in genomes.values())
        if small and "min_block" not in (result.genomes[0].reading or {}):
            self._gather(result, genomes, _first_gene(reference, list(genomes.values())))
        if len(self.rows) > MOST_ROWS:
            self.rows = {}
        self.height = HEAD + ROW * len(self.rows) if self.rows else 0.0

    def _gather(self, result: AncestorsResult, genomes: dict[str, Genome], first: str) -> None:
        history, parents = result.shown_history, {b: a for a, b in result.tree.branches}
        kinds = {name: list[str | None]([None] * len(genome)) for name, genome in genomes.items()}
        for branch in history.told:
            # The smallest go last, so that an event inside another is seen.
            stretches = [(s.genes(), e) for e in branch.events if (s := moved(e))]
            for genes, event in sorted(stretches, key=lambda item: -len(item[0])):
                for at in branch.places[1][genes].tolist():
                    if at >= 0:
                        kinds[branch.genomes[1].name][at] = history.kind(branch, event)
        for name, genome in genomes.items():
            (chromosome,) = genome.chromosomes
            start = chromosome.families.index(first) if first in chromosome.families else 0
            way = 1 if chromosome.forward[start] or first not in chromosome.families else -1
            order = [(start + way * at) % len(genome) for at in range(len(genome))]
            if not chromosome.circular:
                way, order = 1, list(range(len(genome)))
            signed = tuple(
                (chromosome.families[at], chromosome.forward[at] == (way > 0)) for at in order
            )
            row = OrderRow([], parents.get(name), [kinds[name][at] for at in order])
            self.rows.setdefault(signed, row).names.append(name)

    def draw(self, axes: Axes, left: float, right: float, top: float) -> None:
        """The names stand before `left`."""
        title = "each distinct order; genes point the way that they are read, and are coloured by "
        title += "the event that moved them"
        axes.text(left, top + 0.3, title, size=9, weight="bold", va="center")
        # A long name gets a wider box, the same in every row.
        scale = (right - left) / max(sum(_width(f) for f, _ in genes) for genes in self.rows)
        size, boxes, fills = min(9.0, 72 * scale / LETTER), [], []
        for number, (genes, row) in enumerate(self.rows.items()):
            x, y = left, top + HEAD + ROW * (number + 0.5)
            self._label(axes, row, left - 0.1, y)
            for (family, forward), kind in zip(genes, row.kinds, strict=True):
                end = x + scale * _width(family)
                back, tip = (x + 0.01, end) if forward else (end - 0.01, x)
                neck = tip + (back - tip) * 0.05 / abs(back - tip)
                up, down = y - BOX / 2, y + BOX / 2
                boxes.append([(back, up), (neck, up), (tip, y), (neck, down), (back, down)])
                fills.append(to_rgba(style.EVENTS[kind], 0.45) if kind else to_rgba("white"))
                axes.text((back + neck) / 2, y, _name(family), size=size, ha="center", va="center")
                x = end
        axes.add_collection(
            PolyCollection(boxes, facecolors=fills, edgecolors=style.INK, linewidths=0.5)
        )

    def _label(self, axes: Axes, row: OrderRow, x: float, y: float) -> None:
        first, *others = sorted(row.names, key=lambda name: name not in self._leaves)
        weight = "bold" if first in self._leaves else "normal"
        axes.text(
            x, y - 0.06, style.shortened(first, 40), size=8, ha="right", va="center", weight=weight
        )
        shown = sorted(others, key=len)[:3]
        notes = [f"also {', '.join(shown)}"] * bool(others)
        notes += [f"and {len(others) - len(shown)} more"] * (len(others) > len(shown))
        note = style.shortened(" ".join(notes), 70)
        if row.origin:
            note = f"from {style.shortened(row.origin, 20)}{'; ' * bool(note)}{note}"
        axes.text(x, y + 0.08, note, size=6, ha="right", va="center", c=style.FAINT)


def _first_gene(reference: Genome, genomes: Sequence[Genome]) -> str:
    """The usual one, or else the first of those that most genomes have once."""
    once = Counter(f for genome in genomes for f, copies in genome.content().items() if copies == 1)
    return max([FIRST_GENE, *reference.families()], key=lambda family: once[family])


def _name(family: str) -> str:
    """A tRNA goes by its letter."""
    short = family.removeprefix("trn") if len(family) > 3 and family[3].isupper() else family
    return style.shortened(short, 12)


def _width(family: str) -> float:
    """In letters."""
    return len(_name(family)) + 1.8
