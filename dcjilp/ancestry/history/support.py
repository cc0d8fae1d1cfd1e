"""The share of the compared reconstructions that have an event, or a change of karyotype."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain

import numpy as np

from dcjilp.ancestry.history.places import Numbers, homes
from dcjilp.ancestry.search.stability import Comparison, Variant, adjacency_ends, joined
from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.genomes.extremities import TELOMERE, mates_of
from dcjilp.genomes.genome import Genome
from dcjilp.scenarios.branch import BranchEvents
from dcjilp.scenarios.events import NumberedEvent


def event_support(compared: Comparison, branch: BranchEvents) -> dict[NumberedEvent, float]:
    """A variant has an event if both ends of the branch keep the joins at its breakpoints.

    For one of a group, those are the breakpoints of all.
    """
    leaders = [event for event in branch.events if not event.group or event is event.group[0]]
    groups = [set[int]().union(*(e.ends() for e in event.group or [event])) for event in leaders]
    ends = np.fromiter(chain.from_iterable(groups), np.intp)
    owners = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    lacks = np.zeros((len(compared.scores), len(groups)), np.bool_)
    for genome, places in zip(branch.genomes, branch.places, strict=True):
        variants = compared.variants.get(genome.name, ())
        if any(len(variant.lost) for variant in variants):
            there = places[ends // 2] >= 0
            joins = _joins(compared, genome)[1][(2 * places[ends // 2] + ends % 2)[there]]
            for row, variant in zip(lacks, variants, strict=False):
                if len(variant.lost):
                    row[owners[there][np.isin(joins, variant.lost)]] = True
    shares = (1 - lacks.sum(axis=0) / (1 + len(compared.scores))) * trust(compared, branch.genomes)
    by_leader = dict(zip(leaders, shares.tolist(), strict=True))
    return {event: by_leader[event.group[0] if event.group else event] for event in branch.events}


def trust(compared: Comparison, ends: Iterable[Genome]) -> float:
    """Where stability counts one more reconstruction, which has nothing, so does support."""
    inner = (genome.name for genome in ends if compared.hasty and genome.name in compared.variants)
    unsure = any(max(compared.stability(name), default=1) < 1 for name in inner)
    return (1 + len(compared.scores)) / (1 + len(compared.scores) + unsure)


def variant_homes(compared: Comparison, genome: Genome) -> list[Numbers]:
    """For each variant, a number for the chromosome that each gene of this node has there."""
    variants, usual = compared.variants.get(genome.name, ())[: len(compared.scores)], homes(genome)
    found = [_homes(compared, genome, v) if len(v.lost) else usual for v in variants]
    return found + [usual] * (len(compared.scores) - len(found))


def _joins(compared: Comparison, genome: Genome) -> tuple[Numbers, Numbers]:
    """For each extremity, the end of a family that it is, and the number of its adjacency."""
    # A duplication's branch has its parent several times.
    families = np.resize(compared.genomes[genome.name].genes >> 1, len(genome))
    ends = (2 * families[:, None] + np.arange(2)).ravel()
    return ends, joined(ends, np.append(ends, TELOMERE)[mates_of(genome)])


def _homes(compared: Comparison, genome: Genome, variant: Variant) -> Numbers:
    """Cut the joins that the variant lacks, and tie the pieces by those that it has instead."""
    (ends, joins), mates = _joins(compared, genome), mates_of(genome)
    lost, cut = Counter(variant.lost.tolist()), set[int]()
    for x in np.flatnonzero(np.isin(joins, variant.lost)).tolist():
        if x not in cut and lost[number := int(joins[x])]:
            lost[number] -= 1
            cut |= {x, int(mates[x])} - {TELOMERE}
    loose = defaultdict(list)
    for x in sorted(cut):
        loose[int(ends[x])].append(x)
    mates[list(cut)] = TELOMERE
    for one, other in (adjacency_ends(variant.gained).T - 1).tolist():
        # A gene that only the variant has is passed over, with its joins.
        if loose[one] and len(loose[other]) > (one == other):
            x, y = loose[one].pop(), loose[other].pop()
            mates[x], mates[y] = y, x
    # Most joins still lead from one gene to the next, and only the others need be followed.
    genes, beside = np.arange(len(mates)) // 2, mates // 2
    continues = np.zeros(len(genome), np.bool_)
    continues[genes[(beside == genes - 1) & (mates >= 0)]] = True
    pieces, sets = (~continues).cumsum() - 1, DisjointSets[int]()
    far = beside > genes + 1
    for one, other in zip(pieces[genes[far]].tolist(), pieces[beside[far]].tolist(), strict=True):
        sets.join(one, other)
    leaders: Numbers = np.array([sets.leader(piece) for piece in range(pieces[-1] + 1)])[pieces]
    return leaders
