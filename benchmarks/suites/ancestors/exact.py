"""Tiny trees against enumeration, for every model and shape."""

from itertools import product
from random import Random

import dcjilp
from benchmarks.bench import Bench
from dcjilp.distances.options import Model
from dcjilp.genomes.shapes import Shape
from tests.ancestry.enumeration import least_score, small_enough

TREES = 10
# Two ancestors of four genes would have over half a million pairs of gene orders.
MOST_GENES = 3


def run(bench: Bench) -> None:
    trees = reached = proved = 0
    for model, shape in product(bench.models(*Model), Shape):
        for seed in bench.seeds(TREES):
            tree, leaves = small_enough(Random(f"{model} {shape} {seed}"), MOST_GENES)
            found = dcjilp.ancestors(
                leaves, tree, model=model, shape=shape, threads=1, as_written=True
            )
            lower, least = found.lower_bound, least_score(tree, leaves, model, shape)
            bench.record(model=model, shape=shape, bound=lower, least=least, score=found.score)
            if not lower <= least <= found.score:
                bench.fail(f"{model}, {shape}, seed {seed}: the optimum is outside the interval")
            trees, reached = trees + 1, reached + (found.score == least)
            proved += found.optimal
    bench.target(
        'the bound is valid, and "optimal" is never wrong',
        not bench.failures,
        f"on {trees} trees; the search found the optimum on {reached}, and proved it on {proved}",
    )
