"""16 simulated leaves, half of them in 50 contigs, against the true ancestors."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from random import Random

from benchmarks import ancestors
from benchmarks.bench import Bench
from benchmarks.drafts import cut
from benchmarks.jobs import Job, solved
from dcjilp.genomes.shapes import count_chromosomes

EVENTS, CONTIGS, SEEDS, SECONDS = 30, 50, 3, 10
KARYOTYPES = {"circle": {"circular": True}, "linear5": {"chromosomes": 5}}


def jobs(bench: Bench) -> Iterator[Job]:
    for karyotype, content, seed in product(KARYOTYPES, ("equal", "unequal"), bench.seeds(SEEDS)):
        if bench.wants(name := f"{karyotype}_{content}_seed{seed}"):
            made = ancestors.evolved(EVENTS, content, seed, **KARYOTYPES[karyotype])
            leaves = list(made.genomes)
            for at in Random(seed).sample(range(len(leaves)), len(leaves) // 2):
                draft = cut(leaves[at], CONTIGS, seed * len(leaves) + at, content == "unequal")
                leaves[at] = replace(draft, name=leaves[at].name)
            truth = {node.name: node for node in made.nodes}
            yield ancestors.job(bench, name, leaves, made.tree, SECONDS, known=truth)


def run(bench: Bench) -> None:
    wrong = 0
    for job, answer in solved(bench, jobs(bench), verify=True):
        ours, truth = ancestors.reconstructed(answer), job.known
        found = ancestors.share_found(ours, truth)
        bench.record(case=job.name, **answer.row(), found=f"{found:.2%}")
        wrong += sum(count_chromosomes(ours[n]) != count_chromosomes(truth[n]) for n in ours)
    bench.table(bench.rows)
    if bench.rows:
        bench.target("every ancestor has the true chromosomes", not wrong, f"{wrong} have not")
