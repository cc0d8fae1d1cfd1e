"""How many of the compared reconstructions share each adjacency of an ancestor.

They are the best one and, for each run, the best one with that run's alternatives wherever these
cost nothing or little. Where a run is far worse it offers none, which is no sign that the best is
right: so an adjacency that too few runs found by themselves is lacking in those that did not.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from dcjilp._ancestry import Solution
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.instance import ABSENT, Column, Instance
from dcjilp.genomes.extremities import TELOMERE, Numbers
from dcjilp.genomes.genome import Chromosome
from dcjilp.genomes.numbered import NumberedGenome

# A family, and whether it is read forwards. None is the end of a linear chromosome.
Side = tuple[str, bool] | None
_NONE = np.empty(0, np.int64)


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
        if (same := best == other).all():
            return cls(_NONE, _NONE)
        own, theirs = (
            adjacency_numbers(families, np.where(same, ABSENT, m)) for m in (best, other)
        )
        return cls._net(own, theirs)

    def after(self, change: "Variant") -> Self:
        """Against a new best reconstruction, of which the old one is the variant `change`."""
        return self._net(np.append(self.lost, change.lost), np.append(self.gained, change.gained))

    def lacking(self, numbers: NDArray[np.int64]) -> "Variant":
        """The same without these adjacencies of the best reconstruction."""
        return Variant(np.append(self.lost, self._net(numbers, self.lost).lost), self.gained)

    @classmethod
    def _net(cls, own: NDArray[np.int64], theirs: NDArray[np.int64]) -> Self:
        kinds = np.union1d(own, theirs)
        change = _times(theirs, kinds) - _times(own, kinds)
        return cls(kinds.repeat(np.maximum(-change, 0)), kinds.repeat(np.maximum(change, 0)))


def variants_of(
    ancestor: int,
    against_best: Callable[[Column], Variant],
    runs: Sequence[Solution],
    equals: Sequence[Solution],
) -> list[Variant]:
    """From independent runs, and the best solution with the ties of each."""
    # Most runs end on one of a few genomes.
    known = cache(lambda mates: against_best(np.frombuffer(mates, np.int32)))
    found = [known(solution.mates(ancestor).tobytes()) for solution in equals]
    missed = [known(run.mates(ancestor).tobytes()).lost for run in runs[: len(found)]]
    kinds, times = np.unique(np.concatenate([_NONE, *map(np.unique, missed)]), return_counts=True)
    doubted = kinds[times > len(found) // tuning.RUNS_PER_SLIP]
    if not len(doubted):
        return found
    return [one.lacking(own[np.isin(own, doubted)]) for one, own in zip(found, missed, strict=True)]


@dataclass(frozen=True)
class Comparison:
    """The best reconstruction and its variants. `genomes` has every node, and `variants` the
    ancestors, each in the order of `scores`.

    In a large tree the variants come from windows, so only those of nearby ancestors fit together,
    and some ancestors have more than there are `scores`.
    """

    genomes: Mapping[str, NumberedGenome]
    families: Mapping[str, int]
    variants: Mapping[str, Sequence[Variant]]
    scores: tuple[int, ...]
    hasty: bool  # whether the search was cut short, so that there may be too few runs

    @classmethod
    def of(
        cls,
        instance: Instance,
        best: Solution,
        variants: Sequence[Sequence[Variant]],
        scores: Sequence[int],
        hasty: bool = False,
    ) -> Self:
        return cls(
            {spelling.numbered.name: spelling.numbered for spelling in instance.spell(best)},
            {family: number for number, family in enumerate(instance.family_names)},
            {
                name: own if scores else ()
                for name, own in zip(instance.names, variants, strict=True)
            },
            tuple(scores),
            hasty,
        )

    def stability(self, ancestor: str) -> tuple[float, ...]:
        """For each of its `adjacencies`, the share of the reconstructions that have it.

        Having once what the best one has twice counts half. Where many would be stable by luck,
        one more reconstruction is counted, which has none of them.
        """
        numbers, variants = written_numbers(self.genomes[ancestor]), self.variants[ancestor]
        lost = _times(np.concatenate([_NONE, *(one.lost for one in variants)]), numbers)
        copies, compared = _times(numbers, numbers), 1 + len(variants)
        unsure = self.hasty and _by_luck(lost, len(variants))
        return tuple(((copies * compared - lost) / (copies * (compared + unsure))).tolist())


def _by_luck(lost: NDArray[np.intp], runs: int) -> bool:
    """Whether the adjacencies that none of a few runs has `lost` could as well be others."""
    stable, failing = np.count_nonzero(lost == 0), 1 + runs // tuning.RUNS_PER_SLIP
    # Those that only just failed show how many of the stable ones one more run would fail.
    lucky = np.count_nonzero(lost == failing) * failing / max(runs, 1)
    return bool(lucky > tuning.MOST_LUCKY * stable or stable < tuning.FEWEST_STABLE * len(lost))


def _times(numbers: NDArray[np.int64], wanted: NDArray[np.int64]) -> NDArray[np.intp]:
    numbers = np.sort(numbers)
    return numbers.searchsorted(wanted, "right") - numbers.searchsorted(wanted)


def written_numbers(genome: NumberedGenome) -> NDArray[np.int64]:
    """The numbers of its `adjacencies`, in their order."""
    numbers = [_NONE]
    rows = np.split(genome.genes, genome.lengths.cumsum())
    for row, circular in zip(rows, genome.circular, strict=False):
        left = row ^ 1 if circular else np.hstack((TELOMERE, row ^ 1))
        right = np.roll(row, -1) if circular else np.hstack((row, TELOMERE))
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
