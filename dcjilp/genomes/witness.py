"""A pairing of the genes of two genomes."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

from dcjilp import _core
from dcjilp.genomes.genome import Genome

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from dcjilp._core import Ints

UNMATCHED = -1
VANISHED = -2


class Int32Array:
    """A field that reads as a NumPy array. It may hold Python's own, so that NumPy loads late."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, holder: object, values: "Ints") -> None:
        vars(holder)[self._name] = values

    def __get__(self, holder: object, owner: type | None = None) -> "NDArray[np.int32]":
        if holder is None:  # So the field has no default.
            raise AttributeError(self._name)
        import numpy as np

        return np.asarray(vars(holder)[self._name])


@dataclass(frozen=True, eq=False)
class Witness:
    """Which gene is paired with which. Genes count from 0, one chromosome after another.

    Attributes:
        first: For each gene of the first genome, its partner's number in the second, -1 (UNMATCHED)
            if it has none, or -2 (VANISHED) if the model leaves it out. It is a NumPy array.
        second: The same for the second genome.
    """

    first: Int32Array = Int32Array()
    second: Int32Array = Int32Array()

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

    @property
    def _sides(self) -> "tuple[Ints, Ints]":
        return vars(self)["first"], vars(self)["second"]


class Paired(Protocol):
    """Two genomes and a witness between them, as in the result of a distance."""

    @property
    def genomes(self) -> tuple[Genome, Genome]: ...

    @property
    def witness(self) -> Witness: ...
