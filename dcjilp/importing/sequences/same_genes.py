"""The same DNA gives the same genes.

First the genomes are gone through, and genes are called only in DNA that has not been seen. Then
every gene is looked for in every genome. So a place's genes follow from its DNA, and not from its
reading frames, which one base can break.
"""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from hashlib import blake2b

from dcjilp.importing.sequences.catalogue import Catalogue, Match
from dcjilp.importing.sequences.dna import Call, Molecule, Stretch, reverse_complement
from dcjilp.importing.sequences.parallel import in_parallel

# For each genome by its number, the stretches of each of its molecules.
Unseen = dict[int, dict[Molecule, list[Stretch]]]

# The share of a gene's bases that may be changed, added or missing. Strains differ by under 5%.
_DIVERGENCE = 0.1
# DNA counts as seen only within this share of that. A gene at the very limit, which one strain has
# and its twin just misses, thus has a nearer allele that both have.
_SEEN = 0.5
# As in Prodigal.
_SHORTEST_GENE = 90
# Up to this length, a gap is known by its length and its neighbours, so that a changed base in it
# does not make it new.
_SPACER = 500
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
    catalogue, copies = Catalogue(), Counter[str]()
    called: dict[Molecule, list[Call]] = {}
    catalogue.add(_spelled(annotated), preferred=True)
    geneless = {key for m, calls in annotated.items() for _, key in _gaps(m, calls)}

    def seen(molecule: Molecule) -> list[Call]:
        layout = _Layout(molecule, _SEEN * divergence)
        for match in catalogue.matches(molecule):
            if not _reads_on(match):
                layout.place(match)
        return layout.calls

    for numbers in _rounds(genomes):
        molecules = [molecule for at in numbers for molecule in genomes[at]]
        known = dict(zip(molecules, in_parallel(seen, molecules, "sequence"), strict=True))
        unseen = {
            at: {
                m: [gap for gap, key in _gaps(m, known[m]) if key not in geneless]
                for m in genomes[at]
            }
            for at in numbers
        }
        called |= (calls := call(unseen))
        catalogue.add(_spelled(calls))
        geneless.update(key for m in calls for _, key in _gaps(m, known[m] + calls[m]))
        for m in calls:
            for protein, count in Counter(gene.protein for gene in known[m] + calls[m]).items():
                copies[protein] = max(copies[protein], count)
    # Or a transposase that once reads on into its neighbour would stand for all its copies.
    catalogue.favour(copies)

    def genes(molecule: Molecule) -> list[Call]:
        layout = _Layout(molecule, divergence)
        for fixed in annotated.get(molecule, ()):
            layout.take(fixed)
        for match in catalogue.matches(molecule):
            # An insertion or a breakpoint cuts a gene in two, and the larger part stands for it.
            if not layout.place(match) and (part := match.seeded()):
                layout.place(part)
        # A gene that is all repeats has no seed, and is found only where it was called.
        for own in called.get(molecule, ()):
            layout.place(Match(own, "", ""))
        # A gene's stub on a contig only keeps its bases from being taken for another gene.
        return [call for call in layout.calls if call.protein]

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
    known, here = match.known, match.here
    return (len(known), known[-3:]) != (len(here), here[-3:]) and not _TO_A_STOP.match(here)


class _Layout:
    """The genes of a molecule, each placed only if earlier ones leave it half of its bases."""

    def __init__(self, molecule: Molecule, divergence: float) -> None:
        self.calls: list[Call] = []
        self._taken, self._divergence = bytearray(len(molecule.dna)), divergence

    def place(self, match: Match) -> bool:
        start, end, wrapped = self._extent(match.call)
        overlap = self._taken.count(1, start, end) + self._taken.count(1, 0, wrapped)
        if 2 * overlap > end - start + wrapped or not match.is_within(self._divergence):
            return False
        self.take(match.call)
        self.calls.append(match.call)
        return True

    def take(self, call: Call) -> None:
        start, end, wrapped = self._extent(call)
        self._taken[start:end] = b"\1" * (end - start)
        self._taken[:wrapped] = b"\1" * wrapped

    def _extent(self, call: Call) -> tuple[int, int, int]:
        """Its start and end up to the origin, and its bases beyond."""
        length = len(self._taken)
        start = call.start % length
        end = start + call.end - call.start
        return (start, end, 0) if end <= length else (start, length, end - length)


def _gaps(molecule: Molecule, calls: list[Call]) -> Iterator[tuple[Stretch, Hashable]]:
    """The stretches that have room for another gene, each with what it is known by."""
    length = len(molecule.dna)
    genes = sorted((call.start % length, call.bases, call.protein) for call in calls)
    reach, left = 0, ""
    if molecule.circular and genes:
        reach, left = max((start + bases - length, protein) for start, bases, protein in genes)
    else:
        genes.append((length, 0, ""))
    for start, bases, right in genes:
        if _SHORTEST_GENE <= start - reach <= _SPACER and left and right:
            yield (reach, start), (start - reach, *sorted((left, right)))
        elif start - reach >= _SHORTEST_GENE:
            dna = molecule.piece(reach, start)
            yield (reach, start), min(dna, reverse_complement(dna))
        reach, left = max((reach, left), (start + bases, right))
