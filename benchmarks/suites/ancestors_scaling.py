"""Ancestors of 219 bacteria and four mosquitoes, and the time at ten times the leaves."""

from benchmarks import ancestors
from benchmarks.bench import Bench
from dcjilp.genomes.shapes import count_chromosomes
from dcjilp.simulation import random_tree, simulate

SECONDS, SIMULATED_SECONDS = 30, 55
LEAVES, GENES, EVENTS = (16, 160), 1000, 30


def run(bench: Bench) -> None:
    bacteria, mosquitoes = (
        ancestors.solve(bench, ancestors.published(bench, name), "inputs", SECONDS)
        for name in ("spyogenes", "anopheles_x")
    )
    few, many = (ancestors.solve(bench, evolved(n), "inputs", SIMULATED_SECONDS) for n in LEAVES)
    ancestors.report(bench, list(filter(None, (bacteria, mosquitoes, few, many))))
    if bacteria:
        shapes = [count_chromosomes(genome) for genome in bacteria.ancestors.values()]
        circles = shapes.count((0, 1))
        claim = "each ancestor of the bacteria is one circle"
        bench.target(claim, circles == len(shapes), f"{circles} of {len(shapes)}")
    if few and many:
        bench.say(
            f"Ten times the leaves take {many.seconds / few.seconds:.1f} times the time "
            f"and {many.peak_mib / few.peak_mib:.1f} times the memory."
        )


def evolved(leaves: int) -> ancestors.Case:
    made = simulate(GENES, theta=EVENTS / GENES, tree=random_tree(leaves, 1), seed=1)
    return ancestors.Case(f"simulated_{leaves}", made.genomes, made.tree)
