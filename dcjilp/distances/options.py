"""The choices that a caller makes about a solve."""

from enum import StrEnum
from typing import NamedTuple

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require

DEFAULT_TIME_LIMIT = 60.0
# The copies of a component that SCIP still solves in milliseconds.
SMALL_COMPONENT = 16


class Model(StrEnum):
    """Which copies may be paired, and what becomes of the others.

    [The models](models.md) are "matching", "exemplar", "exemplar-indel" and "intermediate". Each is
    also a member, such as `Model.EXEMPLAR_INDEL`.
    """

    MATCHING = "matching"
    EXEMPLAR = "exemplar"
    EXEMPLAR_INDEL = "exemplar-indel"
    INTERMEDIATE = "intermediate"


class Backend(StrEnum):
    """What solves the components that are left after reduction.

    "bnb" is the native search, "ilp" is SCIP and "cpsat" is CP-SAT. "auto" [combines the first
    two](algorithm.md#what-auto-does). Each is also a member, such as `Backend.AUTO`.
    """

    AUTO = "auto"
    ILP = "ilp"
    BNB = "bnb"
    CPSAT = "cpsat"


class Correction(StrEnum):
    """How to estimate the true number of rearrangements."""

    EDE = "ede"
    IEBP = "iebp"


class SolverChoice(NamedTuple):
    """Which solver gets which component, and whether the native code helps it."""

    backend: Backend = Backend.AUTO
    ilp_up_to: int | None = None
    unaided: bool = False

    def leaves_alone(self, copies: int) -> bool:
        """Whether a component of this size goes to an outside solver, and to it alone."""
        return self.unaided if self.ilp_up_to is None else copies <= self.ilp_up_to


def checked_method(
    backend: Backend | str, ilp_up_to: int | None = None, unaided: bool = False
) -> SolverChoice:
    method = SolverChoice(
        arguments.choice("backend", backend, Backend),
        None if ilp_up_to is None else arguments.integer("ilp_up_to", ilp_up_to, 0),
        arguments.boolean("unaided", unaided),
    )
    if method.ilp_up_to is not None:
        if method.backend is not Backend.AUTO:
            raise InputError(
                f"ilp-up-to divides the work of the auto backend, not of {method.backend}; "
                "drop one of the two"
            )
    elif method.unaided and method.backend not in (Backend.ILP, Backend.CPSAT):
        raise InputError(
            f"unaided is for an outside solver, not for {method.backend}; "
            "choose the backend ilp or cpsat"
        )
    if method.backend is Backend.CPSAT:
        require("ortools")
    elif method.backend is Backend.ILP or method.ilp_up_to:
        require("pyscipopt")
    return method


def relative_gap(lower: int, upper: int) -> float:
    """The width of an interval as a share of its upper end."""
    return (upper - lower) / upper if upper > lower else 0.0


def within_gap(lower: int, upper: int, gap: float) -> bool:
    # One division rounds as the gap itself was rounded, so 98 to 100 is within 0.02.
    return relative_gap(lower, upper) <= gap
