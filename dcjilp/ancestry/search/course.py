"""The steps of the search on one tree: all of it at once or, if it is large, a window at a time."""

from functools import partial

from dcjilp import _core
from dcjilp._ancestry import Cooling, Solution
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.bound import Bound
from dcjilp.ancestry.search.runs import Runs, reheat, search_briefly
from dcjilp.ancestry.search.stability import Variant, variants_of
from dcjilp.ancestry.search.tiling import Tiling
from dcjilp.ancestry.search.tree_search import TreeSearch


class Untiled:
    """A small tree."""

    def __init__(self, search: TreeSearch) -> None:
        self._search, self._runs = search, Runs(search, tuning.FIRST_SWEEPS)
        self._equals: list[Solution] = []
        self._extremes: list[Solution] = []

    def sketch(self, stop: _core.Stop) -> None:
        """One short round."""
        self._runs.round(stop)

    def search(self, stop: _core.Stop) -> str:
        """Returns why the runs ended. Choosing among ties goes on after `stop`."""
        search, bound = self._search, Bound(self._search)
        steps = [partial(bound.tour, tuning.TOUR), partial(bound.all_pairs)]
        for _ in self._runs.rounds(stop):
            if steps and not search.solved:
                steps.pop(0)(stop)
        stopped = "stalled" if self._runs.finished else "time"
        if search.unsearched and not search.solved:
            with search.step(tuning.LAST_RESORT):
                search_briefly(search, search.timer.overtime)
        search.weigh_chimeras()
        choose_among_ties(search, tuning.FIRST_SWEEPS)
        if search.instance.tree.duplicated:
            self._extremes = search.extremes()
        return stopped

    def finish(self) -> None:
        """Solve the best solution's branches, and find its variants, for stability."""
        self._search.measure(tuning.PROVING)
        self._equals = self._runs.equals()

    def compare(self) -> tuple[list[list[Variant]], list[int]]:
        """The variants by ancestor, and their scores."""
        instance, best, runs = self._search.instance, self._search.best, list(self._runs.latest)

        def of_ancestor(node: int) -> list[Variant]:
            against = partial(Variant.of, instance.families[node], best.mates(node))
            return variants_of(node, against, runs, self._equals)

        scores = [solution.score for solution in self._equals]
        return list(map(of_ancestor, range(instance.tree.ancestors))), scores

    def ranges(self) -> dict[str, tuple[int, int]]:
        """By ancestor, the fewest and most chromosomes in any solution seen with the best score."""
        instance, best = self._search.instance, self._search.best
        tied = [s for s in (best, *self._extremes, *self._runs.latest) if s.score == best.score]
        counts = ([len(instance.rows(s, n)) for s in tied] for n in range(len(instance.names)))
        return {
            name: (min(own), max(own)) for name, own in zip(instance.names, counts, strict=True)
        }


class Tiled:
    """The same steps for a large tree."""

    def __init__(self, search: TreeSearch) -> None:
        self._search, self._tiling = search, Tiling(search)

    def sketch(self, stop: _core.Stop) -> None:
        try:
            self._tiling.sketch(stop)
        finally:
            self._tiling.hand_over()

    def search(self, stop: _core.Stop) -> str:
        bound, step = Bound(self._search), self._search.timer.step
        with step(tuning.SKETCHING, self._tiling.score, stop) as own:
            self._tiling.sketch(own)
        bound.tour(tuning.LONG_TOUR, stop)
        bound.all_pairs(stop)
        with step(tuning.WINDOWS, self._tiling.score, stop) as own:
            stopped = self._tiling.search(choose_among_ties, own)
        if self._search.unsearched and self._tiling.score() > self._search.lower:
            with step(tuning.LAST_RESORT, self._tiling.score):
                self._tiling.search_briefly(self._search.timer.overtime)
        return stopped

    def finish(self) -> None:
        self._tiling.hand_over()
        if (saving := self._tiling.saving) is not None:
            self._search.free_score = max(self._search.best.score - saving, self._search.lower)
        self._search.measure(tuning.PROVING)

    def compare(self) -> tuple[list[list[Variant]], list[int]]:
        scores = [self._search.best.score + rise for rise in self._tiling.rises]
        return self._tiling.variants(), scores


def course_of(search: TreeSearch) -> Untiled | Tiled:
    """Windows know no duplications."""
    tree = search.instance.tree
    large = tree.ancestors > tuning.MOST_UNTILED and not tree.duplicated
    return (Tiled if large else Untiled)(search)


def choose_among_ties(search: TreeSearch, sweeps: int) -> None:
    """After runs that began with so many `sweeps`."""
    polish(search, sweeps)
    search.tidy(tuning.TIDYING)


def polish(search: TreeSearch, sweeps: int) -> None:
    """Among equal scores, move towards ancestors that break fewer adjacencies."""
    heats = tuning.POLISH_WARM, tuning.POLISH_COOL
    weights = tuning.POLISH_MISFIT, tuning.POLISH_BREAK
    cooling = Cooling(tuning.POLISH_LENGTH * sweeps, *heats, *weights)
    with search.step(tuning.POLISHING) as stop:
        if not stop.reached:
            search.absorb(reheat(search, cooling, stop))
