"""How long each restart is, and when the search has stalled."""

from collections.abc import Sequence
from dataclasses import dataclass

from dcjilp.ancestry.search.pace import Pace

FIRST_SWEEPS, MOST_SWEEPS = 1000, 16_000
# On long cycles annealing gains faster than chains of DCJs, so a descent gets this many steps.
CHAIN_WORK = 30_000_000
# The search has stalled after this many restarts that end on the best score again,
AGREEMENTS = 4
# or this many that do not beat it, or this many moves without beating it.
PATIENCE = 8
IDLE_MOVES = 60_000_000
# With equal content the easy cases end in a proof, so the others get more restarts.
PLAIN_FACTOR = 8


@dataclass(frozen=True)
class Restart:
    """An annealing run. `shrunk` says whether it keeps the adjacencies that shrinking fixed."""

    sweeps: int
    shrunk: bool


class Restarts(Pace):
    """Runs grow longer for as long as they disagree on the score."""

    def __init__(self, extremities: int, plain: bool) -> None:
        super().__init__(FIRST_SWEEPS, MOST_SWEEPS)
        self._extremities, self._plain = extremities, plain

    @property
    def stalled(self) -> bool:
        factor = PLAIN_FACTOR if self._plain else 1
        return (
            self.idle.agreements >= AGREEMENTS * factor
            or (self.idle.runs >= PATIENCE * factor and self.tried_longest)
            or self.idle.sweeps * self._extremities >= IDLE_MOVES
        )

    def plan(self, count: int) -> list[Restart]:
        """Shrinking is lossless only for a plain problem, so others drop it every second time."""
        numbers = range(self.done, self.done + count)
        return [Restart(self.sweeps, self._plain or number % 2 == 0) for number in numbers]

    def record(self, before: int, scores: Sequence[int], best: int) -> None:
        super().record(before, scores, best)
        if any(score != before for score in scores):
            self.lengthen()
