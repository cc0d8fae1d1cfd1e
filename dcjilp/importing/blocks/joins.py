"""Which ends of blocks are neighbours in each genome. Block b has the ends 2b and 2b + 1."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dcjilp.importing.blocks.markers import TELOMERE, UNKNOWN, Ints, Markers, Marks, changes
from dcjilp.importing.blocks.runs import find_runs
from dcjilp.importing.blocks.search import Partition


class Joins(NamedTuple):
    """For each end: the end beside it, or TELOMERE or UNKNOWN, and its outermost family."""

    mate: Ints
    family: Ints


def find_joins(kept: Markers, blocks: Partition, draft: bool) -> Joins:
    """The ends of a block that the genome lacks are like those of its sequences."""
    runs = find_runs(kept, blocks.order)
    block, ranked = blocks.block[runs.rank], np.argsort(runs.place)
    starts, ends = changes(block), 2 * (blocks.block.max(initial=-1) + 1)
    joins = Joins(np.full(ends, UNKNOWN if draft else TELOMERE), np.zeros(ends, np.int64))
    for end, (at, outward) in enumerate([(starts, runs.before), (np.roll(starts, -1), runs.after)]):
        other = ranked[outward[at].clip(0)]
        met = 2 * block[other] + ((runs.along[at] != runs.along[other]) == bool(end))
        joins.mate[2 * block[at] + end] = np.where(outward[at] < 0, outward[at], met)
        joins.family[2 * block[at] + end] = kept.family[runs.place[at]]
    return joins


def cut_unproved(
    joins: Sequence[Joins],
    markers: Sequence[Markers],
    drafts: Sequence[int],
    blocks: Partition,
    stranded: bool,
) -> None:
    """Cut each join of a draft that would be an event against a genome with the same genes there.

    A contig hides what lies around its genes, so a draft may keep or lose other markers than it
    would if it were whole. With these cuts, it is at 0 from any genome that it was cut from.
    """
    claims = []
    for at in drafts:
        mate, family = joins[at]
        one = np.flatnonzero(mate > np.arange(len(mate)))
        ends = np.array([one, mate[one]])
        steps = _steps(markers[at], ends, family[ends], blocks, stranded)
        claims.append(np.vstack([ends, family[ends], steps]))
    distinct, which = np.unique(np.hstack(claims), axis=1, return_inverse=True)
    ends, families, steps = distinct[:2], distinct[2:4], distinct[4]
    unproved = np.zeros(len(steps), bool)
    for (mate, _), own in zip(joins, markers, strict=True):
        differs = (mate[ends[0]] != ends[1]) & (mate[ends] != UNKNOWN).any(axis=0)
        unproved |= differs & (_steps(own, ends, families, blocks, stranded) <= steps)
    counts = np.cumsum([claim.shape[1] for claim in claims])
    for at, own_claims in zip(drafts, np.split(which, counts[:-1]), strict=True):
        joins[at].mate[ends[:, own_claims[unproved[own_claims]]]] = UNKNOWN


def _steps(markers: Markers, ends: Ints, families: Ints, blocks: Partition, stranded: bool) -> Ints:
    """How many markers apart the two families of each join are, if these ends face each other."""
    never = len(blocks.order.rank) + 1
    if not len(markers):
        return np.full(ends.shape[1], never)
    place = np.full(len(blocks.order.rank), -1)
    place[markers.family] = np.arange(len(markers))
    one, other = places = place[families]
    home = markers.chromosome[one]
    count = np.bincount(markers.chromosome)[home]

    def towards(right: Marks | bool) -> Ints:
        steps = np.where(right, other - one, one - other)
        steps = np.where(markers.beyond[one] == 0, (steps - 1) % count + 1, steps)
        linked = (places >= 0).all(axis=0) & (home == markers.chromosome[other]) & (steps > 0)
        return np.where(linked, steps, never)

    if not stranded:
        return np.minimum(towards(True), towards(False))
    right = (markers.forward[places] == blocks.order.forward[families]) == (ends % 2 == 1)
    return np.where(right[0] != right[1], towards(right[0]), never)
