"""The whole `distance` command beside --baseline, on the pairs of head-to-head, without peers."""

import json
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory

from benchmarks.bench import Bench
from benchmarks.builds import BASELINE, GRACE_SECONDS, OURS, pythons
from benchmarks.pairs import Pair
from benchmarks.runs import conflicts
from benchmarks.suites.head_to_head import SOURCES

SLOWER = 1.15
REPEATS = 5


def run(bench: Bench) -> None:
    claim = f"at most {SLOWER - 1:.0%} slower than the baseline"
    if not bench.options.baseline:
        return bench.target(claim, None, "give --baseline")
    pairs = [pair for source in SOURCES.values() for pair in source(bench)]
    timed = [found for pair in pairs if (found := compare(bench, pair))]
    if not timed:
        return bench.target(claim, None, "no pair was run")
    ratio = geometric_mean(ratio for ratio, _ in timed)
    measured = f"{ratio:.2f} times by geometric mean over {len(timed)} pairs"
    if proved := [ratio for ratio, proof in timed if proof]:
        measured += f", and {geometric_mean(proved):.2f} over the {len(proved)} that are proved"
    bench.target(claim, ratio <= SLOWER, measured)


def compare(bench: Bench, pair: Pair) -> tuple[float, bool] | None:
    """Our time over the baseline's, each at its best of a few runs, and whether one has a proof."""
    cap = bench.options.cap
    least = dict.fromkeys(pythons(bench), float("inf"))
    intervals = {}
    with TemporaryDirectory() as folder:
        files = pair.files or [pair.write_unimog(Path(folder))]
        command = ["-m", "dcjilp", "distance", *files, "--json", "--time-limit", cap]
        for _ in range(REPEATS):
            for name, python in pythons(bench).items():
                process = bench.measure([*python, *command], cap + GRACE_SECONDS)
                if not process.ok:
                    bench.fail(f"{pair.name}: {name} gave no answer: {process.complaint}")
                    return None
                least[name] = min(least[name], process.seconds)
                answer = json.loads(process.stdout)
                intervals[name] = answer["lower_bound"], answer["distance"]
            if not (proved := any(lower == upper for lower, upper in intervals.values())):
                break  # both ran to the limit, and would again
    for conflict in conflicts(dict(intervals)):
        bench.fail(f"{pair.name}: {conflict}")
    bench.record(pair=pair.name, proved=proved, seconds=least[OURS], baseline=least[BASELINE])
    return least[OURS] / least[BASELINE], proved
