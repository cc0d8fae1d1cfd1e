"""The genes that a run has met, and where a molecule has their DNA.

Shared words propose a place, and the edit distance decides. Reading frames play no part.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Hamming, Levenshtein

from dcjilp.importing.sequences.dna import Call, Molecule

Numbers = NDArray[np.int64]

# The bases that fit into 32 bits.
_WORD = 16
# A word is a seed if its hash is below this: one in eight. The shortest gene has nine on average.
_SEEDS = 4**_WORD // 8
# A seed leads only to the first genes that had it, so a look-up costs no more as they pile up.
_MOST_HOLDERS = 32
# A gene is tried where it has this share of its seeds. A tenth of its bases changed leaves 18%.
_LEAST_SEEDS = 0.04
# Seeds are of one copy of a gene if indels have shifted them by at most this share of its length.
_DRIFT = 0.1


class Match(NamedTuple):
    """A place that may hold a known gene. Both DNAs are on the gene's strand."""

    call: Call
    known: str
    here: str
    # The bases before the first seed, and after the last.
    head: int = 0
    tail: int = 0

    def seeded(self) -> "Match | None":
        """The part between the outer seeds, if that is most of the gene."""
        (start, end, forward, protein), known, here, head, tail = self
        if 2 * (head + tail) >= min(len(known), len(here)):
            return None
        left, right = (head, tail) if forward else (tail, head)
        call = Call(start + left, end - right, forward, protein)
        return Match(call, known[head : len(known) - tail], here[head : len(here) - tail])

    def is_within(self, divergence: float) -> bool:
        most = int(divergence * len(self.known))
        # Most copies have no indel, and that test is twenty times as quick.
        return (
            Hamming.distance(self.known, self.here, score_cutoff=most) <= most
            or Levenshtein.distance(self.known, self.here, score_cutoff=most) <= most
        )


