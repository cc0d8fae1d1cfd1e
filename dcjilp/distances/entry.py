"""`dcjilp.distance`. The package's own searches call the solver, which gives no advice."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from dcjilp.common import arguments
from dcjilp.common.clock import Clock
from dcjilp.common.errors import Interrupted
from dcjilp.distances import solve
from dcjilp.distances.copy_bounds import CopyBounds, Share, Table, checked_bounds
from dcjilp.distances.drafts import refuse_correction
from dcjilp.distances.options import DEFAULT_TIME_LIMIT, Backend, Correction, Model, checked_method
from dcjilp.distances.result import DistanceResult
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome, as_genome
from dcjilp.genomes.ploidy import warn_of_polyploids
from dcjilp.genomes.sharing import warn_of_strangers


def distance(
    a: Genome,
    b: Genome,
    *,
    model: Model | str = Model.MATCHING,
    backend: Backend | str = Backend.AUTO,
    time_limit: float | Clock = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    threshold: int | None = None,
    progress: Callable[[int, int], None] | None = None,
    gap: float | str = 0.0,
    pair_range: Sequence[Share] | None = None,
    copy_bounds: Table | CopyBounds | None = None,
    ilp_up_to: int | None = None,
    unaided: bool = False,
    correction: Correction | str | None = None,
    write_model: Source | None = None,
) -> DistanceResult:
    """The DCJ-indel distance of two genomes or, if `time_limit` seconds run out, an interval.

    Of two plastomes, [the nearest isomers](backbone.md#plastome-isomers) are compared, and are the
    result's `genomes`. Ctrl-C raises `Interrupted`, which holds the best result so far.

    Args:
        a: The first genome.
        b: The second.
        model: Which copies of a gene may be paired: a `Model`, or [its name](models.md).
        backend: A `Backend`, or its name.
        time_limit: Seconds (60 by default), after which the result is [an interval](intervals.md).
        threads: By default, all cores.
        seed: Of the search's random choices.
        threshold: Stop once it is known whether the distance is at most this.
        progress: Is given the lower and the upper bound now and then.
        gap: Stop once the interval is no wider than this share of the distance: 0.02 or "2%".
        pair_range: Two shares of a family's smaller copy count, between which its number of pairs
            lies. They replace the model's bounds.
        copy_bounds: The (lower, upper) pairs of some families, as a dict or the path of ding's
            table. They go before `pair_range`.
        ilp_up_to: SCIP alone gets the components of at most so many copies. In a loop over many
            pairs, pass 0: that leaves out [SCIP's check](solvers.md#small-components), which takes
            longer than an easy pair does.
        unaided: Give the backends "ilp" and "cpsat" no native help.
        correction: "ede" or "iebp", which sets the result's `corrected`.
        write_model: An .lp or .mps file, to which an integer program whose optimum is the distance
            is written first. For plastomes, it is that of the nearest isomers, and is written last.
    """
    clock = Clock.of(time_limit)
    a, b = as_genome("a", a), as_genome("b", b)
    model = arguments.choice("model", model, Model)
    solvers = checked_method(backend, ilp_up_to, unaided)
    if correction is not None:
        correction = arguments.choice("correction", correction, Correction)
        refuse_correction((a, b))
    gap = arguments.share("gap", gap)
    options = {
        "backend": solvers.backend.value,
        **arguments.search_options(clock.limit, threads, seed),
        **({"gap": gap} if gap else {}),
        **({} if solvers.ilp_up_to is None else {"ilp_up_to": solvers.ilp_up_to}),
        **({"unaided": True} if solvers.unaided else {}),
    }
    bounds = checked_bounds((a, b), model, pair_range, copy_bounds)
    isomers = a.isomer is not None or b.isomer is not None

    def export(genomes: tuple[Genome, Genome]) -> None:
        if write_model is not None:
            from dcjilp.distances.formulations import export

            target = arguments.path("write_model", write_model)
            export.write_model(*genomes, model, target, bounds=bounds)

    if not isomers:
        export((a, b))
    try:
        result = solve.distance(
            a,
            b,
            model=model,
            backend=backend,
            time_limit=clock.remaining,
            threads=threads,
            seed=seed,
            threshold=threshold,
            progress=progress,
            gap=gap,
            copy_bounds=bounds,
            ilp_up_to=ilp_up_to,
            unaided=unaided,
            check_small=True,
            isomers=isomers,
        )
    except Interrupted as stop:
        result = replace(stop.result, interrupted=True)
    if isomers:
        export(result.genomes)
    warn_of_strangers([(a, b, result.witness.pairs)])
    warn_of_polyploids([a, b])
    if correction is not None:
        from dcjilp.distances.corrections import correct

        result = replace(result, corrected=correct(result, correction))
    result = replace(result, options=options, seconds=clock.elapsed)
    if result.interrupted:
        raise Interrupted(result)
    return result
