"""The rearrangements that some of the genes need by themselves, which takes no search."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.graph import native_collection, number_families
from dcjilp.distances.options import Model
from dcjilp.distances.relabelling import gene_numbers
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.witness import Paired


def core_distance(a: Genome, b: Genome) -> int:
    """The DCJ distance of the genes that both genomes have exactly once."""
    numbered, _ = number_families((a, b))
    return distance_within(single_copies(numbered), numbered)


def paired_distance(result: Paired) -> int:
    """The DCJ distance of the witness's pairs, without the other genes."""
    # Each pair becomes a family, and the copies that vanish become one of their genome's own.
    numbered = [
        NumberedGenome.of(genome, np.where(numbers < 0, side, numbers + 2).astype(np.int32))
        for side, (genome, numbers) in enumerate(
            zip(result.genomes, gene_numbers(result.witness), strict=True)
        )
    ]
    return distance_within(single_copies(numbered), numbered)


def single_copies(genomes: Sequence[NumberedGenome]) -> NDArray[np.int32]:
    """New numbers for the families that every genome has once, and -1 for the others."""
    families = 1 + max(int(genome.genes.max(initial=0)) // 2 for genome in genomes)
    core = np.ones(families, bool)
    for genome in genomes:
        core &= np.bincount(genome.genes >> 1, minlength=families) == 1
    return np.where(core, core.cumsum() - 1, -1).astype(np.int32)


def distance_within(numbers: NDArray[np.int32], two: Sequence[NumberedGenome]) -> int:
    """The DCJ distance of the families that `single_copies` has numbered."""
    if numbers.max() < 0:
        return 0
    cores = [genome.renumbered(numbers) for genome in two]
    graph = native_collection(cores, Model.MATCHING, None).graph(0, 1)
    # The graph has the two copies of a family side by side.
    return graph.score(np.arange(graph.copies, dtype=np.int32) ^ 1)
