"""Choosing believable ancestors among those that score the same."""

from dcjilp import _core
from dcjilp._ancestry import Cooling, Solution
from dcjilp.ancestry.runs import NO_BOUND
from dcjilp.ancestry.search import Task, TreeSearch, allot

# A broken adjacency counts for both its extremities, and still stays far below an event.
BREAK = 0.04
# Cool enough to keep the score.
POLISHING = Cooling(300, 0.2, 0.05, misfit=0.3, breaks=BREAK)


def polish(search: TreeSearch, stop: _core.Stop) -> None:
    """Among equal scores, move towards ancestors that break fewer adjacencies."""
    if not stop.reached:
        before = search.best
        tasks = [_annealing(search, POLISHING) for _ in range(search.threads)]
        search.absorb([before, *filter(None, search.run(tasks, allot(stop, 0.8)))], stop)


def _annealing(search: TreeSearch, cooling: Cooling) -> Task:
    start, seed = search.best, search.draw()

    def task(stop: _core.Stop) -> Solution:
        return search.problem.anneal(start, [], cooling, NO_BOUND, seed, stop)

    return task
