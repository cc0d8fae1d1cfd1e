"""The tables, figures and targets that the distance suites have in common."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from statistics import median
from typing import TypeVar

from benchmarks import tools
from benchmarks.bench import Bench
from benchmarks.figures.solved import draw_solved
from benchmarks.runs import INTERVAL, Run
from benchmarks.tables import cell

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

MEMORY_MIB = 1024
AUTO_SLACK = 1.5
NAMED = 8


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def originals(runs: Iterable[Run], tool: str) -> list[Run]:
    """A tool's runs on the pairs as they are, without those on balanced copies."""
    return [run for run in runs if run.tool == tool and not run.pair.endswith(".balanced")]


def listed(names: Sequence[str]) -> str:
    rest = f" and {len(names) - NAMED} more" if len(names) > NAMED else ""
    return f" ({', '.join(names[:NAMED])}{rest})" if names else ""


def outcome(run: Run) -> str:
    if run.proved:
        return f"{run.distance} in {cell(run.seconds)} s"
    if run.status == INTERVAL and run.distance is not None:
        return f"{cell(run.lower_bound)}..{run.distance}"
    return "no solution" if run.status == INTERVAL else run.status


def table_by_pair(bench: Bench, runs: Sequence[Run]) -> None:
    bench.table(
        [
            {"pair": pair, "model": model} | {tools.label(r.tool): outcome(r) for r in group}
            for (pair, model), group in grouped(runs, lambda run: (run.pair, run.model)).items()
        ]
    )


def summarise(bench: Bench, runs: Sequence[Run]) -> None:
    """A row for each tool and model, and the plot of pairs proved against time."""
    runs = [run for run in runs if run.tool in tools.PEERS] + [
        run for tool in tools.BACKENDS for run in originals(runs, tool)
    ]
    order = (*tools.BACKENDS, *tools.PEERS)
    runs.sort(key=lambda run: order.index(run.tool))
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


def coverage(done: int, whole: int) -> str:
    """A caveat for a target that was judged on only some of its runs."""
    return f" [on {done} of the {whole} runs]" if done < whole else ""


def target_proved(
    bench: Bench, claim: str, runs: Sequence[Run], whole: int, limits: tuple[float, float]
) -> None:
    """All of `runs` are proved, and the median and the worst time are within `limits`."""
    claim = f"{claim}, median under {limits[0]:g} s, none over {limits[1]:g} s"
    if not runs:
        return bench.target(claim, None, "auto was not run")
    middle, worst = median(run.seconds for run in runs), max(runs, key=lambda run: run.seconds)
    unproved = [f"{run.pair} {run.model}" for run in runs if not run.proved]
    bench.target(
        claim,
        not unproved and middle < limits[0] and worst.seconds <= limits[1],
        f"{len(unproved)} of {len(runs)} unproved{listed(unproved)}, median {middle:.2f} s, worst "
        f"{worst.seconds:.2f} s ({worst.pair} {worst.model}){coverage(len(runs), whole)}",
    )


def target_auto(bench: Bench, runs: Sequence[Run]) -> None:
    claim = f"auto within {AUTO_SLACK} times the best single backend"
    totals = {
        tool: sum(run.charged for run in own)
        for tool in tools.BACKENDS
        if (own := originals(runs, tool))
    }
    auto = totals.pop("auto", None)
    if auto is None or not totals:
        return bench.target(claim, None, "needs auto and another backend in --tools")
    ratio = auto / min(totals.values())
    others = ", ".join(f"{tool} {total:.1f} s" for tool, total in totals.items())
    bench.target(claim, ratio <= AUTO_SLACK, f"{ratio:.2f} times (auto {auto:.1f} s, {others})")


def target_memory(bench: Bench, runs: Sequence[Run]) -> None:
    claim = "peak memory of auto under 1 GiB on every row"
    if not (own := originals(runs, "auto")):
        return bench.target(claim, None, "auto was not run")
    worst = max(own, key=lambda run: run.peak_mib)
    bench.target(claim, worst.peak_mib < MEMORY_MIB, f"{worst.peak_mib:.0f} MiB ({worst.pair})")
