"""A pairing of the genes of two genomes."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.genome import Genome

UNMATCHED = -1
VANISHED = -2


@dataclass(frozen=True, eq=False)
class Witness:
    """Which gene is paired with which. Genes count from 0, one chromosome after another.

    Attributes:
        first: For each gene of the first genome, its partner's number in the second, -1 (UNMATCHED)
            if it has none, or -2 (VANISHED) if the model leaves it out.
        second: The same for the second genome.
    """

    first: NDArray[np.int32]
    second: NDArray[np.int32]

    @property
    def pairs(self) -> int:
        return int(np.count_nonzero(self.first >= 0))

    def counts(self) -> dict[str, list[int]]:
        """For each genome: its genes, and the copies that are unmatched and that vanish."""
        sides = (self.first, self.second)
        return {
            "genes": [len(side) for side in sides],
            "unmatched": [int((side == UNMATCHED).sum()) for side in sides],
            "vanished": [int((side == VANISHED).sum()) for side in sides],
        }

    def as_json(self) -> dict[str, list[int]]:
        return {"first": self.first.tolist(), "second": self.second.tolist()}


class Paired(Protocol):
    """Two genomes and a witness between them, as in the result of a distance."""

    @property
    def genomes(self) -> tuple[Genome, Genome]: ...

    @property
    def witness(self) -> Witness: ...
