"""The time to read FASTA, beside calling each sequence alone and beside pling's alignments."""

import gzip
import shutil
from itertools import combinations
from math import comb
from pathlib import Path
from random import Random

from benchmarks.assemblies import Species, write_circles
from benchmarks.bench import Bench
from benchmarks.process import DCJILP, Measurement

# As pling runs it on each pair.
NUCMER = "nucmer", "--diagdiff", 20, "--breaklen", 500, "--maxmatch"


def timed(bench: Bench, case: str, *words: object) -> Measurement:
    run = bench.require([*DCJILP, *words], 3600)
    bench.record(case=case, seconds=run.seconds, cpu=run.cpu_seconds, peak_mib=run.peak_mib)
    return run


def beside_alone(bench: Bench, case: str, command: str, files: list[Path], most: float) -> float:
    alone = timed(bench, f"{case}: import, each alone", "import", *files, "--no-same-genes")
    run = timed(bench, f"{case}: {command}", command, *files)
    ratio = run.seconds / alone.seconds
    bench.target(f"{case} in {most:g} of the time of each alone", ratio <= most, f"{ratio:.2f}")
    return run.cpu_seconds or run.seconds


def beside_nucmer(bench: Bench, files: list[Path], own: float) -> None:
    claim = "50 times less CPU time than pling's alignments"
    if not shutil.which("nucmer"):
        return bench.target(claim, None, "nucmer is not on the PATH")
    pairs = Random(0).sample(list(combinations(files, 2)), bench.options.sample or 200)
    plain, seconds = (bench.folder / "a.fna", bench.folder / "b.fna"), 0.0
    for pair in pairs:
        for path, file in zip(plain, pair, strict=True):
            path.write_bytes(gzip.decompress(file.read_bytes()))
        seconds += bench.require([*NUCMER, "-p", bench.folder / "pair", *plain]).cpu_seconds or 0
    total = seconds / len(pairs) * comb(len(files), 2)
    bench.target(claim, total >= 50 * own, f"{total / own:.0f} times; theirs take {total:.0f} s")


def run(bench: Bench) -> None:
    if bench.wants("hospital"):
        files = bench.data_files("typing/fasta/*")
        beside_nucmer(bench, files, beside_alone(bench, "hospital", "cluster", files, 1))
    if bench.wants("strains"):
        files = write_circles(bench.folder, "s", Species(2).strains(60, 1_000_000))
        beside_alone(bench, "60 strains", "import", files, 0.5)
    if bench.wants("plasmids"):
        # Lineages with their own genes and base composition, so that no one model serves all.
        lineages = (Species(seed, 0.4 * 1.25 ** (seed % 10)) for seed in range(200))
        circles = [dna for lineage in lineages for dna in lineage.strains(10, 30_000)]
        files = write_circles(bench.folder, "p", circles)
        few, many = (timed(bench, f"{n} plasmids", "cluster", *files[:n]) for n in (200, 2000))
        ratio = many.seconds / few.seconds
        bench.target("ten times the plasmids in 12 times the time", ratio <= 12, f"{ratio:.1f}")
    bench.table(bench.rows)
