"""Counting steps under the names that people give them."""

from collections import Counter
from collections.abc import Mapping

from dcjilp.common.messages import counted
from dcjilp.scenarios.layout import Operation

TRANSPOSITION = "transposition"
KINDS = (Operation.INVERSION.value, TRANSPOSITION, *(kind.value for kind in list(Operation)[1:]))


class Events(dict[str, int]):
    """The steps of each of the eight operations.

    `by_kind` has the same steps, but with the two of each transposition under that name.
    """

    def __init__(self, by_kind: Mapping[str, int]) -> None:
        self.by_kind = Counter({kind: by_kind.get(kind, 0) for kind in KINDS})
        super().__init__((kind.value, self.by_kind[kind]) for kind in Operation)
        for kind in (Operation.EXCISION, Operation.INTEGRATION):
            self[kind] += self.by_kind[TRANSPOSITION] // 2

    def summary(self) -> str:
        """Such as "3 inversions, 1 transposition (2 steps)"."""
        return ", ".join(
            f"{counted(steps // 2, kind)} ({steps:,} steps)"
            if kind == TRANSPOSITION
            else counted(steps, kind)
            for kind, steps in self.by_kind.items()
            if steps
        )
