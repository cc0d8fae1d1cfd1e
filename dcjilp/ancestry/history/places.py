"""Where the genes of each node of a reconstruction lie in one of them, the reference."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names
from dcjilp.genomes.witness import Witness

NOWHERE = -1

Numbers = NDArray[np.intp]


class Neighbour(NamedTuple):
    """A genome, its neighbour in the tree, and each of its genes' partner there, or below 0."""

    genome: Genome
    neighbour: Genome
    partners: NDArray[np.int32]


def nodes(branches: Iterable[DistanceResult]) -> dict[str, Genome]:
    """By name, from the top down. So an ancestor comes before a duplication multiplies it."""
    found: dict[str, Genome] = {}
    for branch in branches:
        for genome in branch.genomes:
            found.setdefault(genome.name, genome)
    return found


def folded(branches: Sequence[DistanceResult]) -> list[DistanceResult]:
    """With each parent once. After a duplication, several genes then have the same partner."""
    genomes = nodes(branches)

    def fold(branch: DistanceResult) -> DistanceResult:
        parent, witness = genomes[branch.genomes[0].name], branch.witness
        if len(parent.chromosomes) == len(branch.genomes[0].chromosomes):
            return branch
        first = witness.first.reshape(-1, len(parent)).max(axis=0)
        second = np.where(witness.second < 0, witness.second, witness.second % len(parent))
        return replace(branch, genomes=(parent, branch.genomes[1]), witness=Witness(first, second))

    return list(map(fold, branches))


def outwards(branches: Sequence[DistanceResult], starts: Iterable[str]) -> Iterator[Neighbour]:
    """Every node but the `starts`, the nearest first, with the neighbour that leads to it."""
    links = defaultdict(list)
    for branch in folded(branches):
        parent, child = branch.genomes
        links[parent.name].append(Neighbour(child, parent, branch.witness.second))
        links[child.name].append(Neighbour(parent, child, branch.witness.first))
    waiting = list(starts)
    seen = set(waiting)
    for name in waiting:
        for link in links[name]:
            if link.genome.name not in seen:
                seen.add(link.genome.name)
                waiting.append(link.genome.name)
                yield link


class Places:
    """Follows the pairings out from the reference, so that each copy finds its own place.

    Only the nodes on the way to one that is asked for cost any time. Painted elements are a
    reference that is no node, and so goes by family.
    """

    def __init__(self, branches: Sequence[DistanceResult], reference: Genome) -> None:
        self._branches, self._reference, self._nodes = branches, reference, nodes(branches)
        self._known = {reference.name: np.arange(len(reference), dtype=np.int32)}

    def of(self, name: str) -> NDArray[np.int32]:
        """For each gene of this node, its number in the reference, or NOWHERE."""
        if name not in self._known and name not in self._links:
            families = list(self._nodes[name].families())
            self._known[name] = np.array([self._usual.get(f, NOWHERE) for f in families], np.int32)
        way, at = [], name
        while at not in self._known:
            way.append(self._links[at])
            at = way[-1].neighbour.name
        for genome, neighbour, partners in reversed(way):
            places, paired = np.full(len(partners), NOWHERE, np.int32), partners >= 0
            places[paired] = self._known[neighbour.name][partners[paired]]
            if gained := np.flatnonzero(~paired).tolist():
                families = list(genome.families())
                places[gained] = [self._usual.get(families[gene], NOWHERE) for gene in gained]
            self._known[genome.name] = places
        return self._known[name]

    @cached_property
    def _links(self) -> dict[str, Neighbour]:
        return {link.genome.name: link for link in outwards(self._branches, [self._reference.name])}

    @cached_property
    def _usual(self) -> dict[str, int]:
        """The place for a copy that no pairing leads to: the first, if all share a chromosome."""
        places, home = dict[str, int](), homes(self._reference).tolist()
        for at, family in enumerate(self._reference.families()):
            if (first := places.setdefault(family, at)) != NOWHERE and home[first] != home[at]:
                places[family] = NOWHERE
        return places


def by_name(genome: Genome) -> list[int]:
    """The chromosomes' numbers as people sort their names, with chr2 before chr10."""
    keys = [
        [
            (len(part), part) if at % 2 else (0, part)
            for at, part in enumerate(re.split(r"(\d+)", name))
        ]
        for name in chromosome_names(genome)
    ]
    return sorted(range(len(keys)), key=keys.__getitem__)


def ranks(genome: Genome) -> Numbers:
    """Each gene's number if the chromosomes stood in the order of their names."""
    return np.argsort(np.argsort(np.argsort(by_name(genome))[homes(genome)], kind="stable"))


def homes(genome: Genome) -> Numbers:
    """The number of each gene's chromosome."""
    sizes = np.array([len(chromosome) for chromosome in genome.chromosomes], np.intp)
    return np.repeat(np.arange(len(sizes)), sizes)


def slices(genome: Genome) -> Iterator[slice]:
    """The genes of each chromosome."""
    end = 0
    for chromosome in genome.chromosomes:
        yield slice(end, end := end + len(chromosome))


def in_bases(
    genome: Genome, measure: Callable[[Chromosome], list[int]]
) -> NDArray[np.int64] | None:
    """A measure from `coordinates` for each gene, if all have one."""
    bases = [base for chromosome in genome.chromosomes for base in measure(chromosome)]
    return np.array(bases, np.int64) if bases and len(bases) == len(genome) else None
