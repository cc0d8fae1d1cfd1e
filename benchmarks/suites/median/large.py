"""Medians of 1,000 and 10,000 genes, from the LP start and a random one."""

from collections.abc import Iterator
from statistics import mean

from benchmarks import medians
from benchmarks.bench import Bench
from benchmarks.jobs import Job
from benchmarks.tables import grouped

SIZES, THETAS, RATE = (1000, 10_000), (10, 30), 5


def jobs(bench: Bench) -> Iterator[Job]:
    for genes in SIZES:
        for triple in medians.simulated(bench, genes, THETAS, RATE, seeds=1):
            yield triple.job(bench, "default")
            yield triple.job(bench, "random", "--init", "random")


def run(bench: Bench) -> None:
    scores = list(medians.searched(bench, jobs(bench)))
    scores += [medians.of_ancestor(bench, s.triple) for s in scores if s.search == "default"]
    triples = medians.tabled(bench, scores)
    rows = []
    for (name, search), own in grouped(scores, lambda s: (s.triple.name, s.search)).items():
        keys = ["score"] + ["lower_bound", "descent_score", "seconds"] * (search != "ancestor")
        means = {key: f"{mean(getattr(score, key) for score in own):.1f}" for key in keys}
        rows.append({"triple": name, "search": search} | means)
    bench.say("Means over the models:")
    bench.table(rows)
    medians.target_ancestor(bench, (s for s in triples.values() if "default" in s), "at any size")
