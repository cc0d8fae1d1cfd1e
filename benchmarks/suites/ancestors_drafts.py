"""Ancestors of 16 simulated leaves, half of them in 50 contigs, against the true ones."""

import re
from dataclasses import replace
from itertools import product
from random import Random

import dcjilp
from benchmarks.ancestors import agreement
from benchmarks.bench import Bench
from benchmarks.drafts import cut
from dcjilp.genomes.shapes import count_chromosomes
from dcjilp.simulation import random_tree, simulate

LEAVES, GENES, EVENTS, CONTIGS, SEEDS, SECONDS = 16, 1000, 30, 50, 3, 10
LEAST_RECALL = 0.98
KARYOTYPES = {"circle": (1, True), "linear5": (5, False)}
# The share of the events that are indels, and again duplications. With any, a cut loses a gene too.
CONTENTS = {"equal": 0, "unequal": 1 / 6}


def run(bench: Bench) -> None:
    rows, recalls, wrong = [], [], 0
    for karyotype, content, seed in product(KARYOTYPES, CONTENTS, bench.seeds(SEEDS)):
        if not re.search(bench.options.only, name := f"{karyotype}_{content}_seed{seed}"):
            continue
        (chromosomes, circular), rate = KARYOTYPES[karyotype], EVENTS / GENES
        other = CONTENTS[content] * rate
        made = simulate(
            GENES,
            theta=rate - 2 * other,
            gamma=other,
            phi=other,
            segment=3,
            chromosomes=chromosomes,
            circular=circular,
            tree=random_tree(LEAVES, seed),
            seed=seed,
        )
        leaves = list(made.genomes)
        for at in Random(seed).sample(range(LEAVES), LEAVES // 2):
            draft = cut(leaves[at], CONTIGS, seed * LEAVES + at, lose=other > 0)
            leaves[at] = replace(draft, name=leaves[at].name)
        result = dcjilp.ancestors(
            leaves,
            made.tree,
            time_limit=SECONDS * bench.options.cap / 60,
            threads=bench.options.threads,
        )
        if not (verdict := dcjilp.verify(result, leaves)):
            bench.fail(f"{name}: wrong {verdict.fault}")
        truth = {node.name: node for node in made.nodes}
        pairs = [(genome, truth[genome.name]) for genome in result.ancestors]
        both, _, true = map(sum, zip(*(agreement(*pair) for pair in pairs), strict=True))
        off = sum(count_chromosomes(found) != count_chromosomes(real) for found, real in pairs)
        recalls.append(both / true)
        wrong += off
        rows.append(
            {"case": name, "score": result.score, "lower_bound": result.lower_bound}
            | {"true adjacencies found": f"{both / true:.2%}", "other chromosome counts": off}
            | {"seconds": result.seconds}
        )
        bench.record(**rows[-1])
    bench.table(rows)
    if rows:
        bench.target("every ancestor has the true chromosomes", not wrong, f"{wrong} have not")
        claim = f"{LEAST_RECALL:.0%} of the true adjacencies are found"
        bench.target(claim, min(recalls) >= LEAST_RECALL, f"at least {min(recalls):.2%}")
