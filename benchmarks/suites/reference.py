"""The 21 vertebrate and hard simulated pairs of reference.tsv."""

from collections.abc import Sequence

from benchmarks import summary, tools
from benchmarks.bench import Bench
from benchmarks.figures.times import draw_times
from benchmarks.pairs import Pair
from benchmarks.runs import Run, compare_all, select
from benchmarks.summary import coverage, listed, outcome
from benchmarks.tables import read_rows
from dcjilp.importing.reading import read_genomes

PROOF_SECONDS = 60
AIM_SECONDS = 7
GAP = 0.03


def table(bench: Bench) -> dict[str, dict[str, str]]:
    return {row["pair"]: row for row in read_rows(bench.options.data / "reference.tsv")}


def pairs(bench: Bench) -> list[Pair]:
    found = []
    for name, row in table(bench).items():
        files = tuple(bench.options.data / row[column] for column in ("first", "second"))
        lower = row["dcj_sat"] if row["dcj_sat"].isdigit() else row["lower"] or 0
        known = {"matching": (int(lower), int(row["best"]))}
        found.append(Pair(name, tuple(read_genomes(*files)), known, files))
    return select(bench, found)


def run(bench: Bench) -> None:
    runs = compare_all(bench, pairs(bench), ["matching"], tools.chosen(bench.options))
    summary.table_by_pair(bench, runs)
    summary.summarise(bench, runs)
    if runs:
        draw_times(bench.folder / "times.png", bench.name, runs)
    judge(bench, summary.originals(runs, "auto"), table(bench))
    summary.target_auto(bench, runs)
    summary.target_memory(bench, runs)


def judge(bench: Bench, runs: Sequence[Run], rows: dict[str, dict[str, str]]) -> None:
    def proved(run: Run, seconds: float) -> bool:
        return run.proved and run.seconds <= seconds

    def inside(run: Run) -> bool:
        row = rows[run.pair]
        return (
            run.distance is not None
            and run.distance <= int(row["best"])
            and (run.lower_bound or 0) >= int(row["lower"] or 0)
        )

    def gap(run: Run) -> float:
        return 1.0 if not run.distance else 1 - (run.lower_bound or 0) / run.distance

    marked = [name for name, row in rows.items() if row["target"] == "prove"]
    unbounded = [name for name, row in rows.items() if not row["lower"]]
    for claim, names, holds in (
        (
            f"rows marked prove, proved in {PROOF_SECONDS} s",
            marked,
            lambda r: proved(r, PROOF_SECONDS),
        ),
        ("distance at most best, bound at least lower", list(rows), inside),
        (f"gap at most {GAP:.0%} where lower is blank", unbounded, lambda r: gap(r) <= GAP),
        (f"the aim: all proved in {AIM_SECONDS} s", list(rows), lambda r: proved(r, AIM_SECONDS)),
    ):
        own = [run for run in runs if run.pair in names]
        short = [f"{run.pair} {outcome(run)}" for run in own if not holds(run)]
        measured = f"{len(own) - len(short)} of {len(own)}"
        if own:
            measured += f", slowest {max(run.seconds for run in own):.1f} s"
            measured += f", widest gap {max(map(gap, own)):.2%}"
        measured += f"; short{listed(short)}" if short else ""
        bench.target(claim, not short if own else None, measured + coverage(len(own), len(names)))
