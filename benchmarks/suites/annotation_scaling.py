"""Import time for ten times the genes, alone and under one gene that spans the chromosome."""

import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.bench import Bench
from dcjilp import InputWarning, read_genomes

GENES = (5_000, 50_000)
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


def seconds(
    bench: Bench, write: Callable[[list[Gene]], Iterator[str]], count: int, spanned: bool
) -> float:
    """The least CPU time of a few imports, within this process so that starting adds nothing."""
    genes = [("span", 1, 1000 * count + 900, "+")] * spanned
    genes += [(f"g{at}", 1000 * at, 1000 * at + 900, "+-"[at % 2]) for at in range(1, count + 1)]
    times = []
    with TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        path = Path(folder, "genes")
        path.write_text("".join(write(genes)))
        for _ in range(REPEATS):
            start = time.process_time()
            found = len(read_genomes(path)[0])
            times.append(time.process_time() - start)
    if found != len(genes):
        bench.fail(f"{write.__name__}: {found} of {len(genes)} genes came out")
    return min(times)


def run(bench: Bench) -> None:
    for write in genbank, gff3, bed:
        for spanned in False, True:
            few, many = (seconds(bench, write, count, spanned) for count in GENES)
            case = write.__name__ + " under a spanning gene" * spanned
            bench.record(case=case, few_seconds=few, many_seconds=many, ratio=many / few)
            claim = f"{case}: ten times the genes cost at most {MOST} times as much"
            bench.target(claim, many <= MOST * few, f"{many / few:.1f} times")
