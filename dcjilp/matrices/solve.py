"""The matrix pipeline: select pairs, resume, solve the rest in batches."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, closing

from dcjilp import arguments
from dcjilp.distances.copy_bounds import CopyBounds, Share, Table, checked_bounds
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Correction, Model
from dcjilp.errors import Interrupted
from dcjilp.formats.text import Source
from dcjilp.genome import Genome, as_genomes
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.pairs import select
from dcjilp.matrices.result import MatrixResult
from dcjilp.matrices.running.batch import Outcome
from dcjilp.matrices.running.checkpoint import Checkpoint
from dcjilp.matrices.running.cluster import DaskWorkers
from dcjilp.matrices.running.dispatch import Dispatcher, Entries, Workers
from dcjilp.matrices.running.local import LocalWorkers
from dcjilp.matrices.settings import UNKNOWN, Settings
from dcjilp.matrices.strangers import warn_of_strangers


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
    gap: float | str = 0.0,
    pair_range: Sequence[Share] | None = None,
    copy_bounds: Table | CopyBounds | None = None,
    min_shared: float | str | None = None,
) -> MatrixResult:
    """The distances of all pairs of genomes, or of the `pairs` of names.

    Each pair gets one core and `time_limit` seconds. `jobs` pairs run at once: by default one for
    each core, or for each thread of the Dask cluster at the address `scheduler`. Finished pairs go
    to the file `checkpoint`, and those in it are not solved again. `progress` is given the pairs
    done and their total. Ctrl-C raises `Interrupted`, which holds the rows so far.

    `gap`, `pair_range` and `copy_bounds` are those of `distance`. Pairs that share less than
    `min_shared` of the smaller genome's genes, such as 0.25 or "25%", are skipped.
    """
    genomes = as_genomes("genomes", genomes)
    model = arguments.choice("model", model, Model)
    jobs = None if jobs is None else arguments.integer("jobs", jobs, 1)
    scheduler = None if scheduler is None else arguments.instance("scheduler", scheduler, str)
    checkpoint = None if checkpoint is None else arguments.path("checkpoint", checkpoint)
    progress = arguments.callback("progress", progress)
    least = None if min_shared is None else arguments.share("min_shared", min_shared)
    selection = select(genomes, pairs)
    settings = Settings(
        model,
        arguments.choice("backend", backend, Backend),
        arguments.seconds("time_limit", time_limit),
        arguments.integer("seed", seed),
        None
        if threshold is None
        else int(arguments.number("threshold", threshold, 0, UNKNOWN - 1)),
        None if correction is None else arguments.choice("correction", correction, Correction),
        gap=arguments.share("gap", gap),
        bounds=checked_bounds(selection.genomes, model, pair_range, copy_bounds, genomes),
    )
    ledger = Ledger(selection, settings, least)
    warn_of_strangers(ledger)
    return solve(ledger, jobs, scheduler, checkpoint, progress)


def solve(
    ledger: Ledger,
    jobs: int | None,
    scheduler: str | None,
    checkpoint: Source | None,
    progress: Callable[[int, int], None] | None,
) -> MatrixResult:
    total = len(ledger.entry) - ledger.count(ledger.skipped)
    interrupted = False
    with ExitStack() as stack:
        log = None
        if checkpoint is not None:
            log = stack.enter_context(closing(Checkpoint(checkpoint, ledger)))
        entries = ledger.open_entries()
        done = resumed = total - ledger.count(entries)

        def record(outcome: Outcome, finished: Entries) -> None:
            nonlocal done
            if log is not None:
                log.append(outcome)
            ledger.add(outcome.answers, ledger.settings)
            ledger.fail(outcome.failures)
            done += ledger.count(finished)
            if progress:
                progress(done, total)

        try:
            if progress:
                progress(done, total)
            if len(entries):
                workers = stack.enter_context(closing(_workers(jobs, scheduler)))
                Dispatcher(ledger, workers, record).run(entries)
        except KeyboardInterrupt:
            interrupted = True
    result = MatrixResult(ledger, resumed)
    if interrupted:
        raise Interrupted(result)
    return result


def _workers(jobs: int | None, scheduler: str | None) -> Workers:
    if scheduler is None:
        return LocalWorkers(arguments.threads("jobs", jobs))
    return DaskWorkers(scheduler, jobs)
