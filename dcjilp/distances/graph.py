"""The crossing between named genomes and the integers of the native core.

An ordinary pair crosses without NumPy, which takes longer to load than most take to solve.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from dcjilp import _core
from dcjilp.common.errors import InputError
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.options import Model
from dcjilp.genomes.columns import Columns, columns_of
from dcjilp.genomes.genome import MAX_COPIES, MAX_GENES, Genome

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from dcjilp._core import Ints
    from dcjilp.genomes.numbered import NumberedGenome


def number_families(
    genomes: Iterable[Genome], bounds: CopyBounds | None = None
) -> tuple[list["NumberedGenome"], CopyBounds | None]:
    """The genomes, and the bounds with the same numbers as the names of their families."""
    from dcjilp.genomes.numbered import NumberedGenome

    table, numbered = _core.FamilyNumbers(), []
    for genome in genomes:
        own = NumberedGenome.of(genome, table.number([c.families for c in genome.chromosomes]))
        numbered.append(replace(own, refusal=_refusal(genome.name, own.genes, table)))
    return numbered, _numbered_bounds(bounds, table)


def _numbered_bounds(bounds: CopyBounds | None, table: _core.FamilyNumbers) -> CopyBounds | None:
    if bounds is None or not (listed := bounds.families):
        return bounds
    names = enumerate(table.names())
    return replace(bounds, families={str(n): listed[f] for n, f in names if f in listed})


def _refusal(name: str, genes: "Ints", table: _core.FamilyNumbers) -> str | None:
    if len(genes) > MAX_GENES:
        return (
            f"{name} has {len(genes):,} genes, over the limit of {MAX_GENES:,}; "
            "compare fewer chromosomes, or synteny blocks"
        )
    if len(genes) > MAX_COPIES:
        import numpy as np

        if (copies := np.bincount(np.asarray(genes) >> 1)).max() > MAX_COPIES:
            return _too_many_copies(name, copies, table.names())
    return None


def native_collection(
    genomes: Sequence["Columns | NumberedGenome"], model: Model, bounds: CopyBounds | None
) -> _core.Collection:
    ranges = None
    if bounds is not None:
        import numpy as np

        listed = {
            int(family): (min(least, MAX_COPIES), min(most, MAX_COPIES))
            for family, (least, most) in bounds.families.items()
        }
        copies = (np.unique(np.asarray(g.genes) >> 1, return_counts=True)[1] for g in genomes)
        sizes = {0, 1}.union(*(np.unique(own).tolist() for own in copies))
        ranges = listed, {size: bounds.unlisted(size, model) for size in sizes}
    collection = _core.Collection(_core.Model[model.name], ranges)
    for genome in genomes:
        collection.add(genome.genes, genome.lengths, genome.circular, genome.draft)
    return collection


def build_graph(
    a: Genome, b: Genome, model: Model, bounds: CopyBounds | None = None
) -> _core.Graph:
    """The breakpoint graph in which every gene is open."""
    table, columns = _core.FamilyNumbers(), []
    for genome in a, b:
        columns.append(own := columns_of(genome, table))
        if refusal := _refusal(genome.name, own.genes, table):
            raise InputError(refusal)
    return native_collection(columns, model, _numbered_bounds(bounds, table)).graph(0, 1)


def check_copies(genome: str, copies: "NDArray[np.integer]", families: Iterable[str]) -> None:
    """`copies` has the genome's count of each of the families."""
    if copies.max(initial=0) > MAX_COPIES:
        raise InputError(_too_many_copies(genome, copies, families))


def _too_many_copies(genome: str, copies: "NDArray[np.integer]", families: Iterable[str]) -> str:
    return (
        f"{genome} has {copies.max():,} copies of {list(families)[copies.argmax()]}, "
        f"over the limit of {MAX_COPIES:,}; drop or divide that family"
    )
