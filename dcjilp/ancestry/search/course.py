"""The steps of the search on one tree: all of it at once or, if it is large, a window at a time."""

from dcjilp import _core
from dcjilp._ancestry import Solution
from dcjilp.ancestry.search.bound import Bound
from dcjilp.ancestry.search.chimeras import ChimeraRule
from dcjilp.ancestry.search.polish import polish
from dcjilp.ancestry.search.runs import FIRST_SWEEPS, Runs
from dcjilp.ancestry.search.stability import Variant
from dcjilp.ancestry.search.tiling import Tiling
from dcjilp.ancestry.search.tree_search import TreeSearch, allot

# The most time that a step may take: a share of what is left, and seconds.
# One round in each window of a large tree is about a fifth of the work.
SKETCHING = 0.4
# A bound finds no better ancestors, so it must not crowd out the runs.
BOUNDING = 0.15, 10.0
# The round trip of a large tree takes longer than that, and is its only bound.
TOURING = 0.3
# These come after every round, and are there for better pairings, not for proofs.
INTERIM_DISTANCES = 0.05, 1.0
# The steps that choose among ties leave most of the rest to the steps after them. Tidying cannot
# tell when the typical chromosomes are out of reach, so it gets least.
POLISHING = 0.4
TIDYING = 0.15, 1.0
# The last proofs of the branches leave time to compare the runs, which stability needs.
LAST_DISTANCES = 0.5
# Stability is then still to be counted from the runs that were compared.
COMPARING = 0.5


class Untiled:
    """A small tree."""

    def __init__(self, search: TreeSearch) -> None:
        self._search, self._runs = search, Runs(search)
        self._variants: list[Solution] = []
        self.rule = ChimeraRule()

    def search(self, searching: _core.Stop, stop: _core.Stop) -> str:
        """Returns why the runs ended. Choosing among ties may go on until `stop`."""
        search, bound = self._search, Bound(self._search)
        steps = [bound.tour, bound.all_pairs]
        repeats = search.instance.repeats(*range(len(search.instance.families)))
        for _ in self._runs.rounds(searching):
            if steps and not search.solved:
                steps.pop(0)(allot(searching, *BOUNDING))
            if repeats and not searching.reached:
                search.measure(allot(searching, *INTERIM_DISTANCES))
        stopped = "stalled" if self._runs.finished else "time"
        self.rule.weigh(search, stop)
        _choose_among_ties(search, FIRST_SWEEPS, stop)
        return stopped

    def finish(self, stop: _core.Stop) -> None:
        """Solve the best solution's branches, and find its variants, for stability."""
        self._search.measure(allot(stop, LAST_DISTANCES))
        self._variants = self._runs.equals(allot(stop, COMPARING))

    def compare(self) -> tuple[list[list[Variant]], list[int]]:
        """The variants by ancestor, and their scores."""
        instance, best, variants = self._search.instance, self._search.best, self._variants
        found = [
            [Variant.of(instance.families[node], best.mates(node), v.mates(node)) for v in variants]
            for node in range(instance.tree.ancestors)
        ]
        return found, [variant.score for variant in variants]


class Tiled:
    """The same steps for a large tree."""

    def __init__(self, search: TreeSearch) -> None:
        self._search, self._tiling = search, Tiling(search)
        self.rule = ChimeraRule()

    def search(self, searching: _core.Stop, stop: _core.Stop) -> str:
        bound = Bound(self._search)
        self._tiling.sketch(allot(searching, SKETCHING))
        bound.tour(allot(searching, TOURING))
        bound.all_pairs(allot(searching, *BOUNDING))
        return self._tiling.search(_choose_among_ties, searching)

    def finish(self, stop: _core.Stop) -> None:
        self._tiling.hand_over()
        if (saving := self._tiling.saving) is not None:
            self.rule.free_score = max(self._search.best.score - saving, self._search.lower)
        self._search.measure(allot(stop, LAST_DISTANCES))

    def compare(self) -> tuple[list[list[Variant]], list[int]]:
        scores = [self._search.best.score + rise for rise in self._tiling.rises]
        return self._tiling.variants, scores


def _choose_among_ties(search: TreeSearch, sweeps: int, stop: _core.Stop) -> None:
    """After runs that began with so many `sweeps`."""
    polish(search, allot(stop, POLISHING), sweeps)
    search.tidy(allot(stop, *TIDYING))
