"""The schedule of annealing runs, for ancestors and medians alike."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass
class Idle:
    """What has been spent since the best score last fell. A search stalls when it is too much."""

    rounds: int = 0
    runs: int = 0
    agreements: int = 0  # runs that ended on the best score again
    sweeps: int = 0  # of one run of each round


class Pace:
    """Runs come in rounds. They start short, and double for as long as the search asks for more."""

    def __init__(self, first_sweeps: int, most_sweeps: int) -> None:
        self.sweeps, self._most_sweeps = first_sweeps, most_sweeps
        self.done, self.idle, self.tried_longest = 0, Idle(), False

    def record(self, before: int, scores: Sequence[int], best: int) -> None:
        """Note a round of runs, with the best score before it and after it."""
        self.done += len(scores)
        self.tried_longest = self.sweeps == self._most_sweeps
        if best < before:
            self.idle = Idle()
        else:
            self.idle.rounds += 1
            self.idle.runs += len(scores)
            self.idle.agreements += scores.count(best)
            self.idle.sweeps += self.sweeps

    def lengthen(self) -> None:
        self.sweeps = min(2 * self.sweeps, self._most_sweeps)
