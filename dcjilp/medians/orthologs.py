"""The first guess at which copy in each input a gene of the median stands for."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.witness import UNMATCHED
from dcjilp.medians.instance import Star

Pairings = Mapping[tuple[int, int], Sequence[int]]


def first_fates(star: Star, pairings: Pairings) -> list[NDArray[np.int32]]:
    """Give each gene of the median a group of copies that the pairings between inputs connect.

    `pairings[i, j]` gives each gene of input i its partner in a later input j, if it is not
    negative. Full groups go first.
    """
    groups: defaultdict[str, list[dict[int, int]]] = defaultdict(list)
    grouped: list[set[int]] = [set(), set(), set()]
    for i, genome in enumerate(star.genomes):
        for gene, family in enumerate(genome.families()):
            if gene in grouped[i] or family not in star.content:
                continue
            group = {i: gene}
            for j in range(i + 1, 3):
                for earlier, copy in list(group.items()):
                    partner = pairings[earlier, j][copy] if pairings else UNMATCHED
                    if j not in group and partner >= 0 and partner not in grouped[j]:
                        group[j] = partner
                        grouped[j].add(partner)
            groups[family].append(group)

    first = np.full((3, star.genes), UNMATCHED, np.int32)
    gene = 0
    for family, copies in star.content.items():
        for at, group in enumerate(sorted(groups[family], key=len, reverse=True)[:copies], gene):
            for i, copy in group.items():
                first[i, at] = star.genes + copy
        gene += copies
    return list(first)
