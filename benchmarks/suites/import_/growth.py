"""The time to read ten times the genes in three formats, and ten times the genomes as blocks."""

import time
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from random import Random

from benchmarks.bench import Bench
from benchmarks.jobs import saved
from benchmarks.noisy import as_genomes, relatives, with_noise
from dcjilp import read_genomes

GENES, GENOMES = (5_000, 50_000), (20, 200)
NOISY = {"genes": 5000, "chromosomes": 5, "events": 1}
MOST = 12
REPEATS = 3

# A name, a first base, a last base and a strand.
Gene = tuple[str, int, int, str]


def genbank(genes: list[Gene]) -> Iterator[str]:
    yield f"LOCUS       X {genes[-1][2] + 1000} bp    DNA     linear\nFEATURES\n"
    for name, start, end, strand in genes:
        for key, first in ("gene", start), ("CDS", start + 30):
            place = f"{first}..{end}" if strand == "+" else f"complement({first}..{end})"
            yield f'     {key:16}{place}\n{"":21}/gene="{name}"\n'
    yield "ORIGIN\n//\n"


def gff3(genes: list[Gene]) -> Iterator[str]:
    for name, start, end, strand in genes:
        for key, first in ("gene", start), ("CDS", start + 30):
            yield f"X\t.\t{key}\t{first}\t{end}\t.\t{strand}\t.\tName={name}\n"


def bed(genes: list[Gene]) -> Iterator[str]:
    return (f"X\t{start}\t{end}\t{name}\t0\t{strand}\n" for name, start, end, strand in genes)


def seconds(path: Path, **options: int) -> float:
    """The least CPU time of a few readings, within this process so that starting adds none."""
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        read_genomes(path, **options)
        times.append(time.process_time() - start)
    return min(times)


def run(bench: Bench) -> None:
    path = bench.folder / "genes"
    for write, spanned in product((genbank, gff3, bed), (False, True)):
        if bench.wants(case := write.__name__ + " under a spanning gene" * spanned):
            times = []
            for count in GENES:
                path.write_text("".join(write(genes_in_a_row(count, spanned))))
                times.append(seconds(path))
            judge(bench, case, *times)
    if bench.wants("blocks"):
        times = []
        for count in GENOMES:
            orders = relatives(count, **NOISY, random=(random := Random(count)))
            noisy = as_genomes([with_noise(order, random) for order in orders])
            times.append(seconds(saved(bench, "noisy", noisy), min_block=5))
        judge(bench, "blocks", *times)
    bench.table(bench.rows)


def genes_in_a_row(count: int, spanned: bool) -> list[Gene]:
    genes = [(f"g{at}", 1000 * at, 1000 * at + 900, "+-"[at % 2]) for at in range(1, count + 1)]
    return [("span", 1, genes[-1][2], "+")] * spanned + genes


def judge(bench: Bench, case: str, few: float, many: float) -> None:
    bench.record(case=case, few_seconds=few, many_seconds=many)
    claim = f"{case}: ten times the input takes at most {MOST} times as long"
    bench.target(claim, many <= MOST * few, f"{many / few:.1f} times")
