"""Independent annealing runs: how long each is, and when the search has stalled."""

import time
from collections import deque
from collections.abc import Iterator
from functools import partial
from math import ceil

from dcjilp import _core
from dcjilp._ancestry import Cooling, Solution
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.tree_search import TreeSearch

NO_BOUND = -1


def run(
    instance: Instance, sweeps: int, seed: int, stop: _core.Stop, start: Solution | None = None
) -> Solution:
    """Anneal, by default from a start of its own. It goes on at the bound, to sample ties."""
    problem, leaning = instance.problem, instance.leaning

    def anneal(start: Solution, sweeps: int, stop: _core.Stop) -> Solution:
        cooling = Cooling(sweeps, tuning.HOT, tuning.COLD, leaning)
        return problem.anneal(start, [], cooling, NO_BOUND, seed, stop)

    if start is None:
        start = problem.start(seed, stop)
        if max(instance.tree.ploidies[: instance.tree.ancestors]) > 1:
            share = tuning.BEFORE_RESTART
            first = anneal(start, ceil(share * sweeps), _core.Stop(share * stop.remaining, stop))
            start = problem.restart_below(first, seed)
    return anneal(start, sweeps, stop)


def search_briefly(search: TreeSearch, stop: _core.Stop) -> None:
    """One very short run, which counts only if it ends before `stop`."""
    if not stop.reached:
        search.run([partial(run, search.instance, tuning.LEAST_SWEEPS, search.draw())], stop)
    if not stop.reached:
        search.unsearched.clear()


class Runs:
    """Runs grow longer for as long as they disagree on the score."""

    def __init__(self, search: TreeSearch, sweeps: int, kept: int = tuning.KEPT_RUNS) -> None:
        genes = sum(map(len, search.instance.genomes))
        self.latest: deque[Solution] = deque(maxlen=min(kept, tuning.KEPT_GENES // max(genes, 1)))
        self._search, self._sweeps = search, sweeps
        self._done = self._idle_rounds = 0

    @property
    def finished(self) -> bool:
        return self._done >= tuning.FEWEST_RUNS and self._settled

    @property
    def _settled(self) -> bool:
        return self._search.solved or self._idle_rounds >= tuning.PATIENCE

    def rounds(self, stop: _core.Stop) -> Iterator[None]:
        """Yields after each round, until they are `finished` or the time is up."""
        longest, pressed = self._search.timer.allot(tuning.ROUND).remaining, False
        while not (self.finished or stop.reached):
            own, started, sweeps = _core.Stop(longest, stop), time.perf_counter(), self._sweeps
            if pressed and not self._search.solved:
                self._anneal(tuning.REHEATING, own, self._search.best)
            else:
                self.round(own)
                next_round = (time.perf_counter() - started) * self._sweeps / sweeps
                grew = self._sweeps > sweeps and self._done >= tuning.FEWEST_PRESSED_RUNS
                pressed = grew and stop.remaining < tuning.ROUNDS_AHEAD * next_round
            yield

    def round(self, stop: _core.Stop) -> None:
        """Independent runs, which count towards stalling and stability."""
        search, before = self._search, self._search.best.score
        ended = self._anneal(tuning.RUNS, stop, None)
        self.latest.extendleft(ended)
        self._done += len(ended)
        self._idle_rounds = 0 if search.best.score < before else self._idle_rounds + 1
        if not self._settled and any(found.score > search.best.score for found in ended):
            self._sweeps = min(2 * self._sweeps, tuning.MOST_SWEEPS)

    def _anneal(
        self, budget: tuning.Budget, within: _core.Stop, start: Solution | None
    ) -> list[Solution]:
        """A run for each thread, and at least two. The best solution takes what they do better."""
        search, before = self._search, self._search.best
        count = max(search.threads, 2)
        seconds = within.remaining * search.threads / count

        def task(seed: int, stop: _core.Stop) -> Solution | None:
            if stop.reached:
                return None
            return run(search.instance, self._sweeps, seed, _core.Stop(seconds, stop), start)

        with search.step(budget, within) as stop:
            ended = search.run([partial(task, search.draw()) for _ in range(count)], stop)
        if any(found.sweeps >= tuning.LEAST_SWEEPS for found in ended):
            search.unsearched.clear()
        # One that matches the best on every branch, and in its breaks, has nothing to offer.
        best = search.best.distances, search.best.breaks
        search.absorb([s for s in (before, *ended) if (s.distances, s.breaks) != best])
        return ended

    def equals(self) -> list[Solution]:
        """For each of the `latest`, the best solution with all its regions that are just as good.

        A run that there is no time for stands for itself.
        """
        search = self._search

        def task(donor: Solution, stop: _core.Stop) -> Solution:
            if not stop.reached:
                found = search.problem.recombine(search.best, donor, True, stop)
            return donor if stop.reached else found

        donors = self.latest if len(self.latest) >= tuning.FEWEST_COMPARED else ()
        with search.step(tuning.COMPARING) as stop:
            return search.run([partial(task, donor) for donor in donors], stop, offer=False)
