"""The intervals over time of the three vertebrate pairs with the largest families."""

import sys

from benchmarks.bench import Bench
from benchmarks.jobs import GRACE_SECONDS, saved
from benchmarks.sources import gredo_files
from dcjilp import read_genomes

NAMES = "gorilla_macaque", "human_zebrafish", "macaque_molerat"
MOMENTS = 1, 3, 10, 30  # seconds


def run(bench: Bench) -> None:
    cap = bench.options.cap
    for name, files in gredo_files(bench, NAMES).items():
        pair = saved(bench, name, read_genomes(*files, as_written=True))
        command = [sys.executable, "-m", "benchmarks.trajectory", pair, cap]
        process = bench.require(command, cap + GRACE_SECONDS)
        lines = map(str.split, process.stdout.splitlines())
        reports = [(float(at), f"{lower}..{upper}") for _, at, lower, upper in lines]
        early = {
            f"at {moment} s": next((i for at, i in reversed(reports) if at <= moment), None)
            for moment in MOMENTS
            if moment < cap
        }
        last = {f"at {cap:g} s": reports[-1][1]}
        bench.record(pair=name, **early, **last, peak_mib=process.peak_mib)
    bench.table(bench.rows)
