"""20,000 to 200,000 genes up to the first interval, and a family of 5,000 copies."""

import sys
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import summary, tools
from benchmarks.bench import Bench
from benchmarks.figures.growth import draw_growth
from benchmarks.pairs import Pair, renamed
from benchmarks.runs import INTERVAL, PROVED, compare_all, select
from benchmarks.tables import append_row
from dcjilp.simulation import simulate

SIZES = 20_000, 60_000, 200_000
GROWTH = 12
COPIES = 5_000
REPEATS = 3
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
    options = bench.options
    log = bench.folder / "first_interval.tsv"
    log.unlink(missing_ok=True)
    whole, net, memory, rows = {}, {}, {}, []
    for genes, pair in pairs.items():
        with TemporaryDirectory() as folder:
            command = [sys.executable, "-m", "benchmarks.first_interval"]
            arguments = [pair.write_unimog(Path(folder)), options.cap, options.threads or 0]
            runs = [bench.measure([*command, *arguments], 2 * options.cap) for _ in range(REPEATS)]
        if crash := next((run for run in runs if not run.ok), None):
            return bench.fail(f"no first interval for {pair.name}: {crash.complaint}")
        printed = [run.stdout.split() for run in runs]
        whole[genes] = median(run.seconds for run in runs)
        net[genes] = median(float(words[0]) for words in printed)
        memory[genes] = median(run.peak_mib for run in runs)
        rows.append(
            {
                "genes": genes,
                "first interval": "..".join(printed[0][1:]),
                "after start-up (s)": net[genes],
                "whole process (s)": whole[genes],
                "peak (MiB)": memory[genes],
            }
        )
        append_row(log, rows[-1])
    bench.table(rows)
    few, many = min(pairs), max(pairs)
    for what, unit, costs in (
        ("time", "seconds", whole),
        ("time after start-up", "seconds", net),
        ("memory", "MiB", memory),
    ):
        path = bench.folder / f"{what.replace(' ', '-')}.png"
        draw_growth(path, f"Up to the first interval: {what}", unit, costs)
        ratio = costs[many] / costs[few]
        bench.target(
            f"{many // few} times the genes take at most {GROWTH} times the {what}",
            ratio <= GROWTH,
            f"{ratio:.1f} times ({costs[few]:.2f} to {costs[many]:.2f} {unit})",
        )
