"""One spelling for a molecule, whichever strand and first base its file gives."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

# A start and an end, as in a slice.
Stretch = tuple[int, int]

_COMPLEMENT = str.maketrans("ACGTRYKMBDHV", "TGCAYRMKVHDB")
# A circle is cut into pieces at this word, which is common and cannot overlap itself.
_LANDMARK = "ATG"


def reverse_complement(dna: str) -> str:
    return dna.translate(_COMPLEMENT)[::-1]


class Call(NamedTuple):
    """A gene on a molecule, whose DNA is `molecule.piece(start, end)`."""

    start: int
    end: int
    forward: bool
    protein: str

    @property
    def bases(self) -> int:
        return self.end - self.start

    @property
    def stop(self) -> tuple[int, bool]:
        return self.end - 1 if self.forward else self.start, self.forward

    def moved(self, by: int) -> "Call":
        return Call(self.start + by, self.end + by, self.forward, self.protein)

    def mirrored(self, length: int) -> "Call":
        return Call(length - self.end, length - self.start, not self.forward, self.protein)


@dataclass(frozen=True, eq=False)
class Molecule:
    """The file's sequence, reverse-complemented if `flipped`, and then started at `offset`."""

    dna: str
    circular: bool
    flipped: bool = False
    offset: int = 0

    def mirrored(self) -> "Molecule":
        return Molecule(reverse_complement(self.dna), self.circular)

    def clipped(self, start: int, end: int) -> Stretch:
        return (start, end) if self.circular else (max(start, 0), min(end, len(self.dna)))

    def piece(self, start: int, end: int) -> str:
        """As a slice, which goes round a circle as often as need be."""
        length = len(self.dna)
        if start >= 0 and end <= length:
            return self.dna[start:end]
        turns, start = divmod(start, length)
        more, rest = divmod(end - turns * length, length)
        if not more:
            return self.dna[start:rest]
        return self.dna[start:] + self.dna * (more - 1) + self.dna[:rest]

    def place(self, call: Call) -> tuple[int, int, bool]:
        """A gene's first and last base in the file, from 1. The last may run on past the length."""
        start, end, forward, _ = call
        first = (-end - self.offset if self.flipped else start + self.offset) % len(self.dna)
        return first + 1, first + end - start, forward != self.flipped


def canonical(dna: str, circular: bool) -> Molecule:
    spellings = []
    for flipped, strand in ((False, dna), (True, reverse_complement(dna))):
        offset = _origin(strand) if circular else 0
        spellings.append(Molecule(strand[offset:] + strand[:offset], circular, flipped, offset))
    return min(spellings, key=lambda molecule: molecule.dna)


def _origin(circle: str) -> int:
    """A position that depends on the circle alone, and not on where the file starts it."""
    first = (circle + circle[: len(_LANDMARK) - 1]).find(_LANDMARK)
    if first < 0:
        return _least_rotation(circle)
    pieces = (circle[first:] + circle[:first]).split(_LANDMARK)[1:]
    # The least rotation starts with the least piece, so the runs between those can stand for it.
    least = min(pieces)
    cuts = [at for at, piece in enumerate(pieces) if piece == least]
    runs = [pieces[a:b] for a, b in pairwise(cuts)] + [pieces[cuts[-1] :] + pieces[: cuts[0]]]
    before = pieces[: cuts[_least_rotation(runs)]]
    return (first + sum(map(len, before)) + len(_LANDMARK) * len(before)) % len(circle)


def _least_rotation(items: Sequence[Any]) -> int:
    """In linear time: a start that loses after `equal` items rules out those items' starts too."""
    size, one, other, equal = len(items), 0, 1, 0
    while max(one, other, equal) < size:
        a, b = items[(one + equal) % size], items[(other + equal) % size]
        if a == b:
            equal += 1
            continue
        if a > b:
            one, other = other, one
        other += equal + 1
        other += other == one
        equal = 0
    return min(one, other)
