"""Solving one pair for a command, and the options that this takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import TYPE_CHECKING, Annotated

import typer

from dcjilp.cli import options
from dcjilp.cli.choosing import choose_pair
from dcjilp.cli.console import live_interval
from dcjilp.distances.copy_bounds import CopyBounds, checked_bounds
from dcjilp.distances.options import Model, SolverChoice
from dcjilp.errors import Interrupted
from dcjilp.genome import Genome
from dcjilp.importing.reading import read_genomes

if TYPE_CHECKING:
    from dcjilp.distances.result import DistanceResult

# A search has stalled once it has gained nothing for this long, and for this share of its time.
STALL_SECONDS, STALL_SHARE = 4.0, 0.2


def _gap(value: str | float) -> float:
    gap = options.share(value)
    if gap == 1 and "%" not in str(value):
        raise typer.BadParameter("this would be 100%; write the % sign, as in 1%")
    return gap


GapOption = Annotated[
    float,
    typer.Option(
        "--gap",
        parser=_gap,
        metavar="PERCENT",
        show_default=False,
        help="Stop once the interval is this narrow, as in 2%.",
    ),
]
RangeOption = Annotated[
    tuple[str, str] | None,
    typer.Option(
        "--range",
        metavar="LOW HIGH",
        help="Pair these shares of each family's smaller copy count, rounded up, as in 0.5 1.",
    ),
]
CopyBoundsOption = Annotated[
    str | None,
    typer.Option(
        "--copy-bounds",
        metavar="FILE",
        help="The pairs of some families, as ding's table: Gene, Lower, Upper.",
    ),
]
IlpUpToOption = Annotated[
    int | None,
    typer.Option(
        "--ilp-up-to",
        metavar="N",
        min=0,
        help="Let auto give the components of at most N copies straight to SCIP.",
    ),
]
UnaidedOption = Annotated[
    bool, typer.Option("--unaided", help="Give ilp or cpsat no native bound, pruning or annealing.")
]


@dataclass(frozen=True)
class Problem:
    """What has a distance."""

    genomes: tuple[Genome, Genome]
    model: Model
    bounds: CopyBounds | None


def read_problem(
    files: Sequence[str],
    pair: tuple[str, str] | None,
    families: str | None,
    model: Model,
    pair_range: tuple[str, str] | None,
    copy_bounds: str | None,
) -> Problem:
    """A table of bounds may be that of all the genomes in the files, of which `pair` names two."""
    read = read_genomes(*files, families=families)
    genomes = choose_pair(read, files, pair)
    return Problem(genomes, model, checked_bounds(genomes, model, pair_range, copy_bounds, read))


@dataclass(frozen=True)
class Search:
    """How the distance is looked for."""

    clock: options.Clock
    method: SolverChoice
    threads: int | None
    seed: int
    gap: float

    def run(self, problem: Problem) -> tuple["DistanceResult", bool]:
        """The best result in the time that is left, and whether Ctrl-C cut the search short."""
        from dcjilp.distances.solve import distance

        try:
            with live_interval("distance", self.clock.limit, StallNotice()) as progress:
                result = distance(
                    *problem.genomes,
                    model=problem.model,
                    copy_bounds=problem.bounds,
                    backend=self.method.backend,
                    ilp_up_to=self.method.ilp_up_to,
                    unaided=self.method.unaided,
                    time_limit=self.clock.remaining,
                    threads=self.threads,
                    seed=self.seed,
                    gap=self.gap,
                    progress=progress,
                )
        except Interrupted as stop:
            return stop.result, True
        return result, False

    def as_json(self) -> dict[str, object]:
        limit, method = self.clock.limit, self.method
        return {
            "backend": method.backend.value,
            "time_limit": limit if limit < float("inf") else None,
            "threads": self.threads,
            "seed": self.seed,
            **({"gap": self.gap} if self.gap else {}),
            **({} if method.ilp_up_to is None else {"ilp_up_to": method.ilp_up_to}),
            **({"unaided": True} if method.unaided else {}),
        }


class StallNotice:
    """Given the interval from time to time, it says when the search has stopped gaining."""

    def __init__(self) -> None:
        self._interval: tuple[int, int] | None = None
        self._gained = 0.0

    def __call__(self, lower: int, upper: int, elapsed: float) -> str:
        if (lower, upper) != self._interval:
            self._interval, self._gained = (lower, upper), elapsed
        idle = elapsed - self._gained
        if lower == upper or idle < max(STALL_SECONDS, STALL_SHARE * elapsed):
            return ""
        percent = ceil(1000 * (upper - lower) / upper) / 10
        return f"\n  no gain for {idle:.0f} s; --gap {percent:g}% would have stopped here"
