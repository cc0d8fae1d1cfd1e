"""Independent annealing runs: how long each is, and when the search has stalled."""

from collections import deque
from functools import partial

from dcjilp import _core
from dcjilp._ancestry import Cooling, Solution
from dcjilp.ancestry.instance import Instance
from dcjilp.ancestry.pace import Pace
from dcjilp.ancestry.search import COLD, HOT, TreeSearch

FIRST_SWEEPS, MOST_SWEEPS = 100, 6400
# The search has stalled after this many rounds without a gain.
PATIENCE = 3
# Stability needs this many runs, and uses the latest few: fewer where they would fill the memory.
FEWEST_RUNS, KEPT_RUNS, KEPT_GENES = 10, 19, 8_000_000
# Beside indels a fusion is often free, as it merges the runs at two telomeres, and the ancestors
# would drift to few chromosomes. So there each one off the typical number weighs this much.
LEANING = 0.2
NO_BOUND = -1


def run(instance: Instance, sweeps: int, seed: int, seconds: float, stop: _core.Stop) -> Solution:
    """Anneal from a start of its own. It goes on at the bound, to sample the solutions that tie."""
    own, problem = _core.Stop(seconds, stop), instance.problem
    cooling = Cooling(sweeps, HOT, COLD, 0 if instance.equal_content else LEANING)
    return problem.anneal(problem.start(seed, own), [], cooling, NO_BOUND, seed, own)


class Runs:
    """Runs grow longer for as long as they disagree on the score."""

    def __init__(self, search: TreeSearch) -> None:
        genes = sum(map(len, search.instance.genomes))
        self.latest: deque[Solution] = deque(maxlen=min(KEPT_RUNS, KEPT_GENES // max(genes, 1)))
        self._search, self._pace = search, Pace(FIRST_SWEEPS, MOST_SWEEPS)

    @property
    def enough(self) -> bool:
        return self._pace.done >= FEWEST_RUNS

    @property
    def stalled(self) -> bool:
        return self._pace.idle.rounds >= PATIENCE

    def round(self, stop: _core.Stop) -> None:
        """A run for each thread, and at least two. The best solution takes what they do better."""
        search, pace, before = self._search, self._pace, self._search.best
        count = max(search.threads, 2)
        # Recombining needs some of the time too.
        seconds = 0.9 * stop.remaining * search.threads / count

        def task(seed: int, stop: _core.Stop) -> Solution | None:
            return None if stop.reached else run(search.instance, pace.sweeps, seed, seconds, stop)

        tasks = [partial(task, search.draw()) for _ in range(count)]
        ended = list(filter(None, search.run(tasks, stop)))
        search.absorb([before, *ended], stop)

        self.latest.extend(ended)
        pace.record(before.score, [found.score for found in ended], search.best.score)
        disagree = any(found.score > search.best.score for found in ended)
        if disagree and not (search.solved or self.stalled):
            pace.lengthen()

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
