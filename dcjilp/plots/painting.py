"""Colouring each genome of a reconstruction by where its genes lie in one reference."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_rgb, to_rgba_array
from numpy.typing import NDArray

from dcjilp.ancestry.history.places import (
    NOWHERE,
    Places,
    by_name,
    nodes,
    outwards,
    ranks,
    slices,
)
from dcjilp.ancestry.history.widths import TreeWidths
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.extremities import strands_of
from dcjilp.genomes.genome import Genome
from dcjilp.plots import style

# A reference gets one rainbow if a chromosome has this share of its genes, as in a bacterium, or if
# it has more chromosomes than there are colours to tell apart.
MAIN_CHROMOSOME = 0.5
# How far a chromosome's colour goes towards white at its start, and towards black at its end.
PALEST, DARKEST = 0.45, 0.25
PIXELS_ACROSS = 1800
# The outer lines of a row's pixels are blank. Every gene fills the middle ones, and the one above
# or below them as it has the reference's strand or the other.
LINES = 7
BAND_HEIGHT = (LINES - 2) / LINES
# Gaps between chromosomes narrow when they would take more than this share of the width.
GAP_PIXELS, MAX_GAP_SHARE = 9, 0.2


class Painted(NamedTuple):
    """A chromosome, by its `number`, with its genes in the order in which they are drawn.

    For each gene: its rank in the reference's row, whether the strands agree, and its width.
    """

    number: int
    places: NDArray[np.int32]
    same: NDArray[np.bool_]
    widths: NDArray[np.float32]


class _Drawn(NamedTuple):
    """For each gene, in the genome's own order: its rank in the row, and if it points right."""

    ranks: NDArray[np.int32]
    right: NDArray[np.bool_]


def paint(branches: Sequence[DistanceResult], reference: Genome) -> dict[str, list[Painted]]:
    """Each genome's chromosomes in the reference's order, turned and opened like its neighbour's.

    None of the reference's is turned, and the rest follow from it, so a child is like its parent.
    """
    places, widths, strands = (
        Places(branches, reference),
        _widths(branches),
        strands_of(reference),
    )
    in_row, parts = np.append(ranks(reference), NOWHERE).astype(np.int32), list(slices(reference))
    drawn = {reference.name: _Drawn(in_row[:-1], strands)}
    painted = {
        reference.name: [
            Painted(
                n,
                in_row[parts[n]],
                np.ones_like(strands[parts[n]]),
                widths[reference.name][parts[n]],
            )
            for n in by_name(reference)
        ]
    }
    for genome, neighbour, partners in outwards(branches, [reference.name]):
        own, width, right = places.of(genome.name), widths[genome.name], strands_of(genome)
        rows = []
        for number, genes in enumerate(slices(genome)):
            circular = genome.chromosomes[number].circular
            order, turned = _aligned(
                drawn[neighbour.name], partners[genes], right[genes], width[genes], circular
            )
            right[genes] ^= turned
            order += genes.start
            same = right[order] == np.append(strands, True)[own[order]]
            rows.append((Painted(number, in_row[own[order]], same, width[order]), order))
        rows.sort(key=lambda row: _middle(row[0]))
        whole = np.concatenate([np.zeros(0, np.intp), *(order for _, order in rows)])
        drawn[genome.name] = _Drawn(np.argsort(whole).astype(np.int32), right)
        painted[genome.name] = [chromosome for chromosome, _ in rows]
    return painted


def _widths(branches: Sequence[DistanceResult]) -> dict[str, NDArray[np.float32]]:
    """In bases, or else 1."""
    known = TreeWidths(branches)
    return {
        name: np.ones(len(genome), np.float32) if (own := known(genome)) is None else own
        for name, genome in nodes(branches).items()
    }


def _aligned(
    neighbour: _Drawn,
    partners: NDArray[np.int32],
    forward: NDArray[np.bool_],
    widths: NDArray[np.float32],
    circular: bool,
) -> tuple[NDArray[np.intp], bool]:
    """The order in which to draw a chromosome's genes, and whether that turns it."""
    paired = partners >= 0
    agree = np.zeros(len(partners), bool)
    agree[paired] = forward[paired] == neighbour.right[partners[paired]]
    order = np.arange(len(partners))
    if turned := bool(2 * widths[agree].sum() < widths[paired].sum()):
        order, agree = order[::-1], paired & ~agree
    if circular and agree.any():
        # Among the paired genes, the shift that puts most of their width at their partner's rank.
        shared = np.flatnonzero(paired[order])
        theirs = np.argsort(np.argsort(neighbour.ranks[partners[order[shared]]]))
        shifts = (np.arange(len(shared)) - theirs) % len(shared)
        votes = np.bincount(shifts, (widths * agree)[order[shared]])
        order = np.roll(order, -shared[votes.argmax()])
    return order, turned


