"""What each step of a search took and gained."""

from dataclasses import dataclass


@dataclass(frozen=True)
class StepReport:
    """Over all the times that it ran: `gain` is how far the score fell, or the lower bound rose."""

    name: str
    seconds: float
    gain: int
