"""All pairs of 400 close bacteria, and of 500 plasmids. --sample sets the number of genomes."""

from collections.abc import Iterator

from benchmarks.bench import Bench
from benchmarks.jobs import Job, solved
from benchmarks.populations import bacteria, plasmids

BACTERIA, PLASMIDS = 400, 500


def jobs(bench: Bench) -> Iterator[Job]:
    if bench.wants("bacteria"):
        made = bacteria(bench.options.sample or BACTERIA, seed=0)
        yield Job.of(bench, "bacteria", "matrix", made.genomes)
    if bench.wants("plasmids"):
        yield Job.of(bench, "plasmids", "matrix", plasmids(bench.options.sample or PLASMIDS))


def run(bench: Bench) -> None:
    bench.say("The result is the sum of the distances.")
    for job, answer in solved(bench, jobs(bench)):
        bench.record(case=job.name, pairs=answer.summary["pairs"], **answer.row())
    bench.table(bench.rows)
