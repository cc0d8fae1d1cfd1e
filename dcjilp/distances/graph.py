"""The crossing between named genomes and the integers of the native core."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain, count

import numpy as np
from numpy.typing import NDArray

from dcjilp import _core
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.options import Model
from dcjilp.distances.result import Witness
from dcjilp.errors import InputError
from dcjilp.genome import MAX_COPIES, MAX_GENES, Genome


def build_graph(
    a: Genome, b: Genome, model: Model, bounds: CopyBounds | None = None
) -> _core.Graph:
    """The breakpoint graph in which every gene is open."""
    numbers: defaultdict[str, int] = defaultdict(count().__next__)
    families = [_number_families(genome, numbers) for genome in (a, b)]
    chromosomes = a.chromosomes + b.chromosomes
    return _core.Graph(
        np.concatenate(families),
        np.fromiter(chain.from_iterable(c.forward for c in chromosomes), np.uint8),
        np.array([len(c) for c in chromosomes], np.int32),
        np.array([c.circular for c in chromosomes], np.uint8),
        len(families[0]),
        _core.Model[model.name],
        *(() if bounds is None else _pairs_allowed(families, numbers, model, bounds)),
    )


def _pairs_allowed(
    families: list[NDArray[np.int32]], numbers: dict[str, int], model: Model, bounds: CopyBounds
) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
    """The least and the most pairs, by family number."""
    possible = np.minimum(*(np.bincount(side, minlength=len(numbers)) for side in families))
    sizes, size_of = np.unique(possible, return_inverse=True)
    by_size = np.array([bounds.unlisted(size, model) for size in sizes.tolist()], np.int32)
    allowed = by_size.reshape(-1, 2)[size_of]
    for family in bounds.families.keys() & numbers.keys():
        number = numbers[family]
        allowed[number] = [min(pairs, int(possible[number])) for pairs in bounds.families[family]]
    return allowed[:, 0].copy(), allowed[:, 1].copy()


def _number_families(genome: Genome, numbers: defaultdict[str, int]) -> NDArray[np.int32]:
    genes = len(genome)
    if genes > MAX_GENES:
        raise InputError(
            f"{genome.name} has {genes:,} genes, over the limit of {MAX_GENES:,}; "
            "compare fewer chromosomes, or synteny blocks"
        )
    families = np.fromiter(map(numbers.__getitem__, genome.families()), np.int32, genes)
    if genes > MAX_COPIES:
        check_copies(genome.name, np.bincount(families), numbers)
    return families


def check_copies(genome: str, copies: NDArray[np.integer], families: Iterable[str]) -> None:
    """`copies` has the genome's count of each of the families."""
    if copies.max(initial=0) > MAX_COPIES:
        raise InputError(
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
