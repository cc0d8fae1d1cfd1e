"""How many of the compared reconstructions share each adjacency of an ancestor.

They are the best one and, for each run, the best one with that run's alternatives wherever these
cost nothing or little. So they may score worse than the best.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from dcjilp._ancestry import Solution
from dcjilp.ancestry.search.instance import ABSENT, Column, Instance
from dcjilp.genomes.extremities import TELOMERE, Numbers
from dcjilp.genomes.genome import Chromosome
from dcjilp.genomes.numbered import NumberedGenome

# A family, and whether it is read forwards. None is the end of a linear chromosome.
Side = tuple[str, bool] | None


def adjacencies(chromosome: Chromosome) -> Iterator[tuple[Side, Side]]:
    """Neighbours from left to right: n + 1 pairs on a line of n genes, and n on a circle."""
    genes: list[Side] = list(zip(chromosome.families, chromosome.forward, strict=True))
    return pairwise(genes + genes[:1] if chromosome.circular else [None, *genes, None])


@dataclass(frozen=True)
class Variant:
    """An ancestor in another reconstruction, by the `adjacency_numbers` that it has less and more.

    Copies of a family are not told apart, so a number may stand several times.
    """

    lost: NDArray[np.int64]
    gained: NDArray[np.int64]

    @classmethod
    def of(cls, families: Column, best: Column, other: Column) -> Self:
        """From the ancestor's mates in the two solutions."""
        own, theirs = (
            adjacency_numbers(families, np.where(best == other, ABSENT, mates))
            for mates in (best, other)
        )
        kinds = np.union1d(own, theirs)
        change = _times(theirs, kinds) - _times(own, kinds)
        return cls(kinds.repeat(np.maximum(-change, 0)), kinds.repeat(np.maximum(change, 0)))


@dataclass(frozen=True)
class Comparison:
    """The best reconstruction and its variants. `genomes` has every node, and `variants` the
    ancestors, each in the order of `scores`.

    In a large tree the variants come from windows, so only those of nearby ancestors fit together.
    """

    genomes: Mapping[str, NumberedGenome]
    families: Mapping[str, int]
    variants: Mapping[str, Sequence[Variant]]
    scores: tuple[int, ...]

    @classmethod
    def of(
        cls,
        instance: Instance,
        best: Solution,
        variants: Sequence[Sequence[Variant]],
        scores: Sequence[int],
    ) -> Self:
        return cls(
            {spelling.numbered.name: spelling.numbered for spelling in instance.spell(best)},
            {family: number for number, family in enumerate(instance.family_names)},
            {name: own[: len(scores)] for name, own in zip(instance.names, variants, strict=True)},
            tuple(scores),
        )

    def stability(self, ancestor: str) -> tuple[float, ...]:
        """For each of its `adjacencies`, the share of the reconstructions that have it.

        Having once what the best one has twice counts half.
        """
        numbers, variants = _written(self.genomes[ancestor]), self.variants[ancestor]
        lost = _times(np.concatenate([numbers[:0], *(one.lost for one in variants)]), numbers)
        chances = _times(numbers, numbers) * (1 + len(variants))
        return tuple(((chances - lost) / chances).tolist())

    def times(self, node: str, wanted: Iterable[tuple[Side, Side]]) -> NDArray[np.intp]:
        """How often a node has each of these adjacencies, which are as `adjacencies` gives them.

        There is a row for the best reconstruction, and then one for each variant.
        """

        def entry(side: Side, leaving: bool) -> int:
            return 2 * self.families[side[0]] + (side[1] == leaving) if side else TELOMERE

        ends = [(entry(left, True), entry(right, False)) for left, right in wanted]
        numbers = joined(*np.array(ends, np.int64).reshape(-1, 2).T)
        found = np.tile(_times(_written(self.genomes[node]), numbers), (1 + len(self.scores), 1))
        for row, variant in enumerate(self.variants.get(node, ()), 1):
            found[row] += _times(variant.gained, numbers) - _times(variant.lost, numbers)
        return found


def _times(numbers: NDArray[np.int64], wanted: NDArray[np.int64]) -> NDArray[np.intp]:
    numbers = np.sort(numbers)
    return numbers.searchsorted(wanted, "right") - numbers.searchsorted(wanted)


def _written(genome: NumberedGenome) -> NDArray[np.int64]:
    """The numbers of its `adjacencies`, in their order."""
    numbers = [np.empty(0, np.int64)]
    rows = np.split(genome.genes, genome.lengths.cumsum())
    for row, circular in zip(rows, genome.circular, strict=False):
        left = row ^ 1 if circular else np.append(TELOMERE, row ^ 1)
        right = np.roll(row, -1) if circular else np.append(row, TELOMERE)
        numbers.append(joined(left, right))
    return np.concatenate(numbers)


def adjacency_numbers(families: Column, mates: Column) -> NDArray[np.int64]:
    """A number for each adjacency and telomere, which is the same in every genome that has it."""
    once = np.flatnonzero((mates >= TELOMERE) & (mates < np.arange(len(mates))))
    ends = np.append(2 * np.repeat(families, 2) + np.arange(len(mates)) % 2, TELOMERE)
    return joined(ends[once], ends[mates[once]])


def adjacency_ends(numbers: NDArray[np.int64]) -> NDArray[np.int64]:
    """Two rows, with a number for each side of these adjacencies. Beyond a telomere it is 0."""
    return np.array(np.divmod(numbers, 1 << 32))


def joined(one: Numbers, other: Numbers) -> NDArray[np.int64]:
    """The numbers of the adjacencies of these ends of families, the same from either direction."""
    high, low = np.maximum(one, other).astype(np.int64), np.minimum(one, other)
    numbers: NDArray[np.int64] = (high + 1) << 32 | (low + 1)
    return numbers
