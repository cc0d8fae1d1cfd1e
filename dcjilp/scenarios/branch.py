"""The events between two genomes, with the way back from their numbers to the genes."""

from collections.abc import Iterable
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.extremities import TELOMERE
from dcjilp.scenarios.counts import INDELS, TDRL, TRANSPOSITION, StepCounts
from dcjilp.scenarios.course import Course
from dcjilp.scenarios.events import gather
from dcjilp.scenarios.layout import Row
from dcjilp.scenarios.options import Prefer, animal_mitogenomes
from dcjilp.scenarios.repeats import families, repeat_counts
from dcjilp.scenarios.sorting import Move, Pair, Sorter

# A family, and whether this is its head. None is the end of a chromosome.
End = tuple[str, bool] | None


class BranchEvents:
    """`moves` are those of the course, which the caller may want to see too."""

    def __init__(self, course: Course, moves: Iterable[tuple[Move, Sorter]]) -> None:
        self.result, self.genomes = course.result, course.result.genomes
        self.anchors = course.anchors()
        self.events = gather(moves, self.anchors)
        self.rearrangements = [event for event in self.events if event.kind not in INDELS]
        counted = ((event.kind, event.steps) for event in self.events if not event.repeats)
        self.counts = StepCounts(counted, repeat_counts(self.result) if course.apart else None)
        # For each genome, the place in it of each numbered gene, or -1.
        self.places = [_inverse(numbers, course.genes) for numbers in course.numbers]
        if self.counts.events[TRANSPOSITION] > 1 and course.prefer != Prefer.TDRL:
            self._offer_tdrls(course)

    def end(self, extremity: int) -> End:
        if extremity == TELOMERE:
            return None
        return self._families[extremity // 2], bool(extremity % 2)

    def extremities(self, pair: Pair, side: int) -> Pair | None:
        """As one genome numbers them, if it has their genes."""
        found = []
        for end in pair:
            if end != TELOMERE and (place := self.places[side].item(end // 2)) < 0:
                return None
            found.append(end if end == TELOMERE else 2 * place + end % 2)
        return found[0], found[1]

    @cached_property
    def repeated(self) -> set[str]:
        return families(self.result)[1]

    @cached_property
    def _families(self) -> NDArray[np.object_]:
        """By numbered gene."""
        found = np.empty(len(self.anchors), object)
        for genome, places in zip(self.genomes, self.places, strict=True):
            found[places >= 0] = np.array(list(genome.families()), object)[places[places >= 0]]
        return found

    def _offer_tdrls(self, course: Course) -> None:
        if animal_mitogenomes(self.genomes):
            other = gather(Course(course.result, course.apart, Prefer.TDRL).moves(), self.anchors)
            ends = set[int]().union(*(event.ends() for event in other if event.kind == TDRL))
            for event in self.rearrangements:
                if event.kind == TRANSPOSITION and event.ends() <= ends:
                    event.alternative = TDRL


# These are large, and branches are read one after another.
@lru_cache(maxsize=1)
def fixed(branch: BranchEvents) -> set[str]:
    """The families that keep all their copies. Any other may lie inside a join."""
    loose = (branch.end(2 * gene) for gene in np.flatnonzero(~branch.anchors).tolist())
    return set(branch.genomes[0].families()) - {end[0] for end in loose if end}


def _inverse(numbers: Row, genes: int) -> NDArray[np.int32]:
    places = np.full(genes + 1, -1, np.int32)
    places[numbers] = np.arange(len(numbers))
    return places[:-1]
