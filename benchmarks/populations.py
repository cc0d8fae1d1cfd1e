"""Simulated collections of hundreds of close genomes."""

from random import Random

from benchmarks.pairs import renamed
from dcjilp import Chromosome, Genome, simulate
from dcjilp.simulation import Simulation, random_tree

ELEMENTS = ("IS1", "IS2", "IS3")


def bacteria(count: int, seed: int) -> Simulation:
    """Circles of 4,000 genes on a random tree, with 12 events on each branch."""
    rates = {"theta": 0.0005, "gamma": 0.002, "phi": 0.0005}
    tree = random_tree(count, seed)
    return simulate(4000, **rates, segment=5, circular=True, tree=tree, seed=seed)


def plasmids(count: int) -> list[Genome]:
    """Relatives of one circle of 100 genes, so that no pair is easy for being unrelated.

    The ancestor has two copies of each insertion sequence, and a descendant up to three more.
    """
    ancestral = {str(8 + 16 * copy): ELEMENTS[copy % 3] for copy in range(6)}
    made = []
    for number in range(count):
        rng = Random(number)
        evolved = simulate(
            100, theta=0.04, gamma=0.05, genomes=1, circular=True, segment=3, seed=number
        )
        (circle,) = renamed(evolved.genomes[0], ancestral).chromosomes
        # Each simulation numbers its new genes from 101, and they are no one else's.
        families = (f"{f}.{number}" if f.isdigit() and int(f) > 100 else f for f in circle.families)
        genes = list(zip(families, circle.forward, strict=True))
        for _ in range(rng.randint(0, 3)):
            genes.insert(rng.randrange(len(genes)), (rng.choice(ELEMENTS), rng.random() < 0.5))
        made.append(
            Genome(f"p{number + 1}", (Chromosome(*zip(*genes, strict=True), circular=True),))
        )
    return made
