"""The eight yeasts without the genome duplication, against the curated ancestor."""

from collections.abc import Iterator

from benchmarks import ancestors
from benchmarks.bench import Bench
from benchmarks.jobs import Job, solved
from dcjilp import read_genomes

UNDUPLICATED = (
    *("Lthermotolerans", "Lwaltii", "Lkluyveri", "Ecymbalariae"),
    *("Egossypii", "Klactis", "Zrouxii", "Tdelbrueckii"),
)
SECONDS = 100


def jobs(bench: Bench) -> Iterator[Job]:
    if bench.wants("ygob_8"):
        genomes, tree = ancestors.published(bench, "ygob", UNDUPLICATED)
        (parent,) = (above for above, below in tree.branches if below == "Zrouxii")
        yield ancestors.job(bench, "ygob_8", genomes, tree, SECONDS, known=parent)


def run(bench: Bench) -> None:
    (curated,) = read_genomes(*bench.data_files("trees/ygob/ancestor.unimog"), as_written=True)
    for job, answer in solved(bench, jobs(bench), verify=True):
        parent = ancestors.reconstructed(answer)[job.known]
        both, found, true = ancestors.agreement(parent, curated)
        bench.record(
            **ancestors.row(answer),
            chromosomes=f"{len(parent.chromosomes)} for {len(curated.chromosomes)}",
            precision=both / found,
            recall=both / true,
        )
    bench.table(bench.rows)
