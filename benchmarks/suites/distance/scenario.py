"""How the time of a scenario grows with many events of one kind on long chromosomes."""

from benchmarks.bench import Bench
from benchmarks.jobs import LONGEST_SECONDS, saved
from benchmarks.many_events import KINDS, pair
from benchmarks.process import DCJILP

# Even the smaller has more missing joins than a step chooses among.
SIZES = 25_000, 100_000
GROWTH = 6


def run(bench: Bench) -> None:
    for kind in filter(bench.wants, KINDS):
        few, many = (cpu_seconds(bench, kind, genes) for genes in SIZES)
        bench.record(kind=kind, fewer_cpu_seconds=few, more_cpu_seconds=many, growth=many / few)
    bench.table(bench.rows)
    worst = max((float(str(row["growth"])) for row in bench.rows), default=0)
    claim = f"four times the genes and events: at most {GROWTH} times the time"
    bench.target(claim, worst <= GROWTH, f"at most {worst:.1f} times")


def cpu_seconds(bench: Bench, kind: str, genes: int) -> float:
    file, table = saved(bench, f"{kind}{genes}", pair(kind, genes)), bench.folder / "history.tsv"
    command = [*DCJILP, "scenario", file, "--as-written", "--history", table]
    return bench.require(command, LONGEST_SECONDS).cpu_seconds
