"""One spelling for a molecule, whichever strand and first base its file gives."""

from collections.abc import Sequence
from dataclasses import dataclass

_COMPLEMENT = str.maketrans("ACGTRYKMBDHV", "TGCAYRMKVHDB")
# A circle is cut into pieces at this word, which is common and cannot overlap itself.
_LANDMARK = "ATG"


def reverse_complement(dna: str) -> str:
    return dna.translate(_COMPLEMENT)[::-1]


@dataclass(frozen=True, order=True)
class Molecule:
    """The file's sequence, reverse-complemented if `flipped`, and then started at `offset`."""

    dna: str
    circular: bool
    flipped: bool
    offset: int

    def place(self, start: int, end: int, forward: bool) -> tuple[int, int, bool]:
        """Where a gene lies in the file. Across the origin, its end runs on past the length."""
        first = start + self.offset
        if self.flipped:
            first = len(self.dna) + 1 - (end + self.offset)
        first = (first - 1) % len(self.dna) + 1
        return first, first + end - start, forward != self.flipped


def canonical(dna: str, circular: bool) -> Molecule:
    spellings = []
    for flipped, strand in ((False, dna), (True, reverse_complement(dna))):
        offset = _origin(strand) if circular else 0
        spellings.append(Molecule(strand[offset:] + strand[:offset], circular, flipped, offset))
    return min(spellings)


def _origin(circle: str) -> int:
    """A position that depends on the circle alone, and not on where the file starts it."""
    first = (circle + circle[: len(_LANDMARK) - 1]).find(_LANDMARK)
    if first < 0:
        return _least_rotation(circle)
    pieces = (circle[first:] + circle[:first]).split(_LANDMARK)[1:]
    before = pieces[: _least_rotation(pieces)]
    return (first + sum(map(len, before)) + len(_LANDMARK) * len(before)) % len(circle)


def _least_rotation(items: Sequence[str]) -> int:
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
