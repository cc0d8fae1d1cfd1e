"""The matrix pipeline: select pairs, resume, solve the rest in batches."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack, closing

from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import Interrupted
from dcjilp.common.messages import counted, tell, warn
from dcjilp.distances.copy_bounds import CopyBounds, Share, Table, checked_bounds
from dcjilp.distances.drafts import draft_notes, refuse_correction
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Correction, Model
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome, as_genomes, common_reading, read_as_written
from dcjilp.genomes.sharing import LITTLE
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.pair_file import read_pairs
from dcjilp.matrices.pairs import Selection, select
from dcjilp.matrices.pling import Batches, partners, refuse_beside_pling, refuse_mixing
from dcjilp.matrices.result import MatrixResult
from dcjilp.matrices.running.batch import Outcome
from dcjilp.matrices.running.checkpoint import Checkpoint
from dcjilp.matrices.running.cluster import DaskWorkers
from dcjilp.matrices.running.dispatch import Dispatcher, Entries, Workers
from dcjilp.matrices.running.local import LocalWorkers
from dcjilp.matrices.settings import UNKNOWN, Settings
from dcjilp.matrices.strangers import warn_of_strangers


def matrix(
    genomes: Iterable[Genome] | Batches,
    *,
    pairs: Iterable[Sequence[str]] | Source | None = None,
    model: Model | str = Model.MATCHING,
    backend: Backend | str = Backend.AUTO,
    time_limit: float | Clock = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    threshold: int | None = None,
    correction: Correction | str | None = None,
    scheduler: str | None = None,
    checkpoint: Source | None = None,
    progress: Callable[[int, int], None] | None = None,
    gap: float | str = 0.0,
    pair_range: Sequence[Share] | None = None,
    copy_bounds: Table | CopyBounds | None = None,
    min_shared: float | str | None = None,
    threads: int | None = None,
    check: Callable[[MatrixResult], None] | None = None,
    as_written: bool = False,
) -> MatrixResult:
    """The distances of all pairs of genomes, or of the `pairs` of names in a list or a file.

    Ctrl-C raises `Interrupted`, which holds the rows so far.

    Args:
        genomes: The genomes, or what `read_pling` returned.
        pairs: Pairs of names, or a file of them.
        model: Which copies of a gene may be paired: a `Model`, or [its name](models.md).
        backend: As for `distance`.
        time_limit: Seconds (60 by default) for each pair, which gets one core.
        seed: As for `distance`.
        threshold: Only decide whether each distance is at most this.
        correction: As for `distance`.
        scheduler: The address of a Dask cluster.
        checkpoint: A file for the finished pairs. Those in it are not solved again.
        progress: Is given the pairs done and their total.
        gap: As for `distance`.
        pair_range: As for `distance`.
        copy_bounds: As for `distance`.
        min_shared: Skip pairs that share less than this of the smaller genome's genes: 0.25 or
            "25%". With a `threshold`, that is the default.
        threads: How many pairs run at once. By default one for each core, or each thread of the
            cluster.
        check: Is given the result before any pair is solved, and may refuse the run by raising.
        as_written: Compare and place genomes even if they are unrelated, or of pling's batches.
    """
    clock = Clock.of(time_limit)
    model = arguments.choice("model", model, Model)
    threads = None if threads is None else arguments.integer("threads", threads, 1)
    scheduler = None if scheduler is None else arguments.instance("scheduler", scheduler, str)
    checkpoint = None if checkpoint is None else arguments.path("checkpoint", checkpoint)
    progress, check = arguments.callback("progress", progress), arguments.callback("check", check)
    least = None if min_shared is None else arguments.share("min_shared", min_shared)
    as_written = arguments.boolean("as_written", as_written)
    if isinstance(genomes, Batches):
        refuse_beside_pling(
            pairs=pairs,
            copy_bounds=copy_bounds,
            threshold=threshold,
            correct=correction,
            min_shared=min_shared,
        )
        selection: Selection = genomes
        genomes, as_written = selection.genomes, True  # pling has weighed what its pairs share.
    else:
        genomes = as_genomes("genomes", genomes)
        as_written = as_written or read_as_written(genomes)
        selection = _select(genomes, pairs, as_written)
    settings = Settings(
        model,
        arguments.choice("backend", backend, Backend),
        clock.limit,
        arguments.integer("seed", seed),
        None
        if threshold is None
        else int(arguments.number("threshold", threshold, 0, UNKNOWN - 1)),
        None if correction is None else arguments.choice("correction", correction, Correction),
        gap=arguments.share("gap", gap),
        bounds=checked_bounds(selection.genomes, model, pair_range, copy_bounds, genomes),
    )
    if settings.correction is not None:
        refuse_correction(selection.genomes)
    decided = least is None and threshold is not None and not as_written
    ledger = Ledger(selection, settings, LITTLE if decided else least, as_written)
    if check:
        check(MatrixResult(ledger, 0))
    if decided and (skipped := ledger.count(ledger.skipped)):
        tell(
            f"Not within the threshold, and skipped: {counted(skipped, 'pair')} sharing under "
            f"{LITTLE:.0%} of the smaller genome's genes (--min-shared 0% compares all)."
        )
    warn_of_strangers(ledger)
    reading = common_reading(selection.genomes)
    resumed, interrupted = _solve(ledger, threads, scheduler, checkpoint, reading, progress)
    notes = tuple(draft_notes(selection.genomes, model, settings.bounds))
    result = MatrixResult(ledger, resumed, clock.elapsed, checkpoint, notes)
    if correction is not None and (saturated := ledger.count(ledger.saturated)):
        warn(f"{counted(saturated, 'pair')} saturated; the true count may be far higher")
    if interrupted:
        raise Interrupted(result)
    return result


def _select(
    genomes: list[Genome], pairs: Iterable[Sequence[str]] | Source | None, as_written: bool
) -> Selection:
    if isinstance(pairs, str | os.PathLike):
        pairs = read_pairs(arguments.path("pairs", pairs), [genome.name for genome in genomes])
    if as_written or len(genomes) < 3 or not (own := partners(genomes)):
        return select(genomes, pairs)
    if pairs is None:
        tell(
            f"The genomes are named as in pling's batches, so only its {counted(len(own), 'pair')} "
            "are compared (--pling writes its table; --as-written compares all)."
        )
    selection = select(genomes, own if pairs is None else pairs)
    refuse_mixing(selection, own)
    return selection


def _solve(
    ledger: Ledger,
    threads: int | None,
    scheduler: str | None,
    checkpoint: Source | None,
    reading: Mapping[str, object],
    progress: Callable[[int, int], None] | None,
) -> tuple[int, bool]:
    """Fill the ledger. Returns the pairs that the checkpoint had, and whether Ctrl-C came."""
    total = len(ledger.entry) - ledger.count(ledger.skipped)
    interrupted = False
    with ExitStack() as stack:
        log = None
        if checkpoint is not None:
            log = stack.enter_context(closing(Checkpoint(checkpoint, ledger, reading)))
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
                workers = stack.enter_context(closing(_workers(threads, scheduler)))
                Dispatcher(ledger, workers, record).run(entries)
        except KeyboardInterrupt:
            interrupted = True
    return resumed, interrupted


def _workers(threads: int | None, scheduler: str | None) -> Workers:
    if scheduler is None:
        return LocalWorkers(arguments.threads("threads", threads))
    return DaskWorkers(scheduler, threads)
