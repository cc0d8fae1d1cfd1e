"""From FASTA to a tree for 100 plasmids and ten bacteria, and import of ten times the genomes."""

from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.assemblies import Species, write_circles
from benchmarks.bench import Bench
from benchmarks.process import DCJILP, Measurement

PLASMID_SECONDS, BACTERIA_SECONDS, BACTERIA_MIB = 60, 180, 2048
GROWTH = 15
CAP = 300


def timed(bench: Bench, case: str, files: list[Path], command: str) -> Measurement:
    out = files[0].with_name("out")
    tree = ["--tree-out", out.with_name("tree")] if command == "matrix" else []
    run = bench.measure([*DCJILP, command, *files, "--out", out, *tree], CAP)
    bases = sum(file.stat().st_size for file in files)
    bench.record(case=case, megabytes=bases / 1e6, seconds=run.seconds, peak_mib=run.peak_mib)
    if not run.ok:
        bench.fail(f"{case}: {run.complaint}")
    elif tree:
        bench.say(run.complaint)
    return run


def run(bench: Bench) -> None:
    with TemporaryDirectory() as folder:
        # Ten groups with their own genes and base composition, so that no one model serves all.
        groups = (Species(seed, 0.4 * 1.25**seed).strains(10, 100_000) for seed in range(10))
        files = write_circles(Path(folder), "p", [dna for group in groups for dna in group])
        run = timed(bench, "100 plasmids of 100 kb to a tree", files, "matrix")
        met = run.ok and run.seconds < PLASMID_SECONDS
        bench.target(f"100 plasmids within {PLASMID_SECONDS} s", met, f"{run.seconds:.1f} s")
    with TemporaryDirectory() as folder:
        files = write_circles(Path(folder), "b", Species(1).strains(10, 5_000_000))
        run = timed(bench, "10 bacteria of 5 Mb to a tree", files, "matrix")
        bench.target(
            f"ten bacteria within {BACTERIA_SECONDS} s and {BACTERIA_MIB} MiB",
            run.ok and run.seconds < BACTERIA_SECONDS and run.peak_mib < BACTERIA_MIB,
            f"{run.seconds:.1f} s, {run.peak_mib:.0f} MiB",
        )
    with TemporaryDirectory() as folder:
        files = write_circles(Path(folder), "s", Species(2).strains(60, 1_000_000))
        few, many = (timed(bench, f"import of {n} of 1 Mb", files[:n], "import") for n in (6, 60))
        ratio = many.seconds / few.seconds
        met = few.ok and many.ok and ratio <= GROWTH
        bench.target(f"ten times the genomes at most {GROWTH} times the time", met, f"{ratio:.1f}")
