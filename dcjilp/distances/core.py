"""The rearrangements that some of the genes need by themselves, which takes no search."""

from collections.abc import Sequence

import numpy as np

from dcjilp.distances.graph import NumberedGenome, native_collection, number_families
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.distances.witness import gene_numbers
from dcjilp.genome import Genome


def core_distance(a: Genome, b: Genome) -> int:
    """The DCJ distance of the genes that both genomes have exactly once."""
    return _of_single_copies(number_families((a, b))[0])


def paired_distance(result: DistanceResult) -> int:
    """The DCJ distance of the witness's pairs, without the other genes."""
    # Each pair becomes a family, and the copies that vanish become one of their genome's own.
    numbered = [
        NumberedGenome.of(genome, np.where(numbers < 0, side, numbers + 2).astype(np.int32))
        for side, (genome, numbers) in enumerate(
            zip(result.genomes, gene_numbers(result.witness), strict=True)
        )
    ]
    return _of_single_copies(numbered)


def _of_single_copies(genomes: Sequence[NumberedGenome]) -> int:
    families = 1 + max(int(genome.genes.max(initial=0)) // 2 for genome in genomes)
    in_a, in_b = (np.bincount(genome.genes >> 1, minlength=families) for genome in genomes)
    if not (core := (in_a == 1) & (in_b == 1)).any():
        return 0
    numbers = np.where(core, core.cumsum() - 1, -1).astype(np.int32)
    genomes = [genome.renumbered(numbers) for genome in genomes]
    graph = native_collection(genomes, Model.MATCHING, None).graph(0, 1)
    # The graph has the two copies of a family side by side.
    return graph.score(np.arange(graph.copies, dtype=np.int32) ^ 1)
