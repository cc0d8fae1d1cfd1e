"""What a distance solve returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from dcjilp.common.messages import labelled
from dcjilp.distances import output
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.options import Model, relative_gap
from dcjilp.formats.results import json_line
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.witness import Witness

if TYPE_CHECKING:
    from dcjilp.distances.corrections import Corrected


@dataclass(frozen=True)
class ComponentReport:
    """How one component was solved.

    Attributes:
        copies: The gene copies in it.
        backend: What proved its lower bound or, while a gap is open, was the last to work on it. It
            is "bounds" where that took no solver.
        seconds: The time taken.
        gap: The difference between its bounds.
        too_large: Whether this solver declined it.
    """

    copies: int
    backend: str
    seconds: float
    gap: int
    too_large: bool = False


@dataclass(frozen=True, eq=False)
class DistanceResult:
    """The true distance lies between `lower_bound` and `distance`, which `witness` attains.

    Attributes:
        distance: The least distance found.
        lower_bound: The proved bound.
        model: The model that was asked for.
        genomes: The two that were compared.
        witness: Which gene is paired with which.
        components: How each independent part of the problem was solved.
        seconds: The time taken.
        bounds: The limits on each family's pairs, if any were given.
        allowed_gap: The `gap` at which the search was free to stop.
        interrupted: Whether Ctrl-C came.
        options: Those of the search.
        corrected: The estimate that `correction` asks for.
    """

    distance: int
    lower_bound: int
    model: Model
    genomes: tuple[Genome, Genome]
    witness: Witness
    components: tuple[ComponentReport, ...]
    seconds: float
    bounds: CopyBounds | None = None
    allowed_gap: float = 0.0
    interrupted: bool = False
    options: Mapping[str, object] = field(default_factory=dict)
    corrected: "Corrected | None" = None

    @property
    def gap(self) -> float:
        """The width of the interval, as a share of `distance`."""
        return relative_gap(self.lower_bound, self.distance)

    @property
    def optimal(self) -> bool:
        """Whether `distance` is proved to be the least possible."""
        return self.lower_bound == self.distance

    @cached_property
    def core_distance(self) -> int:
        """The rearrangements that the genes which both genomes have once need by themselves."""
        from dcjilp.distances.core import core_distance

        return core_distance(*self.genomes)

    def summary(self) -> str:
        """The text that `dcjilp distance` prints."""
        return labelled(output.summary_rows(self))

    def to_json(self) -> str:
        """The text that `--json` prints, which `verify` checks."""
        return json_line(output.as_json(self))

    def write_mapping(self, target: Source) -> None:
        """Write the paired copies as a TSV table."""
        save_tsv(output.mapping_rows(self), target)

    def relabelled(self) -> tuple[Genome, Genome]:
        """Both genomes with each gene named FAMILY_K. A name that is in both is a pair."""
        from dcjilp.distances.relabelling import relabel

        return relabel(self)
