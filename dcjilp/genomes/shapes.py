"""Which chromosomes a median or an ancestor may have."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from dcjilp.common.errors import InputError
from dcjilp.genomes.genome import Genome


@dataclass(frozen=True)
class Limits:
    """At most `circles` circular chromosomes, if given. With `one_circle`, no other chromosome.

    With `whole`, no chimeras and no scraps.
    """

    circles: int | None = None
    one_circle: bool = False
    whole: bool = False


class Shape(StrEnum):
    """`INPUTS` is `CIRCULAR` if each input is one circle, or else allows as many as one has.

    Drafts have no say in that. It also rules out chimeras and scraps.
    """

    ANY = "any"
    LINEAR = "linear"
    CIRCULAR = "circular"
    INPUTS = "inputs"

    def limits(self, inputs: Iterable[Genome]) -> Limits:
        if self == Shape.ANY:
            return Limits()
        if self == Shape.LINEAR:
            return Limits(0)
        counts = {count_chromosomes(genome) for genome in inputs if not genome.draft}
        if self == Shape.INPUTS and not counts:
            raise InputError(
                "all genomes are drafts, so none shows the shape of the chromosomes; "
                "give --shape circular, linear or any"
            )
        if self == Shape.CIRCULAR or counts == {(0, 1)}:
            return Limits(1, one_circle=True)
        return Limits(max(circular for _, circular in counts), whole=True)


def count_chromosomes(genome: Genome) -> tuple[int, int]:
    """The linear and the circular chromosomes that have a gene."""
    circular = [chromosome.circular for chromosome in genome.chromosomes if chromosome]
    return circular.count(False), circular.count(True)
