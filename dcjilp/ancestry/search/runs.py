"""Independent annealing runs: how long each is, and when the search has stalled."""

import time
from collections import deque
from collections.abc import Iterator
from functools import partial

from dcjilp import _core
from dcjilp._ancestry import Cooling, Solution
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.pace import Pace
from dcjilp.ancestry.search.tree_search import COLD, HOT, TreeSearch, allot

FIRST_SWEEPS, MOST_SWEEPS = 100, 6400
# The search has stalled after this many rounds without a gain.
PATIENCE = 3
# Stability needs this many runs, and uses the latest few: fewer where they would fill the memory.
FEWEST_RUNS, KEPT_RUNS, KEPT_GENES = 10, 19, 8_000_000
# Beside indels a fusion is often free, as it merges the runs at two telomeres, and the ancestors
# would drift to few chromosomes. So there each one off the typical number weighs this much.
LEANING = 0.2
NO_BOUND = -1
# One round may take this share of the whole search, so that there are runs to compare.
ROUND_SHARE = 0.4
# Fresh runs gain only by growing longer, while the gains of reheated ones add up. These take over
# once the time left would not last for this many of the next round: it and the one after.
ROUNDS_AHEAD = 3
# They are not independent, so this many fresh runs come first, for stability.
FEWEST_PRESSED_RUNS = 4


def run(
    instance: Instance,
    sweeps: int,
    seed: int,
    seconds: float,
    stop: _core.Stop,
    start: Solution | None = None,
) -> Solution:
    """Anneal, by default from a start of its own. It goes on at the bound, to sample ties."""
    own, problem = _core.Stop(seconds, stop), instance.problem
    cooling = Cooling(sweeps, HOT, COLD, 0 if instance.equal_content else LEANING)
    return problem.anneal(start or problem.start(seed, own), [], cooling, NO_BOUND, seed, own)


class Runs:
    """Runs grow longer for as long as they disagree on the score."""

    def __init__(
        self, search: TreeSearch, sweeps: int = FIRST_SWEEPS, kept: int = KEPT_RUNS
    ) -> None:
        genes = sum(map(len, search.instance.genomes))
        self.latest: deque[Solution] = deque(maxlen=min(kept, KEPT_GENES // max(genes, 1)))
        self._search, self._pace = search, Pace(sweeps, MOST_SWEEPS)

    @property
    def finished(self) -> bool:
        return self._pace.done >= FEWEST_RUNS and (self._search.solved or self._stalled)

    @property
    def _stalled(self) -> bool:
        return self._pace.idle.rounds >= PATIENCE

    def rounds(self, stop: _core.Stop) -> Iterator[None]:
        """Yields after each round, until they are `finished` or the time is up."""
        longest, pressed = ROUND_SHARE * stop.remaining, False
        while not (self.finished or stop.reached):
            own, started, sweeps = allot(stop, 1, longest), time.perf_counter(), self._pace.sweeps
            if pressed and not self._search.solved:
                self._anneal(own, self._search.best)
            else:
                self.round(own)
                next_round = (time.perf_counter() - started) * self._pace.sweeps / sweeps
                grew = self._pace.sweeps > sweeps and self._pace.done >= FEWEST_PRESSED_RUNS
                pressed = grew and stop.remaining < ROUNDS_AHEAD * next_round
            yield

    def round(self, stop: _core.Stop) -> None:
        """Independent runs, which count towards stalling and stability."""
        search, pace, before = self._search, self._pace, self._search.best
        ended = self._anneal(stop, None)
        self.latest.extend(ended)
        pace.record(before.score, [found.score for found in ended], search.best.score)
        disagree = any(found.score > search.best.score for found in ended)
        if disagree and not (search.solved or self._stalled):
            pace.lengthen()

    def _anneal(self, stop: _core.Stop, start: Solution | None) -> list[Solution]:
        """A run for each thread, and at least two. The best solution takes what they do better."""
        search, before, sweeps = self._search, self._search.best, self._pace.sweeps
        count = max(search.threads, 2)
        # Recombining needs some of the time too.
        seconds = 0.9 * stop.remaining * search.threads / count

        def task(seed: int, stop: _core.Stop) -> Solution | None:
            if stop.reached:
                return None
            return run(search.instance, sweeps, seed, seconds, stop, start)

        tasks = [partial(task, search.draw()) for _ in range(count)]
        ended = list(filter(None, search.run(tasks, stop)))
        # One that matches the best on every branch, and in its breaks, has nothing to offer.
        best = search.best.distances, search.best.breaks
        search.absorb([s for s in (before, *ended) if (s.distances, s.breaks) != best], stop)
        return ended

    def equals(self, stop: _core.Stop) -> list[Solution]:
        """For each run, the best solution with all regions of that run that are just as good."""
        search = self._search

        def task(donor: Solution, stop: _core.Stop) -> Solution | None:
            found = (
                None if stop.reached else search.problem.recombine(search.best, donor, True, stop)
            )
            return None if stop.reached else found

        tasks = [partial(task, donor) for donor in reversed(self.latest)]
        return list(filter(None, search.run(tasks, stop, offer=False)))
