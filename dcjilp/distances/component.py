"""One component on its way through the backends."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from dcjilp import _core
from dcjilp.common.messages import PLEASE_REPORT
from dcjilp.distances.options import Backend
from dcjilp.distances.result import ComponentReport

BOUNDS = "bounds"


class UnaidedSearch(_core.Search):
    """Keeps a solver's best solution, and knows no lower bound but that solver's."""

    def __init__(self, graph: _core.Graph, seed: int) -> None:
        super().__init__(graph, seed)
        # No walk gains more than a unit, and there are no more walks than copies.
        self._proved = graph.fixed[0] // 2 - graph.copies

    @property
    def lower(self) -> int:
        return self._proved

    @property
    def solved(self) -> bool:
        return self._proved >= self.upper

    def raise_lower(self, bound: int, /) -> None:
        self._proved = max(self._proved, bound)


class Component:
    """Its interval and best solution live in `search`, whichever backend improves them."""

    def __init__(self, graph: _core.Graph, seed: int, unaided: bool = False) -> None:
        self.seed = seed % 2**31
        self.search = (UnaidedSearch if unaided else _core.Search)(graph, self.seed)
        self.copies = graph.copies
        self.too_large = False  # for the solver whose turn came last
        self.scip_optimum: int | None = None  # kept from the native search, as a check of it
        self._worker = self._prover = BOUNDS
        self._proved = self.search.lower
        self._seconds = 0.0

    @property
    def unaided(self) -> bool:
        return isinstance(self.search, UnaidedSearch)

    def aid(self) -> None:
        """Hand what an unaided solver has reached to the native search."""
        native = _core.Search(self.search.graph, self.seed)
        native.offer(self.search.solution())
        native.raise_lower(self.search.lower)
        self.search, self.too_large = native, False
        self.credit_bound(BOUNDS)

    @contextmanager
    def working(self, backend: str) -> Iterator[None]:
        """Count the time of a turn, and credit `backend` with any bound that it proves."""
        started = time.perf_counter()
        self._worker = backend
        self.too_large = False
        yield
        self.credit_bound(backend)
        self._seconds += time.perf_counter() - started

    def credit_bound(self, backend: str) -> None:
        """If the lower bound has risen since it was last credited, `backend` proved it."""
        if (lower := self.search.lower) > self._proved:
            self._proved, self._prover = lower, backend

    def compare_with_scip(self) -> None:
        """Once the native search has ended, hold its interval against SCIP's optimum."""
        optimum, search = self.scip_optimum, self.search
        if optimum is None:
            return
        if not search.lower <= optimum <= search.upper:
            raise RuntimeError(
                f"SCIP and the native search disagree on a component of {self.copies} copies "
                f"({optimum} against {search.lower} to {search.upper}); {PLEASE_REPORT}"
            )
        search.raise_lower(optimum)
        self._proved, self._prover = optimum, Backend.ILP

    @property
    def gap(self) -> int:
        return self.search.upper - self.search.lower

    def report(self) -> ComponentReport:
        if not self.gap:
            return ComponentReport(self.copies, str(self._prover), self._seconds, 0)
        return ComponentReport(
            self.copies, str(self._worker), self._seconds, self.gap, self.too_large
        )
