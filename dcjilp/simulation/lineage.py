"""The events that can befall one genome."""

from collections import Counter
from collections.abc import Sequence
from itertools import count
from random import Random

import numpy as np
from numpy.typing import NDArray


class _Strand:
    """One chromosome as signed family numbers, edited in place in a buffer with room to grow."""

    def __init__(self, genes: NDArray[np.int32]) -> None:
        self._buffer = genes.copy()
        self.size = len(genes)

    @property
    def genes(self) -> NDArray[np.int32]:
        return self._buffer[: self.size]

    def invert(self, start: int, stop: int) -> None:
        self._buffer[start:stop] = -self._buffer[start:stop][::-1]

    def splice(self, start: int, stop: int, genes: NDArray[np.int32]) -> None:
        """Replace the genes from `start` up to `stop`."""
        size = self.size + len(genes) - (stop - start)
        if size > len(self._buffer):
            self._buffer = np.resize(self._buffer, 2 * size)
        self._buffer[start + len(genes) : size] = self._buffer[stop : self.size]
        self._buffer[start : start + len(genes)] = genes
        self.size = size


class Lineage:
    """One genome. Each event strikes a chromosome drawn uniformly, at a uniform place."""

    def __init__(
        self,
        ancestor: list[NDArray[np.int32]],
        circular: bool,
        segment: int,
        tandem: float,
        new_families: "count[int]",
        seed: str,
    ) -> None:
        self.strands = [_Strand(genes) for genes in ancestor]
        self._circular = circular
        self._segment = segment
        self._tandem = tandem
        self._new_families = new_families
        self._rng = Random(seed)

    def evolve(self, counts: Sequence[int]) -> Counter[str]:
        """`counts` are in the order of the rates. Returns how many events of each kind happened."""
        kinds = self._invert, self._indel, self._duplicate, self._exchange, self._fuse, self._split
        history = [kind for kind, n in zip(kinds, counts, strict=True) for _ in range(n)]
        self._rng.shuffle(history)
        return Counter(event(self._rng.choice(self.strands)) for event in history)

    def multiply(self, times: int) -> int:
        """Returns how many genes that adds."""
        copies = [_Strand(strand.genes) for strand in self.strands * (times - 1)]
        self.strands += copies
        return sum(strand.size for strand in copies)

    def lose(self, wanted: int) -> int:
        """Lose single genes at random, but never a family's last. Returns how many it could."""
        if not wanted:
            return 0
        sizes = [strand.size for strand in self.strands]
        homes = np.repeat(np.arange(len(sizes)), sizes).tolist()
        families = abs(np.concatenate([strand.genes for strand in self.strands])).tolist()
        stays, ends = np.ones(len(homes), bool), np.cumsum(sizes)
        copies, lost = Counter(families), 0
        for gene in self._rng.sample(range(len(homes)), len(homes)):
            if lost < wanted and copies[families[gene]] > 1 and sizes[homes[gene]] > 2:
                copies[families[gene]] -= 1
                sizes[homes[gene]] -= 1
                stays[gene], lost = False, lost + 1
        kept = zip(self.strands, np.split(stays, ends[:-1]), strict=True)
        self.strands = [_Strand(strand.genes[own]) for strand, own in kept]
        return lost

    def _places(self, strand: _Strand) -> range:
        return range(strand.size + (not self._circular))

    def _run(self, strand: _Strand, longest: int) -> tuple[int, int]:
        length = self._rng.randint(1, min(self._segment, longest))
        start = self._rng.randint(0, strand.size - length)
        return start, start + length

    def _insert(self, strand: _Strand, genes: NDArray[np.int32]) -> None:
        place = self._rng.choice(self._places(strand))
        strand.splice(place, place, genes if self._rng.random() < 0.5 else -genes[::-1])

    def _invert(self, strand: _Strand) -> str:
        start, stop = 0, strand.size
        while stop - start == strand.size:  # Turning a whole chromosome over changes nothing.
            start, stop = sorted(self._rng.sample(self._places(strand), 2))
        strand.invert(start, stop)
        return "inversions"

    def _indel(self, strand: _Strand) -> str:
        # Two genes always stay, so that every chromosome can still be inverted.
        if self._rng.random() < 0.5 and strand.size > 2:
            strand.splice(*self._run(strand, strand.size - 2), np.empty(0, np.int32))
            return "deletions"
        length = self._rng.randint(1, self._segment)
        self._insert(strand, np.fromiter(self._new_families, np.int32, length))
        return "insertions"

    def _duplicate(self, strand: _Strand) -> str:
        start, stop = self._run(strand, strand.size)
        copy = strand.genes[start:stop].copy()
        if self._rng.random() < self._tandem:
            strand.splice(stop, stop, copy)
        else:
            self._insert(self._rng.choice(self.strands), copy)
        return "duplications"

    def _partner(self, strand: _Strand) -> tuple[_Strand, NDArray[np.int32]]:
        """Another chromosome, and its genes as read from either side."""
        other = self._rng.choice([own for own in self.strands if own is not strand])
        return other, other.genes.copy() if self._rng.random() < 0.5 else -other.genes[::-1]

    def _exchange(self, strand: _Strand) -> str:
        if len(self.strands) == 1:
            return self._invert(strand)
        other, genes = self._partner(strand)
        cut, other_cut = (self._rng.randrange(1, own.size) for own in (strand, other))
        other.splice(0, other.size, np.append(genes[:other_cut], strand.genes[cut:]))
        strand.splice(cut, strand.size, genes[other_cut:])
        return "translocations"

    def _fuse(self, strand: _Strand) -> str:
        if len(self.strands) == 1:
            return self._invert(strand)
        other, genes = self._partner(strand)
        place = self._rng.choice((0, strand.size))
        strand.splice(place, place, genes)
        self.strands.remove(other)
        return "fusions"

    def _split(self, strand: _Strand) -> str:
        if strand.size < 4:
            return self._invert(strand)
        cut = self._rng.randint(2, strand.size - 2)
        self.strands.append(_Strand(strand.genes[cut:]))
        strand.size = cut
        return "fissions"
