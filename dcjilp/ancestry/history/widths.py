"""How long the genes of each node are, which an ancestor has from its relatives."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.history.places import folded, nodes, outwards
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Genome
from dcjilp.scenarios import sites


class TreeWidths:
    """Gives a node's widths in bases, or None if no genome has coordinates."""

    def __init__(self, branches: Sequence[DistanceResult]) -> None:
        self._branches = branches

    def __call__(self, genome: Genome) -> NDArray[np.float32] | None:
        own = self._widths.get(genome.name)
        # A duplication's branch has its parent several times.
        return own if own is None or len(own) == len(genome) else np.resize(own, len(genome))

    @cached_property
    def _widths(self) -> dict[str, NDArray[np.float32]]:
        return _widths(folded(self._branches))


def _widths(branches: Sequence[DistanceResult]) -> dict[str, NDArray[np.float32]]:
    genomes = nodes(branches)
    widths = {
        name: bases.astype(np.float32)
        for name, genome in genomes.items()
        if (bases := sites.widths(genome)) is not None
    }
    # A draft's block may run over several contigs, and has the coordinates of only one.
    widths = {name: own for name, own in widths.items() if not genomes[name].draft} or widths
    if not widths:
        return {}
    usual = np.median([np.median(known) for known in widths.values()])
    below = defaultdict(list)
    for branch in branches:
        below[branch.genomes[0].name].append(branch)
    # From the leaves up, an ancestor takes the mean of its children. A close one counts for more.
    for name in [name for name in reversed(below) if name not in widths]:
        total, weight = np.zeros((2, len(genomes[name])), np.float32)
        for branch in (branch for branch in below[name] if branch.genomes[1].name in widths):
            paired, share = branch.witness.first >= 0, 1 / (1 + branch.distance)
            total[paired] += share * widths[branch.genomes[1].name][branch.witness.first[paired]]
            weight[paired] += share
        if weight.any():
            widths[name] = np.divide(total, weight, np.full_like(total, usual), where=weight > 0)
    for genome, neighbour, partners in outwards(branches, widths):
        own, paired = np.full(len(genome), usual, np.float32), partners >= 0
        own[paired] = widths[neighbour.name][partners[paired]]
        widths[genome.name] = own
    return widths
