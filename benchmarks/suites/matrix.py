"""All pairs of simulated plasmids: against ding, on two jobs, and at ten times the pairs."""

import filecmp
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

from benchmarks import tools
from benchmarks.bench import Bench
from benchmarks.pairs import Pair, renamed
from benchmarks.process import DCJILP
from benchmarks.runs import compare
from benchmarks.tables import read_rows
from dcjilp.formats.genomes import write_genomes
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.simulation import simulate

PLASMIDS = 500
MANY_PLASMIDS = 1581  # The fewest that make ten times the pairs.
DING_SAMPLE = 30
RUN_SECONDS = 3600.0
ELEMENTS = ("IS1", "IS2", "IS3")


@dataclass(frozen=True)
class MatrixRun:
    table: Path
    pairs: int
    proved: int
    seconds: float
    peak_mib: float


def plasmids(count: int) -> list[Genome]:
    """Relatives of one circle of 100 genes, so that no pair is easy for being unrelated.

    The ancestor has two copies of each insertion sequence, and a descendant up to three more.
    """
    ancestral = {str(8 + 16 * copy): ELEMENTS[copy % 3] for copy in range(6)}
    made = []
    for number in range(count):
        rng = Random(number)
        evolved = simulate(
            100, theta=0.04, gamma=0.05, genomes=1, circular=True, segment=3, seed=number
        )
        (circle,) = renamed(evolved.genomes[0], ancestral).chromosomes
        # Each simulation numbers its new genes from 101, and they are no one else's.
        families = (f"{f}.{number}" if f.isdigit() and int(f) > 100 else f for f in circle.families)
        genes = list(zip(families, circle.forward, strict=True))
        for _ in range(rng.randint(0, 3)):
            genes.insert(rng.randrange(len(genes)), (rng.choice(ELEMENTS), rng.random() < 0.5))
        made.append(
            Genome(f"p{number + 1}", (Chromosome(*zip(*genes, strict=True), circular=True),))
        )
    return made


def run(bench: Bench) -> None:
    if re.search(bench.options.only, "speed"):
        speed(bench, plasmids(PLASMIDS))
    if re.search(bench.options.only, "memory"):
        memory(bench, plasmids(MANY_PLASMIDS))


def speed(bench: Bench, genomes: list[Genome]) -> None:
    one, two = (measure_matrix(bench, genomes, jobs) for jobs in (1, 2))
    if one is None or two is None:
        return
    if one.proved == one.pairs and not filecmp.cmp(one.table, two.table, shallow=False):
        bench.fail("one job and two give different tables")
    ratio = one.seconds / two.seconds
    bench.target("two jobs at least 1.7 times as fast as one", ratio >= 1.7, f"{ratio:.2f} times")

    claim = "100 times the proofs a second of ding (SCIP), with one job"
    if "ding" not in tools.chosen(bench.options):
        return bench.target(claim, None, "give --ding")
    by_name = {genome.name: genome for genome in genomes}
    runs = []
    for row in Random(0).sample(read_rows(one.table), bench.options.sample or DING_SAMPLE):
        names = row["genome_1"], row["genome_2"]
        ours = {"matching": (int(row["lower_bound"]), int(row["distance"]))}
        pair = Pair("/".join(names), tuple(by_name[name] for name in names), ours)
        runs += compare(bench, pair, "matching", ["ding"])
    proved, seconds = sum(run.proved for run in runs), sum(run.seconds for run in runs)
    if not proved:
        return bench.target(claim, None, f"ding proved none of {len(runs)} pairs")
    ratio = one.proved / one.seconds / (proved / seconds)
    measured = f"{ratio:,.0f} times; ding proved {proved} of {len(runs)} pairs in {seconds:.1f} s"
    bench.target(claim, ratio >= 100, measured)


def memory(bench: Bench, genomes: list[Genome]) -> None:
    if first := measure_matrix(bench, genomes, 2):
        again = measure_matrix(bench, genomes, 2, resume=True) or first
        peak = max(first.peak_mib, again.peak_mib)
        bench.target("under 1 GiB at ten times the pairs", peak < 1024, f"{peak:.0f} MiB")


def measure_matrix(
    bench: Bench, genomes: list[Genome], jobs: int, resume: bool = False
) -> MatrixRun | None:
    """The whole command: reading, starting workers, the checkpoint and the table."""
    source = bench.folder / f"plasmids_{len(genomes)}.unimog"
    table = bench.folder / f"plasmids_{len(genomes)}_jobs_{jobs}.tsv"
    checkpoint = Path(f"{table}.checkpoint")
    write_genomes(genomes, source)
    if not resume:
        checkpoint.unlink(missing_ok=True)
    options = ["--jobs", jobs, "--time-limit", bench.options.cap, "--out", table]
    process = bench.measure([*DCJILP, "matrix", source, *options], RUN_SECONDS)
    if not process.ok:
        bench.fail(f"{source.name} with --jobs {jobs}: {process.complaint}")
        return None
    with table.open(encoding="utf-8") as file:
        column = next(file).split("\t").index("status")
        statuses = Counter(line.split("\t")[column] for line in file)
    pairs, proved = statuses.total(), statuses["optimal"]
    bench.say(
        f"{len(genomes):,} plasmids, --jobs {jobs}{', run again' * resume}: "
        f"{proved:,} of {pairs:,} pairs proved in {process.seconds:.1f} s "
        f"({proved / process.seconds:,.0f} a second), "
        f"{process.peak_mib:.0f} MiB, checkpoint {checkpoint.stat().st_size / 2**20:.1f} MiB"
    )
    return MatrixRun(table, pairs, proved, process.seconds, process.peak_mib)
