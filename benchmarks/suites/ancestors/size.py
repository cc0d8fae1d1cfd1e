"""Large trees: 219 streptococci, mosquitoes, 20 yeasts, and up to 2,000 simulated bacteria."""

from collections.abc import Iterator

from benchmarks import ancestors
from benchmarks.bench import Bench
from benchmarks.jobs import Job, solved
from benchmarks.populations import bacteria

SECONDS = {"spyogenes": 30, "anopheles_x": 30, "ygob": 15}
BACTERIA = 40, 400, 2000
# Long enough for every search that should end by itself.
AMPLE_SECONDS = 900


def jobs(bench: Bench) -> Iterator[Job]:
    for name in filter(bench.wants, SECONDS):
        yield ancestors.job(bench, name, *ancestors.published(bench, name), SECONDS[name])
    for leaves in BACTERIA:
        if bench.wants(name := f"bacteria{leaves}"):
            made = bacteria(leaves, seed=1)
            events = sum(branch.total for branch in made.history)
            yield ancestors.job(bench, name, made.genomes, made.tree, AMPLE_SECONDS, known=events)


def run(bench: Bench) -> None:
    for job, answer in solved(bench, jobs(bench)):
        bench.record(case=job.name, **ancestors.row(answer), true_events=job.known)
    bench.table(bench.rows)
