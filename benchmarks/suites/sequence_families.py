"""Families by protein similarity, against MMseqs2's, gene names and pling's distances."""

import shutil
import sys
import warnings
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import combinations
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from benchmarks.bench import Bench
from dcjilp import Genome, InputWarning, distance, read_genomes
from dcjilp.importing.inputs import read_inputs
from dcjilp.importing.model import Annotation
from dcjilp.importing.sequences.alignment import COVERAGE
from dcjilp.importing.sequences.assemblies import prepare_sequences
from dcjilp.importing.sequences.proteins import proteins_of
from dcjilp.importing.settings.options import ReadOptions
from dcjilp.importing.settings.threshold import DEFAULT_IDENTITY

IDENTITIES = (0.4, 0.5, 0.6, 0.7, 0.8, 0.9)
PLING = {
    ("CP057418.1", "NZ_CP027199.1"): 21,
    ("CP057418.1", "NZ_LR882977.1"): 15,
    ("NZ_CP027199.1", "NZ_LR882977.1"): 18,
}
RECALL, PRECISION, TIME_RATIO = 0.95, 0.9, 2
CAP = 300


def agreement(theirs: Sequence[Hashable], ours: Sequence[Hashable]) -> tuple[float, float]:
    """Of their same-family pairs, the share that we have; and of ours, the share that they have."""

    def pairs(labels: Iterable[Hashable]) -> int:
        return sum(size * (size - 1) // 2 for size in Counter(labels).values())

    both = pairs(zip(theirs, ours, strict=True))
    return both / pairs(theirs), both / pairs(ours)


def annotations_in(files: list[Path]) -> list[Annotation]:
    inputs = read_inputs(files, ReadOptions(cluster=True))
    prepare_sequences(inputs, None, None, "circular")
    return [item for item in inputs if isinstance(item, Annotation)]


def families_in(table: str) -> list[str]:
    rows = sorted((line.split() for line in table.splitlines()), key=lambda row: int(row[1]))
    return [family for family, _ in rows]


def against_mmseqs(bench: Bench, name: str, files: list[Path], identity: float) -> None:
    proteins = [p for genome in annotations_in(files) for p in proteins_of(genome).values()]
    with TemporaryDirectory() as folder:
        fasta, out = Path(folder, "proteins.faa"), Path(folder, "out")
        fasta.write_text("".join(f">{at}\n{protein}\n" for at, protein in enumerate(proteins)))
        thresholds = ("--min-seq-id", identity, "-c", COVERAGE)
        peer = bench.measure(["mmseqs", "easy-cluster", fasta, out, folder, *thresholds], CAP)
        command = [sys.executable, "-m", "benchmarks.cluster_proteins", fasta, identity]
        own = bench.measure(command, CAP)
        if not (peer.ok and own.ok):
            return bench.fail(f"{name}: {(peer if own.ok else own).complaint}")
        theirs, ours = families_in(Path(f"{out}_cluster.tsv").read_text()), families_in(own.stdout)
    recall, precision = agreement(theirs, ours)
    bench.record(
        proteins=f"{len(proteins):,} of {name}",
        identity=identity,
        families=len(set(ours)),
        mmseqs_families=len(set(theirs)),
        its_pairs_found=f"{recall:.1%}",
        our_pairs_its=f"{precision:.1%}",
        seconds=own.seconds,
        mmseqs_seconds=peer.seconds,
    )
    bench.target(
        f"{name} at {identity:.0%}: {RECALL:.0%} of MMseqs2's pairs, {PRECISION:.0%} of ours its, "
        f"at most {TIME_RATIO} times its time",
        recall >= RECALL and precision >= PRECISION and own.seconds <= TIME_RATIO * peer.seconds,
        f"{recall:.1%}, {precision:.1%}, {own.seconds / peer.seconds:.2f} times",
    )


def distances(genomes: list[Genome]) -> dict[tuple[str, str], int]:
    return {
        (a.name, b.name): distance(a, b, ilp_up_to=0).distance for a, b in combinations(genomes, 2)
    }


def by_place(genomes: list[Genome]) -> dict[tuple[str, tuple[int, int]], str]:
    return {
        (genome.name, span): family
        for genome in genomes
        for chromosome in genome.chromosomes
        for span, family in zip(chromosome.spans or (), chromosome.families, strict=True)
    }


def by_threshold(bench: Bench, plastomes: list[Path], plasmids: list[Path]) -> None:
    named = read_genomes(*plastomes)
    names, reference = by_place(named), distances(named)
    coding = [(a.name, (g.start, g.end)) for a in annotations_in(plastomes) for g in proteins_of(a)]
    rows = []
    for identity in IDENTITIES:
        clustered = read_genomes(*plastomes, identity=identity)
        families, found = by_place(clustered), distances(clustered)
        genes = [gene for gene in coding if gene in names and gene in families]
        recall, precision = agreement([names[g] for g in genes], [families[g] for g in genes])
        excess = mean(found[pair] - reference[pair] for pair in reference)
        apart = distances(read_genomes(*plasmids, identity=identity))
        rows.append(
            {
                "identity": f"{identity:.0%}",
                "same-name pairs found": f"{recall:.1%}",
                "our pairs of one name": f"{precision:.1%}",
                "mean change of distance": f"{excess:+.1f}",
                "plasmid distances": ", ".join(str(apart[pair]) for pair in PLING),
            }
        )
        if identity == DEFAULT_IDENTITY:
            worst = max(abs(apart[pair] - published) for pair, published in PLING.items())
            bench.target("the plasmids within 4 of pling's distances", worst <= 4, f"{worst}")
    bench.say(f"{len(genes):,} named proteins; by name, {mean(reference.values()):.1f} apart.")
    bench.table(rows)


def run(bench: Bench) -> None:
    more = bench.options.assemblies
    plastomes = bench.data_files("plastomes/geraniales/*")
    plasmids = bench.data_files("assemblies/*.fna.gz", least=3)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        by_threshold(bench, plastomes, plasmids)
        if not shutil.which("mmseqs"):
            return bench.target("agreement with MMseqs2", None, "mmseqs is not on the PATH")
        for identity in (DEFAULT_IDENTITY, 0.9):
            against_mmseqs(bench, "plasmids and plastomes", [*plasmids, *plastomes], identity)
        if more:
            against_mmseqs(bench, "--assemblies", sorted(more.iterdir()), DEFAULT_IDENTITY)
