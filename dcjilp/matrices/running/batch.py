"""The unit of work: a few pairs, with all that a worker needs to solve them."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product, repeat

import numpy as np
from numpy.typing import NDArray

from dcjilp._version import __version__
from dcjilp.common.errors import InputError, Interrupted
from dcjilp.common.libraries import MissingLibrary
from dcjilp.distances.collection import Collection
from dcjilp.distances.corrections import correct
from dcjilp.distances.result import DistanceResult
from dcjilp.distances.solve import distance
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.matrices.ledger import Answer, Failure
from dcjilp.matrices.settings import Settings


@dataclass(frozen=True, eq=False)
class Batch:
    """Pairs that should take about `seconds` together, as places among their `genomes`.

    `isomers` has each plastome's other isomer, by its place. `numbers` are those of the genomes in
    the ledger. The settings' bounds name families by number.
    """

    settings: Settings
    pairs: NDArray[np.int32]
    genomes: list[NumberedGenome]
    isomers: dict[int, NumberedGenome]
    numbers: NDArray[np.int64]
    seconds: float

    def genome(self, place: int) -> Genome:
        genome, isomer = self.genomes[place].genome(), self.isomers.get(place)
        return genome if isomer is None else replace(genome, isomer=isomer.genome())

    def variants(self) -> NDArray[np.int32]:
        """For each pair, the pairs of its isomers, as places among the genomes and then those."""
        if not self.isomers:
            return self.pairs[:, None]
        other = np.arange(len(self.genomes), dtype=np.int32)
        other[list(self.isomers)] = len(other) + np.arange(len(self.isomers))
        a, b = self.pairs.T
        return np.array(list(product((a, other[a]), (b, other[b])))).transpose(2, 0, 1)


@dataclass
class Outcome:
    """What became of a batch's first `finished` pairs. The others are still to be solved."""

    answers: list[Answer] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)
    finished: int = 0
    seconds: float = 0.0


class WorkerDied(Exception):
    """The process that held a batch is gone."""


def solve_batch(batch: Batch, stopped: Callable[[], bool] = lambda: False) -> Outcome:
    """Solve pairs in order, until they or the batch's time run out.

    Only the first pair may take long. A later one that does is left for the head of another
    batch, so that finished pairs never wait behind it on their way to the checkpoint.
    """
    settings = batch.settings
    if settings.version != __version__:
        raise InputError(f"a worker has dcjilp {__version__}; install {settings.version} there too")
    started = time.monotonic()
    numbered = [*batch.genomes, *batch.isomers.values()]
    collection = Collection(numbered, settings.model, settings.bounds)
    genome, variants = cache(batch.genome), np.ascontiguousarray(batch.variants())
    numbers = batch.numbers[batch.pairs]
    outcome = Outcome()

    def overdue(factor: float) -> bool:
        return outcome.finished > 0 and time.monotonic() - started > factor * batch.seconds

    def look_up(lower: int, upper: int) -> None:
        if stopped() or overdue(4) or beyond(lower):
            raise KeyboardInterrupt

    def beyond(lower: int) -> bool:
        """The solver's own threshold would also stop the search for a distance within it."""
        return settings.exact_within and lower > (settings.threshold or 0)

    def settle() -> bool:
        """Answer the next few easy pairs, and say whether the one after them needs Python."""
        if settings.correction:  # It needs the witness.
            return True
        done, each = outcome.finished, variants.shape[1]
        found, hard = collection.settle(
            variants[done:].reshape(-1, 2), settings.time_limit, settings.seed, settings.backend
        )
        found = found[: len(found) // each * each].reshape(-1, each).min(axis=1)
        columns = *numbers[done : done + len(found)].T.tolist(), *[found.tolist()] * 2
        outcome.answers += zip(*columns, repeat(1))
        outcome.finished += len(found)
        return hard or not len(found)

    hard = False
    while outcome.finished < len(numbers) and not (stopped() or overdue(2)):
        a, b = numbers[outcome.finished].tolist()
        try:
            if not hard:
                hard = settle()
                continue
            hard = False
            result = distance(
                *map(genome, batch.pairs[outcome.finished].tolist()),
                model=settings.model,
                backend=settings.backend,
                time_limit=settings.time_limit,
                threads=1,
                seed=settings.seed,
                threshold=None if settings.exact_within else settings.threshold,
                gap=settings.gap,
                copy_bounds=settings.bounds,
                progress=look_up,
                isomers=True,
            )
            outcome.answers.append((a, b, *_figures(result, True, settings)))
        except KeyboardInterrupt as stop:
            complete = isinstance(stop, Interrupted) and beyond(stop.result.lower_bound)
            if isinstance(stop, Interrupted) and (complete or stopped()):
                outcome.answers.append((a, b, *_figures(stop.result, complete, settings)))
            if not complete:
                break
        except MissingLibrary:  # No pair is to blame, and none must be stored as failed.
            raise
        except Exception as error:
            kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
            outcome.failures.append((a, b, " ".join(f"{kind}{error}".split())))
        outcome.finished += 1
    outcome.seconds = time.monotonic() - started
    return outcome


def _figures(result: DistanceResult, complete: bool, settings: Settings) -> Answer:
    bounds = result.distance, result.lower_bound, int(complete)
    if settings.correction is None:
        return bounds
    corrected = correct(result, settings.correction)
    return *bounds, corrected.distance, int(corrected.saturated)
