"""The same DNA gives the same genes.

First the genomes are gone through, and genes are called only in DNA that has not been seen. Then
every gene is looked for in every genome. So a place's genes follow from its DNA, and not from its
reading frames, which one base can break.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from hashlib import blake2b

from dcjilp.importing.sequences.catalogue import Catalogue, Match
from dcjilp.importing.sequences.dna import Call, Molecule, Stretch, reverse_complement
from dcjilp.importing.sequences.parallel import in_parallel

# For each genome by its number, the stretches of each of its molecules.
Unseen = dict[int, dict[Molecule, list[Stretch]]]

# The share of a gene's bases that may be edited. Unrelated DNA takes an edit at every other base,
# so four fifths of a gene are also enough.
_DIVERGENCE = 0.1
# DNA counts as seen only within this share of that. A gene at the very limit, which one strain has
# and its twin just misses, thus has a nearer allele that both have.
_SEEN = 0.5
# Most gaps between genes are shorter, and few genes fit into those.
_LEAST_GAP = 200
# The genomes of a round are worked on at once, so each is blind to the others' new genes. A round
# adds this share to the genomes that are done.
_GROWTH = 0.25
_TO_A_STOP = re.compile("(?:...)*?T(?:AA|AG|GA)")


def find_same_genes(
    genomes: list[list[Molecule]],
    annotated: dict[Molecule, list[Call]],
    call: Callable[[Unseen], dict[Molecule, list[Call]]],
    identity: float,
) -> dict[Molecule, list[Call]]:
    """The genes of each molecule, and those that each `annotated` one lacks."""
    # Even if each edit changes a residue, a copy stays within the `identity` of its family.
    divergence = min(_DIVERGENCE, (1 - identity) / 3)
    catalogue, called = Catalogue(), {}
    catalogue.add(_spelled(annotated), preferred=True)
    geneless: set[str] = set()

    def seen(molecule: Molecule) -> list[Call]:
        matches = (match for match in catalogue.matches(molecule) if not _reads_on(match))
        return _placed(molecule, matches, _SEEN * divergence)

    for numbers in _rounds(genomes):
        molecules = [molecule for at in numbers for molecule in genomes[at]]
        known = dict(zip(molecules, in_parallel(seen, molecules, "sequence"), strict=True))
        unseen = {
            at: {
                m: [gap for gap, dna in _gaps(m, known[m]) if dna not in geneless]
                for m in genomes[at]
            }
            for at in numbers
        }
        called |= (calls := call(unseen))
        catalogue.add(_spelled(calls))
        geneless.update(dna for m in calls for _, dna in _gaps(m, known[m] + calls[m]))

    def genes(molecule: Molecule) -> list[Call]:
        # A gene that is all repeats has no seed, and is found only where it was called.
        own = (Match(call, "", "") for call in called.get(molecule, ()))
        matches = [*catalogue.matches(molecule), *own]
        return _placed(molecule, matches, divergence, annotated.get(molecule, ()))

    molecules = [*called, *annotated]
    return dict(zip(molecules, in_parallel(genes, molecules, "sequence"), strict=True))


def _rounds(genomes: list[list[Molecule]]) -> Iterator[list[int]]:
    """In an order that the DNA alone decides, and that keeps relatives apart."""

    def digests(at: int) -> list[tuple[bytes, bool]]:
        return sorted((blake2b(m.dna.encode()).digest(), m.circular) for m in genomes[at])

    order, done = sorted(range(len(genomes)), key=digests), 0
    while done < len(order):
        yield order[done : (done := done + 1 + int(_GROWTH * done))]


def _spelled(genes: dict[Molecule, list[Call]]) -> Iterator[tuple[str, str]]:
    for molecule, calls in genes.items():
        for start, end, forward, protein in calls:
            dna = molecule.piece(start, end)
            yield dna if forward else reverse_complement(dna), protein


def _reads_on(match: Match) -> bool:
    """Whether the gene has no stop here, as when what we know is a piece of a broken one."""
    _, known, here = match
    return (len(known), known[-3:]) != (len(here), here[-3:]) and not _TO_A_STOP.match(here)


def _placed(
    molecule: Molecule, matches: Iterable[Match], divergence: float, fixed: Iterable[Call] = ()
) -> list[Call]:
    """Each match that is close enough, unless earlier ones take up over half of its place."""
    taken, calls = _Cover(molecule, fixed), []
    for match in matches:
        if 2 * taken.bases(match.call) <= match.call.bases and match.is_within(divergence):
            taken.add(match.call)
            calls.append(match.call)
    return calls


def _gaps(molecule: Molecule, calls: list[Call]) -> Iterator[tuple[Stretch, str]]:
    """The stretches that have room for another gene, each with one spelling of its DNA."""
    for gap in _Cover(molecule, calls).gaps():
        if gap[1] - gap[0] >= min(_LEAST_GAP, len(molecule.dna)):
            dna = molecule.piece(*gap)
            yield gap, min(dna, reverse_complement(dna))


class _Cover:
    """The bases of a molecule that genes take up."""

    def __init__(self, molecule: Molecule, calls: Iterable[Call]) -> None:
        self._taken, self._circular = bytearray(len(molecule.dna)), molecule.circular
        for call in calls:
            self.add(call)

    def _parts(self, call: Call) -> list[Stretch]:
        length = len(self._taken)
        start = call.start % length
        end = start + call.bases
        return [(start, end)] if end <= length else [(start, length), (0, end - length)]

    def add(self, call: Call) -> None:
        for start, end in self._parts(call):
            self._taken[start:end] = b"\1" * (end - start)

    def bases(self, call: Call) -> int:
        return sum(self._taken.count(1, *part) for part in self._parts(call))

    def gaps(self) -> Iterator[Stretch]:
        origin = max(self._taken.find(1), 0) if self._circular else 0
        for gap in re.finditer(b"\0+", self._taken[origin:] + self._taken[:origin]):
            yield gap.start() + origin, gap.end() + origin
