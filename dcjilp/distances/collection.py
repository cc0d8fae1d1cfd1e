"""Many genomes with their families numbered once, whose easy pairs cost no Python."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dcjilp import _core
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.graph import native_collection
from dcjilp.distances.options import Backend, Model
from dcjilp.genomes.numbered import NumberedGenome

# The native code comes back this often, so that Ctrl-C and a full batch are noticed.
TURN_SECONDS = 0.05


class Collection:
    """Genomes and bounds as `number_families` gives them. A pair is two places in `genomes`."""

    def __init__(
        self, genomes: Sequence[NumberedGenome], model: Model, bounds: CopyBounds | None = None
    ) -> None:
        self._native = native_collection(genomes, model, bounds)
        self._refused = np.array([genome.refusal is not None for genome in genomes])

    def settle(
        self, pairs: ArrayLike, seconds: float, seed: int = 0, backend: Backend = Backend.AUTO
    ) -> tuple[NDArray[np.int32], bool]:
        """The proved distances of the first few pairs, and whether the next is left to `distance`.

        At least one pair is settled or left, and none gets more than `seconds`. Pairs are quickest
        when neighbours have a genome in the same place.
        """
        ends = np.ascontiguousarray(pairs, np.int32)
        if self._refused.any() and (refused := self._refused[ends].any(axis=1)).any():
            ends = ends[: refused.argmax()]
            if not len(ends):
                return np.empty(0, np.int32), True
        branch = backend in (Backend.AUTO, Backend.BNB)
        return self._native.settle(ends, _core.Stop(TURN_SECONDS), seed % 2**31, seconds, branch)
