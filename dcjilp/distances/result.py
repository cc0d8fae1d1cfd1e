"""What a distance solve returns, for a person and as JSON."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from dcjilp.common.messages import counted, labelled, percent
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.core import core_distance
from dcjilp.distances.drafts import draft_notes
from dcjilp.distances.options import Correction, Model, relative_gap
from dcjilp.distances.relabelling import mapping_rows, relabel
from dcjilp.formats.results import envelope, json_line
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.witness import Witness


@dataclass(frozen=True)
class Corrected:
    """A distance whose `rearrangements` are replaced by their `corrected_rearrangements`.

    A `saturated` pair shares no more order than chance would leave. Its figures are those at which
    saturation sets in: the true count may be far above them.

    `distance` is the estimate, and `method` the correction that made it.
    """

    method: Correction
    distance: float
    rearrangements: int
    corrected_rearrangements: float
    saturated: bool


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
    corrected: Corrected | None = None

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
        return core_distance(*self.genomes)

    def summary(self) -> str:
        """The text that `dcjilp distance` prints."""
        return labelled(summary_rows(self))

    def to_json(self) -> str:
        """The text that `--json` prints, which `verify` checks."""
        return json_line(as_json(self))

    def write_mapping(self, target: Source) -> None:
        """Write the paired copies as a TSV table."""
        save_tsv(mapping_rows(self), target)

    def relabelled(self) -> tuple[Genome, Genome]:
        """Both genomes with each gene named FAMILY_K. A name that is in both is a pair."""
        return relabel(self)


def as_json(result: DistanceResult) -> dict[str, Any]:
    """All that is needed to check the answer against its input later."""
    return {
        "distance": result.distance,
        "lower_bound": result.lower_bound,
        "optimal": result.optimal,
        "core_distance": result.core_distance,
        **({} if result.corrected is None else {"corrected": asdict(result.corrected)}),
        "interrupted": result.interrupted,
        "model": result.model.value,
        **({} if result.bounds is None else {"bounds": result.bounds.as_json()}),
        "genomes": [genome.name for genome in result.genomes],
        "pairs": result.witness.pairs,
        **result.witness.counts(),
        **envelope("distance", result.genomes, result.options, result.seconds),
        "components": list(map(_component_json, result.components)),
        "witness": result.witness.as_json(),
    }


def _component_json(component: ComponentReport) -> dict[str, object]:
    return {
        "copies": component.copies,
        "backend": component.backend,
        "seconds": round(component.seconds, 4),
        "gap": component.gap,
        **({"too_large": True} if component.too_large else {}),
    }


def summary_rows(result: DistanceResult) -> list[tuple[str, str]]:
    rows = [("Distance", verdict(result))]
    rows += [("", note) for note in draft_notes(result.genomes, result.model, result.bounds)]
    if (corrected := result.corrected) is not None:
        rows.append((corrected.method.upper(), _estimate(corrected)))
    rows.append(("Model", describe_model(result)))
    counts = result.witness.counts()
    for side, genome in enumerate(result.genomes):
        pieces = counted(len(genome.chromosomes), "contig" if genome.draft else "chromosome")
        facts = [
            f"{counted(len(genome), 'gene')} on {pieces}",
            f"{counts['unmatched'][side]:,} unmatched",
        ]
        if counts["vanished"][side]:
            facts.append(f"{counts['vanished'][side]:,} left out")
        rows.append((f"Genome {side + 1}", f"{genome.name}: {', '.join(facts)}"))
    if any(genome.isomer is not None for genome in result.genomes):
        rows.append(("Isomers", "the nearest were compared, as a plant has both"))
    rows.append(("Pairs", f"{result.witness.pairs:,}"))
    core = counted(result.core_distance, "rearrangement")
    rows.append(("Core", f"{core} among the genes that both genomes have once"))
    rows += [("" if at else "Solved by", line) for at, line in enumerate(_solvers(result))]
    rows.append(("Time", f"{result.seconds:.2f} s"))
    return rows


def describe_model(result: DistanceResult) -> str:
    if result.bounds is None:
        return result.model.value
    return str(result.bounds) if result.bounds.range else f"{result.bounds}, or else {result.model}"


def verdict(result: DistanceResult) -> str:
    """The distance, or the interval and why it is one."""
    if result.optimal:
        return f"{result.distance} (proved optimal)"
    if result.interrupted:
        cause = "interrupted"
    elif result.gap <= result.allowed_gap:
        cause = f"within the gap of {percent(result.allowed_gap)}"
    elif declined := [c for c in result.components if c.too_large]:
        size = f"a component of {declined[0].copies:,} copies"
        cause = f"{size} is too large for {declined[0].backend}; try --backend auto"
    else:
        cause = "the search stopped at its limit"
    return f"between {result.lower_bound} and {result.distance} (not proved: {cause})"


def _estimate(corrected: Corrected) -> str:
    if corrected.saturated:
        reason = "no more order is shared than by chance"
        return f"saturated: {reason} (the estimate stops at {corrected.distance:.0f})"
    found = counted(corrected.rearrangements, "rearrangement")
    taken = f"{corrected.corrected_rearrangements:.1f}"
    return f"about {corrected.distance:.1f} events (an estimate: {found} corrected to {taken})"


def _solvers(result: DistanceResult) -> Iterator[str]:
    if not result.components:
        yield "simplification alone (no search among gene copies was needed)"
    by_backend = defaultdict(list)
    for component in result.components:
        by_backend[component.backend].append(component)
    for backend, components in by_backend.items():
        largest = counted(max(component.copies for component in components), "copy", "copies")
        unproved = sum(component.gap > 0 for component in components)
        size = f"of up to {largest}" if len(components) > 1 else f"of {largest}"
        line = f"{backend}: {counted(len(components), 'component')} {size}"
        yield f"{line}, {unproved} not proved" if unproved and not result.optimal else line
