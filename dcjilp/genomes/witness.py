"""A pairing of the genes of two genomes."""

from typing import TYPE_CHECKING, Protocol

from dcjilp import _core
from dcjilp.genomes.genome import Genome

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from dcjilp._core import Ints

UNMATCHED = -1
VANISHED = -2


class Witness:
    """Which gene is paired with which. Genes count from 0, one chromosome after another."""

    def __init__(self, first: "Ints", second: "Ints") -> None:
        # NumPy is loaded only for those who ask for its arrays.
        self._sides = first, second

    @property
    def first(self) -> "NDArray[np.int32]":
        """For each gene of the first genome, its partner's number in the second.

        That is -1 (UNMATCHED) if it has none, or -2 (VANISHED) if the model leaves it out.
        """
        return _as_array(self._sides[0])

    @property
    def second(self) -> "NDArray[np.int32]":
        """The same for the second genome."""
        return _as_array(self._sides[1])

    @property
    def pairs(self) -> int:
        first = self._sides[0]
        return len(first) - _core.count(first, UNMATCHED) - _core.count(first, VANISHED)

    def counts(self) -> dict[str, list[int]]:
        """For each genome: its genes, and the copies that are unmatched and that vanish."""
        return {
            "genes": [len(side) for side in self._sides],
            "unmatched": [_core.count(side, UNMATCHED) for side in self._sides],
            "vanished": [_core.count(side, VANISHED) for side in self._sides],
        }

    def as_json(self) -> dict[str, list[int]]:
        return {"first": self._sides[0].tolist(), "second": self._sides[1].tolist()}

    def __repr__(self) -> str:
        return f"Witness(first={self.first!r}, second={self.second!r})"


def _as_array(fates: "Ints") -> "NDArray[np.int32]":
    import numpy as np

    return np.asarray(fates)


class Paired(Protocol):
    """Two genomes and a witness between them, as in the result of a distance."""

    @property
    def genomes(self) -> tuple[Genome, Genome]: ...

    @property
    def witness(self) -> Witness: ...
