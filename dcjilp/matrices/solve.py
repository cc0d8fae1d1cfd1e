"""The matrix pipeline: select pairs, resume, solve the rest in batches."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, closing

from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Correction, Model
from dcjilp.distances.solve import available_cores
from dcjilp.errors import InputError, Interrupted
from dcjilp.formats.text import Source
from dcjilp.genome import Genome
from dcjilp.matrices.ledger import UNKNOWN, Ledger
from dcjilp.matrices.pairs import Selection, select
from dcjilp.matrices.result import MatrixResult
from dcjilp.matrices.running.batch import Outcome, Settings
from dcjilp.matrices.running.checkpoint import Checkpoint
from dcjilp.matrices.running.cluster import DaskWorkers
from dcjilp.matrices.running.dispatch import Dispatcher, Entries, Workers
from dcjilp.matrices.running.local import LocalWorkers


def matrix(
    genomes: Iterable[Genome],
    *,
    pairs: Iterable[Sequence[str]] | None = None,
    model: Model | str = Model.MATCHING,
    backend: Backend | str = Backend.AUTO,
    time_limit: float = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    threshold: int | None = None,
    correction: Correction | str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Source | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> MatrixResult:
    """The distances of all pairs of genomes, or of the `pairs` of names.

    Each pair gets one core and `time_limit` seconds. `jobs` pairs run at once: by default one for
    each core, or for each thread of the Dask cluster at the address `scheduler`. Finished pairs go
    to the file `checkpoint`, and those in it are not solved again. `progress` is given the pairs
    done and their total. Ctrl-C raises `Interrupted`, which holds the rows so far.
    """
    method = None if correction is None else Correction(correction)
    settings = Settings(Model(model), Backend(backend), float(time_limit), seed, threshold, method)
    return solve(select(genomes, pairs), settings, jobs, scheduler, checkpoint, progress)


def solve(
    selection: Selection,
    settings: Settings,
    jobs: int | None,
    scheduler: str | None,
    checkpoint: Source | None,
    progress: Callable[[int, int], None] | None,
) -> MatrixResult:
    _check(settings, jobs)
    ledger = Ledger(selection.genomes, selection.first, selection.second, settings)
    total = len(selection.first)
    interrupted = False
    with ExitStack() as stack:
        log = None
        if checkpoint is not None:
            log = stack.enter_context(closing(Checkpoint(checkpoint, ledger)))
        entries = ledger.open_entries()
        done = resumed = total - int(ledger.named_pairs[entries].sum())

        def record(outcome: Outcome, finished: Entries) -> None:
            nonlocal done
            if log is not None:
                log.append(outcome)
            ledger.add(outcome.answers, settings)
            ledger.fail(outcome.failures)
            done += int(ledger.named_pairs[finished].sum())
            if progress:
                progress(done, total)

        if progress:
            progress(done, total)
        if len(entries):
            workers = stack.enter_context(closing(_workers(jobs, scheduler)))
            try:
                Dispatcher(ledger, workers, record).run(entries)
            except KeyboardInterrupt:
                interrupted = True
    names = [genome.name for genome in selection.genomes]
    result = MatrixResult(names, selection.first, selection.second, ledger, resumed)
    if interrupted:
        raise Interrupted(result)
    return result


def _check(settings: Settings, jobs: int | None) -> None:
    if not settings.time_limit >= 0:
        raise ValueError("time_limit must be a number of seconds, 0 or more")
    if jobs is not None and jobs < 1:
        raise ValueError("jobs must be 1 or more")
    if settings.threshold is not None and not 0 <= settings.threshold < UNKNOWN:
        raise InputError(f"the threshold is out of range; give one from 0 to {UNKNOWN - 1:,}")
    if settings.threshold is not None and settings.correction is not None:
        raise InputError("a correction needs distances, which a threshold skips; drop one of them")


def _workers(jobs: int | None, scheduler: str | None) -> Workers:
    if scheduler is None:
        return LocalWorkers(jobs or available_cores())
    return DaskWorkers(scheduler, jobs)
