"""The time to a proof beside --baseline: reference pairs, the paper's, and two matrices."""

from statistics import geometric_mean

from benchmarks.bench import Bench
from benchmarks.builds import BASELINE, OURS, follow, pythons
from benchmarks.pairs import Pair
from benchmarks.suites import hard, matrix, paper, reference
from dcjilp.formats.genomes import write_genomes

SECONDS = 10
SLOWER = 1.1
NOISE_SECONDS = 0.01  # the watcher's own interval, early in a solve
PLASMIDS = 250
REPEATS = 3


def run(bench: Bench) -> None:
    if not bench.options.baseline:
        return bench.target("nothing gets slower", None, "give --baseline")
    provable = [pair for pair in reference.pairs(bench) if pair.name not in hard.NAMES]
    rows = [
        compare(bench, "reference pairs", provable, "matching"),
        *(compare(bench, f"the paper's, {m}", paper.pairs(bench), m) for m in paper.MODELS),
    ]
    bench.table(rows)
    plasmids = bench.folder / "plasmids.unimog"
    write_genomes(matrix.plasmids(PLASMIDS), plasmids)
    compare_matrices(bench, f"{PLASMIDS} plasmids", plasmids)
    compare_matrices(bench, "15 plastomes", *bench.data_files("plastomes/geraniales.unimog"))


def compare(bench: Bench, title: str, pairs: list[Pair], model: str) -> dict[str, object]:
    times = {
        pair.name: (builds[OURS].seconds_to_proof, builds[BASELINE].seconds_to_proof)
        for pair in pairs
        if (builds := follow(bench, pair, model, SECONDS))
    }
    proved = sum(ours is not None for ours, _ in times.values())
    bench.target(f"{title}: all proved in {SECONDS} s", proved == len(times), f"{proved}")
    before = {name: (ours or SECONDS, theirs) for name, (ours, theirs) in times.items() if theirs}
    slower = [
        f"{name} {ours:.2f} s for {theirs:.2f} s"
        for name, (ours, theirs) in before.items()
        if ours > SLOWER * theirs + NOISE_SECONDS
    ]
    bench.target(f"{title}: none slower", not slower, ", ".join(slower) or "none")
    ratios = [theirs / ours for ours, theirs in before.values()]
    return {
        "pairs": title,
        "run": len(times),
        "proved": proved,
        "by the baseline": len(before),
        "speed-up on those": geometric_mean(ratios) if ratios else None,
    }


def compare_matrices(bench: Bench, title: str, source: object) -> None:
    """The whole command, at its best of a few runs."""
    least = dict.fromkeys(pythons(bench), float("inf"))
    for _ in range(REPEATS):
        for name, python in pythons(bench).items():
            process = bench.measure([*python, "-m", "dcjilp", "matrix", source])
            if not process.ok:
                return bench.fail(f"{title}: {name} gave no matrix: {process.complaint}")
            least[name] = min(least[name], process.seconds)
    ours, theirs = least[OURS], least[BASELINE]
    measured = f"{ours:.2f} s for {theirs:.2f} s"
    bench.target(f"the matrix of {title} is no slower", ours <= SLOWER * theirs, measured)
