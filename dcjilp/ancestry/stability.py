"""How many equally good reconstructions share each adjacency of an ancestor."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from dcjilp.genome import Chromosome, Genome

# A family, and whether it is read forwards. None is the end of a linear chromosome.
Side = tuple[str, bool] | None


def adjacencies(chromosome: Chromosome) -> Iterator[tuple[Side, Side]]:
    """Neighbours from left to right: n + 1 pairs on a line of n genes, and n on a circle."""
    genes: list[Side] = list(zip(chromosome.families, chromosome.forward, strict=True))
    return pairwise(genes + genes[:1] if chromosome.circular else [None, *genes, None])


def stability(genome: Genome, runs: Sequence[Genome]) -> tuple[float, ...]:
    """For each adjacency of `genome`, the share of `runs` that have it. `genome` is one of them.

    Copies of a family are not told apart: a run that has once what `genome` has twice counts half.
    """
    own = _joined_ends(genome)
    times, found = Counter(own), Counter[frozenset[Side]]()
    for run in runs:
        found.update(times & Counter(_joined_ends(run)))
    return tuple(found[ends] / (times[ends] * len(runs)) for ends in own)


def _joined_ends(genome: Genome) -> list[frozenset[Side]]:
    """Adjacencies in a form that is the same from either direction."""
    return [
        frozenset((left, right and (right[0], not right[1])))
        for chromosome in genome.chromosomes
        for left, right in adjacencies(chromosome)
    ]
