"""The rearrangements that some of the genes need by themselves, which takes no search."""

from collections.abc import Sequence

from dcjilp import _core
from dcjilp.distances.graph import family_numbers, native_collection
from dcjilp.distances.options import Model
from dcjilp.distances.relabelling import gene_numbers
from dcjilp.genomes.columns import Columns, columns_of
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.witness import Paired


def core_distance(a: Genome, b: Genome) -> int:
    """The DCJ distance of the genes that both genomes have exactly once."""
    table = _core.FamilyNumbers()
    return _of_single_copies([columns_of(g, family_numbers(g, table)) for g in (a, b)])


def paired_distance(result: Paired) -> int:
    """The DCJ distance of the witness's pairs, without the other genes."""
    # Each pair becomes a family, and the copies that vanish become one of their genome's own.
    columns = []
    for side, numbers in enumerate(gene_numbers(result.witness)):
        families = (numbers + 2).astype("int32")
        families[numbers < 0] = side
        columns.append(columns_of(result.genomes[side], families))
    return _of_single_copies(columns)


def _of_single_copies(two: Sequence[Columns]) -> int:
    return native_collection(two, Model.MATCHING, None).core_distance(0, 1)
