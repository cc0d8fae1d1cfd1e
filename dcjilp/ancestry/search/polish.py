"""Choosing believable ancestors among those that score the same."""

from dcjilp import _core
from dcjilp._ancestry import Cooling, Solution
from dcjilp.ancestry.search.runs import FIRST_SWEEPS, NO_BOUND
from dcjilp.ancestry.search.tree_search import Task, TreeSearch, allot

# A broken adjacency counts for both its extremities, and still stays far below an event.
BREAK = 0.04
# Cool enough to keep the score, and so slow that it needs this many times a first run's sweeps.
WARM, COOL, MISFIT, LENGTH = 0.2, 0.05, 0.3, 3


def polish(search: TreeSearch, stop: _core.Stop, sweeps: int = FIRST_SWEEPS) -> None:
    """Among equal scores, move towards ancestors that break fewer adjacencies."""
    if not stop.reached:
        before = search.best
        cooling = Cooling(LENGTH * sweeps, WARM, COOL, misfit=MISFIT, breaks=BREAK)
        tasks = [_annealing(search, cooling) for _ in range(search.threads)]
        search.absorb([before, *filter(None, search.run(tasks, allot(stop, 0.8)))], stop)


def _annealing(search: TreeSearch, cooling: Cooling) -> Task:
    start, seed = search.best, search.draw()

    def task(stop: _core.Stop) -> Solution:
        return search.problem.anneal(start, [], cooling, NO_BOUND, seed, stop)

    return task
