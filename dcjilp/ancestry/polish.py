"""Choosing believable ancestors among those that score the same, or all but the same."""

from dcjilp import _core
from dcjilp._ancestry import Cooling, Solution
from dcjilp.ancestry.runs import NO_BOUND
from dcjilp.ancestry.search import Task, TreeSearch, allot

# A broken adjacency counts for both its extremities, and still stays far below an event.
BREAK = 0.04
# Cool enough to keep the score.
POLISHING = Cooling(300, 0.2, 0.05, misfit=0.3, breaks=BREAK)
# Too cold to climb for anything but a chromosome. Its weight grows, so the cheap ones come first.
RESTORING = [Cooling(60, 0.08, 0.05, misfit=weight, breaks=BREAK) for weight in (0.3, 0.6, 1.2)]
# The share of the score that may go to that: about what two long runs differ by.
CONCESSION = 0.001


def polish(search: TreeSearch, stop: _core.Stop) -> None:
    """Among equal scores, move towards ancestors that break fewer adjacencies."""
    if not stop.reached:
        before = search.best
        tasks = [_annealing(search, POLISHING) for _ in range(search.threads)]
        search.absorb([before, *filter(None, search.run(tasks, allot(stop, 0.8)))], stop)


def restore_chromosomes(search: TreeSearch, stop: _core.Stop) -> None:
    """Give up a little score for the typical number of chromosomes.

    Where the genes at the telomeres come and go, a fusion that no leaf has can save an event by
    merging two indels. A free shape and a proved optimum are left alone.
    """
    instance, misfit = search.instance, search.problem.misfit
    most = int((1 + CONCESSION) * search.best.score)
    if instance.equal_content or instance.limits.circles is None or search.solved:
        return
    if all(genome.draft for genome in instance.genomes):  # Then no number is typical.
        return
    for cooling in RESTORING:
        if stop.reached or not misfit(search.best):
            return
        (found,) = search.run([_annealing(search, cooling)], stop, offer=False)
        if found and found.score <= most and misfit(found) < misfit(search.best):
            search.best = found


def _annealing(search: TreeSearch, cooling: Cooling) -> Task:
    start, seed = search.best, search.draw()

    def task(stop: _core.Stop) -> Solution:
        return search.problem.anneal(start, [], cooling, NO_BOUND, seed, stop)

    return task
