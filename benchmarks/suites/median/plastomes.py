"""Medians of ten triples of Geraniales plastomes, with three seeds each."""

from collections.abc import Iterator
from itertools import combinations, product
from random import Random

from benchmarks import medians
from benchmarks.bench import Bench
from benchmarks.jobs import Job
from dcjilp import read_genomes

TRIPLES, SEEDS = 10, 3


def jobs(bench: Bench) -> Iterator[Job]:
    genomes = read_genomes(*bench.data_files("plastomes/geraniales.unimog"), as_written=True)
    drawn = Random(1).sample(list(combinations(genomes, 3)), TRIPLES)
    for three, model in product(bench.sample(drawn), bench.models("matching")):
        if bench.wants(name := ", ".join(genome.name for genome in three)):
            triple = medians.Triple(name, model, three)
            yield from (triple.job(bench, f"seed {n}", "--seed", n) for n in bench.seeds(SEEDS))


def run(bench: Bench) -> None:
    rows = []
    for triple, own in medians.tabled(bench, medians.searched(bench, jobs(bench))).items():
        scores, bound = [s.score for s in own.values()], max(s.lower_bound for s in own.values())
        gap = f"{1 - bound / min(scores):.0%}"
        rows.append({"triple": triple.name, "model": triple.model, "scores": scores, "gap": gap})
    bench.table(rows)
