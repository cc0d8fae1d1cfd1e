"""Checking that no ancestor has a chimera or a scrap, as docs/ancestor-search.md defines them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.verification.claims import Rejected
from dcjilp.verification.stored import Stored

# The numbers of native/ancestry/synteny.h, which has their reasons. Stored results claim this very
# rule, so other numbers need another key in the JSON.
STRETCH, HOLDING, SHORTEST_STRETCH, SCRAP_RATIO = 10, 3, 4, 4

# A family, and whether it is read forwards.
Gene = tuple[str, bool]
# Where each gene lies: a chromosome's number, its genes, if it is a circle, and a position there.
Places = Mapping[Gene, list[tuple[int, list[Gene], bool, int]]]


def check_no_chimeras(
    stored: Stored, made: Sequence[Genome], inputs: Sequence[Genome], ploidies: Sequence[int] = ()
) -> Iterator[str]:
    """Only a result that has the key claims the rule."""
    if "no_chimeras" not in stored.fields:
        return
    claim = stored.part("no_chimeras")
    if claim.fields.get("unconstrained_score") is not None:
        free = claim.value("unconstrained_score", int)
        if not stored.value("lower_bound", int) <= free <= stored.value("score", int):
            raise Rejected(f"chimeras: the score with them, {free}, is outside the interval")
    synteny, linked = (
        Synteny(inputs, ploidies),
        claim.values("linked", str) if "linked" in claim.fields else (),
    )
    for genome in (judged := [genome for genome in made if genome.name not in linked]):
        for fault in synteny.faults(genome):
            raise Rejected(f"chimeras: {genome.name} {fault}")
    rule = "no chromosome joins what the inputs have apart, or is a scrap that could be put back"
    if not linked:
        yield rule
    elif judged:
        yield f"but for the ancestors that follow linkage groups, {rule}"


class Synteny:
    """Which genes the inputs have on one chromosome."""

    def __init__(self, inputs: Sequence[Genome], ploidies: Sequence[int] = ()) -> None:
        sets = zip(inputs, ploidies or [1] * len(inputs), strict=True)
        self._holding = [HOLDING * ploidy for genome, ploidy in sets for _ in genome.chromosomes]
        self._finished = [genome for genome in inputs if not genome.draft]
        self._homes: defaultdict[str, set[int]] = defaultdict(set)
        self._owners: defaultdict[str, set[int]] = defaultdict(set)
        for home, chromosome in enumerate(c for genome in inputs for c in genome.chromosomes):
            for family in chromosome.families:
                self._homes[family].add(home)
        for owner, genome in enumerate(self._finished):
            for family in genome.families():
                self._owners[family].add(owner)
        core = {f for f, owners in self._owners.items() if len(owners) == len(self._finished)}
        sizes: defaultdict[str, dict[int, int]] = defaultdict(dict)
        for owner, genome in enumerate(self._finished):
            for chromosome in genome.chromosomes:
                size = len(core.intersection(chromosome.families))
                for family in chromosome.families:
                    sizes[family][owner] = min(size, sizes[family].get(owner, size))
        # A small chromosome counts only if a second input with the family has one too.
        self._smallest = {family: sorted(own.values())[:2][-1] for family, own in sizes.items()}

    def faults(self, genome: Genome) -> Iterator[str]:
        if all(sum(map(bool, leaf.chromosomes)) <= 1 for leaf in self._finished):
            return
        for number, chromosome in enumerate(genome.chromosomes, 1):
            for at in self.chimeras(chromosome.families, chromosome.circular):
                place = f"before gene {at:,} of chromosome {number}"
                yield f"joins genes that no input has on one chromosome, {place}"
        scraps = [(n, c) for n, c in enumerate(genome.chromosomes, 1) if self.is_scrap(c)]
        places = _places(genome) if scraps else {}
        for number, scrap in scraps:
            if self._can_go_back(scrap, number, places):
                yield f"has a scrap as chromosome {number}"

    def chimeras(self, families: Sequence[str], circular: bool) -> Iterator[int]:
        """Each false adjacency, as the position of the gene after it, from 1."""
        size = len(families)
        reach = min(STRETCH, size // 2) if circular else STRETCH
        row, first = ([*families] * 3, size) if circular else (families, 0)
        homes: set[int] = set()
        for at in range(first, first + size):
            sides = row[max(at - reach, 0) : at], row[at : at + reach]
            if min(map(len, sides)) < SHORTEST_STRETCH:
                continue
            # One home is enough, and it is mostly that of the adjacency before.
            if any(all(self._holds(home, side) for side in sides) for home in homes):
                continue
            homes = _holders(self._homes, sides, self._holding)
            if not homes and _holders(self._owners, sides, [HOLDING] * len(self._finished)):
                yield at - first + 1

    def is_scrap(self, chromosome: Chromosome) -> bool:
        size = SCRAP_RATIO * len(chromosome)
        return all(size < self._smallest.get(family, 0) for family in chromosome.families)

    def _holds(self, home: int, stretch: Sequence[str]) -> bool:
        held = sum(home in self._homes[family] for family in stretch)
        return self._holding[home] * held >= len(stretch)

    @cached_property
    def _before(self) -> Mapping[Gene, set[Gene]]:
        """The genes that each follows in a finished input, read in either direction."""
        before = defaultdict(set)
        for chromosome in (c for genome in self._finished for c in genome.chromosomes):
            for genes in _readings(chromosome):
                for at in range(not chromosome.circular, len(genes)):
                    before[genes[at]].add(genes[at - 1])
        return before

    def _can_go_back(self, scrap: Chromosome, number: int, places: Places) -> bool:
        """Whether it can follow one of those on another chromosome, without a chimera."""
        pieces = (
            genes[at:] + genes[:at]
            for genes in _readings(scrap)
            for at in range(len(genes) if scrap.circular else 1)
        )
        return any(
            not any(self.chimeras([f for f, _ in host[:at] + piece + host[at:]], circular))
            for piece in pieces
            for gene in self._before.get(piece[0], ())
            for other, host, circular, at in places.get(gene, ())
            if other != number
        )


def _places(genome: Genome) -> Places:
    places = defaultdict(list)
    for number, chromosome in enumerate(genome.chromosomes, 1):
        for genes in _readings(chromosome):
            for at, gene in enumerate(genes, 1):
                places[gene].append((number, genes, chromosome.circular, at))
    return places


def _readings(chromosome: Chromosome) -> tuple[list[Gene], list[Gene]]:
    genes = list(zip(chromosome.families, chromosome.forward, strict=True))
    return genes, [(family, not forward) for family, forward in reversed(genes)]


def _holders(
    having: Mapping[str, set[int]], stretches: Sequence[Sequence[str]], holding: Sequence[int]
) -> set[int]:
    """Those that hold all the stretches."""
    found = []
    for stretch in stretches:
        counts = Counter(holder for family in stretch for holder in having.get(family, ()))
        found.append({one for one, n in counts.items() if holding[one] * n >= len(stretch)})
    return set.intersection(*found)