class Catalogue:
    def __init__(self) -> None:
        self._proteins: dict[str, str] = {}
        self._genes: list[str] = []
        self._preferred = 0
        self._lengths = self._seed_counts = self._copies = np.zeros(0, np.int64)
        # By seed, in the order of the words: its word, the gene that has it, and where.
        self._words, self._holders, self._offsets = (np.zeros(0, np.uint32) for _ in range(3))
        # For each value of `word >> shift` its first seed. That is far quicker than bisection.
        self._shift, self._firsts = 31, np.zeros(3, np.int64)

    def add(self, genes: Iterable[tuple[str, str]], preferred: bool = False) -> None:
        """Genes as DNA and protein. If `preferred`, all so far go before any that come later."""
        fresh = {dna: protein for dna, protein in sorted(genes) if dna not in self._proteins}
        lengths = np.array([len(dna) for dna in fresh], np.int64)
        words, holders, offsets = _own_seeds("".join(fresh), lengths)
        at = np.searchsorted(self._words, words, "right")
        words = np.insert(self._words, at, words)
        kept = np.ones(len(words), bool)
        kept[_MOST_HOLDERS:] = words[_MOST_HOLDERS:] != words[:-_MOST_HOLDERS]
        self._words = words[kept]
        self._holders = np.insert(self._holders, at, holders + len(self._genes))[kept]
        self._offsets = np.insert(self._offsets, at, offsets)[kept]
        self._shift = max((_SEEDS - 1).bit_length() - len(words).bit_length(), 0)
        sizes = np.bincount(self._words >> self._shift, minlength=_SEEDS >> self._shift)
        self._firsts = np.append(0, np.cumsum(sizes))
        self._proteins |= fresh
        self._genes += fresh
        self._lengths = np.append(self._lengths, lengths)
        self._seed_counts = np.bincount(self._holders, minlength=len(self._genes))
        self._copies = np.zeros_like(self._lengths)
        if preferred:
            self._preferred = len(self._genes)

    def favour(self, copies: Counter[str]) -> None:
        """From now on, the genes whose proteins have most copies go before the longest."""
        self._copies = np.array([copies[protein] for protein in self._proteins.values()], np.int64)

    def matches(self, molecule: Molecule) -> Iterator[Match]:
        """In order of rank. A gene that lies mostly beyond a contig's end has no protein."""
        length, strands = len(molecule.dna), (molecule, molecule.mirrored())
        ahead, back = map(self._places, strands)
        rows = np.hstack((ahead, back))
        genes, starts, sides = rows[0], rows[1], np.arange(rows.shape[1]) >= ahead.shape[1]
        ranks = -self._lengths[genes], -self._copies[genes], genes >= self._preferred
        order = np.lexsort((starts, genes, *ranks))
        for gene, first, last, head, tail, side in np.vstack((rows, sides)).T[order].tolist():
            dna = self._genes[gene]
            start, end = (length - last, length - first) if side else (first, last)
            call = Call(start, end, not side, self._proteins[dna])
            match = Match(call, dna, strands[side].piece(first, last), head, tail)
            if molecule.clipped(start, end) == (start, end) and end - start <= length:
                yield match
            elif (part := match.seeded()) and part.call.bases <= length:
                yield part
            elif not molecule.circular:
                here = strands[side].dna[max(first, 0) : last]
                stub = Call(*molecule.clipped(start, end), not side, "")
                yield Match(stub, dna[max(-first, 0) :][: len(here)], here)

    def _places(self, strand: Molecule) -> Numbers:
        """Each gene that has enough seeds in line, with its start, end, head and tail."""
        length = len(strand.dna)
        hits, places = self._hits(strand.piece(*strand.clipped(0, length + _WORD - 1)))
        if strand.circular:
            # A gene across the origin goes on in the next turn.
            again = places < (1 + _DRIFT) * self._lengths[self._holders[hits]]
            hits, places = np.append(hits, hits[again]), np.append(places, places[again] + length)
        genes, offsets = self._holders[hits].astype(np.int64), self._offsets[hits].astype(np.int64)
        starts = places - offsets
        order = np.argsort((genes << 32) + starts, kind="stable")
        genes, starts, offsets = genes[order], starts[order], offsets[order]
        apart = np.diff(starts, prepend=0) > _DRIFT * self._lengths[genes]
        copies = np.flatnonzero(apart | (np.diff(genes, prepend=-1) != 0))
        # The start is told by a copy's first seed, and the end by its last.
        seeds = (offsets << 32) + np.arange(len(offsets))
        first, last = (f.reduceat(seeds, copies) % 2**32 for f in (np.minimum, np.maximum))
        genes, start, sizes = genes[copies], starts[first], self._lengths[genes[copies]]
        end, tail = starts[last] + sizes, sizes - offsets[last] - _WORD
        kept = np.diff(copies, append=len(seeds)) >= _LEAST_SEEDS * self._seed_counts[genes]
        kept &= (start < end) & (start < length) & ((start >= 0) | (not strand.circular))
        return np.array((genes, start, end, offsets[first], tail))[:, kept]

    def _hits(self, dna: str) -> tuple[Numbers, Numbers]:
        """The catalogue's seeds that the DNA has, and where."""
        words, places = _seeds(dna)
        buckets = (words >> self._shift).astype(np.int64)
        firsts = self._firsts[buckets]
        counts = self._firsts[buckets + 1] - firsts
        asked = np.repeat(np.arange(len(words)), counts)
        hits = (firsts - np.cumsum(counts) + counts)[asked] + np.arange(len(asked))
        same = np.flatnonzero(self._words[hits] == words[asked])
        return hits[same], places[asked[same]]


def _own_seeds(genes: str, lengths: Numbers) -> tuple[NDArray[np.uint32], Numbers, Numbers]:
    """The words, genes and offsets of the seeds that a gene has once. A repeat shows no place."""
    words, places = _seeds(genes)
    order = np.argsort(words, kind="stable")
    words, places, ends = words[order], places[order], np.cumsum(lengths)
    holders = np.searchsorted(ends, places, "right")
    twice = (np.diff(words) == 0) & (np.diff(holders) == 0)
    kept = places + _WORD <= ends[holders]
    kept[1:] &= ~twice
    kept[:-1] &= ~twice
    return words[kept], holders[kept], (places - (ends - lengths)[holders])[kept]


def _seeds(dna: str) -> tuple[NDArray[np.uint32], Numbers]:
    """The hashes of those words that are seeds wherever they occur, and their places."""
    # These two bits tell the four letters apart. N reads as G.
    words: NDArray[Any] = np.frombuffer(dna.encode(), np.uint8) // 2 & 3
    for size, kind in ((1, np.uint8), (2, np.uint8), (4, np.uint16), (8, np.uint32)):
        longer = np.multiply(words[:-size], 4**size, dtype=kind)
        longer += words[size:]
        words = longer
    # Knuth's multiplicative hash. With the 2, no run of one base is a seed.
    words += 2
    words *= 2654435761
    places = np.flatnonzero(words < _SEEDS)
    return words[places], places
