"""A genome laid along an axis, with what became of each gene."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.history.karyotypes import LONG_GENE
from dcjilp.common.messages import counted
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.coordinates import sizes
from dcjilp.genomes.extremities import strands_of
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.witness import UNMATCHED, VANISHED
from dcjilp.plots import style
from dcjilp.plots.contigs import in_finished_order
from dcjilp.scenarios.sites import located, widths
from dcjilp.scenarios.tables import spoken_size

_CLUSTER = re.compile(r"p_[0-9a-f]{12}")


class Mark(NamedTuple):
    """A kind of gene that the pictures point out, and which genes are of it."""

    label: str
    colour: str
    genes: NDArray[np.bool_]


class Track:
    """Gene number g lies between `edges[g]` and the next. `starts` and `ends` are gene numbers."""

    def __init__(
        self, genome: Genome, fates: NDArray[np.int32], repeated: set[str], in_bases: bool
    ) -> None:
        self.genome, self.fates = genome, fates
        own = widths(genome) if in_bases else None
        self.widths = np.ones(len(fates)) if own is None else own
        self.edges = np.concatenate([[0.0], self.widths.cumsum()])
        self.size = spoken_size(self.edges[-1]) if in_bases else f"{len(fates):,} genes"
        self.name = style.shortened(genome.name, 50)
        counts = [len(chromosome) for chromosome in genome.chromosomes]
        # An empty genome still has an axis.
        self.span = max(1.0, float(self.edges[-1]))
        self.ends = np.cumsum(counts, dtype=np.intp)
        self.starts = self.ends - np.array(counts, np.intp)
        self.chromosome = np.repeat(np.arange(len(counts)), self.ends - self.starts)
        self.forward = strands_of(genome)
        self.duplicated = np.fromiter((f in repeated for f in genome.families()), bool, len(fates))

    def __len__(self) -> int:
        return len(self.fates)

    def marks(self) -> tuple[Mark, Mark, Mark]:
        return (
            Mark("duplicated, paired", style.DUPLICATED, self.duplicated & (self.fates >= 0)),
            Mark("unmatched", style.UNMATCHED, self.fates == UNMATCHED),
            Mark("left out by the model", style.VANISHED, self.fates == VANISHED),
        )

    def gene_labels(self) -> list[str]:
        """The name of a cluster of proteins is a checksum, and says nothing."""
        families = self.genome.families()
        return ["" if _CLUSTER.fullmatch(f) else style.shortened(f, 12) for f in families]

    def chromosome_labels(self, room: float) -> Iterator[tuple[int, str]]:
        """Each chromosome whose name fits, and that name, if `room` letters span the axis."""
        for number, chromosome in enumerate(self.genome.chromosomes):
            name = style.chromosome_label(self.genome, number)
            letters = room * self.widths[self.starts[number] : self.ends[number]].sum() / self.span
            if chromosome.circular and letters > len(name) + 12:
                yield number, f"{name} (circular)"
            elif letters >= max(1, len(name)):
                yield number, name


class TrackPair:
    """Two tracks and their pairs: gene `first[i]` of one with gene `second[i]` of the other."""

    def __init__(self, result: DistanceResult) -> None:
        (a, b), witness = in_finished_order(result)
        repeated = {f for genome in (a, b) for f, copies in genome.content().items() if copies > 1}
        self.in_bases = blocks = all(map(located, (a, b))) and any(map(_of_blocks, (a, b)))
        self.tracks = (
            Track(a, witness.first, repeated, blocks),
            Track(b, witness.second, repeated, blocks),
        )
        for track, given in zip(self.tracks, result.genomes, strict=True):
            if given.draft and (contigs := sum(not c.circular for c in given.chromosomes)):
                track.name += f", {counted(contigs, 'contig')} put in order"
        self.first = np.flatnonzero(witness.first >= 0)
        self.second = witness.first[self.first]
        self.same = self.tracks[0].forward[self.first] == self.tracks[1].forward[self.second]

    def blocks(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The first and last pair of each run of pairs that is unbroken in both genomes."""
        one, other = self.tracks
        edge = np.ones(len(self.first) + 1, bool)
        edge[1:-1] = (
            (np.diff(self.first) != 1)
            | (np.diff(self.second) != np.where(self.same[1:], 1, -1))
            | np.diff(self.same)
            | (np.diff(one.chromosome[self.first]) != 0)
            | (np.diff(other.chromosome[self.second]) != 0)
        )
        return np.flatnonzero(edge[:-1]), np.flatnonzero(edge[1:])


def _of_blocks(genome: Genome) -> bool:
    """Made here, or by an aligner. Their sizes differ too much to draw them all alike."""
    longest = max(size for chromosome in genome.chromosomes for size in sizes(chromosome))
    return "min_block" in (genome.reading or {}) or longest > LONG_GENE
