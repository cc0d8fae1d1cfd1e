"""Colouring each genome of a reconstruction by where its genes lie in one reference."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_rgb, to_rgba_array
from numpy.typing import NDArray

from dcjilp.distances.result import DistanceResult
from dcjilp.genome import Genome
from dcjilp.plots import style

NOWHERE = -1
# A reference gets one rainbow if a chromosome has this share of its genes, as in a bacterium, or if
# it has more chromosomes than there are colours to tell apart.
MAIN_CHROMOSOME = 0.5
# How far a chromosome's colour goes towards white at its start, and towards black at its end.
PALEST, DARKEST = 0.45, 0.25
PIXELS_ACROSS = 1500
# The outer lines of a row's pixels are blank. Every gene fills the middle ones, and the one above
# or below them as it has the reference's strand or the other.
LINES = 7
BAND_HEIGHT = (LINES - 2) / LINES
# Gaps between chromosomes narrow when they would take more than this share of the width.
GAP_PIXELS, MAX_GAP_SHARE = 9, 0.2


class Painted(NamedTuple):
    """For each gene of a chromosome: its number in the reference, and whether the strands agree."""

    places: NDArray[np.intp]
    same: NDArray[np.bool_]


def paint(branches: Sequence[DistanceResult], reference: Genome) -> dict[str, list[Painted]]:
    """Each genome's chromosomes, ordered, turned and opened to look most like the reference."""
    strands = _strands(reference)
    painted = {}
    for genome, places in _trace(branches, reference):
        same = np.ones(len(places), bool)
        known = places != NOWHERE
        same[known] = _strands(genome)[known] == strands[places[known]]
        ends = np.cumsum([len(chromosome) for chromosome in genome.chromosomes], dtype=int)
        chromosomes = [
            _aligned(places[end - len(c) : end], same[end - len(c) : end], c.circular)
            for c, end in zip(genome.chromosomes, ends, strict=True)
        ]
        painted[genome.name] = sorted(chromosomes, key=_middle)
    return painted


def _strands(genome: Genome) -> NDArray[np.bool_]:
    return np.array([forward for c in genome.chromosomes for forward in c.forward], bool)


def _trace(
    branches: Sequence[DistanceResult], reference: Genome
) -> Iterator[tuple[Genome, NDArray[np.intp]]]:
    """Follow the pairings outwards, so that each copy of a family finds its own place."""
    neighbours = defaultdict(list)
    for branch in branches:
        parent, child = branch.genomes
        neighbours[parent.name].append((child, branch.witness.second))
        neighbours[child.name].append((parent, branch.witness.first))
    copies = reference.content()
    only = {family: at for at, family in enumerate(reference.families()) if copies[family] == 1}
    seen = {reference.name}
    waiting = [(reference, np.arange(len(reference)))]
    while waiting:
        genome, places = waiting.pop()
        yield genome, places
        for other, partners in neighbours[genome.name]:
            if other.name not in seen:
                seen.add(other.name)
                own = np.array([only.get(family, NOWHERE) for family in other.families()], np.intp)
                paired = (own == NOWHERE) & (partners >= 0)
                own[paired] = places[partners[paired]]
                waiting.append((other, own))


def _aligned(places: NDArray[np.intp], same: NDArray[np.bool_], circular: bool) -> Painted:
    known = places != NOWHERE
    if 2 * np.count_nonzero(same[known]) < np.count_nonzero(known):
        places, same, known = places[::-1], ~same[::-1], known[::-1]
    if circular and known.any():
        first = np.flatnonzero(known)[places[known].argmin()]
        shift = -int(first) - (not same[first])
        places, same = np.roll(places, shift), np.roll(same, shift)
    return Painted(places, same)


def _middle(chromosome: Painted) -> float:
    known = chromosome.places[chromosome.places != NOWHERE]
    return float(np.median(known)) if len(known) else np.inf


def colours(reference: Genome) -> NDArray[np.uint8]:
    """A colour for each gene of the reference, then the one that NOWHERE indexes."""
    sizes = [len(chromosome) for chromosome in reference.chromosomes]
    palette = to_rgba_array(style.CHROMOSOMES)[:, :3]
    if len(sizes) > len(palette) or max(sizes, default=0) > MAIN_CHROMOSOME * len(reference):
        parts = [colormaps["turbo"](np.linspace(0.04, 0.96, len(reference)))[:, :3]]
    else:
        parts = [_shaded(colour, size) for colour, size in zip(palette, sizes, strict=False)]
    return np.array(np.rint(255 * np.vstack([*parts, to_rgb(style.NEUTRAL)])), np.uint8)


def _shaded(colour: NDArray[np.float64], genes: int) -> NDArray[np.float64]:
    whiter = np.linspace(PALEST, -DARKEST, genes)[:, None]
    return colour + whiter * np.where(whiter > 0, 1 - colour, colour)


class Bands:
    """The genomes as images on one scale, whose size does not grow with their genes."""

    def __init__(self, branches: Sequence[DistanceResult], reference: Genome) -> None:
        self._painted = paint(branches, reference)
        self._colours = colours(reference)
        self._gene = min(
            (PIXELS_ACROSS - _gap(len(genome)) * (len(genome) - 1))
            / sum(len(c.places) for c in genome)
            for genome in self._painted.values()
            if genome
        )

    def spans(self, name: str) -> NDArray[np.intp]:
        """For each chromosome, its first pixel and the one after its last."""
        widths = self._gene * np.array([len(c.places) for c in self._painted.get(name, [])])
        ends = np.cumsum(widths + _gap(len(widths))) - _gap(len(widths))
        return np.array(np.rint(np.column_stack([ends - widths, ends])), np.intp)

    def image(self, name: str) -> NDArray[np.uint8]:
        """Blank for a node without a genome."""
        image = np.full((LINES, PIXELS_ACROSS, 3), 255, np.uint8)
        chromosomes = self._painted.get(name, [])
        for (places, same), (left, right) in zip(chromosomes, self.spans(name), strict=True):
            across = np.arange(left, right)
            genes = ((across - left + 0.5) * len(places) / max(1, right - left)).astype(int)
            image[2:-2, across] = self._colours[places[genes]]
            known = places[genes] != NOWHERE
            image[np.where(same[genes], 1, -2)[known], across[known]] = image[2, across[known]]
        return image


def _gap(chromosomes: int) -> float:
    return min(GAP_PIXELS, MAX_GAP_SHARE * PIXELS_ACROSS / max(1, chromosomes))
