"""A distance for a person, as JSON, and as a table of paired copies."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from dcjilp.common.messages import counted, percent
from dcjilp.distances.drafts import draft_notes
from dcjilp.formats.results import envelope
from dcjilp.genomes.genome import Genome

if TYPE_CHECKING:
    from dcjilp.distances.corrections import Corrected
    from dcjilp.distances.result import ComponentReport, DistanceResult

_GENE_COLUMNS = ("gene", "chromosome", "position", "strand", "start", "end")


def as_json(result: "DistanceResult") -> dict[str, Any]:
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


def _component_json(component: "ComponentReport") -> dict[str, object]:
    return {
        "copies": component.copies,
        "backend": component.backend,
        "seconds": round(component.seconds, 4),
        "gap": component.gap,
        **({"too_large": True} if component.too_large else {}),
    }


def summary_rows(result: "DistanceResult") -> list[tuple[str, str]]:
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


def describe_model(result: "DistanceResult") -> str:
    if result.bounds is None:
        return result.model.value
    return str(result.bounds) if result.bounds.range else f"{result.bounds}, or else {result.model}"


def verdict(result: "DistanceResult") -> str:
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


def _estimate(corrected: "Corrected") -> str:
    if corrected.saturated:
        reason = "no more order is shared than by chance"
        return f"saturated: {reason} (the estimate stops at {corrected.distance:.0f})"
    found = counted(corrected.rearrangements, "rearrangement")
    taken = f"{corrected.corrected_rearrangements:.1f}"
    return f"about {corrected.distance:.1f} events (an estimate: {found} corrected to {taken})"


def _solvers(result: "DistanceResult") -> Iterator[str]:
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


def mapping_rows(result: "DistanceResult") -> Iterator[list[object]]:
    """A header, then each pair of copies in the order of the first genome."""
    yield ["family", *(f"{column}_{side}" for side in (1, 2) for column in _GENE_COLUMNS)]
    first, second = result.genomes
    places = list(_places(second))
    partners = result.witness.first.tolist()
    for family, place, partner in zip(first.families(), _places(first), partners, strict=True):
        if partner >= 0:
            yield [family, *place, *places[partner]]


def _places(genome: Genome) -> Iterator[tuple[object, ...]]:
    for number, chromosome in enumerate(genome.chromosomes, 1):
        name = number if chromosome.name is None else chromosome.name
        ids = chromosome.ids or chromosome.families
        for at, forward in enumerate(chromosome.forward):
            span = chromosome.spans[at] if chromosome.spans else (None, None)
            yield ids[at], name, at + 1, 1 if forward else -1, *span
