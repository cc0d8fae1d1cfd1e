"""The crossing between named genomes and the integers of the native core."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from dcjilp import _core
from dcjilp.common.errors import InputError
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.options import Model
from dcjilp.genomes.genome import MAX_COPIES, MAX_GENES, Genome
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.witness import Witness


def number_families(
    genomes: Iterable[Genome], bounds: CopyBounds | None = None
) -> tuple[list[NumberedGenome], CopyBounds | None]:
    """The genomes, and the bounds with the same numbers as the names of their families."""
    table = _core.FamilyNumbers()
    numbered = [_numbered(genome, table) for genome in genomes]
    if bounds is not None and (listed := bounds.families):
        names = enumerate(table.names())
        bounds = replace(bounds, families={str(n): listed[f] for n, f in names if f in listed})
    return numbered, bounds


def _numbered(genome: Genome, table: _core.FamilyNumbers) -> NumberedGenome:
    families = table.number([c.families for c in genome.chromosomes])
    refusal = None
    if len(families) > MAX_GENES:
        refusal = (
            f"{genome.name} has {len(families):,} genes, over the limit of {MAX_GENES:,}; "
            "compare fewer chromosomes, or synteny blocks"
        )
    elif len(families) > MAX_COPIES and (copies := np.bincount(families)).max() > MAX_COPIES:
        refusal = _too_many_copies(genome.name, copies, table.names())
    return NumberedGenome.of(genome, families, refusal)


def native_collection(
    genomes: Sequence[NumberedGenome], model: Model, bounds: CopyBounds | None
) -> _core.Collection:
    ranges = None
    if bounds is not None:
        listed = {
            int(family): (min(least, MAX_COPIES), min(most, MAX_COPIES))
            for family, (least, most) in bounds.families.items()
        }
        sizes = {0, 1}.union(*(np.unique(genome.copies()[1]).tolist() for genome in genomes))
        ranges = listed, {size: bounds.unlisted(size, model) for size in sizes}
    collection = _core.Collection(_core.Model[model.name], ranges)
    for genome in genomes:
        collection.add(genome.genes, genome.lengths, genome.circular, genome.draft)
    return collection


def build_graph(
    a: Genome, b: Genome, model: Model, bounds: CopyBounds | None = None
) -> _core.Graph:
    """The breakpoint graph in which every gene is open."""
    genomes, bounds = number_families((a, b), bounds)
    for genome in genomes:
        if genome.refusal:
            raise InputError(genome.refusal)
    return native_collection(genomes, model, bounds).graph(0, 1)


def check_copies(genome: str, copies: NDArray[np.integer], families: Iterable[str]) -> None:
    """`copies` has the genome's count of each of the families."""
    if copies.max(initial=0) > MAX_COPIES:
        raise InputError(_too_many_copies(genome, copies, families))


def _too_many_copies(genome: str, copies: NDArray[np.integer], families: Iterable[str]) -> str:
    return (
        f"{genome} has {copies.max():,} copies of {list(families)[copies.argmax()]}, "
        f"over the limit of {MAX_COPIES:,}; drop or divide that family"
    )


def lift(part: _core.Graph, part_fates: NDArray[np.int32], fates: NDArray[np.int32]) -> None:
    """Write the fates of `part` into those of the graph or genomes that it came from."""
    origin = part.origin
    fates[origin] = np.where(part_fates >= 0, origin[part_fates.clip(0)], part_fates)


def to_witness(graph: _core.Graph, fates: NDArray[np.int32], first_genes: int) -> Witness:
    by_gene = np.empty_like(fates)
    lift(graph, fates, by_gene)
    first = by_gene[:first_genes]
    first[first >= 0] -= first_genes
    return Witness(first, by_gene[first_genes:])