def _middle(chromosome: Painted) -> float:
    """The place in the reference that has half of the chromosome's width before it."""
    known = np.flatnonzero(chromosome.places != NOWHERE)
    known = known[np.argsort(chromosome.places[known])]
    ends = np.cumsum(chromosome.widths[known])
    return float(chromosome.places[known[ends.searchsorted(ends[-1] / 2)]]) if len(ends) else np.inf


def colours(reference: Genome) -> NDArray[np.uint8]:
    """A colour for each gene in the reference's row, then the one that NOWHERE indexes."""
    sizes = [len(reference.chromosomes[number]) for number in by_name(reference)]
    palette = to_rgba_array(style.CHROMOSOMES)[:, :3]
    if len(sizes) > len(palette) or max(sizes, default=0) > MAIN_CHROMOSOME * len(reference):
        parts = [colormaps["turbo"](np.linspace(0.04, 0.96, len(reference)))[:, :3]]
    else:
        parts = [_shaded(colour, size) for colour, size in zip(palette, sizes, strict=False)]
    return np.array(np.rint(255 * np.vstack([*parts, to_rgb(style.NEUTRAL)])), np.uint8)


def element_colours(elements: Genome) -> NDArray[np.uint8]:
    """One for each element, then the one that NOWHERE indexes."""
    palette = [*np.resize(style.CHROMOSOMES, len(elements.chromosomes)), style.NEUTRAL]
    return np.array(np.rint(255 * to_rgba_array(palette)[:, :3]), np.uint8)


def _by_element(reference: Genome, elements: Genome) -> NDArray[np.uint8]:
    """As `colours`."""
    element = {f: at for at, c in enumerate(elements.chromosomes) for f in c.families}
    row = (f for number in by_name(reference) for f in reference.chromosomes[number].families)
    return element_colours(elements)[[*(element.get(f, NOWHERE) for f in row), NOWHERE]]


def _shaded(colour: NDArray[np.float64], genes: int) -> NDArray[np.float64]:
    whiter = np.linspace(PALEST, -DARKEST, genes)[:, None]
    return colour + whiter * np.where(whiter > 0, 1 - colour, colour)


class Bands:
    """The genomes as images on one scale, whose size does not grow with their genes.

    `scale` is the pixels of a base or, if no genome has coordinates, of a gene.
    """

    def __init__(
        self, branches: Sequence[DistanceResult], reference: Genome, elements: Genome | None = None
    ) -> None:
        self.painted = paint(branches, reference)
        self._colours = _by_element(reference, elements) if elements else colours(reference)
        self.scale = min(
            (PIXELS_ACROSS - _gap(len(genome)) * (len(genome) - 1)) / max(1, self.length(name))
            for name, genome in self.painted.items()
            if genome
        )

    def length(self, name: str) -> float:
        return sum(float(c.widths.sum(dtype=float)) for c in self.painted[name])

    def spans(self, name: str) -> NDArray[np.intp]:
        """For each chromosome, its first pixel and the one after its last."""
        widths = self.scale * np.array([c.widths.sum(dtype=float) for c in self.painted[name]])
        ends = np.cumsum(widths + _gap(len(widths))) - _gap(len(widths))
        return np.array(np.rint(np.column_stack([ends - widths, ends])), np.intp)

    def image(self, name: str) -> NDArray[np.uint8]:
        image = np.full((LINES, PIXELS_ACROSS, 3), 255, np.uint8)
        for chromosome, (left, right) in zip(self.painted[name], self.spans(name), strict=True):
            across, ends = np.arange(left, right), np.cumsum(chromosome.widths, dtype=float)
            genes = ends.searchsorted((across - left + 0.5) * ends[-1:] / max(1, right - left))
            places = chromosome.places[genes]
            image[2:-2, across] = self._colours[places]
            known = across[places != NOWHERE]
            image[np.where(chromosome.same[genes], 1, -2)[places != NOWHERE], known] = image[
                2, known
            ]
        return image


def _gap(chromosomes: int) -> float:
    return min(GAP_PIXELS, MAX_GAP_SHARE * PIXELS_ACROSS / max(1, chromosomes))
