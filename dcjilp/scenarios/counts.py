"""Counting steps under the names that people give them."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from dcjilp.common.messages import counted
from dcjilp.scenarios.layout import Operation

# Each of these events is several steps: excisions, and as many integrations.
COMPOUND = TRANSPOSITION, TDRL = "transposition", "tdrl"
KINDS = (Operation.INVERSION.value, *COMPOUND, *(kind.value for kind in list(Operation)[1:]))
INDELS = Operation.INSERTION, Operation.DELETION
# Read from the other end of a branch, each is its partner.
OPPOSITES = (("fusion", "fission"), ("excision", "integration"), ("insertion", "deletion"))
_EITHER = {kind: " or ".join(two) for two in OPPOSITES for kind in two}


class RepeatCounts(NamedTuple):
    """Copies of repeated families. One that is lost here and gained there has moved."""

    moved: int
    gained: int
    lost: int

    @classmethod
    def of(cls, lost: Counter[str], gained: Counter[str]) -> "RepeatCounts":
        moved = (lost & gained).total()
        return cls(moved, gained.total() - moved, lost.total() - moved)

    def summary(self, directed: bool = True) -> str:
        moved = f"{counted(self.moved, 'copy', 'copies')} moved"
        if directed:
            return f"{moved}, {self.gained:,} gained, {self.lost:,} lost"
        return f"{moved}, {self.gained + self.lost:,} gained or lost"


class StepCounts(dict[str, int]):
    """The steps of each of the eight operations.

    `by_kind` has the same steps, but with those of transpositions and TDRLs under these names, and
    `events` counts each such event once. If `repeats` are counted apart, their steps are in none.
    """

    def __init__(
        self, events: Iterable[tuple[str, int]], repeats: RepeatCounts | None = None
    ) -> None:
        self.by_kind, self.events = Counter(dict.fromkeys(KINDS, 0)), Counter[str]()
        self.repeats = repeats
        for kind, steps in events:
            self.by_kind[kind] += steps
            self.events[kind] += 1
        super().__init__((kind.value, self.by_kind[kind]) for kind in Operation)
        for operation in (Operation.EXCISION, Operation.INTEGRATION):
            self[operation] += sum(self.by_kind[kind] for kind in COMPOUND) // 2

    def named(self, directed: bool) -> Counter[str]:
        """`by_kind`. Without a direction, opposites are one, such as "fusion or fission"."""
        steps = Counter[str]()
        for kind, count in self.by_kind.items():
            steps[kind_name(kind, directed)] += count
        return steps

    def summary(self) -> str:
        """Such as "3 inversions, 1 transposition (2 steps)"."""
        return in_words([(self, True)])


def spoken(kind: str) -> str:
    return kind.upper() if kind == TDRL else kind


def kind_name(kind: str, directed: bool) -> str:
    return kind if directed else _EITHER.get(kind, kind)


def in_words(branches: Iterable[tuple[StepCounts, bool]]) -> str:
    """The total of these counts, each with whether it has a direction."""
    steps = Counter(dict.fromkeys([*KINDS, *_EITHER.values()], 0))
    events = Counter[str]()
    for counts, directed in branches:
        events.update(counts.events)
        steps.update(counts.named(directed))
    words = (
        f"{counted(events[kind], spoken(kind))} ({count:,} steps)"
        if kind in COMPOUND
        else counted(count, kind, kind.replace(" or", "s or") + "s")
        for kind, count in steps.items()
        if count
    )
    return ", ".join(words) or "none"
