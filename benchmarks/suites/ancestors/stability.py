"""Whether the adjacencies that are stable under one seed are found under another."""

from itertools import permutations

import dcjilp
from benchmarks.ancestors import joined
from benchmarks.bench import Bench
from dcjilp.ancestry.result import AncestorsResult
from dcjilp.ancestry.search.stability import Side, adjacencies
from dcjilp.formats.newick import read_tree
from dcjilp.simulation import random_tree, simulate

# Leaves, genes, events a gene on each branch, and seconds: too many events for so little time.
SATURATED = (6, 300, 0.35, 1), (6, 300, 0.5, 2), (8, 1000, 0.3, 2), (30, 200, 0.35, 5)
NEMATODE_SECONDS, WANTED = 15, 0.9


def reproduced(one: AncestorsResult, other: AncestorsResult) -> tuple[int, int]:
    """The stable adjacencies of both results, and how many of them the other result has."""

    def joins(genome: dcjilp.Genome) -> list[frozenset[Side]]:
        return [joined(*pair) for own in genome.chromosomes for pair in adjacencies(own)]

    verdicts = []
    for result, judge in permutations((one, other)):
        for own, theirs in zip(result.ancestors, judge.ancestors, strict=True):
            found, shares = (
                set(joins(theirs)),
                zip(joins(own), result.stability[own.name], strict=False),
            )
            verdicts += [join in found for join, share in shares if share == 1 < result.runs]
    return len(verdicts), sum(verdicts)


def run(bench: Bench) -> None:
    cases = []
    for leaves, genes, theta, seconds in SATURATED:
        if bench.wants(name := f"leaves{leaves}_genes{genes}_theta{theta}"):
            made = simulate(genes, theta=theta, tree=random_tree(leaves, 1), seed=1)
            cases.append((name, list(made.genomes), made.tree, seconds))
    if bench.wants("nematodes"):
        genomes = dcjilp.read_genomes(*bench.data_files("linkage/nematodes/*.gz"), min_block=3)
        tree = read_tree(*bench.data_files("linkage/nematodes/tree.nwk"))
        cases.append(("nematodes", genomes, tree, NEMATODE_SECONDS))
    for name, genomes, tree, seconds in cases:
        one, other = (dcjilp.ancestors(genomes, tree, time_limit=seconds, seed=s) for s in (1, 2))
        stable, found = reproduced(one, other)
        bench.record(case=name, runs=min(one.runs, other.runs), stable=stable, found=found)
        claim = f"{name}: another seed finds {WANTED:.0%} of the stable adjacencies"
        bench.target(claim, found >= WANTED * stable if stable else None, f"{found} of {stable}")
    bench.table(bench.rows)
