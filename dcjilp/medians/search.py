"""The steps that only a median search takes."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations

from dcjilp import _core
from dcjilp._ancestry import Cooling, Exact, Solution
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.bound import detour, tour_bound
from dcjilp.ancestry.search.steps import Timer
from dcjilp.ancestry.search.tree_search import Progress, TreeSearch
from dcjilp.distances.options import Model
from dcjilp.medians import seed as seeds
from dcjilp.medians.instance import Star
from dcjilp.medians.options import Init
from dcjilp.medians.orthologs import Pairings, first_fates
from dcjilp.medians.restarts import Restart


class MedianSearch(TreeSearch):
    """`lossless` says whether some optimal median has all the `fixed` adjacencies."""

    def __init__(
        self,
        star: Star,
        levels: tuple[int, int, int],
        threads: int,
        seed: int,
        progress: Progress,
        timer: Timer,
    ) -> None:
        super().__init__(star, threads, seed, progress, timer)
        self.star, self.levels = star, levels
        self.fixed = self.problem.adequate()
        self._exact = Exact(self.problem) if self.problem.plain else None
        self.lossless = self._exact is not None and star.limits.circles is None
        self._paired = self.best

    @property
    def lower(self) -> int:
        return super().lower if self._exact is None else self._exact.lower

    def compare_inputs(self, stop: _core.Stop) -> None:
        """Bound the score, and pair the copies, by the distances between the inputs."""
        if self._exact is not None:
            return
        star, bounds, pairings = self.star, [], {}
        repeats = star.repeats(1, 2, 3)
        for at, (i, j) in enumerate(combinations(range(3), 2)):
            if stop.reached:
                return
            a, b, seconds = star.genomes[i], star.genomes[j], stop.remaining / (3 - at)
            way = detour(star, 1 + i, 1 + j)
            whole = sum(map(len, way)) == len(a) + len(b)
            result = self.distance(*way, star.model, seconds if whole else seconds / 2)
            bounds.append(result.lower_bound)
            self.raise_bound(tour_bound(bounds))
            if repeats and not whole:  # The families that the bound leaves out need partners too.
                result = self.distance(a, b, Model.MATCHING, seconds / 2)
            pairings[i, j] = result.witness.first.tolist()
        if repeats and not stop.reached:
            self._paired = self._consensus(pairings)
            self.offer(self._paired)

    def start(self, init: Init, stop: _core.Stop) -> Solution:
        if init == Init.RANDOM:
            size, (linear, _) = self.star.extremities, self.star.typical[0]
            edges = seeds.random_edges(size, self.fixed, linear, self.seed)
            # The greedy median is dropped, or the restarts would not be from a random one.
            self.best = self._with_edges(edges, self._paired)
            return self.best
        if stop.reached:
            return self.best
        links = self.problem.open_links(self._paired, self.fixed)
        edges = seeds.lp_edges(links, stop) + seeds.input_edges(links)
        return self._with_edges(edges, self._paired)

    def descend(self, start: Solution, work: int, within: _core.Stop) -> Solution:
        with self.step(tuning.DESCENT, within) as stop:
            return self.run([partial(self._descend, start, work, self.draw())], stop)[0]

    def restart(
        self, start: Solution, restarts: Sequence[Restart], within: _core.Stop
    ) -> list[int]:
        """Anneal and descend once for each restart, side by side. Returns their scores."""

        def task(restart: Restart, seed: int, stop: _core.Stop) -> Solution:
            fixed = self.fixed if restart.shrunk else []
            share = self.timer.allot(tuning.RESTART_ANNEALING, stop)
            cooled = self.problem.anneal(
                start,
                fixed,
                Cooling(restart.sweeps, tuning.HOT, tuning.COLD),
                self.lower,
                seed,
                share,
            )
            return self._descend(cooled, tuning.CHAIN_WORK, seed, stop)

        with self.step(tuning.RESTARTS, within) as stop:
            ended = self.run([partial(task, restart, self.draw()) for restart in restarts], stop)
        self.absorb([start, *ended])
        return [solution.score for solution in ended]

    def prove(self, work: int, within: _core.Stop) -> None:
        """Run the branch and bound, where it applies, for about `work` vertices."""
        if (exact := self._exact) is not None:

            def task(stop: _core.Stop) -> Solution | None:
                mates = exact.run(self.best.score, work, stop)
                return self.star.rejoined(self.best, mates) if mates else None

            with self.step(tuning.BRANCHING, within) as stop:
                self.run([task], stop)

    def _consensus(self, pairings: Pairings) -> Solution:
        """The median that takes the inputs' adjacencies greedily."""
        mates = seeds.to_mates(self.star.extremities, [])
        paired = self.star.solution(mates, first_fates(self.star, pairings))
        return self._with_edges(
            seeds.input_edges(self.problem.open_links(paired, self.fixed)), paired
        )

    def _with_edges(self, edges: list[tuple[int, int]], paired: Solution) -> Solution:
        return self.star.rejoined(paired, seeds.to_mates(self.star.extremities, self.fixed + edges))

    def _descend(self, start: Solution, work: int, seed: int, stop: _core.Stop) -> Solution:
        if stop.reached:
            return start
        # Where shrinking can cost the optimum, a descent may undo it.
        fixed = self.fixed if self.lossless else []
        return self.problem.descend(start, fixed, self.levels, work, self.lower, seed, stop)
