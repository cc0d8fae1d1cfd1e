"""Six apes with all their synteny blocks, against cytogenetics and a referee of chimeras."""

import sys
from collections.abc import Iterator

from benchmarks import ancestors
from benchmarks.bench import Bench
from benchmarks.jobs import Job, saved, solved

SEEDS, SECONDS, CHROMOSOMES = 3, 30, 24


def jobs(bench: Bench) -> Iterator[Job]:
    genomes, tree = ancestors.published(bench, "apes", folder="backbones")
    for seed in bench.seeds(SEEDS):
        if bench.wants(name := f"apes_seed{seed}"):
            yield ancestors.job(bench, name, genomes, tree, SECONDS, "--seed", seed)


def run(bench: Bench) -> None:
    referee = bench.options.data.parent / "tools" / "chimeras.py"
    for job, answer in solved(bench, jobs(bench), verify=True):
        bench.record(case=job.name, **ancestors.row(answer))
        made = ancestors.reconstructed(answer).values()
        counts = [len(genome.chromosomes) for genome in made]
        claim = f"{job.name}: each ancestor has {CHROMOSOMES} chromosomes"
        bench.target(claim, set(counts) == {CHROMOSOMES}, str(counts))
        if referee.exists():
            command = [sys.executable, referee, *job.files, saved(bench, "ancestors", made)]
            clean = bench.require(command).stdout.count("unsupported: []")
            bench.target("and no chimera", clean == len(made), f"{clean} of {len(made)} have none")
    bench.table(bench.rows)
