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
    instance: Instance, sweeps: int | None, seed: int, stop: _core.Stop, likelihood: bool = False
) -> Solution:
    """Anneal from a start of its own, without `sweeps` until `stop`.

    It goes on at the bound, to sample ties. The `likelihood` knows no lost duplicates.
    """
    problem, likelihood = instance.problem, likelihood and not instance.tree.duplicated
    heats, habit = tuning.LIKELIHOOD_HEATS if likelihood else (tuning.HOT, tuning.COLD), 0.0
    if likelihood and sweeps is None:
        heats, habit = tuning.HABIT_HEATS, tuning.HABIT

    def anneal(start: Solution, sweeps: int | None, stop: _core.Stop) -> Solution:
        cooling = Cooling(sweeps, *heats, instance.leaning, likelihood=likelihood, habit=habit)
        return problem.anneal(start, [], cooling, NO_BOUND, seed, stop)

    # A gene is more easily dropped than put in its place, so the runs that count most have all.
    start = problem.start(seed, stop, fullest=sweeps is None)
    if max(instance.tree.ploidies[: instance.tree.ancestors]) > 1:
        share = tuning.BEFORE_RESTART
        own = _core.Stop(share * stop.remaining, stop)
        start = problem.restart_below(anneal(start, sweeps and ceil(share * sweeps), own), seed)
    return anneal(start, sweeps, stop)


def reheat(search: TreeSearch, cooling: Cooling, stop: _core.Stop) -> list[Solution]:
    """Anneal the best solution on each thread. Returns it and the results, for `absorb`."""
    before = search.best
    anneal = partial(search.problem.anneal, before, [], cooling, NO_BOUND)
    tasks = [partial(anneal, search.draw()) for _ in range(search.threads)]
    return [before, *search.run(tasks, stop)]


def is_deep(instance: Instance, solution: Solution) -> bool:
    """Whether the average event lies on a long branch."""
    genes = sum(map(len, instance.genomes)) / len(instance.genomes)
    return sum(events**2 for events in solution.distances) > tuning.DEEP * genes * solution.score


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
        self._falling = False  # whether the last round gained much

    @property
    def finished(self) -> bool:
        return self._done >= tuning.FEWEST_RUNS and self._settled

    @property
    def _settled(self) -> bool:
        return self._search.solved or self._idle_rounds >= tuning.PATIENCE

    def rounds(self, stop: _core.Stop) -> Iterator[None]:
        """Yields between rounds, until they are `finished` or the time is up.

        Where there is no time to stall, one long run gains more than several that grow.
        """
        timer, first = self._search.timer, 0.0
        longest = timer.allot(tuning.ROUND).remaining
        while not (self.finished or stop.reached):
            started, sweeps = time.perf_counter(), self._sweeps
            self.round(_core.Stop(longest, stop))
            seconds = time.perf_counter() - started
            first, next_round = first or seconds, seconds * self._sweeps / sweeps
            yield
            ahead = tuning.ROUNDS_TO_STALL if self._falling else tuning.ROUNDS_AHEAD
            if self._sweeps > sweeps and stop.remaining < ahead * next_round:
                yield
                if not (self._settled or stop.reached):
                    spare = timer.limit.remaining - tuning.ROUNDS_AFTERWARDS * first
                    own = _core.Stop(max(stop.remaining, spare), timer.limit)
                    if self._search.instance.tree.duplicated:
                        self._mix(own)
                    else:
                        self._anneal(tuning.LONG_RUNS, own, None, self._search.threads)

    def _mix(self, within: _core.Stop) -> None:
        """Across duplications a run's start decides much, and length cannot make up for it.

        So the best solution takes from several runs, and is then reheated time and again.
        """
        search, seconds = self._search, within.remaining / (tuning.FRESH_TURNS + tuning.REHEATS)
        for _ in range(tuning.FRESH_TURNS):
            self._anneal(tuning.RUNS, _core.Stop(seconds, within), None, search.threads)
        cooling = Cooling(None, tuning.REHEATED, tuning.COLD, search.instance.leaning)
        while not (within.reached or search.solved):
            with search.step(tuning.REHEATING, _core.Stop(seconds, within)) as stop:
                donors = reheat(search, cooling, stop)
            search.absorb(donors)

    def round(self, stop: _core.Stop) -> None:
        """A run for each thread, and at least two."""
        search, before = self._search, self._search.best.score
        ended = self._anneal(tuning.RUNS, stop, self._sweeps, max(search.threads, 2))
        self._idle_rounds = 0 if search.best.score < before else self._idle_rounds + 1
        self._falling = before - search.best.score >= tuning.LARGE_GAIN
        grows = self._falling or self._sweeps < tuning.MOST_SWEEPS
        if grows and not self._settled and any(one.score > search.best.score for one in ended):
            self._sweeps *= tuning.GROWTH

    def _anneal(
        self, budget: tuning.Budget, within: _core.Stop, sweeps: int | None, count: int
    ) -> list[Solution]:
        """So many runs. The best solution takes what they do better."""
        search, before = self._search, self._search.best
        seconds = within.remaining * search.threads / count
        deep = sweeps is None and is_deep(search.instance, before)

        def task(number: int, seed: int, stop: _core.Stop) -> Solution | None:
            if stop.reached:
                return None
            # The score itself is a little better on short branches, and far worse on long ones.
            likelihood = deep if sweeps is None else number % 2 == 1
            return run(search.instance, sweeps, seed, _core.Stop(seconds, stop), likelihood)

        with search.step(budget, within) as stop:
            ended = search.run([partial(task, at, search.draw()) for at in range(count)], stop)
        self.latest.extendleft(ended)
        self._done += len(ended)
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
