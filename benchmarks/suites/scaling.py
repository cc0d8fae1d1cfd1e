"""20,000 to 200,000 genes up to the first interval, and a family of 5,000 copies."""

from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks import summary, tools
from benchmarks.bench import Bench
from benchmarks.builds import OURS, pythons
from benchmarks.figures.growth import draw_growth
from benchmarks.pairs import Pair, renamed
from benchmarks.runs import INTERVAL, PROVED, compare_all, conflicts, select
from benchmarks.tables import append_row
from dcjilp.simulation import simulate

SIZES = 20_000, 60_000, 200_000
GROWTH = 11
COPIES = 5_000
REPEATS = 5
# Starting and printing come on top of the time limit.
OVERHEAD_SECONDS = 1.0


def sized(genes: int) -> Pair:
    return Pair(f"genes{genes}", simulate(genes, theta=0.1, gamma=0.05, phi=0.1, seed=1).genomes)


def large_family(others: int) -> Pair:
    """One family of COPIES copies, with `others` single-copy genes scattered among them."""
    genes = COPIES + others
    names = {str(gene): "repeat" for gene in Random(1).sample(range(1, genes + 1), COPIES)}
    genomes = simulate(genes, theta=0.2, seed=1).genomes
    return Pair(f"family{COPIES}_among{others}", tuple(renamed(g, names) for g in genomes))


def run(bench: Bench) -> None:
    pairs = {genes: sized(genes) for genes in SIZES}
    first_intervals(bench, pairs)
    families = [large_family(others) for others in (COPIES, COPIES // 10)]
    names = tools.chosen(bench.options, ["auto"])
    solved = select(bench, [pairs[min(SIZES)], pairs[max(SIZES)], *families])
    runs = compare_all(bench, solved, ["matching"], names)
    summary.table_by_pair(bench, runs)
    for one in summary.originals(runs, "auto"):
        if one.pair.startswith("family"):
            bench.target(
                f"an interval for a family of {COPIES:,} copies within the time limit",
                one.status in (PROVED, INTERVAL) and one.seconds <= one.cap + OVERHEAD_SECONDS,
                f"{one.pair} {summary.outcome(one)}; "
                f"whole process {one.seconds:.1f} s, limit {one.cap:g} s",
            )
    summary.target_memory(bench, runs)


def first_intervals(bench: Bench, pairs: dict[int, Pair]) -> None:
    """Each build takes its turn at each size. The targets are this build's."""
    options = bench.options
    log = bench.folder / "first_interval.tsv"
    log.unlink(missing_ok=True)
    script = Path(__file__).parents[1] / "first_interval.py"
    rows: dict[tuple[str, int], dict[str, Any]] = {}
    for genes, pair in pairs.items():
        intervals = {}
        for build, python in pythons(bench).items():
            with TemporaryDirectory() as folder:
                arguments = [pair.write_unimog(Path(folder)), options.cap, options.threads or 0]
                command = [*python, script, *arguments]
                runs = [bench.measure(command, 2 * options.cap) for _ in range(REPEATS)]
            if crash := next((run for run in runs if not run.ok), None):
                return bench.fail(f"{build}: no first interval for {pair.name}: {crash.complaint}")
            printed = [run.stdout.split() for run in runs]
            intervals[build] = int(printed[0][1]), int(printed[0][2])
            rows[build, genes] = {
                "genes": genes,
                "build": build,
                "first interval": "..".join(printed[0][1:]),
                "after start-up (s)": median(float(words[0]) for words in printed),
                "whole process (s)": median(run.seconds for run in runs),
                "peak (MiB)": median(run.peak_mib for run in runs),
            }
            append_row(log, rows[build, genes])
        for conflict in conflicts(intervals):
            bench.fail(f"{pair.name}: {conflict}")
    bench.table(list(rows.values()))
    few, many = min(pairs), max(pairs)
    for what, unit, column in (
        ("time", "seconds", "whole process (s)"),
        ("time after start-up", "seconds", "after start-up (s)"),
        ("memory", "MiB", "peak (MiB)"),
    ):
        costs = {key: row[column] for key, row in rows.items()}
        path = bench.folder / f"{what.replace(' ', '-')}.png"
        ours = {genes: costs[OURS, genes] for genes in pairs}
        draw_growth(path, f"Up to the first interval: {what}", unit, ours)
        bench.target(
            f"{many // few} times the genes take at most {GROWTH} times the {what}",
            ours[many] / ours[few] <= GROWTH,
            "; ".join(
                f"{build} {costs[build, many] / costs[build, few]:.1f} times "
                f"({costs[build, few]:.2f} to {costs[build, many]:.2f} {unit})"
                for build in pythons(bench)
            ),
        )
