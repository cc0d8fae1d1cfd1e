"""Who solves which component, and in what order."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from itertools import count

from dcjilp import _core
from dcjilp.common.libraries import explained, loads
from dcjilp.distances.component import BOUNDS, Component
from dcjilp.distances.options import SMALL_COMPONENT, Backend, SolverChoice

# Fewer copies than this do not repay a thread.
WORTH_A_THREAD = 40
FIRST_TURN_NODES = 16
# After this many turns of the native search, `auto` lets SCIP try for this share of the time left.
STALLED_TURNS, STALLED_SHARE = 8, 0.1
# When SCIP goes first, the rest is kept for the native search, which takes what it leaves open.
UNAIDED_SHARE = 0.5
SOLVER_MODULES = {Backend.ILP: "scip", Backend.CPSAT: "cpsat"}


class Schedule:
    """Works on all components in stages, so that a hard one never starves the others.

    Unless it was asked for, SCIP only checks or helps the native search, which can do without it.
    """

    def __init__(
        self, components: list[Component], method: SolverChoice, stop: _core.Stop, threads: int
    ) -> None:
        self._open = sorted(components, key=lambda component: component.copies)
        self._method = method
        self._stop = stop
        self._threads = threads

    def ask_scip(self) -> None:
        """Unless a solver was chosen, let SCIP solve the small components first, smallest first."""
        small = [c for c in self._open if c.copies <= SMALL_COMPONENT]
        if self._method == SolverChoice() and small and not self._stop.reached:
            stage = _core.Stop(UNAIDED_SHARE * self._stop.remaining, self._stop)
            if loads("pyscipopt"):
                from dcjilp.distances.backends.check import find_optima

                find_optima(small, stage)

    def try_at_once(self) -> None:
        """The first steps, on a job so small that they end before a thread would have started."""
        native = self._method.backend == Backend.AUTO and not self._method.ilp_up_to
        if native and sum(c.copies for c in self._open) < WORTH_A_THREAD:
            self._stage(BOUNDS, self._anneal)
            self._stage(Backend.BNB, self._bound)

    def run(self) -> None:
        backend = self._method.backend
        if backend in SOLVER_MODULES:
            if not self._method.unaided:
                self._stage(BOUNDS, self._anneal)
            self._solver_stage(backend, self._unsolved(), share=1)
            return
        if unaided := [c for c in self._open if c.unaided]:
            self._solver_stage(Backend.ILP, unaided, UNAIDED_SHARE)
            for component in unaided:
                if component.gap:
                    component.aid()
        self._stage(BOUNDS, self._anneal)
        if backend == Backend.AUTO:
            self._stage(Backend.BNB, self._bound)
        for turn in count():
            if not self._unsolved():
                return
            if self._method == SolverChoice() and turn == STALLED_TURNS:
                nearly = [c for c in self._open if c.gap == 1]
                if nearly and loads("pyscipopt"):
                    self._solver_stage(Backend.ILP, nearly, STALLED_SHARE)
            self._stage(Backend.BNB, partial(self._branch, nodes=FIRST_TURN_NODES << min(turn, 20)))

    def _anneal(self, component: Component, threads: int) -> None:
        component.search.anneal(self._stop)

    def _bound(self, component: Component, threads: int) -> None:
        component.search.bound(self._stop, threads)

    def _branch(self, component: Component, threads: int, nodes: int) -> None:
        component.search.run(self._stop, threads, nodes)

    def _solver_stage(self, backend: Backend, chosen: list[Component], share: float) -> None:
        """Let an outside solver use `share` of the time left, divided as it goes."""
        if not chosen or self._stop.reached:
            return
        # Importing a solver takes longer than most solves.
        with explained():
            solver = import_module(f"{__package__}.{SOLVER_MODULES[backend]}")
        stage = _core.Stop(share * self._stop.remaining, self._stop)

        def solve(waiting: Iterator[int], component: Component, threads: int) -> None:
            turn = _core.Stop(stage.remaining * self._threads / next(waiting), stage)
            if not turn.reached:
                solver.solve(component, turn, threads)

        # The second round has the time that the others did not need.
        for _ in range(2):
            chosen = [c for c in chosen if c.gap and not c.too_large]
            if chosen and not stage.reached:
                self._stage(backend, partial(solve, count(len(chosen), -1)), chosen)

    def _unsolved(self) -> list[Component]:
        self._open = [] if self._stop.reached else [c for c in self._open if not c.search.solved]
        return self._open

    def _stage(
        self,
        backend: str,
        step: Callable[[Component, int], None],
        components: list[Component] | None = None,
    ) -> None:
        """Apply `step` to each open component, smallest first, with its share of the threads."""
        components = components or self._unsolved()
        large = [c for c in components if c.copies >= WORTH_A_THREAD]

        def take(batch: list[Component], threads: int) -> None:
            for component in batch:
                if not self._stop.reached:
                    with component.working(backend):
                        step(component, threads)

        small = components[: len(components) - len(large)]
        if self._threads == 1 or (len(large) <= 1 and len(small) < WORTH_A_THREAD):
            take(small, 1)
            take(large, self._threads)
            return
        from concurrent.futures import ThreadPoolExecutor, as_completed

        each = max(1, self._threads // max(1, len(large)))
        with ThreadPoolExecutor(self._threads) as pool:
            jobs = [pool.submit(take, small[k :: self._threads], 1) for k in range(self._threads)]
            jobs += [pool.submit(take, [component], each) for component in large]
            for job in as_completed(jobs):
                if job.exception():
                    self._stop.request()
                job.result()
