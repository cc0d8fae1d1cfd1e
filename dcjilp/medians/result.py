"""What a median search returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from dcjilp.ancestry.search.chimeras import NoChimeras
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.results import json_line
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import Shape
from dcjilp.medians import output


@dataclass(frozen=True)
class SearchReport:
    """How the search went. `stopped` is "bound", "stalled", "restarts", "time" or "interrupt".

    `start_score` and `descent_score` are the scores before and after the first descent.
    """

    shrunk: int
    start_score: int | None
    descent_score: int | None
    restarts: int
    stopped: str


@dataclass(frozen=True, eq=False)
class MedianResult:
    """No genome with the genes of `genome`, and of this `shape`, scores below `lower_bound`.

    Attributes:
        genome: The median.
        branches: The distance from `genome`, as the first of the pair, to each input.
        lower_bound: The proved bound on `score`.
        search: How the search went, and why it stopped.
        seconds: The time taken.
        shape: Which chromosomes the median was allowed.
        options: Those of the search.
        no_chimeras: If the shape ruled out chimeras, its `unconstrained_score` is the least score
            seen with them allowed.
    """

    genome: Genome
    branches: tuple[DistanceResult, ...]
    lower_bound: int
    search: SearchReport
    seconds: float
    shape: Shape = Shape.ANY
    options: Mapping[str, object] = field(default_factory=dict)
    # What it cost to rule out chimeras, if the shape did so.
    no_chimeras: NoChimeras | None = None

    @property
    def model(self) -> Model:
        """The model that was asked for."""
        return self.branches[0].model

    @property
    def genomes(self) -> tuple[Genome, ...]:
        """The three inputs."""
        return tuple(branch.genomes[1] for branch in self.branches)

    @property
    def distances(self) -> tuple[int, ...]:
        """From the median to each input."""
        return tuple(branch.distance for branch in self.branches)

    @property
    def score(self) -> int:
        """The sum of `distances`."""
        return sum(self.distances)

    @property
    def optimal(self) -> bool:
        """Whether `score` is proved to be the least possible for this gene content."""
        return self.score == self.lower_bound

    def summary(self, written: bool = False) -> str:
        """The text that `dcjilp median` prints, which has the genes unless they were `written`."""
        return output.summary(self, with_genes=not written)

    def to_json(self) -> str:
        """The text that `--json` prints, which `verify` checks."""
        return json_line(output.as_json(self))
