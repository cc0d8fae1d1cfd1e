"""Naming the fusions, fissions and translocations of a branch by the reference's chromosomes.

They come from comparing the two ends of the branch, and not from a scenario, which may move a few
genes by a fusion and a fission.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dcjilp.ancestry.history.karyotypes import Karyotypes, least_piece, sums
from dcjilp.ancestry.history.places import Numbers, homes
from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.common.messages import counted, listed
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Genome
from dcjilp.linkages.events import pieces

# As many chromosomes as a line can hold and still be read.
NAMED = 8

# Chromosomes of a parent and of its child, by number, that share pieces only with each other.
Group = tuple[list[int], list[int]]
# How many chromosomes a group has at either end, and which of the parent's genes are on them.
Extent = tuple[tuple[int, int], NDArray[np.bool_]]


class Change(NamedTuple):
    """Such as "fusion of 3 and 7", with the share of the reconstructions that have it, if known."""

    text: str
    support: float | None


def changes(
    karyotypes: Karyotypes,
    branch: DistanceResult,
    directed: bool,
    variants: Callable[[Genome], Sequence[Numbers]] = lambda _: (),
    linked: bool = False,
) -> list[Change]:
    """In the order of the reference. `variants` gives a node's `homes` in other reconstructions.

    Beside a `linked` ancestor strays are many, and pieces are judged as for linkage groups.
    """
    if not branch.distance or all(len(genome.chromosomes) < 2 for genome in branch.genomes):
        return []
    own = [homes(genome) for genome in branch.genomes]
    if not (groups := _groups(karyotypes, branch, own[0], own[1], linked)):
        return []
    others = [
        [_genes(group, ends[0]) for group in _groups(karyotypes, branch, ends[0], ends[1], linked)]
        for ends in zip(*map(variants, branch.genomes), strict=False)
    ]
    labels = cache(lambda end: karyotypes.labels(branch.genomes[end]))
    found = []
    for group in groups:
        # The end that has more chromosomes names them: what fuses, or what a fission leaves.
        end = int(len(group[1]) > len(group[0]))
        named = sorted(labels(end)[number] for number in group[end])
        kind = _kind(branch, group, directed)
        genes = _genes(group, own[0])
        agree = sum(any(_alike(genes, other) for other in variant) for variant in others)
        support = (1 + agree) / (1 + len(others)) if others else None
        found.append((named, Change(f"{kind} {_joined([label for _, label in named])}", support)))
    return [change for _, change in sorted(found, key=lambda item: (item[0], item[1].text))]


def _genes(group: Group, parent: Numbers) -> Extent:
    return (len(group[0]), len(group[1])), np.isin(parent, group[0])


def _alike(one: Extent, other: Extent) -> bool:
    """Whether as many chromosomes become as many, and mostly of the same genes."""
    return one[0] == other[0] and 2 * (one[1] & other[1]).sum() > (one[1] | other[1]).sum()


def _groups(
    karyotypes: Karyotypes, branch: DistanceResult, above: Numbers, below: Numbers, linked: bool
) -> list[Group]:
    """All that are more than one chromosome which stays as it is."""
    parent, child = branch.genomes
    paired = np.flatnonzero(branch.witness.first >= 0)
    width = below.max(initial=0) + 1
    pairs = above[paired] * width + below[branch.witness.first[paired]]
    runs = np.flatnonzero(np.diff(pairs, prepend=-1))
    links, link = np.unique(pairs[runs], return_inverse=True)
    ones, others = np.divmod(links, width)
    if len(links) == len(set(ones.tolist())) == len(set(others.tolist())):
        return []
    sizes = sums(link, np.add.reduceat(karyotypes.weights(parent)[paired], runs))
    stays = sizes >= least_piece(sums(ones, sizes)[ones], sums(others, sizes)[others])
    ones, others = ones[stays], others[stays]
    if linked:
        ones, others, _ = pieces(*(own.astype(np.int32) for own in np.divmod(pairs, width)))
    if child.draft:
        # A contig shows what is joined, and its ends show nothing.
        joins = np.bincount(others)[others] > 1
        ones, others = ones[joins], others[joins]
    return [group for group in _connected(ones, others) if max(map(len, group)) > 1]


def _connected(ones: Numbers, others: Numbers) -> list[Group]:
    sets, links = DisjointSets[tuple[int, int]](), []
    for one, other in zip(ones.tolist(), others.tolist(), strict=True):
        sets.join((0, one), (1, other))
        links += [(0, one), (1, other)]
    groups: defaultdict[tuple[int, int], Group] = defaultdict(lambda: ([], []))
    for end, number in set(links):
        groups[sets.leader((end, number))][end].append(number)
    return list(groups.values())


def _kind(branch: DistanceResult, group: Group, directed: bool) -> str:
    if branch.genomes[1].draft:
        return "fusion or translocation of"
    before, after = (
        [genome.chromosomes[number].circular for number in numbers]
        for genome, numbers in zip(branch.genomes, group, strict=True)
    )
    gained = len(after) - len(before)
    if not gained:
        return "translocation between" if len(before) == 2 else "translocations among"
    only_circles = sum(after) - sum(before) == gained
    kinds = ["integration", "excision"] if only_circles else ["fusion", "fission"]
    if directed:
        kinds = [kinds[gained > 0]]
    kind = " or ".join(kinds)
    if min(len(before), len(after)) > 1:
        plural = " or ".join(f"{one}s" for one in kinds)
        return f"translocations and at least {counted(abs(gained), kind, plural)} among"
    return f"{kind} into" if directed and gained > 0 else f"{kind} of"


def _joined(names: Sequence[str]) -> str:
    if len(names) > NAMED:
        return listed(names, NAMED)
    return f"{', '.join(names[:-1])} and {names[-1]}"
