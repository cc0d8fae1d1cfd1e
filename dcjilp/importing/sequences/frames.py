"""Reading frames that Prodigal must not be given: those across a gap, and those of long repeats."""

import re

import numpy as np
from numpy.typing import NDArray

from dcjilp.importing.sequences.dna import reverse_complement
from dcjilp.importing.settings.genetic_codes import stop_codon

# As Prodigal's own masks. Pyrodigal 3.7.1 reads past its array of those, and loses genes at random.
_GAPS = re.compile("N" * 50 + "+")
_STARTS = "ATG", "GTG", "TTG"
# Prodigal compares each start codon with all those within its reading frame's span. Genomes have
# a few pairs for each base, and the longest known genes some hundreds.
_PAIRS_FOR_EACH_BASE = 1000
# A fraction of a second's work, which spares the contigs that are one short repeat.
_FREE_PAIRS = 10**8


def with_closed_gaps(dna: str, code: int) -> str:
    """With stops in all six frames at both ends of each gap, so that no gene runs across one."""
    stop = stop_codon(code)
    stops = "N".join([stop + reverse_complement(stop)] * 3)
    return _GAPS.sub(lambda gap: stops + gap[0][2 * len(stops) :] + stops, dna)


def is_too_repetitive(dna: str, code: int) -> bool:
    """Whether Prodigal's time, which is square in a frame's start codons, is out of proportion."""
    allowed = _FREE_PAIRS + _PAIRS_FOR_EACH_BASE * len(dna)
    if (len(dna) // 3) ** 2 <= allowed:
        return False
    bases = np.frombuffer(with_closed_gaps(dna, code).encode(), np.uint8)

    def places(*codons: str) -> NDArray[np.intp]:
        found = np.zeros(len(bases) - 2, bool)
        for a, b, c in map(str.encode, codons):
            found |= (bases[:-2] == a) & (bases[1:-1] == b) & (bases[2:] == c)
        return np.flatnonzero(found)

    stop = stop_codon(code)
    strands = [
        (places(*_STARTS), places(stop)),
        (places(*map(reverse_complement, _STARTS)), places(reverse_complement(stop))),
    ]
    pairs = 0
    for starts, stops in strands:
        for frame in range(3):
            ends = np.concatenate(([0], stops[stops % 3 == frame], [len(dna)]))
            own = np.diff(np.searchsorted(starts[starts % 3 == frame], ends))
            pairs += sum(int(own @ np.diff(np.searchsorted(s, ends))) for s, _ in strands)
    return pairs > allowed
