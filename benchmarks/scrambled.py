"""Genomes whose chromosomes fuse and split, and whose gene order is erased on every branch."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from benchmarks.suites.cluster._scores import adjusted_rand
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.genomes.tree import NO_PARENT, Tree


class Scrambled(NamedTuple):
    """`truth` has the chromosome of each gene in each ancestor. Gene 7 is named g7."""

    tree: Tree
    genomes: list[Genome]
    truth: dict[str, NDArray[np.intp]]


def scrambled(
    leaves: int,
    genes: int = 3000,
    chromosomes: int = 20,
    *,
    events: float = 1.0,
    translocations: float = 0.0,
    missing: float = 0.02,
    astray: float = 0.01,
    seed: int = 0,
) -> Scrambled:
    """`events` is the mean of the fusions and fissions of a branch. Only leaves have noise."""
    random = np.random.default_rng(seed)
    parents, waiting = [], [(NO_PARENT, leaves)]
    while waiting:
        parent, size = waiting.pop()
        parents.append(parent)
        if size > 1:
            left = int(random.integers(1, size))
            waiting += [(len(parents) - 1, left), (len(parents) - 1, size - left)]
    tree = Tree.build(["root", *(f"t{node}" for node in range(1, len(parents)))], parents)
    shares = random.uniform(1, 3, chromosomes)
    homes = [random.choice(chromosomes, genes, p=shares / shares.sum())]
    for parent in parents[1:]:
        own = homes[parent].copy()
        for _ in range(random.poisson(events)):
            present = np.unique(own)
            # The odds keep the number of chromosomes near that of the root.
            if len(present) > 1 and random.random() < len(present) / (len(present) + chromosomes):
                one, other = random.choice(present, 2, replace=False)
                own[own == other] = one
            else:
                own[_part(own, random.choice(own), random)] = present[-1] + 1
        for _ in range(random.poisson(translocations)):
            one, other = random.choice(np.unique(own), 2, replace=False)
            first, second = _part(own, one, random), _part(own, other, random)
            own[first], own[second] = other, one
        homes.append(own)
    nodes = dict(zip(tree.names, homes, strict=True))
    genomes = [_leaf(name, nodes.pop(name), missing, astray, random) for name in tree.leaves]
    return Scrambled(tree, genomes, nodes)


def _part(homes: NDArray[np.intp], home: int, random: np.random.Generator) -> NDArray[np.bool_]:
    return np.where(homes == home, random.random(len(homes)) < random.uniform(0.2, 0.8), False)


def _leaf(
    name: str, homes: NDArray[np.intp], missing: float, astray: float, random: np.random.Generator
) -> Genome:
    homes = np.where(random.random(len(homes)) < astray, random.permutation(homes), homes)
    order = random.permutation(np.flatnonzero(random.random(len(homes)) >= missing))
    rows = (order[homes[order] == home].tolist() for home in np.unique(homes[order]))
    made = (
        Chromosome(tuple(f"g{gene}" for gene in row), (random.random(len(row)) < 0.5).tolist())
        for row in rows
    )
    return Genome(name, tuple(made))


def accuracy(made: Scrambled, found: Mapping[str, Sequence[Sequence[str]]]) -> tuple[float, float]:
    """Over the ancestors: the mean adjusted Rand index of the placed genes, and their share."""
    indices, shares = [], []
    for name, groups in found.items():
        own = {gene: str(at) for at, group in enumerate(groups) for gene in group}
        truth = list(map(str, made.truth[name].tolist()))
        known = {gene: truth[int(gene[1:])] for gene in own}
        indices.append(adjusted_rand(own, known) if len(groups) > 1 else 0)
        shares.append(len(own) / len(truth))
    return float(np.mean(indices)), float(np.mean(shares))
