"""All pairs of 400 close bacteria, and of 500 plasmids, beside the build of --baseline."""

import filecmp
import re
from pathlib import Path

from benchmarks.bench import Bench
from benchmarks.builds import BASELINE, OURS, pythons
from benchmarks.process import DCJILP
from benchmarks.suites.matrix import PLASMIDS, RUN_SECONDS, plasmids
from dcjilp.formats.genomes import write_genomes

BACTERIA = 400
HISTORY = "--tree random --genes 4000 --circular --theta 0.05% --gamma 0.2% --phi 0.05% --segment 5"
GAINS = {"bacteria": 10, "plasmids": 4}


def run(bench: Bench) -> None:
    """--sample gives the number of genomes, and --threads that of the jobs."""
    if re.search(bench.options.only, "bacteria"):
        count = bench.options.sample or BACTERIA
        made = bench.measure([*DCJILP, "simulate", "--genomes", count, *HISTORY.split()])
        if not made.ok:
            return bench.fail(f"no bacteria were simulated: {made.complaint}")
        (source := bench.folder / "bacteria.unimog").write_text(made.stdout, encoding="utf-8")
        compare_builds(bench, source)
    if re.search(bench.options.only, "plasmids"):
        source = bench.folder / "plasmids.unimog"
        write_genomes(plasmids(bench.options.sample or PLASMIDS), source)
        compare_builds(bench, source)


def compare_builds(bench: Bench, source: Path) -> None:
    """The whole command: reading, starting workers, the checkpoint and the table."""
    name, runs, tables = source.stem, {}, []
    jobs = ["--jobs", bench.options.threads] if bench.options.threads else []
    for build, python in pythons(bench).items():
        tables.append(table := bench.folder / f"{name}_{build.replace(' ', '_')}.tsv")
        Path(f"{table}.checkpoint").unlink(missing_ok=True)
        command = [*python, "-m", "dcjilp", "matrix", source, *jobs, "--out", table]
        runs[build] = done = bench.measure(command, RUN_SECONDS)
        if not done.ok:
            return bench.fail(f"{name}, {build}: {done.complaint}")
        bench.record(collection=name, build=build, seconds=done.seconds, peak_mib=done.peak_mib)
    faster = f"the {name} at least {GAINS[name]} times as fast as the baseline"
    if BASELINE not in runs:
        return bench.target(faster, None, "give --baseline")
    if not filecmp.cmp(*tables, shallow=False):
        return bench.fail(f"the two builds give different tables of the {name}")
    old, new = runs[BASELINE], runs[OURS]
    ratio = old.seconds / new.seconds
    bench.target(
        faster,
        ratio >= GAINS[name],
        f"{ratio:.1f} times ({old.seconds:.1f} to {new.seconds:.1f} s), with the same table",
    )
    bench.target(
        f"the {name} in no more memory than the baseline",
        new.peak_mib <= old.peak_mib,
        f"{old.peak_mib:.0f} to {new.peak_mib:.0f} MiB",
    )
