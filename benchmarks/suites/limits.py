"""Hundreds of short time limits on every solver, and a few on the largest inputs."""

import json
import os
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.bench import Bench
from benchmarks.jobs import Job, saved, solved
from dcjilp.genomes.genome import MAX_COPIES, MAX_GENES, Chromosome, Genome
from dcjilp.simulation import simulate

ALLOWED = 1.0
# Evenly spread in the logarithm, so that some limit falls into each stage of a solver.
SHORT_LIMITS = np.geomspace(0.002, 1.2, 20).round(4).tolist()
HUNG_SECONDS = 60.0
COPY = """
import sys, dcjilp
dcjilp.write_genomes(dcjilp.read_genomes(sys.argv[1], as_written=True), sys.argv[2])
"""

SIMULATED: dict[str, dict[str, Any]] = {
    "small families": {"genes": 1000, "theta": 1, "gamma": 0.05, "phi": 0.3},
    "large families": {"genes": 300, "theta": 0.5, "families": 40},
    "5,000 genes": {"genes": 5000, "theta": 0.3, "families": 2500},
    "three, equal": {"genes": 200, "theta": 0.7, "genomes": 3},
    "three, unequal": {"genes": 2000, "theta": 0.3, "gamma": 0.1, "phi": 0.1, "genomes": 3},
    "twelve, unequal": {"genes": 500, "theta": 0.2, "gamma": 0.05, "phi": 0.05, "genomes": 12},
}
# Too large to simulate quickly: the genomes, genes and families, and the blocks that are shuffled.
SHUFFLED = {
    "200,000 genes": (2, 200_000, 100_000, 100_000),
    "20,000 copies": (2, MAX_COPIES, 1, MAX_COPIES),
    "2,000,000 genes": (2, MAX_GENES, MAX_GENES // 2, MAX_GENES // 4),
    "three of 199,000 genes": (3, 199_000, 199_000, 50_000),
    "six of 50,000 genes": (6, 50_000, 50_000, 10_000),
}
BACKENDS = [{"backend": name} for name in ("auto", "bnb", "ilp", "cpsat")]
UNAIDED = [{"backend": name, "unaided": True} for name in ("ilp", "cpsat")]


@dataclass(frozen=True)
class Case:
    """With `limits`, each is a whole command. Without, one process calls the API for all."""

    function: str
    input: str
    options: dict[str, Any] = field(default_factory=dict)
    limits: tuple[float, ...] = ()

    @property
    def words(self) -> list[str]:
        flags = ((f"--{name.replace('_', '-')}", value) for name, value in self.options.items())
        return [self.function, *(str(word) for flag in flags for word in flag if word is not True)]

    def __str__(self) -> str:
        return f"{' '.join(self.words)} on {self.input}"


def cases() -> Iterator[Case]:
    for name in ("small families", "large families", "5,000 genes"):
        for options in (*BACKENDS, *UNAIDED, {"ilp_up_to": 100}):
            yield Case("distance", name, options)
    yield Case("matrix", "large families")
    yield Case("median", "three, equal")
    yield Case("median", "three, equal", {"method": "exact"})
    yield Case("median", "three, unequal")
    yield Case("ancestors", "twelve, unequal")
    for name in ("200,000 genes", "20,000 copies"):
        for options in (*BACKENDS, *UNAIDED):
            yield Case("distance", name, options, (2.5,))
    yield Case("distance", "2,000,000 genes", limits=(1, 25))
    yield Case("median", "three of 199,000 genes", limits=(0.5, 3, 6))
    yield Case("ancestors", "six of 50,000 genes", limits=(0.5, 3, 6))


def genomes(name: str) -> Iterator[Genome]:
    if name in SIMULATED:
        yield from simulate(**SIMULATED[name], seed=1).genomes
        return
    count, genes, families, blocks = SHUFFLED[name]
    rng = np.random.default_rng(1)
    ancestor = rng.permutation(genes) % families + 1
    for number in range(count):
        block = np.sort(rng.integers(blocks, size=genes))
        forward = (rng.random(blocks) < 0.5)[block]
        order = np.lexsort(
            (np.arange(genes) * np.where(forward, 1, -1), rng.permutation(blocks)[block])
        )
        chromosome = Chromosome(tuple(map(str, ancestor[order].tolist())), forward[order])
        yield Genome(f"G{number + 1}", (chromosome,))


def run(bench: Bench) -> None:
    @cache
    def source(name: str) -> Path:
        return saved(bench, name, genomes(name))

    @cache
    def reading(name: str) -> float:
        return bench.require([sys.executable, "-c", COPY, source(name), os.devnull]).seconds

    table, excesses = [], []
    for case in bench.sample([c for c in cases() if bench.wants(str(c))]):
        runs = list((commands if case.limits else calls)(bench, case, source(case.input)))
        spared = reading(case.input) if case.limits else 0.0
        for limit, seconds, proved in runs:
            bench.record(case=case, limit=limit, seconds=seconds, proved=proved, reading=spared)
            excesses.append(seconds - limit - spared)
        table.append(
            {
                "call": " ".join(case.words),
                "input": case.input,
                "limits": len(runs),
                "cut short": sum(not proved for *_, proved in runs),
                "worst overrun (s)": max(
                    (seconds - limit for limit, seconds, _ in runs), default=None
                ),
                "reading and writing (s)": spared or None,
            }
        )
    bench.table(table)
    late = sum(excess > ALLOWED for excess in excesses)
    bench.target(
        f"no limit overrun by more than {ALLOWED:g} s plus reading and writing",
        not late and not bench.failures if excesses else None,
        f"{late} of {len(excesses)} were; the worst by {max(excesses, default=0):.2f} s",
    )


def calls(bench: Bench, case: Case, source: Path) -> list[tuple[float, float, bool]]:
    sweep = [sys.executable, "-m", "benchmarks.limit_sweep", case.function, source]
    command = [*sweep, json.dumps(case.options), *SHORT_LIMITS]
    process = bench.measure(command, sum(SHORT_LIMITS) + HUNG_SECONDS)
    if not process.ok:
        bench.fail(f"{case}: {process.complaint}")
    return [tuple(json.loads(line)) for line in process.stdout.splitlines()]


def commands(bench: Bench, case: Case, source: Path) -> Iterator[tuple[float, float, bool]]:
    jobs = (Job(str(case), case.function, [source], case.words[1:], at) for at in case.limits)
    for job, answer in solved(bench, jobs):
        yield job.limit, answer.process.seconds, answer.summary["optimal"]
