"""A median for a person, and as JSON."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from dcjilp.common.messages import counted, labelled
from dcjilp.distances.drafts import floor_note
from dcjilp.formats.genes import signed
from dcjilp.formats.results import envelope, genome_json
from dcjilp.genomes.genome import Chromosome
from dcjilp.genomes.shapes import Shape, count_chromosomes

if TYPE_CHECKING:
    from dcjilp.distances.result import DistanceResult
    from dcjilp.medians.result import MedianResult

GENES_SHOWN = 300
_CAUSES = {
    "stalled": "the search stalled",
    "restarts": "all restarts were run",
    "time": "the search stopped at its limit",
    "interrupt": "interrupted",
}


def as_json(result: "MedianResult") -> dict[str, Any]:
    """All that is needed to check the answer against its input later."""
    return {
        "score": result.score,
        "distances": list(result.distances),
        "lower_bound": result.lower_bound,
        "optimal": result.optimal,
        "distances_optimal": [branch.optimal for branch in result.branches],
        "distance_lower_bounds": [branch.lower_bound for branch in result.branches],
        "interrupted": result.search.stopped == "interrupt",
        "model": result.model.value,
        "shape": result.shape.value,
        **(result.no_chimeras.as_json() if result.no_chimeras else {}),
        "genomes": [genome.name for genome in result.genomes],
        "search": asdict(result.search),
        **envelope("median", result.genomes, result.options, result.seconds),
        "median": genome_json(result.genome),
        "witnesses": [branch.witness.as_json() for branch in result.branches],
    }


def summary(result: "MedianResult", with_genes: bool) -> str:
    """The answer in a few lines."""
    if result.optimal:
        verdict = "proved optimal"
    else:
        cause = _CAUSES[result.search.stopped]
        verdict = f"no median is below {result.lower_bound}; not proved optimal: {cause}"
    rows = [("Score", f"{result.score} ({verdict})")]
    rows += [("" if at else "Distances", _branch(b)) for at, b in enumerate(result.branches)]
    if floor := floor_note(result.genomes):
        rows.append(("", floor))
    rows.append(("Model", result.model.value))
    if result.shape != Shape.ANY:
        rows.append(("Shape", result.shape.value))
    if result.no_chimeras:
        rows.append(result.no_chimeras.row(result.score))

    genome = result.genome
    linear, circular = count_chromosomes(genome)
    kinds = {"linear": linear, "circular": circular}
    shape = " and ".join(counted(n, f"{kind} chromosome") for kind, n in kinds.items() if n)
    rows.append(("Median", f"{counted(len(genome), 'gene')} on {shape or 'no chromosome'}"))
    circles = [count_chromosomes(g)[1] for g in result.genomes if not g.draft]
    if result.shape == Shape.ANY and circles and circular > max(circles):
        rows.append(("", "more circles than any input has; --shape inputs rules them out"))
    if with_genes and len(genome) <= GENES_SHOWN:
        rows += [("", _genes(chromosome)) for chromosome in genome.chromosomes]
    elif with_genes:
        rows.append(("", "too long to show; --out FILE writes it"))
    rows.append(("Time", f"{result.seconds:.2f} s"))
    return labelled(rows)


def _branch(branch: "DistanceResult") -> str:
    doubt = "" if branch.optimal else f" (not proved: it may be as low as {branch.lower_bound})"
    return f"{branch.distance} to {branch.genomes[1].name}{doubt}"


def _genes(chromosome: Chromosome) -> str:
    """As in UniMoG, but also for the names that a file of that format cannot hold."""
    genes = map(signed, chromosome.families, chromosome.forward)
    return " ".join([*genes, ")" if chromosome.circular else "|"])
