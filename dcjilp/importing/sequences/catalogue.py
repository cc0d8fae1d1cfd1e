"""The genes that a run has met, and where a molecule has their DNA.

Shared words propose a place, and the edit distance decides. Reading frames play no part.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein

from dcjilp.importing.sequences.dna import Call, Molecule

Numbers = NDArray[np.int64]

# The bases that fit into 32 bits.
_WORD = 16
# One word in this many is a seed. The shortest gene then has nine, on average.
_SPARSENESS = 8
# A seed leads only to the first genes that had it, so a look-up costs no more as they pile up.
_MOST_HOLDERS = 32
# A gene is tried where it has this share of its seeds. A tenth of its bases changed leaves 18%.
_LEAST_SEEDS = 0.04
# Seeds are of one copy of a gene if indels have shifted them by at most this share of its length.
_DRIFT = 0.1
# Most copies differ by a few bases, so the edit distance starts with a narrow band.
_LIKELY_EDITS = 31
_DIGITS = bytes(max(b"ACGT".find(byte), 0) for byte in range(256))


class Match(NamedTuple):
    """A place that may hold a known gene. Both DNAs are on the gene's strand."""

    call: Call
    known: str
    here: str

    def is_within(self, divergence: float) -> bool:
        most = int(divergence * len(self.known))
        edits = Levenshtein.distance(
            self.known, self.here, score_cutoff=most, score_hint=_LIKELY_EDITS
        )
        return edits <= most


class Catalogue:
    def __init__(self) -> None:
        self._proteins: dict[str, str] = {}
        self._genes: list[str] = []
        self._preferred = 0
        self._lengths = self._seed_counts = np.zeros(0, np.int64)
        # By seed: its word, the gene that has it, and where.
        self._words, self._holders, self._offsets = (np.zeros(0, np.uint32) for _ in range(3))

    def add(self, genes: Iterable[tuple[str, str]], preferred: bool = False) -> None:
        """Genes as DNA and protein. If `preferred`, all so far go before any that come later."""
        fresh = []
        for dna, protein in sorted(set(genes)):
            if dna not in self._proteins:
                self._proteins[dna] = protein
                fresh.append(dna)
        lengths = np.array([len(dna) for dna in fresh], np.int64)
        words, holders, offsets = _own_seeds(fresh, lengths)
        at = np.searchsorted(self._words, words, "right")
        words = np.insert(self._words, at, words)
        kept = np.ones(len(words), bool)
        kept[_MOST_HOLDERS:] = words[_MOST_HOLDERS:] != words[:-_MOST_HOLDERS]
        self._words = words[kept]
        self._holders = np.insert(self._holders, at, holders + len(self._genes))[kept]
        self._offsets = np.insert(self._offsets, at, offsets)[kept]
        self._genes += fresh
        self._lengths = np.concatenate((self._lengths, lengths))
        self._seed_counts = np.bincount(self._holders, minlength=len(self._genes))
        if preferred:
            self._preferred = len(self._genes)

    def matches(self, molecule: Molecule) -> Iterator[Match]:
        """The longest first. A gene may run off the end of a contig, with under half its bases."""
        if not len(self._words):
            return
        length, found = len(molecule.dna), []
        for strand in (molecule, molecule.mirrored()):
            forward = strand is molecule
            for gene, start, end in self._places(strand):
                dna, (first, last) = self._genes[gene], strand.clipped(start, end)
                known = dna[first - start : max(len(dna) - (end - last), 0)]
                if len(dna) < 2 * len(known) and 0 <= first < length >= last - first > 0:
                    call = Call(first, last, True, self._proteins[dna])
                    call = call if forward else call.mirrored(length)
                    rank = gene >= self._preferred, -len(known), gene
                    found.append((rank, Match(call, known, strand.piece(first, last))))
        yield from (match for _, match in sorted(found))

    def _places(self, strand: Molecule) -> Iterator[tuple[int, int, int]]:
        """Each gene that has enough seeds in line, with the start and end that they imply."""
        length = len(strand.dna)
        words, places = _seeds(strand.piece(*strand.clipped(0, length + _WORD - 1)))
        first = np.searchsorted(self._words, words)
        counts = np.searchsorted(self._words, words, "right") - first
        hits = np.repeat(first - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        places = np.repeat(places, counts)
        if strand.circular:
            # A gene across the origin goes on in the next turn.
            again = places < (1 + _DRIFT) * self._lengths[self._holders[hits]]
            hits, places = np.append(hits, hits[again]), np.append(places, places[again] + length)
        genes, offsets = self._holders[hits].astype(np.int64), self._offsets[hits].astype(np.int64)
        starts = places - offsets
        order = np.argsort((genes << 32) + starts)
        genes, starts, offsets = genes[order], starts[order], offsets[order]
        apart = np.diff(starts, prepend=0) > _DRIFT * self._lengths[genes]
        copies = np.flatnonzero(apart | (np.diff(genes, prepend=-1) != 0))
        # The start is told by a copy's first seed, and the end by its last.
        seeds = (offsets << 32) + np.arange(len(offsets))
        head, tail = (starts[f.reduceat(seeds, copies) % 2**32] for f in (np.minimum, np.maximum))
        genes = genes[copies]
        kept = np.diff(copies, append=len(seeds)) >= _LEAST_SEEDS * self._seed_counts[genes]
        columns = genes, head, tail + self._lengths[genes]
        return zip(*(column[kept].tolist() for column in columns), strict=True)


def _own_seeds(genes: list[str], lengths: Numbers) -> tuple[NDArray[np.uint32], Numbers, Numbers]:
    """The words, genes and offsets of the seeds that a gene has once. A repeat shows no place."""
    words, places = _seeds("".join(genes))
    ends = np.cumsum(lengths)
    holders = np.searchsorted(ends, places, "right")
    twice = (np.diff(words) == 0) & (np.diff(holders) == 0)
    kept = places + _WORD <= ends[holders]
    kept[1:] &= ~twice
    kept[:-1] &= ~twice
    return words[kept], holders[kept], (places - (ends - lengths)[holders])[kept]


def _seeds(dna: str) -> tuple[NDArray[np.uint32], Numbers]:
    """The scrambled words that are seeds wherever they occur, in order, and their places."""
    words: NDArray[np.unsignedinteger] = np.frombuffer(dna.encode().translate(_DIGITS), np.uint8)
    for size, kind in ((1, np.uint8), (2, np.uint8), (4, np.uint16), (8, np.uint32)):
        words = words[:-size].astype(kind) * 4**size + words[size:]
    # Knuth's multiplicative hash. The 1 keeps a run of A, or of N, from being a seed.
    words = (words + 1) * 2654435761
    places = np.flatnonzero(words < 2**32 // _SPARSENESS)
    seeds = np.sort((words[places].astype(np.int64) << 32) + places)
    return (seeds >> 32).astype(np.uint32), seeds % 2**32
