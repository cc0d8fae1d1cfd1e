"""21 vertebrate and hard simulated pairs, against the intervals of reference.tsv."""

import re
from collections.abc import Sequence
from pathlib import Path

from benchmarks import summary, tools
from benchmarks.bench import Bench
from benchmarks.figures.times import draw_times
from benchmarks.pairs import Pair
from benchmarks.runs import Run, compare_all
from benchmarks.summary import coverage, listed, outcome
from benchmarks.tables import read_rows
from dcjilp.importing.reading import read_genomes

GREDO = {"gredo_balanced": "gredo/*.dcj", "gredo_all": "gredo/*.all"}
NAMES = (
    *GREDO,
    *("sim_100_40_40", "sim_100_60_25", "sim_100_60_55", "sim_1500_1000_350", "sim_1500_900_400"),
    *("sim_5000_3325_1330", "sim_5000_3500_1370", "sim_500_325_150", "sim_500_400_150"),
    *("chicken_gorilla", "chicken_human", "chicken_mouse", "gorilla_human", "gorilla_macaque"),
    *("gorilla_mouse", "gorilla_zebrafish", "human_mouse", "human_mouse_upto3"),
    "human_zebrafish_upto3",
)
PROOF_SECONDS = 60
AIM_SECONDS = 7
GAP = 0.03


def table(bench: Bench) -> dict[str, dict[str, str]]:
    """Intervals from other solvers, by pair. Without the file, answers are not held to any."""
    path = bench.options.data / "reference.tsv"
    return {row["pair"]: row for row in read_rows(path)} if path.exists() else {}


def chosen_files(bench: Bench, names: Sequence[str]) -> dict[str, list[Path]]:
    """The two files of each of these pairs that --only and --sample leave."""
    found = {}
    for name in bench.sample([name for name in names if re.search(bench.options.only, name)]):
        simulated = name.startswith("sim_")
        pattern = f"simulated/{name}_[12].dcj" if simulated else f"vertebrates/{name}/*.dcj"
        found[name] = bench.data_files(GREDO.get(name, pattern), least=2)
    return found


def pairs(bench: Bench) -> list[Pair]:
    found, rows = [], table(bench)
    for name, files in chosen_files(bench, NAMES).items():
        known = {}
        if row := rows.get(name):
            lower = row["dcj_sat"] if row["dcj_sat"].isdigit() else row["lower"] or 0
            known["matching"] = int(lower), int(row["best"])
        found.append(Pair(name, tuple(read_genomes(*files)), known, tuple(files)))
    return found


def run(bench: Bench) -> None:
    runs = compare_all(bench, pairs(bench), ["matching"], tools.chosen(bench.options))
    summary.table_by_pair(bench, runs)
    summary.summarise(bench, runs)
    if runs:
        draw_times(bench.folder / "times.png", bench.name, runs)
    if rows := table(bench):
        judge(bench, summary.originals(runs, "auto"), rows)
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
