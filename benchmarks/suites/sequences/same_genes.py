"""Distances from FASTA whose truth is known, with and without looking for each gene everywhere."""

import csv

from benchmarks.bench import Bench
from dcjilp import distance, read_genomes

DRAFTS = {"mg1655_contigs": "MG1655-K12", "usa300_contigs": "USA300_FPR3757", "RN4220": "NCTC8325"}


def run(bench: Bench) -> None:
    with bench.data_files("typing/pling_pairs.tsv")[0].open(encoding="utf-8") as file:
        pling = {(a, b): int(d) for a, b, _, d in list(csv.reader(file, delimiter="\t"))[1:]}
    sets = {"typing/fasta/*": [*pling], "drafts/*/*": [*DRAFTS.items(), ("COL", "JKD6008")]}
    for same_genes in (False, True):
        found: dict[tuple[str, str], int] = {}
        for files, pairs in sets.items():
            genomes = {
                g.name: g for g in read_genomes(*bench.data_files(files), same_genes=same_genes)
            }
            found |= {(a, b): distance(genomes[a], genomes[b]).distance for a, b in pairs}
        equal = [known for pair, known in pling.items() if found.pop(pair) == known]
        bacteria = {" to ".join(pair): apart for pair, apart in found.items()}
        bench.record(same_genes=same_genes, as_pling=len(equal), at_0=equal.count(0), **bacteria)
    bench.table(bench.rows)
    met = len(equal) >= 130 and equal.count(0) == [*pling.values()].count(0)
    bench.target("130 pairs as in pling, with all that it puts at 0", met, f"{len(equal)}")
