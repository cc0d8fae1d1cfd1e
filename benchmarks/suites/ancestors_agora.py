"""Ancestors beside AGORA's, on its own example: adjacencies, pieces and time. Needs --agora."""

import bz2
import os
import sys
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

import dcjilp
from benchmarks.ancestors import GRACE_SECONDS, agreement
from benchmarks.bench import Bench
from benchmarks.process import DCJILP, Measurement
from dcjilp.genome import Chromosome, Genome

LEAVES = "M1", "M2", "M3", "M4", "M5"
ANCESTORS = "A0", "A1", "A2", "A3"  # Each before its descendants.
DRAFT = "M5"  # It is in 2,449 sequences, and the others in at most 37.
TREE, GENES = "Species.nwk", "genes/genes.%s.list.bz2"
GROUPS = "orthologyGroups/orthologyGroups.%s.list.bz2"
# AGORA's quickest workflow, and the one that tries several settings for each ancestor.
WORKFLOWS = "basic", "generic"
AGORA_SECONDS = 900


def run(bench: Bench) -> None:
    if (agora := bench.options.agora) is None:
        return bench.target("agreement with AGORA", None, "give --agora")
    example = agora / "example" / "data"
    families = read_families(example)
    threads = bench.options.threads or os.cpu_count()
    leaves, out = bench.folder / "leaves.unimog", bench.folder / "ancestors.unimog"
    dcjilp.write_genomes([read_order(example / (GENES % n), n, families) for n in LEAVES], leaves)
    command = [*DCJILP, "ancestors", leaves, "--tree", example / TREE, "--draft", DRAFT]
    command += ["--threads", threads, "--time-limit", bench.options.cap, "--out", out]
    done = bench.measure(command, bench.options.cap + GRACE_SECONDS)
    if not done.ok:
        return bench.fail(f"dcjilp gave no ancestors: {done.complaint}")
    ours = dcjilp.read_genomes(out)
    costs, rows = [cost(bench, "dcjilp", done)], [pieces("dcjilp", genome) for genome in ours]
    for workflow in WORKFLOWS:
        program = f"AGORA {workflow}"
        with TemporaryDirectory() as folder:
            command = [sys.executable, agora / "src" / f"agora-{workflow}.py"]
            command += [example / name for name in (TREE, GROUPS, GENES)]
            command += [f"-workingDir={folder}", f"-nbThreads={threads}"]
            if not (done := bench.measure(command, AGORA_SECONDS)).ok:
                bench.say(f"{program} failed: {done.complaint}")
                continue
            costs.append(cost(bench, program, done))
            for genome in ours:
                file = f"ancGenomes/{workflow}-workflow/ancGenome.{genome.name}.list.bz2"
                theirs = read_order(Path(folder, file), genome.name, families)
                both, in_ours, in_theirs = agreement(genome, theirs)
                shares = {
                    "its adjacencies that we have": f"{both / in_theirs:.1%}",
                    "ours that it has": f"{both / in_ours:.1%}",
                }
                rows.append(pieces(program, theirs) | shares)
    bench.table(sorted(rows, key=lambda row: str(row["ancestor"])))
    bench.table(costs)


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
        genes = [(families.get(row[-1], row[-1]), row[3] != "-1") for row in own]
        chromosomes.append(Chromosome(*zip(*genes, strict=True)))
    return Genome(name, tuple(chromosomes))


def pieces(program: str, genome: Genome) -> dict[str, object]:
    sizes = [len(chromosome) for chromosome in genome.chromosomes]
    return {
        "ancestor": genome.name,
        "program": program,
        "genes": sum(sizes),
        "pieces": len(sizes) - sizes.count(1),
        "lone genes": sizes.count(1),
    }


def cost(bench: Bench, program: str, done: Measurement) -> dict[str, object]:
    row = {"program": program, "seconds": done.seconds, "peak_mib": done.peak_mib}
    bench.record(**row)
    return row
