"""Human and mouse, and the mouse in 1,000 contigs against itself, another such draft, and human."""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks.bench import Bench
from benchmarks.drafts import cut
from benchmarks.jobs import Job, solved
from dcjilp import read_genomes

PIECES, SEEDS = 1000, 3


def jobs(bench: Bench) -> Iterator[Job]:
    files, cap = bench.data_files("gredo/*.all", least=2), bench.options.cap
    if bench.wants("human_mouse"):
        yield Job("human_mouse", "distance", files, limit=cap)
    human, mouse = read_genomes(*files, as_written=True)
    for seed in bench.seeds(SEEDS):
        draft = cut(mouse, PIECES, seed, lose=True)
        other = replace(cut(mouse, PIECES, -seed - SEEDS, lose=True), name="other")
        for name, pair, model in (
            (f"itself_{seed}", (mouse, draft), "matching"),
            (f"human_draft_{seed}", (human, draft), "matching"),
            (f"two_drafts_{seed}", (draft, other), "matching"),
            (f"two_drafts_intermediate_{seed}", (draft, other), "intermediate"),
        ):
            if bench.wants(name):
                yield Job.of(bench, name, "distance", pair, ["--model", model], cap)


def run(bench: Bench) -> None:
    for job, answer in solved(bench, jobs(bench), verify=True):
        bench.record(case=job.name, **answer.row(), solve_seconds=answer.summary["seconds"])
    bench.table(bench.rows)
    if own := [row["result"] for row in bench.rows if str(row["case"]).startswith("itself")]:
        bench.target("a draft is at 0 from its own genome", not any(own), str(own))
