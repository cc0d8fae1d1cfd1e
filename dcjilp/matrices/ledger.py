"""What is known so far about each distinct pair of gene orders."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.graph import number_families
from dcjilp.formats.digest import genome_digest
from dcjilp.genomes.genome import Genome, isomers_of
from dcjilp.genomes.sharing import LITTLE
from dcjilp.matrices.content import Content, copy_numbers
from dcjilp.matrices.pairs import Selection
from dcjilp.matrices.settings import UNKNOWN, Settings

# Two genome numbers, the upper and lower bound, and whether the search had all its time.
# With a correction, the corrected distance and whether it is saturated follow.
Answer = tuple[float, ...]
Failure = tuple[int, int, str]


def content_digest(genome: Genome) -> str:
    """What is known of one isomer of a plastome is not known of the nearer of two."""
    return "+".join(map(genome_digest, isomers_of(genome)))


class Ledger:
    """One entry for each pair of contents, however many named pairs share it.

    Contents are numbered in the order of their digests, so that neither a genome's name nor its
    place in the input can change an answer. `entry` leads from each named pair to its entry.
    The entries that share less than `min_shared` are skipped, whatever is known of them. Without
    it, those that share little are `unrelated`, unless the caller takes all pairs `as_written`.
    """

    def __init__(
        self,
        selection: Selection,
        settings: Settings,
        min_shared: float | None = None,
        as_written: bool = False,
    ) -> None:
        self.names, self.named, self.omitted = selection.names, selection.named, selection.omitted
        self.settings, self.min_shared = settings, min_shared
        genomes, (first, second) = selection.genomes, selection.compared
        digests = list(map(content_digest, genomes))
        by_digest = dict(zip(digests, genomes, strict=True))
        self.digests = sorted(by_digest)
        ordered = [by_digest[digest] for digest in self.digests]
        turned = {at: isomers_of(g)[1] for at, g in enumerate(ordered) if g.isomer is not None}
        numbered, self.numbered_bounds = number_families(
            [*ordered, *turned.values()], settings.bounds
        )
        self.genomes = numbered[: len(ordered)]
        self.isomers = dict(zip(turned, numbered[len(ordered) :], strict=True))
        self._numbers = {digest: number for number, digest in enumerate(self.digests)}
        content = self.numbers(digests)
        keys = self._key(content[first], content[second])
        self._keys, counts = np.unique(keys, return_counts=True)
        self.entry = np.searchsorted(self._keys, keys).astype(np.int32)
        self._named_pairs = counts.astype(np.int32)
        del keys, counts  # With millions of pairs, these would add to the peak of memory.
        if selection.shared is None:
            shared = Content(copy_numbers(self.genomes)).shared(self._keys)
        else:
            shared = np.empty(len(self._keys))
            shared[self.entry] = selection.shared
        self.shared = shared
        self.skipped = shared < (min_shared or 0)
        self.unrelated = shared < (LITTLE if min_shared is None and not as_written else 0)
        size = len(self._keys)
        self.upper = np.full(size, UNKNOWN, np.int32)
        self.lower = np.zeros(size, np.int32)
        self.corrected = np.full(size if settings.correction else 0, np.nan)
        self.saturated = np.zeros(len(self.corrected), bool)
        self.errors: dict[int, str] = {}
        self._tried = np.zeros(size, bool)

    def omit_skipped(self) -> None:
        """Forget the named pairs that are skipped."""
        stays = ~self.skipped[self.entry]
        self.omitted += self.count(self.skipped)
        self._named_pairs[self.skipped] = 0
        self.named, self.entry = (self.named[0][stays], self.named[1][stays]), self.entry[stays]

    def numbers(self, digests: Sequence[str]) -> NDArray[np.int64]:
        """The content number of each digest, or -1 where no genome of this run has it."""
        return np.array([self._numbers.get(digest, -1) for digest in digests], np.int64)

    def pairs(self, entries: NDArray[np.intp]) -> NDArray[np.int64]:
        """A row of two content numbers for each entry. Entries are in the order of these rows."""
        return np.column_stack(np.divmod(self._keys[entries], len(self.digests)))

    def row_starts(self) -> NDArray[np.intp]:
        """For each content, the first entry whose first member is that or a later one."""
        return np.searchsorted(self._keys, np.arange(len(self.digests)) * len(self.digests))

    def count(self, entries: NDArray[np.intp] | NDArray[np.bool_]) -> int:
        """The named pairs that these entries stand for."""
        return int(self._named_pairs[entries].sum())

    def add(
        self,
        answers: Sequence[Answer],
        found_with: Settings,
        numbers: NDArray[np.int64] | None = None,
    ) -> None:
        """Narrow the intervals. `numbers` translates the genome numbers of another run."""
        if not answers or not len(self._keys):
            return
        rows = np.array(answers)
        ends = rows[:, :2].astype(np.int64)
        if numbers is not None:
            ends = numbers[ends]
        keys = self._key(ends[:, 0], ends[:, 1])
        entries = np.searchsorted(self._keys, keys).clip(max=len(self._keys) - 1)
        wanted = (ends.min(axis=1) >= 0) & (self._keys[entries] == keys) & ~self.skipped[entries]
        rows, entries = rows[wanted], entries[wanted]
        self.lower[entries] = np.maximum(self.lower[entries], rows[:, 3])
        if self.settings.adds_nothing_to(found_with):
            self._tried[entries] |= rows[:, 4] > 0
        better = rows[:, 2] < self.upper[entries]
        rows, entries = rows[better], entries[better]
        self.upper[entries] = rows[:, 2]
        if self.settings.correction:
            self.corrected[entries], self.saturated[entries] = rows[:, 5], rows[:, 6]

    def fail(self, failures: Sequence[Failure]) -> None:
        for a, b, message in failures:
            self.errors[int(np.searchsorted(self._keys, a * len(self.digests) + b))] = message

    def open_entries(self) -> NDArray[np.intp]:
        """The entries that are undecided, and that this run's search might yet narrow."""
        wanted = (self.undecided() & ~self._tried & ~self.within_gap()) | (self.upper == UNKNOWN)
        return np.flatnonzero(wanted & ~self.skipped)

    def undecided(self) -> NDArray[np.bool_]:
        """The entries whose bounds leave the distance open or, with a threshold, its side."""
        if (threshold := self.settings.threshold) is None:
            return self.lower < self.upper
        beyond = self.lower if self.settings.exact_within else threshold
        return (self.lower <= threshold) & (beyond < self.upper)

    def within_gap(self) -> NDArray[np.bool_]:
        """The undecided entries at which this run's search would stop."""
        within: NDArray[np.bool_] = self.undecided() & (self.upper != UNKNOWN)
        lower, upper = self.lower[within], self.upper[within]
        within[within] = (upper - lower) / upper <= self.settings.gap
        return within

    def _key(self, a: NDArray[np.int64], b: NDArray[np.int64]) -> NDArray[np.int64]:
        keys = np.minimum(a, b)
        keys *= len(self.digests)
        keys += np.maximum(a, b)
        return keys
