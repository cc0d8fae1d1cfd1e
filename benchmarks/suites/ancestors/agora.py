"""Beside AGORA, on its own example: adjacencies, pieces and time. Needs --agora."""

import bz2
import os
import sys
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.ancestors import agreement, reconstructed
from benchmarks.bench import Bench
from benchmarks.jobs import Job, solved
from dcjilp import Chromosome, Genome

LEAVES = "M1", "M2", "M3", "M4", "M5"
ANCESTORS = "A0", "A1", "A2", "A3"  # Each before its descendants.
DRAFT = "M5"  # It is in 2,449 sequences, and the others in at most 37.
TREE, GENES = "Species.nwk", "genes/genes.%s.list.bz2"
GROUPS = "orthologyGroups/orthologyGroups.%s.list.bz2"
RESULT = "ancGenomes/basic-workflow/ancGenome.%s.list.bz2"
AGORA_SECONDS = 900


def jobs(bench: Bench) -> Iterator[Job]:
    if bench.options.agora is None:
        return bench.target("agreement with AGORA", None, "give --agora")
    example = bench.options.agora / "example" / "data"
    families = read_families(example)
    leaves = (read_order(example / (GENES % name), name, families) for name in LEAVES)
    genomes = [replace(leaf, draft=leaf.name == DRAFT) for leaf in leaves]
    options, known = ["--tree", example / TREE], (example, families)
    yield Job.of(bench, "agora", "ancestors", genomes, options, bench.options.cap, known)


def run(bench: Bench) -> None:
    for job, answer in solved(bench, jobs(bench)):
        (example, families), threads = job.known, bench.options.threads or os.cpu_count()
        command = [sys.executable, bench.options.agora / "src" / "agora-basic.py"]
        command += [example / name for name in (TREE, GROUPS, GENES)]
        with TemporaryDirectory() as folder:
            command += [f"-workingDir={folder}", f"-nbThreads={threads}"]
            peer = bench.require(command, AGORA_SECONDS)
            for name, ours in sorted(reconstructed(answer).items()):
                theirs = read_order(Path(folder, RESULT % name), name, families)
                bench.record(**compare(ours, theirs))
        for program, process in ("dcjilp", answer.process), ("AGORA", peer):
            bench.say(f"{program}: {process.seconds:.1f} s and {process.peak_mib:.0f} MiB.")
    bench.table(bench.rows)


def read_rows(path: Path) -> list[list[str]]:
    with bz2.open(path, "rt") as file:
        return [line.split() for line in file]


def read_families(example: Path) -> dict[str, str]:
    """Each gene's family: its group in the oldest ancestor that has one."""
    families: dict[str, str] = {}
    for ancestor in ANCESTORS:
        for number, genes in enumerate(read_rows(example / (GROUPS % ancestor))):
            for gene in genes:
                families.setdefault(gene, f"{ancestor}.{number}")
    return families


def read_order(path: Path, name: str, families: Mapping[str, str]) -> Genome:
    """Rows of sequence, start, end, strand and gene. An ancestor's rows end in a descendant."""
    rows = sorted(read_rows(path), key=lambda row: (row[0], int(row[1])))
    chromosomes = []
    for _, own in groupby(rows, key=lambda row: row[0]):
        # In its results, AGORA puts the species and a dot before a gene's name.
        named = ((row[-1].rpartition(".")[2], row[3] != "-1") for row in own)
        genes = [(families.get(gene, gene), forward) for gene, forward in named]
        chromosomes.append(Chromosome(*zip(*genes, strict=True)))
    return Genome(name, tuple(chromosomes))


def compare(ours: Genome, theirs: Genome) -> dict[str, object]:
    both, in_ours, in_theirs = agreement(ours, theirs)
    return {
        "ancestor": ours.name,
        "AGORA's adjacencies that we have": f"{both / in_theirs:.1%}",
        "ours that it has": f"{both / in_ours:.1%}",
        "our pieces": pieces(ours),
        "its pieces": pieces(theirs),
    }


def pieces(genome: Genome) -> str:
    """Those of several genes, plus the lone genes."""
    lone = sum(len(chromosome) == 1 for chromosome in genome.chromosomes)
    return f"{len(genome.chromosomes) - lone} + {lone}"
