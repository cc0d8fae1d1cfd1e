"""What it cost to rule out chimeras, and the warning where the shape allows them.

A chimera joins what the leaves have on different chromosomes. The rule itself is the native
search's, and docs/ancestor-search.md states it.
"""

from dataclasses import dataclass
from functools import partial

from dcjilp import _core
from dcjilp._ancestry import Cooling, Problem, Solution
from dcjilp.ancestry.search.tree_search import COLD, HOT, TreeSearch, allot
from dcjilp.common.messages import counted, listed, warn

# The share of the time left that goes to weighing the rule. Ties and proofs need the rest.
WEIGHING = 0.35
# These runs start from good ancestors, so they are short, and end after so many without a gain.
RELEASED, PATIENCE = Cooling(200, HOT, COLD), 3
ANCESTORS_NAMED = 5


@dataclass(frozen=True)
class NoChimeras:
    """Chimeras and scraps were ruled out.

    `unconstrained_score` is the least that the search saw with them allowed, or None if it had no
    time to look. A longer search might find less, but nothing below the result's lower bound.
    """

    unconstrained_score: int | None

    def as_json(self) -> dict[str, object]:
        return {"no_chimeras": {"unconstrained_score": self.unconstrained_score}}

    def row(self, score: int) -> tuple[str, str]:
        """For a summary."""
        if (free := self.unconstrained_score) is None:
            return "Chimeras", "ruled out; the search ended before it could see what that costs"
        if free == score:
            return "Chimeras", "ruled out; the search saw no lower score with them"
        return (
            "Chimeras",
            f"ruled out, for {score - free} more than the best seen with them ({free})",
        )


class ChimeraRule:
    """The search's last steps, as far as they concern chimeras."""

    def __init__(self) -> None:
        self.free_score: int | None = None  # the least that was seen without the rule

    def weigh(self, search: TreeSearch, stop: _core.Stop) -> None:
        """Search on without the rule. Gains that obey it go to the best solution too."""
        if not search.problem.syntenic or search.solved:
            return
        own, problem, idle = allot(stop, WEIGHING), search.problem.with_chimeras(), 0
        free = None
        while idle < PATIENCE and not own.reached:
            start = free or search.best
            task = partial(_release, problem, start, search.lower, search.draw())
            (found,) = search.run([task], own, offer=False)
            free = found or start
            self.free_score = free.score
            idle = 0 if free.score < start.score else idle + 1
        if free:
            search.absorb([free], stop)

    def conclude(self, search: TreeSearch) -> NoChimeras | None:
        """What the rule cost or, if there was none, a warning of any chimeras."""
        best = search.best
        if search.problem.syntenic:
            free = best.score if search.solved else self.free_score
            return NoChimeras(None if free is None else min(free, best.score))
        counts = search.problem.chimeras(best)
        if names := [name for name, n in zip(search.instance.names, counts, strict=True) if n]:
            warn(
                f"{listed(names, ANCESTORS_NAMED)} join{'s' * (len(names) == 1)} genes that no "
                f"input has on one chromosome, in {counted(sum(counts), 'place')}; "
                "--shape inputs rules out such chimeras"
            )
        return None


def _release(
    problem: Problem, start: Solution, bound: int, seed: int, stop: _core.Stop
) -> Solution:
    # Recombining needs some of the time too.
    found = problem.anneal(start, [], RELEASED, bound, seed, _core.Stop(0.9 * stop.remaining, stop))
    return min(found, problem.recombine(start, found, False, stop), key=lambda one: one.score)
