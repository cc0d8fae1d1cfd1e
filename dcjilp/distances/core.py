"""The rearrangements that some of the genes need by themselves, which takes no search."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.graph import NumberedGenome, native_collection, number_families
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.distances.witness import gene_numbers
from dcjilp.extremities import TELOMERE, join_neighbours
from dcjilp.genome import Genome


def core_distance(a: Genome, b: Genome) -> int:
    """The DCJ distance of the genes that both genomes have exactly once. Drafts count as such."""
    numbered, _ = number_families(replace(genome, draft=False) for genome in (a, b))
    return _of_single_copies(numbered, (a.draft, b.draft))


def paired_distance(result: DistanceResult) -> int:
    """The DCJ distance of the witness's pairs, without the other genes."""
    # Each pair becomes a family, and the copies that vanish become one of their genome's own.
    numbered = [
        NumberedGenome.of(
            replace(genome, draft=False), np.where(numbers < 0, side, numbers + 2).astype(np.int32)
        )
        for side, (genome, numbers) in enumerate(
            zip(result.genomes, gene_numbers(result.witness), strict=True)
        )
    ]
    return _of_single_copies(numbered, [genome.draft for genome in result.genomes])


def _of_single_copies(genomes: Sequence[NumberedGenome], drafts: Sequence[bool]) -> int:
    families = 1 + max(int(genome.genes.max(initial=0)) // 2 for genome in genomes)
    in_a, in_b = (np.bincount(genome.genes >> 1, minlength=families) for genome in genomes)
    if not (core := (in_a == 1) & (in_b == 1)).any():
        return 0
    numbers = np.where(core, core.cumsum() - 1, -1).astype(np.int32)
    genomes = [genome.renumbered(numbers) for genome in genomes]
    graph = native_collection(genomes, Model.MATCHING, None).graph(0, 1)
    # The graph has the two copies of a family side by side.
    distance = graph.score(np.arange(graph.copies, dtype=np.int32) ^ 1)
    if not any(drafts):
        return distance
    # Each contig saves a step. A path from one genome's end to the other's saved half of one, and
    # now costs nothing if one of its ends is open, and a half if both are.
    contigs = sum(int((g.circular == 0).sum()) for g, d in zip(genomes, drafts, strict=True) if d)
    return distance - contigs + sum(drafts) * _crossing_paths(*map(_mates, genomes)) // 2


def _mates(genome: NumberedGenome) -> NDArray[np.int32]:
    mates = np.full(2 * len(genome.genes), TELOMERE, np.int32)
    join_neighbours(mates, genome.genes, genome.lengths.cumsum(), genome.circular)
    return mates


def _crossing_paths(first: NDArray[np.int32], second: NDArray[np.int32]) -> int:
    """The paths that lead from a chromosome's end in the first genome to one in the second."""
    in_first, in_second, crossing = first.data, second.data, 0
    for end in np.flatnonzero(first == TELOMERE).tolist():
        while (end := in_second[end]) != TELOMERE:
            if (end := in_first[end]) == TELOMERE:
                break
        else:
            crossing += 1
    return crossing
