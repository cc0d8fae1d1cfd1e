"""What a distance solve returns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.options import Model, relative_gap
from dcjilp.genome import Genome

UNMATCHED = -1
VANISHED = -2


@dataclass(frozen=True, eq=False)
class Witness:
    """For each gene of each genome: its partner's number in the other, UNMATCHED or VANISHED."""

    first: NDArray[np.int32]
    second: NDArray[np.int32]

    @property
    def pairs(self) -> int:
        return int(np.count_nonzero(self.first >= 0))


@dataclass(frozen=True)
class ComponentReport:
    """How one component was solved.

    `backend` proved its lower bound or, while a `gap` is open, was the last to work on it. It is
    "bounds" where that took no solver. `too_large` says that this solver declined the component.
    """

    copies: int
    backend: str
    seconds: float
    gap: int
    too_large: bool = False


@dataclass(frozen=True, eq=False)
class DistanceResult:
    """The true distance lies between `lower_bound` and `distance`, which `witness` attains.

    `bounds` limited the pairs of each family, and the search was free to stop at `allowed_gap`.
    """

    distance: int
    lower_bound: int
    model: Model
    genomes: tuple[Genome, Genome]
    witness: Witness
    components: tuple[ComponentReport, ...]
    seconds: float
    bounds: CopyBounds | None = None
    allowed_gap: float = 0.0

    @property
    def gap(self) -> float:
        """The width of the interval, as a share of `distance`."""
        return relative_gap(self.lower_bound, self.distance)

    @property
    def optimal(self) -> bool:
        """Whether `distance` is proved to be the least possible."""
        return self.lower_bound == self.distance
