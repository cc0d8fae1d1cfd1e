"""From the options of a simulation to the events of each branch, and on to genomes."""

from collections.abc import Iterable
from itertools import count, pairwise
from math import inf
from random import Random

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.arguments import boolean, fraction, integer, items, label, number
from dcjilp.common.errors import InputError
from dcjilp.formats.text import Source
from dcjilp.genomes.duplications import parse_duplications
from dcjilp.genomes.genome import MAX_GENES, Chromosome, Genome
from dcjilp.genomes.tree import Tree
from dcjilp.simulation.lineage import Lineage
from dcjilp.simulation.result import Simulation, TrueEvents
from dcjilp.simulation.trees import RANDOM, tree_to_follow

MAX_ANCESTOR_GENES = 500_000
MAX_TREE_GENES = 50_000_000
MAX_RATES = {"theta": 10, "gamma": 1, "phi": 1, "translocations": 1, "fusions": 1, "fissions": 1}


def simulate(
    genes: int = 1000,
    *,
    theta: float | str = 0.1,
    gamma: float | str = 0.0,
    phi: float | str = 0.0,
    genomes: int | None = None,
    chromosomes: int = 1,
    circular: bool = False,
    families: int | None = None,
    segment: int = 1,
    tandem: float | str = 0.0,
    seed: int = 0,
    tree: Tree | Source | None = None,
    by_length: bool = False,
    translocations: float | str = 0.0,
    fusions: float | str = 0.0,
    fissions: float | str = 0.0,
    wgd: str | Iterable[str] = (),
    loss: float | str = 0.0,
) -> Simulation:
    """Evolve an ancestor of `genes` genes along `tree`, or else along `genomes` separate branches.

    A rate, such as 0.1 or "10%", counts events per ancestral gene on each branch.

    Args:
        genes: The size of the ancestor.
        theta: The rate of inversions.
        gamma: The rate of insertions and deletions.
        phi: The rate of duplications.
        genomes: The number of leaves.
        chromosomes: How many the ancestor has.
        circular: Whether they are circles.
        families: With fewer of these than `genes`, the ancestor has repeats.
        segment: An indel or duplication spans from 1 to so many genes.
        tandem: The share of duplicates that land beside their source.
        seed: The same seed gives the same genomes.
        tree: A Newick file or text, or "random" for a tree of `genomes` leaves.
        by_length: Multiply the rates by each branch's length.
        translocations: The rate at which two chromosomes exchange ends.
        fusions: The rate at which two are joined.
        fissions: The rate at which one is split.
        wgd: Whole-genome duplications, each as "NODE" or "NODE:K".
        loss: The share of the copies that these add which a leaf has lost again.
    """
    genes = integer("genes", genes, 2, MAX_ANCESTOR_GENES)
    chromosomes = integer("chromosomes", chromosomes, 1, genes // 2)
    families = genes if families is None else integer("families", families, 1, genes)
    segment, tandem = integer("segment", segment, 1, genes), fraction("tandem", tandem, 1)
    circular, seed = boolean("circular", circular), integer("seed", seed)
    given = {"theta": theta, "gamma": gamma, "phi": phi}
    between = {"translocations": translocations, "fusions": fusions, "fissions": fissions}
    if (by_length := boolean("by_length", by_length)) and tree in (None, RANDOM):
        raise InputError("--by-length needs a tree with lengths; give one with --tree")
    shape = tree_to_follow(tree, genomes, seed)
    named = [wgd] if isinstance(wgd, str) else items("wgd", wgd, "a list of nodes")
    duplications = parse_duplications((label("each of wgd", node) for node in named), shape)
    loss = fraction("loss", loss, 1)
    if loss and not duplications:
        raise InputError("--loss is of the copies that a duplication adds; give --wgd NODE too")
    moving = [name for name, rate in between.items() if fraction(name, rate)]
    if moving and circular:
        raise InputError(f"--{moving[0]} needs linear chromosomes; leave out --circular")
    if moving and chromosomes == 1 and not duplications and "fissions" not in moving:
        raise InputError(f"--{moving[0]} needs two chromosomes or more; give --chromosomes N")
    counts = _event_counts(shape, genes, given | between, by_length)
    # The parts into which duplications cut a branch share its events evenly.
    parts = [len(duplications.get(name, ())) + 1 for name in shape.names[1:]]
    counts = [
        [(events + part) // many for events in whole]
        for whole, many in zip(counts, parts, strict=True)
        for part in range(many)
    ]
    shape, star = shape.duplicated(duplications), tree is None and not duplications
    _check_size(shape, counts, genes, segment, inf if star else MAX_TREE_GENES)

    order = _ancestral_order(genes, families, Random(f"{seed}/ancestor"))
    cuts = [genes * k // chromosomes for k in range(chromosomes + 1)]
    orders, history = [[order[start:stop] for start, stop in pairwise(cuts)]], [TrueEvents()]
    new_families, doomed, ahead = count(families + 1), [0], _branches_ahead(shape)
    for node, parent in enumerate(shape.parents[1:], 1):
        # A stream for each branch, so that a triple starts with the pair of the same seed.
        lineage = Lineage(orders[parent], circular, segment, tandem, new_families, f"{seed}/{node}")
        due = doomed[parent] + round(loss * lineage.multiply(shape.multiplicities[node]))
        events = lineage.evolve(counts[node - 1])
        history.append(TrueEvents(**events, losses=lineage.lose(due // ahead[node])))
        doomed.append(due - history[node].losses)
        orders.append([strand.genes for strand in lineage.strands])
    # The genomes share one string for each family.
    labels = np.array(list(map(str, range(next(new_families)))), object)
    nodes = tuple(
        _genome(*node, circular, labels) for node in zip(shape.names, orders, strict=True)
    )
    return Simulation(shape, nodes, tuple(history), star)


def _branches_ahead(tree: Tree) -> list[int]:
    """Those that share the losses: from each down to the farthest leaf or the next duplication."""
    ahead = [1] * len(tree.names)
    for node in range(len(ahead) - 1, 0, -1):
        if tree.multiplicities[node] == 1:
            ahead[tree.parents[node]] = max(ahead[tree.parents[node]], ahead[node] + 1)
    return ahead


def _check_size(tree: Tree, counts: list[list[int]], genes: int, segment: int, most: float) -> None:
    sizes = [genes]
    for node, (_, indels, duplications, *_) in enumerate(counts, 1):
        inherited = sizes[tree.parents[node]] * tree.multiplicities[node]
        sizes.append(inherited + (indels + duplications) * segment)
    if max(sizes) > MAX_GENES or sum(sizes) > most:
        raise InputError(
            f"a descendant could pass {MAX_GENES:,} genes, or a tree {MAX_TREE_GENES:,}; "
            "lower segment, gamma, phi or genes"
        )


def _event_counts(
    tree: Tree, genes: int, rates: dict[str, float | str], by_length: bool
) -> list[list[int]]:
    """How many events of each rate the branch above each node but the root has."""
    counts = []
    for node, length in zip(tree.names[1:], tree.lengths[1:], strict=True):
        scale, where = 1.0, ""
        if by_length:
            if length is None:
                raise InputError(f"the branch above {node!r} has no length; give each branch one")
            # Neighbour joining can give negative lengths.
            scale, where = max(0.0, length), f" times the length above {node!r}"
        scaled = (
            number(name + where, scale * fraction(name, rate), 0, MAX_RATES[name])
            for name, rate in rates.items()
        )
        counts.append([round(rate * genes) for rate in scaled])
    return counts


def _ancestral_order(genes: int, families: int, rng: Random) -> NDArray[np.int32]:
    order = list(range(1, families + 1))
    if families < genes:
        order += [rng.randint(1, families) * rng.choice((1, -1)) for _ in range(genes - families)]
        rng.shuffle(order)
    return np.array(order, dtype=np.int32)


def _genome(
    name: str, orders: list[NDArray[np.int32]], circular: bool, labels: NDArray[np.object_]
) -> Genome:
    return Genome(
        name,
        tuple(
            Chromosome(tuple(labels[abs(order)].tolist()), tuple((order > 0).tolist()), circular)
            for order in orders
        ),
    )
