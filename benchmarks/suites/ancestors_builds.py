"""Hundreds of close bacteria, and all 20 yeasts, beside the build of --baseline."""

import json
import re
from dataclasses import dataclass
from pathlib import Path

from benchmarks.bench import Bench
from benchmarks.builds import BASELINE, OURS, pythons
from benchmarks.process import DCJILP
from benchmarks.suites.matrix_builds import HISTORY

FEW, GAIN = 40, 5
# By the number of leaves: the most seconds and MiB.
BUDGETS = {400: (30, 1024), 2000: (300, 4096)}
WIDEST_GAP = 0.05
# The limit of the baseline on the yeasts, which --cap scales. This build gets a share of its time.
YEAST_SECONDS, YEAST_SHARE = 120, 1 / 3
# Long enough for every search that should end by itself.
AMPLE_SECONDS = 900


@dataclass(frozen=True)
class Run:
    score: int
    lower_bound: int
    stopped: str
    runs: int
    seconds: float
    peak_mib: float
    with_chimeras: int | None


def run(bench: Bench) -> None:
    """--only picks among bacteria40, bacteria400, bacteria2000 and yeasts."""
    for seed in bench.seeds(1):
        if re.search(bench.options.only, f"bacteria{FEW}"):
            few_bacteria(bench, seed)
        for leaves in BUDGETS:
            if re.search(bench.options.only, f"bacteria{leaves}"):
                many_bacteria(bench, leaves, seed)
    if re.search(bench.options.only, "yeasts"):
        yeasts(bench)


def few_bacteria(bench: Bench, seed: int) -> None:
    files, _ = simulate(bench, FEW, seed)
    claim = f"{FEW} leaves reach the baseline's score {GAIN} times sooner"
    if BASELINE not in pythons(bench):
        return bench.target(claim, None, "give --baseline")
    old, new = (solve(bench, build, *files, AMPLE_SECONDS) for build in (BASELINE, OURS))
    if old and new:
        met = new.score <= old.score and GAIN * new.seconds <= old.seconds
        bench.target(claim, met, compared(old, new))


def many_bacteria(bench: Bench, leaves: int, seed: int) -> None:
    (files, truth), (seconds, mib) = simulate(bench, leaves, seed), BUDGETS[leaves]
    if not (new := solve(bench, OURS, *files, AMPLE_SECONDS)):
        return
    bench.target(
        f"{leaves:,} leaves end by themselves, with stability, within {seconds} s and {mib} MiB",
        new.stopped != "time" and new.runs > 1 and new.seconds <= seconds and new.peak_mib <= mib,
        f"{new.stopped}, {new.runs} runs, {new.seconds:.1f} s and {new.peak_mib:.0f} MiB",
    )
    bench.target("at or below the true history", new.score <= truth, f"{new.score} for {truth}")
    gap = 1 - new.lower_bound / new.score
    bench.target(f"a bound within {WIDEST_GAP:.0%}", gap <= WIDEST_GAP, f"{gap:.1%}")


def yeasts(bench: Bench) -> None:
    files = [bench.data_files(f"trees/ygob/{name}")[0] for name in ("genomes.unimog", "tree.nwk")]
    claim = "the 20 yeasts reach the baseline's score in a third of its time"
    if BASELINE not in pythons(bench):
        return bench.target(claim, None, "give --baseline")
    old = solve(bench, BASELINE, *files, YEAST_SECONDS * bench.options.cap / 60)
    if old and (new := solve(bench, OURS, *files, YEAST_SHARE * old.seconds)):
        bench.target(claim, new.score <= old.score, compared(old, new))


def simulate(bench: Bench, leaves: int, seed: int) -> tuple[tuple[Path, Path], int]:
    """The files of the genomes and the tree, and the events of the true history."""
    genomes, tree, events = (bench.folder / f"bacteria{leaves}.{e}" for e in ("txt", "nwk", "tsv"))
    options = "--genomes", leaves, "--seed", seed, "--out", genomes, "--tree-out", tree
    made = bench.measure([*DCJILP, "simulate", *HISTORY.split(), *options, "--events", events])
    if not made.ok:
        raise RuntimeError(made.complaint)
    header, *rows = (line.split("\t") for line in events.read_text().splitlines())
    return (genomes, tree), sum(int(row[header.index("events")]) for row in rows)


def solve(bench: Bench, build: str, genomes: Path, tree: Path, seconds: float) -> Run | None:
    """The whole command, with its JSON."""
    options = ["--tree", tree, "--time-limit", seconds, "--json"]
    options += ["--threads", bench.options.threads] if bench.options.threads else []
    command = [*pythons(bench)[build], "-m", "dcjilp", "ancestors", genomes, *options]
    if not (done := bench.measure(command, 2 * seconds)).ok:
        bench.fail(f"{genomes.stem}, {build}: {done.complaint}")
        return None
    # What follows is large, and not needed.
    found = json.loads(done.stdout[: done.stdout.index(', "branches": [')] + "}")
    search = found["search"]["stopped"], found["search"]["runs"]
    free = found.get("no_chimeras", {}).get("unconstrained_score")
    answer = Run(found["score"], found["lower_bound"], *search, done.seconds, done.peak_mib, free)
    bench.record(case=f"{genomes.parent.name}/{genomes.stem}", build=build, **vars(answer))
    return answer


def compared(old: Run, new: Run) -> str:
    free = "" if new.with_chimeras is None else f" ({new.with_chimeras} with chimeras)"
    return f"{new.score}{free} in {new.seconds:.1f} s, against {old.score} in {old.seconds:.1f} s"
