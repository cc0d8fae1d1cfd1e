"""What the searches for ancestors and for a median share: the best solution, and steps on it."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from random import Random

from dcjilp import _core
from dcjilp._ancestry import Cooling, Solution
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.instance import Instance, SpelledNode
from dcjilp.ancestry.search.steps import Timer
from dcjilp.ancestry.search.tuning import Budget
from dcjilp.common.errors import Interrupted
from dcjilp.common.messages import PLEASE_REPORT
from dcjilp.distances.collection import Collection
from dcjilp.distances.options import Model
from dcjilp.distances.result import DistanceResult
from dcjilp.distances.solve import distance
from dcjilp.distances.watch import watch
from dcjilp.genomes.duplications import multiplied
from dcjilp.genomes.genome import Genome, thinned
from dcjilp.genomes.witness import VANISHED

Task = Callable[[_core.Stop], Solution | None]
Progress = Callable[[int, int], None] | None


class TreeSearch:
    """`best` and `lower` are valid at every moment, so any step may be cut short.

    Ctrl-C in a step raises KeyboardInterrupt, once what the step has found is kept.
    """

    def __init__(
        self,
        instance: Instance,
        threads: int,
        seed: int,
        progress: Progress,
        timer: Timer,
        start: Solution | None = None,
    ) -> None:
        self.instance, self.problem, self.threads = instance, instance.problem, threads
        self.seed, self._random, self._progress = seed, Random(seed), progress
        self.timer, self._lower = timer, 0
        self.free_score: int | None = None  # the least that was seen with chimeras allowed
        self.unsearched = set(range(instance.tree.ancestors))
        self._measured: tuple[Solution, list[DistanceResult]] | None = None
        with timer.step(tuning.STARTING) as stop:
            self.best = start or self.problem.start(self.draw(), stop)

    @property
    def lower(self) -> int:
        return self._lower

    @property
    def solved(self) -> bool:
        return self.best.score <= self.lower

    def raise_bound(self, lower: int) -> None:
        self._lower = max(self._lower, lower)

    def step(
        self, budget: Budget, within: _core.Stop | None = None
    ) -> AbstractContextManager[_core.Stop]:
        return self.timer.step(budget, lambda: self.best.score - self.lower, within)

    def run(self, tasks: Sequence[Task], stop: _core.Stop, *, offer: bool = True) -> list[Solution]:
        """Run native tasks beside the main thread. With `offer`, the best of them is kept."""
        own = _core.Stop(stop.remaining, stop)
        found: list[Solution] = []

        def work() -> None:
            with ThreadPoolExecutor(self.threads) as pool:
                found[:] = filter(None, pool.map(lambda task: task(own), tasks))

        def never() -> bool:
            self.show(self.best.score)
            return False

        interrupted = watch(work, own, never)
        for solution in found if offer else ():
            self.offer(solution)
        if interrupted:
            raise KeyboardInterrupt
        return found

    def offer(self, solution: Solution) -> None:
        if solution.score == self.best.score:
            self.best = min(self.best, solution, key=lambda s: (self.problem.misfit(s), s.breaks))
        elif solution.score < self.best.score:
            self.best = solution

    def absorb(self, donors: Sequence[Solution]) -> None:
        """Copy into the best solution each region in which another is better."""
        with self.step(tuning.RECOMBINING) as stop:
            for donor in donors:
                if donor is not self.best and not stop.reached:
                    self.run([partial(self.problem.recombine, self.best, donor, False)], stop)

    def weigh_chimeras(self) -> None:
        """Search on without the rule against them. Gains that obey it go to the best solution."""
        if not self.problem.syntenic or self.solved:
            return
        problem, free, idle = self.problem.with_chimeras(), self.best, 0
        leaning = self.instance.leaning if self.instance.tree.duplicated else 0
        cooling = Cooling(tuning.WEIGHING_SWEEPS, tuning.HOT, tuning.COLD, leaning)
        anneal = problem.anneal
        with self.step(tuning.WEIGHING) as stop:
            while idle < tuning.PATIENCE and not stop.reached:
                before, task = free, partial(anneal, free, [], cooling, self.lower, self.draw())
                (found,) = self.run([task], stop, offer=False)
                task = partial(problem.recombine, before, found, False)
                (mixed,) = self.run([task], self.timer.allot(tuning.RECOMBINING), offer=False)
                free = min(found, mixed, key=lambda one: one.score)
                self.free_score, idle = free.score, 0 if free.score < before.score else idle + 1
            self.absorb([free])

    def tidy(self, budget: Budget) -> None:
        with self.step(budget) as stop:
            if not stop.reached and self.problem.misfit(self.best):
                self.run([partial(self.problem.tidy, self.best, self.draw())], stop)

    def extremes(self) -> list[Solution]:
        """The best solution with as few, and with as many, chromosomes as cost nothing more."""
        tasks = [
            partial(self.problem.with_typical(linear).tidy, self.best, self.draw())
            for linear in (0, max(map(len, self.instance.families)))
        ]
        with self.step(tuning.RANGES) as stop:
            each = stop.remaining * min(self.threads / len(tasks), 1)
            shared = [lambda own, task=task: task(_core.Stop(each, own)) for task in tasks]
            return self.run(shared, stop)

    def measure(self, budget: Budget) -> None:
        """Solve the distance on each branch, and adopt any pairing that is better."""
        with self.step(budget) as stop:
            self._measure(stop)

    def _measure(self, stop: _core.Stop) -> list[DistanceResult]:
        known = self._measured[1] if self._measured and self._measured[0] is self.best else []
        if known and (stop.reached or all(branch.optimal for branch in known)):
            return known
        small = max(map(len, self.instance.families)) <= tuning.GRACE_GENES
        grace = _core.Stop(stop.remaining + tuning.GRACE_SECONDS) if small else stop
        spellings, model = self.instance.spell(self.best), self.instance.model
        branches = known or self._held(spellings)
        unproved = [at for at, branch in enumerate(branches) if not branch.optimal]
        interrupted = False
        for done, at in enumerate(unproved):
            if interrupted or grace.reached:
                break
            held, own = branches[at], _core.Stop(stop.remaining / (len(unproved) - done))
            try:
                if self._loses(at, held):
                    branches[at] = replace(held, lower_bound=self._bound_without_losses(held, own))
                    continue
                if self._settles(at, spellings, held.distance, own):
                    branches[at] = replace(held, lower_bound=held.distance)
                    continue
                found = self.distance(*held.genomes, model, own.remaining)
            except Interrupted as halt:
                found, interrupted = held if self._loses(at, held) else halt.result, True
            except KeyboardInterrupt:
                found, interrupted = held, True
            if held.distance <= found.distance:
                found = replace(found, distance=held.distance, witness=held.witness)
            branches[at] = replace(found, lower_bound=max(found.lower_bound, held.lower_bound))
        self._adopt(branches, spellings)
        if interrupted:
            raise KeyboardInterrupt
        return branches

    def conclude(self) -> list[DistanceResult]:
        """The branches of the best solution, at once."""
        branches = self._measure(_core.Stop(0))
        if self.lower > self.best.score or any(b.lower_bound > b.distance for b in branches):
            raise RuntimeError(f"a score contradicts its lower bound; {PLEASE_REPORT}")
        return branches

    def distance(self, a: Genome, b: Genome, model: Model, seconds: float) -> DistanceResult:
        return distance(
            a,
            b,
            model=model,
            time_limit=seconds,
            threads=self.threads,
            seed=self.seed,
            progress=lambda *_: self.show(self.best.score),
        )

    def draw(self) -> int:
        return self._random.getrandbits(63)

    def _held(self, spellings: Sequence[SpelledNode]) -> list[DistanceResult]:
        """The branches under the search's own pairings, which without repeats are the only ones."""
        instance, genomes = self.instance, self.instance.named(spellings)
        return [
            DistanceResult(
                distance=length,
                lower_bound=0 if times > 1 or instance.repeats(one, other) else length,
                model=instance.model,
                genomes=(multiplied(genomes[one], times), genomes[other]),
                witness=instance.witness(self.best, at, spellings),
                components=(),
                seconds=0.0,
            )
            for at, ((one, other), length) in enumerate(
                zip(instance.tree.ends, self.best.distances, strict=True)
            )
            for times in [instance.tree.branches[at].multiplicity]
        ]

    def _loses(self, branch: int, held: DistanceResult) -> bool:
        """Whether it loses duplicates, which the solver of distances would charge for."""
        tree = self.instance.tree
        return tree.ploidies[tree.ends[branch][1]] > 1 and VANISHED in held.witness.first

    def _bound_without_losses(self, held: DistanceResult, stop: _core.Stop) -> int:
        """Taking the families that lose a copy out of both genomes makes no scenario longer."""
        lost = held.genomes[0].content() - held.genomes[1].content()
        a, b = (thinned(g, (family not in lost for family in g.families())) for g in held.genomes)
        seconds = min(stop.remaining, tuning.SECONDS_WITHOUT_LOSSES)
        return self.distance(a, b, held.model, seconds).lower_bound

    def _settles(
        self, branch: int, spellings: Sequence[SpelledNode], length: int, stop: _core.Stop
    ) -> bool:
        """Whether the quick way, which gives no pairing, proves this length."""
        ends = [spellings[node].numbered for node in self.instance.tree.ends[branch]]
        ends[0] = ends[0].multiplied(self.instance.tree.branches[branch].multiplicity)
        found, _ = Collection(ends, self.instance.model).settle([(0, 1)], stop.remaining, self.seed)
        return length in found

    def _adopt(self, branches: list[DistanceResult], spellings: Sequence[SpelledNode]) -> None:
        rescored, lengths = self.best, [branch.distance for branch in branches]
        if lengths != rescored.distances:
            rescored = self.problem.evaluate(
                [self.best.mates(node) for node in range(self.instance.tree.ancestors)],
                [self.instance.fates(b.witness, at, spellings) for at, b in enumerate(branches)],
            )
        if lengths != rescored.distances:
            raise RuntimeError(f"a pairing contradicts its distance; {PLEASE_REPORT}")
        self.best, self._measured = rescored, (rescored, branches)

    def show(self, score: int) -> None:
        if self._progress:
            self._progress(self.lower, score)
