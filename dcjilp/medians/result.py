"""What a median search returns."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

from dcjilp.ancestry.search.chimeras import NoChimeras
from dcjilp.ancestry.search.steps import StepReport
from dcjilp.common.messages import counted, labelled
from dcjilp.distances.drafts import floor_note
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.genes import signed
from dcjilp.formats.results import envelope, genome_json, json_line
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.genomes.shapes import Shape, count_chromosomes

GENES_SHOWN = 300
_CAUSES = {
    "stalled": "the search stalled",
    "restarts": "all restarts were run",
    "time": "the search stopped at its limit",
    "interrupt": "interrupted",
}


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
        statistics: For each step of the search, its `name`, `seconds` and `gain`.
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
    statistics: tuple[StepReport, ...] = ()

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
        if self.optimal:
            verdict = "proved optimal"
        else:
            cause = _CAUSES[self.search.stopped]
            verdict = f"no median is below {self.lower_bound}; not proved optimal: {cause}"
        rows = [("Score", f"{self.score} ({verdict})")]
        rows += [("" if at else "Distances", _branch(b)) for at, b in enumerate(self.branches)]
        if floor := floor_note(self.genomes):
            rows.append(("", floor))
        rows.append(("Model", self.model.value))
        if self.shape != Shape.ANY:
            rows.append(("Shape", self.shape.value))
        if self.no_chimeras:
            rows.append(self.no_chimeras.row(self.score))

        genome = self.genome
        linear, circular = count_chromosomes(genome)
        kinds = {"linear": linear, "circular": circular}
        shape = " and ".join(counted(n, f"{kind} chromosome") for kind, n in kinds.items() if n)
        rows.append(("Median", f"{counted(len(genome), 'gene')} on {shape or 'no chromosome'}"))
        circles = [count_chromosomes(g)[1] for g in self.genomes if not g.draft]
        if self.shape == Shape.ANY and circles and circular > max(circles):
            rows.append(("", "more circles than any input has; --shape inputs rules them out"))
        if not written and len(genome) <= GENES_SHOWN:
            rows += [("", _genes(chromosome)) for chromosome in genome.chromosomes]
        elif not written:
            rows.append(("", "too long to show; --out FILE writes it"))
        rows.append(("Time", f"{self.seconds:.2f} s"))
        return labelled(rows)

    def to_json(self) -> str:
        """The text that `--json` prints, which `verify` checks."""
        fields = {
            "score": self.score,
            "distances": list(self.distances),
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "distances_optimal": [branch.optimal for branch in self.branches],
            "distance_lower_bounds": [branch.lower_bound for branch in self.branches],
            "interrupted": self.search.stopped == "interrupt",
            "model": self.model.value,
            "shape": self.shape.value,
            **(self.no_chimeras.as_json() if self.no_chimeras else {}),
            "genomes": [genome.name for genome in self.genomes],
            "search": asdict(self.search),
            "statistics": list(map(asdict, self.statistics)),
            **envelope("median", self.genomes, self.options, self.seconds),
            "median": genome_json(self.genome),
            "witnesses": [branch.witness.as_json() for branch in self.branches],
        }
        return json_line(fields)


def _branch(branch: DistanceResult) -> str:
    doubt = "" if branch.optimal else f" (not proved: it may be as low as {branch.lower_bound})"
    return f"{branch.distance} to {branch.genomes[1].name}{doubt}"


def _genes(chromosome: Chromosome) -> str:
    """As in UniMoG, but also for the names that a file of that format cannot hold."""
    genes = map(signed, chromosome.families, chromosome.forward)
    return " ".join([*genes, ")" if chromosome.circular else "|"])
