"""What the signs of a misread are looked for in."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.importing.model import Annotation

# A share of fewer genes than this says little.
FEW = 8


@dataclass(frozen=True)
class Case:
    """One annotation, and the genome that came of it."""

    annotation: Annotation
    genome: Genome
    dropped: Counter[str]
    by_name: bool
    named: bool

    @cached_property
    def content(self) -> Counter[str]:
        return self.genome.content()

    @cached_property
    def strands(self) -> set[bool]:
        return {strand for c in self.genome.chromosomes for strand in set(c.forward)}

    @property
    def lone(self) -> Chromosome | None:
        return self.genome.chromosomes[0] if len(self.genome.chromosomes) == 1 else None

    @property
    def topology_stated(self) -> bool:
        return all(s.topology_stated for s in self.annotation.sequences if s.genes)

    @property
    def is_organelle(self) -> bool:
        return all(s.organelle for s in self.annotation.sequences if s.genes)


class Run:
    """All the genomes of a run, for the signs that show only side by side."""

    def __init__(self, cases: list[Case]) -> None:
        self.cases = cases

    @cached_property
    def holders(self) -> Counter[str]:
        return Counter(family for case in self.cases for family in case.content)


Check = Callable[[Case, Run], str | None]
