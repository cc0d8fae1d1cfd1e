"""The matrix pipeline: select pairs, resume, solve the rest in batches."""

import os
from collections.abc import Callable, Iterable, Sequence
from math import comb

from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import InputError, Interrupted
from dcjilp.common.messages import counted, tell, warn
from dcjilp.distances.copy_bounds import CopyBounds, Share, Table, checked_bounds
from dcjilp.distances.drafts import draft_notes, refuse_correction
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Correction, Model, checked_method
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome, as_genomes, common_reading, read_as_written
from dcjilp.genomes.ploidy import warn_of_polyploids
from dcjilp.genomes.sharing import LITTLE
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.pair_file import read_pairs
from dcjilp.matrices.pairs import MAX_PAIRS, Selection, select, select_related
from dcjilp.matrices.pling import Batches, partners, refuse_beside_pling, refuse_mixing
from dcjilp.matrices.result import MatrixResult
from dcjilp.matrices.running.runner import Runner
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
    omit_skipped: bool = False,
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
        omit_skipped: Give the skipped pairs no rows. The work then follows the related pairs.
    """
    clock = Clock.of(time_limit)
    model = arguments.choice("model", model, Model)
    runner = Runner(threads, scheduler, checkpoint, progress)
    check = arguments.callback("check", check)
    least = None if min_shared is None else arguments.share("min_shared", min_shared)
    as_written = arguments.boolean("as_written", as_written)
    omit = arguments.boolean("omit_skipped", omit_skipped)
    decided = False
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
        if decided := least is None and threshold is not None and not as_written:
            least = LITTLE
        if least and pairs is None and not omit and comb(len(genomes), 2) > MAX_PAIRS:
            tell(f"skipped pairs get no rows, as there are over {MAX_PAIRS:,} pairs in all")
            omit = True
        selection = _select(genomes, pairs, as_written, least if omit else None)
    if omit and least is None:
        raise InputError("--omit-skipped needs --min-shared, which says what is skipped; add it")
    settings = Settings(
        model,
        checked_method(backend).backend,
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
    ledger = Ledger(selection, settings, least, as_written)
    if omit:
        ledger.omit_skipped()
    if check:
        check(MatrixResult(ledger, 0))
    if decided and (skipped := ledger.count(ledger.skipped) + ledger.omitted):
        tell(
            f"skipped, and not within the threshold: {counted(skipped, 'pair')} sharing under "
            f"{LITTLE:.0%} of the smaller genome's genes; --min-shared 0% compares all"
        )
    warn_of_strangers(ledger)
    warn_of_polyploids(selection.genomes)
    reading = common_reading(selection.genomes)
    resumed, interrupted = runner.fill(ledger, reading)
    notes = tuple(draft_notes(selection.genomes, model, settings.bounds))
    result = MatrixResult(ledger, resumed, clock.elapsed, runner.checkpoint, notes)
    if correction is not None and (saturated := ledger.count(ledger.saturated)):
        warn(f"{counted(saturated, 'pair')} saturated; the true count may be far higher")
    if interrupted:
        raise Interrupted(result)
    return result


def _select(
    genomes: list[Genome],
    pairs: Iterable[Sequence[str]] | Source | None,
    as_written: bool,
    least: float | None,
) -> Selection:
    if isinstance(pairs, str | os.PathLike):
        pairs = read_pairs(arguments.path("pairs", pairs), [genome.name for genome in genomes])
    if as_written or len(genomes) < 3 or not (own := partners(genomes)):
        if least and pairs is None and len(genomes) > 1:
            return select_related(genomes, least)
        return select(genomes, pairs)
    if pairs is None:
        tell(
            f"the genomes are named as in pling's batches, so only its {counted(len(own), 'pair')} "
            "are compared; --pling writes its table, --as-written compares all"
        )
    selection = select(genomes, own if pairs is None else pairs)
    refuse_mixing(selection, own)
    return selection
