"""The options that every pair of a run shares."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from dcjilp._version import __version__
from dcjilp.common.errors import InputError
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.options import Backend, Correction, Model

# Distances are held in 32 bits, and the largest number stands for none.
UNKNOWN = 2**31 - 1


@dataclass(frozen=True)
class Settings:
    model: Model
    backend: Backend
    time_limit: float
    seed: int
    threshold: int | None
    correction: Correction | None
    version: str = __version__
    gap: float = 0.0
    bounds: CopyBounds | None = None
    # Whether a distance within the threshold is wanted too, and not only its side.
    exact_within: bool = False

    def __post_init__(self) -> None:
        if self.threshold is not None and self.correction is not None:
            raise InputError("a correction needs distances, which a threshold skips; drop one")

    def accepts(self, other: "Settings") -> bool:
        """Whether answers found under `other` answer this run's question."""
        same_problem = (other.model, other.bounds) == (self.model, self.bounds)
        return same_problem and self.correction in (None, other.correction)

    def adds_nothing_to(self, other: "Settings") -> bool:
        """Whether this run's search would only repeat one under `other`, or a part of it."""
        same = "backend", "seed", "threshold", "version"
        return (
            other.time_limit >= self.time_limit
            and other.gap <= self.gap
            and other.exact_within >= self.exact_within
            and all(getattr(self, name) == getattr(other, name) for name in same)
        )

    def as_json(self) -> dict[str, Any]:
        fields = dict(vars(self), bounds=self.bounds and self.bounds.as_json())
        fields["time_limit"] = min(self.time_limit, sys.float_info.max)  # JSON has no infinity.
        return fields

    @classmethod
    def from_json(cls, fields: Mapping[str, Any]) -> "Settings":
        if bounds := fields.get("bounds"):
            shares = bounds["range"]
            bounds = CopyBounds(
                shares and (Fraction(shares[0]), Fraction(shares[1])),
                {family: (low, high) for family, (low, high) in bounds["families"].items()},
            )
        return cls(**{**fields, "bounds": bounds})
