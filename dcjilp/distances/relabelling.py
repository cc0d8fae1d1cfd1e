"""A witness in the genes' names, and as a table of paired copies."""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from dcjilp.genomes.genome import Genome, chromosome_names, thinned
from dcjilp.genomes.witness import VANISHED, Paired, Witness

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_GENE_COLUMNS = ("gene", "chromosome", "position", "strand", "start", "end")


def gene_numbers(witness: Witness) -> "tuple[NDArray[np.intp], NDArray[np.intp]]":
    """A number for each gene of each genome, which a pair shares. A copy that vanishes has -1.

    They count from 0 in the order in which the names of `relabel` first appear.
    """
    import numpy as np

    stays = witness.first != VANISHED
    first = np.where(stays, np.cumsum(stays) - 1, -1)
    own = (witness.second < 0) & (witness.second != VANISHED)
    second = np.where(own, stays.sum() + np.cumsum(own) - 1, -1)
    second[witness.second >= 0] = first[witness.second[witness.second >= 0]]
    return first, second


def relabel(result: Paired) -> tuple[Genome, Genome]:
    """Both genomes with each gene named FAMILY_K, and without the copies that vanish.

    A name that is in both genomes is a pair.
    """
    a, b = result.genomes
    fates, used = result.witness.as_json(), Counter[str]()

    def fresh(family: str) -> str:
        used[family] += 1
        return f"{family}_{used[family]}"

    first = [
        "" if fate == VANISHED else fresh(family)
        for family, fate in zip(a.families(), fates["first"], strict=True)
    ]
    second = [
        "" if fate == VANISHED else first[fate] if fate >= 0 else fresh(family)
        for family, fate in zip(b.families(), fates["second"], strict=True)
    ]
    return thinned(a, first, filter(None, first)), thinned(b, second, filter(None, second))


def mapping_rows(result: Paired) -> Iterator[list[object]]:
    """A header, then each pair of copies in the order of the first genome."""
    yield ["family", *(f"{column}_{side}" for side in (1, 2) for column in _GENE_COLUMNS)]
    first, second = result.genomes
    places = list(_places(second))
    partners = result.witness.as_json()["first"]
    for family, place, partner in zip(first.families(), _places(first), partners, strict=True):
        if partner >= 0:
            yield [family, *place, *places[partner]]


def _places(genome: Genome) -> Iterator[tuple[object, ...]]:
    for name, chromosome in zip(chromosome_names(genome), genome.chromosomes, strict=True):
        ids = chromosome.ids or chromosome.families
        for at, forward in enumerate(chromosome.forward):
            span = chromosome.spans[at] if chromosome.spans else (None, None)
            yield ids[at], name, at + 1, 1 if forward else -1, *span
