"""Families by protein similarity, against MMseqs2's, gene names and pling's distances."""

import shutil
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from itertools import combinations
from pathlib import Path
from statistics import mean

from benchmarks.bench import Bench
from dcjilp import Genome, distance, read_genomes
from dcjilp.importing.inputs import Files
from dcjilp.importing.model import Annotation
from dcjilp.importing.sequences.alignment import COVERAGE
from dcjilp.importing.sequences.calling import call_genes
from dcjilp.importing.sequences.clustering import cluster
from dcjilp.importing.sequences.proteins import proteins_of
from dcjilp.importing.settings.options import ReadOptions
from dcjilp.importing.settings.threshold import DEFAULT_IDENTITY

IDENTITIES = (0.4, 0.5, 0.6, 0.7, 0.9)
PLING = {
    ("CP057418.1", "NZ_CP027199.1"): 21,
    ("CP057418.1", "NZ_LR882977.1"): 15,
    ("NZ_CP027199.1", "NZ_LR882977.1"): 18,
}


def agreement(theirs: Sequence[Hashable], ours: Sequence[Hashable]) -> tuple[float, float]:
    """Of their same-family pairs, the share that we have; and of ours, the share that they have."""

    def pairs(labels: Iterable[Hashable]) -> int:
        return sum(size * (size - 1) // 2 for size in Counter(labels).values())

    both = pairs(zip(theirs, ours, strict=True))
    return both / pairs(theirs), both / pairs(ours)


def annotations_in(files: list[Path]) -> list[Annotation]:
    """Each sequence is called alone, so that every allele is there to be clustered."""
    found = [a for a in Files(files).read(ReadOptions(cluster=True)) if isinstance(a, Annotation)]
    assemblies = [annotation for annotation in found if not annotation.genes()]
    for assembly in assemblies:
        assembly.sequences[0].circular = True
    call_genes(assemblies, same_genes=False)
    return found


def against_mmseqs(bench: Bench, files: list[Path]) -> None:
    proteins = [p for genome in annotations_in(files) for p in proteins_of(genome).values()]
    fasta, out = bench.folder / "proteins.faa", bench.folder / "mmseqs"
    fasta.write_text("".join(f">{at}\n{protein}\n" for at, protein in enumerate(proteins)))
    thresholds = "--min-seq-id", DEFAULT_IDENTITY, "-c", COVERAGE
    bench.require(["mmseqs", "easy-cluster", fasta, out, bench.folder, *thresholds], 300)
    rows = map(str.split, Path(f"{out}_cluster.tsv").read_text().splitlines())
    theirs = [family for family, _ in sorted(rows, key=lambda row: int(row[1]))]
    ours = list(map(cluster(proteins, DEFAULT_IDENTITY).get, proteins))
    recall, precision = agreement(theirs, ours)
    bench.target(
        f"of {len(proteins):,} proteins, 95% of MMseqs2's pairs, and 90% of ours its",
        recall >= 0.95 and precision >= 0.9,
        f"{recall:.1%} and {precision:.1%}, in {len(set(ours)):,} families to {len(set(theirs)):,}",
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
    for identity in IDENTITIES:
        clustered = read_genomes(*plastomes, identity=identity)
        families, found = by_place(clustered), distances(clustered)
        genes = [gene for gene in coding if gene in names and gene in families]
        recall, precision = agreement([names[g] for g in genes], [families[g] for g in genes])
        apart = distances(read_genomes(*plasmids, identity=identity))
        bench.record(
            identity=f"{identity:.0%}",
            same_name_pairs_found=f"{recall:.1%}",
            our_pairs_of_one_name=f"{precision:.1%}",
            change_of_distance=f"{mean(found.values()) - mean(reference.values()):+.1f}",
            plasmid_distances=", ".join(str(apart[pair]) for pair in PLING),
        )
        if identity == DEFAULT_IDENTITY:
            worst = max(abs(apart[pair] - published) for pair, published in PLING.items())
            bench.target("the plasmids within 4 of pling's distances", worst <= 4, f"{worst}")
    bench.say(f"{len(genes):,} named proteins; by name, {mean(reference.values()):.1f} apart.")
    bench.table(bench.rows)


def run(bench: Bench) -> None:
    plastomes = bench.data_files("plastomes/geraniales/*")
    plasmids = bench.data_files("assemblies/*.fna.gz", least=3)
    by_threshold(bench, plastomes, plasmids)
    if not shutil.which("mmseqs"):
        return bench.target("agreement with MMseqs2", None, "mmseqs is not on the PATH")
    against_mmseqs(bench, [*plasmids, *plastomes])
    if folder := bench.options.assemblies:
        against_mmseqs(bench, sorted(folder.iterdir()))
