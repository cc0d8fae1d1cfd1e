"""The rearrangements that some of the genes need by themselves, which takes no search."""

from dcjilp import _core
from dcjilp.distances.graph import native_collection
from dcjilp.distances.options import Model
from dcjilp.distances.relabelling import gene_numbers
from dcjilp.genomes.columns import columns_of
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.witness import Paired


def core_distance(a: Genome, b: Genome) -> int:
    """The DCJ distance of the genes that both genomes have exactly once."""
    table = _core.FamilyNumbers()
    two = [columns_of(genome, table) for genome in (a, b)]
    return native_collection(two, Model.MATCHING, None).core_distance(0, 1)


def paired_distance(result: Paired) -> int:
    """The DCJ distance of the witness's pairs, without the other genes."""
    import numpy as np

    from dcjilp.genomes.numbered import NumberedGenome

    # Each pair becomes a family, and the copies that vanish become one of their genome's own.
    two = [
        NumberedGenome.of(genome, np.where(numbers < 0, side, numbers + 2).astype(np.int32))
        for side, (genome, numbers) in enumerate(
            zip(result.genomes, gene_numbers(result.witness), strict=True)
        )
    ]
    return native_collection(two, Model.MATCHING, None).core_distance(0, 1)
