"""An integer linear program that belongs to no solver."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from dcjilp import _core

Sense = Literal["<=", "=", ">="]
Terms = list[tuple[int, int]]


class TooLargeError(Exception):
    """The program would have more coefficients than its limit."""


class StoppedError(Exception):
    """Time ran out before the program was ready."""


class Variable(NamedTuple):
    """`integer` is False where the other variables make it whole in some optimal solution."""

    name: str
    lower: int
    upper: int
    integer: bool
    start: int


class Constraint(NamedTuple):
    name: str
    variables: Sequence[int]
    coefficients: Sequence[int]
    sense: Sense
    bound: int


class Program:
    """Minimise `objective`. All data are whole numbers, and the `start` values are a solution."""

    def __init__(self, limit: int, stop: _core.Stop | None = None) -> None:
        self.variables: list[Variable] = []
        self.rows: list[Constraint] = []
        self.objective: Terms = []
        self.room = limit  # for more coefficients
        self._stop = stop

    def variable(
        self, name: str, start: int, *, lower: int = 0, upper: int = 1, integer: bool = True
    ) -> int:
        self.check()
        self.variables.append(Variable(name, lower, upper, integer, int(start)))
        return len(self.variables) - 1

    def require(self, name: str, terms: Terms, sense: Sense, bound: int) -> None:
        merged: dict[int, int] = {}
        for variable, coefficient in terms:
            merged[variable] = merged.get(variable, 0) + coefficient
        if 0 in merged.values():
            merged = {variable: value for variable, value in merged.items() if value}
        if merged:
            self.room -= len(merged)
            self.rows.append(
                Constraint(name, array("i", merged), array("i", merged.values()), sense, bound)
            )
        self.check()

    def at_start(self, terms: Terms) -> int:
        return sum(self.variables[variable].start * factor for variable, factor in terms)

    def check(self, more: int = 0) -> None:
        """Give up if time is out, or if there is no room for `more` coefficients."""
        if more > self.room:
            raise TooLargeError
        self._check_time()

    def _check_time(self) -> None:
        if self._stop is not None and self._stop.reached:
            raise StoppedError

    def each_variable(self) -> Iterator[Variable]:
        """The variables, for as long as there is time."""
        for variable in self.variables:
            self._check_time()
            yield variable

    def each_row(self) -> Iterator[Constraint]:
        """The rows, for as long as there is time."""
        for row in self.rows:
            self._check_time()
            yield row


def times(factor: int, variables: Iterable[int]) -> Terms:
    return [(variable, factor) for variable in variables]
