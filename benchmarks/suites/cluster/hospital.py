"""The types of a hospital's 193 plasmids, from FASTA, beside pling's and a reference."""

from benchmarks.bench import Bench
from benchmarks.suites.cluster._scores import adjusted_rand, read_types, typed


def run(bench: Bench) -> None:
    pling, reference = (
        read_types(*bench.data_files(f"typing/{name}_types.tsv")) for name in ("pling", "reference")
    )
    files = bench.data_files("typing/fasta/*.fna.gz")
    _, found = typed(bench, "hospital", *files, "--min-shared", "70%")
    for name, types in {"dcjilp": found, "pling": pling}.items():
        scores = {"to_pling": pling, "to_reference": reference}
        rand = {column: f"{adjusted_rand(types, known):.3f}" for column, known in scores.items()}
        bench.record(program=name, types=len(set(types.values())), **rand)
    bench.table(bench.rows)
    for name, known, least in ("pling's", pling, 0.95), ("the reference", reference, 0.9):
        index = adjusted_rand(found, known)
        bench.target(f"an adjusted Rand index of {least} to {name}", index >= least, f"{index:.3f}")
