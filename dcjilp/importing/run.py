"""The stages of one reading. Each is worked out when it is first needed, and again if it must."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from dcjilp.common.clock import Clock
from dcjilp.genomes.genome import Genome, chromosome_names
from dcjilp.importing.filters.sequences import settle
from dcjilp.importing.inputs import Files, Input
from dcjilp.importing.result import Imported
from dcjilp.importing.settings.options import FOR_ANNOTATIONS, ReadOptions
from dcjilp.importing.settings.selection import Contents, Selection

if TYPE_CHECKING:
    from dcjilp.importing.convert import Conversion
    from dcjilp.importing.model import Annotation


@dataclass(eq=False)
class Run:
    """Files, and the options that they are read with so far.

    Attributes:
        literal: Whether gene orders with end marks are spared all decisions.
        plasmids: Whether each sequence is known to be a plasmid of its own.
        strict: Whether an option must name something that is there.
    """

    files: Files
    options: ReadOptions
    threads: int = 1
    clock: Clock | None = None
    literal: bool = True
    plasmids: bool = False
    strict: bool = True

    def __post_init__(self) -> None:
        self._first = self.options

    def take(self, values: Mapping[str, Any]) -> None:
        """Add options that change no stage before `imported`, unless that is still to come."""
        self.options = self.options.plus(values)
        for stage in "selection", "imported", "holders":
            vars(self).pop(stage, None)

    def anew(self, options: ReadOptions) -> "Run":
        return replace(self, options=options)

    @cached_property
    def inputs(self) -> list[Input]:
        inputs, listed = self.files.read(self.options), bool(self.options.organelle_lists)
        if not listed and self.literal and all(item.name in self.files.marked for item in inputs):
            return inputs
        from dcjilp.importing.annotations.gene_lists import recognised

        return [recognised(item, listed) if isinstance(item, Genome) else item for item in inputs]

    @cached_property
    def annotations(self) -> dict[str, "Annotation"]:
        return {item.name: item for item in self.inputs if not isinstance(item, Genome)}

    @cached_property
    def spared(self) -> set[str]:
        """The names of the genomes that nothing is decided about."""
        orders = {item.name for item in self.inputs if isinstance(item, Genome)}
        return orders & self.files.marked if self.literal else set()

    @cached_property
    def contents(self) -> Contents:
        return {item.name: _sequence_names(item) for item in self.inputs}

    @cached_property
    def selection(self) -> Selection:
        return Selection(self.options, self.contents, self.strict)

    @cached_property
    def given(self) -> Selection:
        """The selection before this run's decisions."""
        return Selection(self._first, self.contents, strict=False)

    @cached_property
    def conversion(self) -> "Conversion | None":
        """None for plain gene orders, which most runs read, and should not wait for."""
        wanted = self.options.given().keys() & {*FOR_ANNOTATIONS, "synonyms"}
        if not (self.annotations or wanted or self.options.threshold):
            return None
        from dcjilp.importing.convert import Conversion

        return Conversion(self.inputs, self.options, self.selection, self.threads, self.clock)

    @cached_property
    def imported(self) -> list[Imported]:
        """The genomes as decisions see them. `topology` has made no circle of a contig yet."""
        return settle(self._built, self.options, self.selection, closing=False)

    @property
    def genomes(self) -> list[Genome]:
        return [item.genome for item in self.imported]

    @property
    def subjects(self) -> list[Imported]:
        return [item for item in self.imported if item.genome.name not in self.spared]

    @cached_property
    def holders(self) -> Counter[str]:
        """How many genomes have each family."""
        holders = Counter[str]()
        for genome in self.genomes:
            holders.update(set(genome.families()))
        return holders

    def finished(self) -> list[Imported]:
        """The last stage, after which the run is spent."""
        closed = self.conversion and self.conversion.close_circles(self.selection)
        built = self.conversion.genomes() if self.conversion and closed else self._built
        return settle(built, self.options, self.selection)

    @cached_property
    def _built(self) -> list[Imported]:
        if self.conversion:
            return self.conversion.genomes()
        return [Imported.of_order(item) for item in self.inputs if isinstance(item, Genome)]


def _sequence_names(item: Input) -> list[str]:
    return chromosome_names(item) if isinstance(item, Genome) else [s.name for s in item.sequences]
