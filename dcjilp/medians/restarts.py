"""How long each restart is, and when the search has stalled."""

from collections.abc import Sequence
from dataclasses import dataclass

from dcjilp.ancestry.search import tuning


@dataclass(frozen=True)
class Restart:
    """An annealing run. `shrunk` says whether it keeps the adjacencies that shrinking fixed."""

    sweeps: int
    shrunk: bool


class Restarts:
    """Runs come in rounds, and grow longer for as long as they disagree on the score."""

    def __init__(self, extremities: int, plain: bool) -> None:
        self._extremities, self._plain = extremities, plain
        self.done, self._sweeps = 0, tuning.FIRST_RESTART_SWEEPS
        # The rounds since the best score last fell: their sweeps, and how far above it runs ended.
        self._idle: list[tuple[int, list[int]]] = []

    @property
    def stalled(self) -> bool:
        factor = tuning.PLAIN_FACTOR if self._plain else 1
        sweeps = [own for own, _ in self._idle]
        above = [rise for _, rises in self._idle for rise in rises]
        return (
            above.count(0) >= tuning.AGREEMENTS * factor
            or (
                len(above) >= tuning.IDLE_RESTARTS * factor and tuning.MOST_RESTART_SWEEPS in sweeps
            )
            or sum(sweeps) * self._extremities >= tuning.IDLE_MOVES
        )

    def plan(self, count: int) -> list[Restart]:
        """Shrinking is lossless only for a plain problem, so others drop it every second time."""
        numbers = range(self.done, self.done + count)
        return [Restart(self._sweeps, self._plain or number % 2 == 0) for number in numbers]

    def record(self, before: int, scores: Sequence[int], best: int) -> None:
        """Note a round of runs, with the best score before it and after it."""
        self.done += len(scores)
        self._idle.append((self._sweeps, [score - best for score in scores]))
        if best < before:
            self._idle.clear()
        if any(score != before for score in scores):
            self._sweeps = min(2 * self._sweeps, tuning.MOST_RESTART_SWEEPS)
