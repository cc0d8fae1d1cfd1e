"""The tables that compare tools on pairs."""

from collections.abc import Sequence
from statistics import median

from benchmarks import tools
from benchmarks.bench import Bench
from benchmarks.figures.solved import draw_solved
from benchmarks.runs import INTERVAL, Run
from benchmarks.tables import cell, grouped


def outcome(run: Run) -> str:
    if run.proved:
        return f"{run.distance} in {cell(run.seconds)} s"
    if run.status == INTERVAL and run.distance is not None:
        return f"{cell(run.lower_bound)}..{run.distance}"
    return "no solution" if run.status == INTERVAL else run.status


def summarise(bench: Bench, runs: Sequence[Run]) -> None:
    """A row for each pair, one for each tool and model, and a plot of proofs against time."""
    bench.table(
        [
            {"pair": pair, "model": model} | {tools.label(r.tool): outcome(r) for r in group}
            for (pair, model), group in grouped(runs, lambda run: (run.pair, run.model)).items()
        ]
    )
    bench.table(
        [
            {
                "tool": tools.label(tool),
                "model": model,
                "cap (s)": group[0].cap,
                "proved": f"{sum(run.proved for run in group)} of {len(group)}",
                "median (s)": median(run.charged for run in group),
                "worst (s)": max(run.charged for run in group),
                "total (s)": sum(run.charged for run in group),
                "peak (MiB)": max(run.peak_mib for run in group),
            }
            for (tool, model), group in grouped(runs, lambda run: (run.tool, run.model)).items()
        ]
    )
    if runs:
        draw_solved(bench.folder / "solved.png", bench.name, grouped(runs, lambda run: run.tool))
