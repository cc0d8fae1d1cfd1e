"""Signs that a sequence was read with the wrong topology."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import product

from dcjilp.genomes.genome import Chromosome
from dcjilp.importing.decisions.cases import Case, Check, Run
from dcjilp.importing.model import CHROMOSOME_BASES
from dcjilp.importing.sequences.fasta import MAX_BASES, is_assembly

# Opening a circle breaks the gene or block that lies there, so each end may have a piece that the
# other genome lacks, and that genome has the whole between the two ends.
_PASSED_OVER = 2
# The ends of fewer genes meet by chance, unless the other sequence has just the same genes.
_FEWEST = 4
# Enough to find a witness among many genomes, without comparing all their pairs.
_MOST_PLACES = 50

_Signed = tuple[str, bool]


def _linear_organelle(case: Case, run: Run) -> str | None:
    if not case.lone or case.lone.circular or not case.is_organelle:
        return None
    cause = "is marked linear" if case.topology_stated else "has no topology, so is read as linear"
    return (
        f"{case.lone.name} is an organelle's genome that {cause}; if it is a circle, use "
        "--topology circular"
    )


def _assumed_circle(case: Case, run: Run) -> str | None:
    if not case.lone or not case.lone.circular or case.topology_stated:
        return None
    return (
        f"{case.lone.name} has all the genes of an organelle and no stated topology, so it is read "
        "as circular; if it is linear, use --topology linear"
    )


ORGANELLE_CHECKS: tuple[Check, ...] = (_linear_organelle, _assumed_circle)


class Rotations:
    """Finds sequences of unstated topology whose two ends are neighbours in another genome."""

    def __init__(self, cases: list[Case]) -> None:
        self._cases = cases
        self._open = {case.genome.name: _open_chromosomes(case) for case in cases}

    def check(self, case: Case, run: Run) -> str | None:
        for chromosome in self._open[case.genome.name]:
            if other := next(self._witnesses(case, chromosome), None):
                subject = "it" if case.lone else f"its sequence {chromosome.name}"
                some = "" if case.lone else ", or name the circles with --circular"
                return (
                    f"{subject} states no topology and is read as linear, but its first and last "
                    f"genes are neighbours in {other}; if it is a circle, use --topology "
                    f"circular{some}"
                )
        return None

    @cached_property
    def _places(self) -> dict[str, list[tuple[Case, Chromosome, int]]]:
        """Where the families lie that end an open chromosome, but for the same end of others."""
        chromosomes = (c for some in self._open.values() for c in some)
        wanted = {family for c in chromosomes for family in c.families[-1 - _PASSED_OVER :]}
        places: dict[str, list[tuple[Case, Chromosome, int]]] = defaultdict(list)
        seen = set()
        for case in self._cases:
            for chromosome in case.genome.chromosomes:
                for at in [at for at, f in enumerate(chromosome.families) if f in wanted]:
                    family = chromosome.families[at]
                    around = (*_beyond(chromosome, at, 1), None, *_beyond(chromosome, at, -1))
                    if (family, around) not in seen and len(places[family]) < _MOST_PLACES:
                        seen.add((family, around))
                        places[family].append((case, chromosome, at))
        return places

    def _witnesses(self, case: Case, chromosome: Chromosome) -> Iterator[str]:
        families, forward = chromosome.families, chromosome.forward
        for first, back in product(range(_PASSED_OVER + 1), repeat=2):
            last = len(chromosome) - 1 - back
            if first >= last:
                continue
            # Contigs end in repeats, and two copies of those may well be neighbours elsewhere.
            if not case.lone and case.content[families[first]] + case.content[families[last]] > 2:
                continue
            pieces = *families[:first], *families[last + 1 :]
            for other, twin, at in self._places[families[last]]:
                if other is case or any(family in other.content for family in pieces):
                    continue
                onward = _beyond(twin, at, 1 if twin.forward[at] == forward[last] else -1)
                met = next((gene for gene in onward if gene[0] in case.content), None)
                closes = met == (families[first], forward[first])
                if closes and _is_turned(case, chromosome, twin):
                    yield other.genome.name


def _open_chromosomes(case: Case) -> list[Chromosome]:
    """A lone record of FASTA, and a lone organelle, have warnings of their own."""
    sequences = case.annotation.sequences
    if case.genome.draft:
        return []
    if (is_assembly(case.annotation) and not sequences[1:]) or (case.lone and case.is_organelle):
        return []
    # Among a eukaryote's many chromosomes, some ends meet by chance. Its circles are small.
    eukaryote = not case.lone and sum(sequence.extent for sequence in sequences) > MAX_BASES
    possible = (s for s in sequences if not eukaryote or s.extent < CHROMOSOME_BASES)
    unstated = {sequence.name for sequence in possible if not sequence.topology_stated}
    return [c for c in case.genome.chromosomes if not c.circular and c.name in unstated]


def _beyond(chromosome: Chromosome, at: int, step: int) -> Iterator[_Signed]:
    """The next genes in one direction, with their strands as seen in that direction."""
    for place in range(at + step, at + step * (_PASSED_OVER + 2), step):
        if chromosome.circular or 0 <= place < len(chromosome):
            on = place % len(chromosome)
            yield chromosome.families[on], chromosome.forward[on] == (step > 0)


def _is_turned(case: Case, chromosome: Chromosome, twin: Chromosome) -> bool:
    """Whether two sequences may be one circle. Among many, some ends meet by rearrangement."""
    one, other = set(chromosome.families), set(twin.families)
    if len(chromosome) < _FEWEST:
        return case.annotation.has_families and one == other
    return bool(case.lone) or 2 * len(one & other) > max(len(one), len(other))
