"""One genome beside the consensus: the runs in which it follows it, and where it does not."""

from dataclasses import dataclass

import numpy as np

from dcjilp.importing.blocks.consensus import Consensus
from dcjilp.importing.blocks.markers import UNKNOWN, Ints, Markers, Marks, Sizes, changes


@dataclass(frozen=True, eq=False)
class MarkerRuns:
    """A genome's markers in the order of the consensus. Those that it lacks break no run."""

    # Each one's place among the markers, and its rank.
    place: Ints
    rank: Ints
    # Whether it lies in the direction of the consensus.
    along: Marks
    # The places of its neighbours in the genome, towards lower ranks and towards higher ones.
    before: Ints
    after: Ints
    # Whether it starts a run, and what it adds to the size of its run.
    starts: Marks
    adds: Sizes


def find_runs(markers: Markers, order: Consensus) -> MarkerRuns:
    ranks = order.rank[markers.family]
    place = np.argsort(ranks, kind="stable")
    rank = ranks[place]
    along = (markers.forward == order.forward[markers.family])[place]
    left, right = (side[place] for side in markers.sides)
    before, after = np.where(along, left, right), np.where(along, right, left)
    touch = (after[:-1] == place[1:]) & (along[:-1] == along[1:])
    starts = changes(order.path[rank])
    starts[1:] |= ~touch & ((after[:-1] != UNKNOWN) | (before[1:] != UNKNOWN))
    adds = markers.size[place]
    adds[1:] += markers.room[np.where(along[1:], place[:-1], place[1:])] * (touch & ~starts[1:])
    return MarkerRuns(place, rank, along, before, after, starts, adds)


def in_place(markers: Markers, order: Consensus, least: float) -> Markers:
    """Without the runs that are too small, and that continue none of the others."""
    kept = _pruned(markers, order, least)
    if len(kept) in (0, len(markers)):
        return kept
    # A gene between two strangers went with them. It returns if it lies beside its neighbour.
    stays = np.isin(markers.gene, kept.gene)
    rank, along = order.rank[markers.family], markers.forward == order.forward[markers.family]
    held, lost = np.flatnonzero(stays), np.flatnonzero(~stays)
    ranks = np.sort(rank[held])
    for side in 0, 1:
        near = held[(np.searchsorted(held, lost) - 1 + side).clip(0, len(held) - 1)]
        due = np.searchsorted(ranks, rank[lost]) - (along[lost] != bool(side))
        stays[lost] |= (
            (rank[near] == ranks[due.clip(0, len(held) - 1)])
            & ((rank[near] > rank[lost]) == ((near > lost) == along[lost]))
            & (along[near] == along[lost])
            & (markers.chromosome[near] == markers.chromosome[lost])
        )
    return _pruned(markers.only(stays), order, least) if stays[lost].any() else kept


def _pruned(markers: Markers, order: Consensus, least: float) -> Markers:
    """The smallest runs go first, so that others can join up."""
    while len(markers):
        runs = find_runs(markers, order)
        first = np.flatnonzero(runs.starts)
        size = np.add.reduceat(runs.adds, first)
        if size.min() >= least:
            break
        last = np.append(first[1:], len(markers)) - 1
        run = np.empty(len(markers), np.int64)
        run[runs.place] = np.cumsum(runs.starts) - 1
        # Of two equal runs, that of the rarer family is more likely the stranger.
        holders = order.holders[order.family[runs.rank[first]]]
        turn = np.unique(size - 0.5 / holders, return_inverse=True)[1]
        goes = size < least
        for beside in runs.before[first], runs.after[last]:
            goes &= (beside < 0) | (turn <= turn[run[beside.clip(0)]])
        goes &= (turn <= np.roll(turn, 1)) & (turn <= np.roll(turn, -1))
        markers = markers.only(~goes[run])
    return markers


def breaks(markers: Markers, content: Ints, order: Consensus, least: float) -> tuple[Ints, Ints]:
    """Where this genome needs a block to start: at some rank above `low`, and up to `high`."""
    runs = find_runs(markers, order)
    rank, path = runs.rank, order.path[runs.rank]
    broken = np.flatnonzero(runs.starts & ~changes(path))
    low, high = [rank[broken - 1]], [rank[broken]]

    # A large deletion is a block of its own. Repeated and moved genes are not deleted.
    held = order.rank[content]
    held = np.sort(held[held >= 0])
    for step, outward in (1, runs.after), (-1, runs.before):
        # From each held family, the stretch up to the next one or to the end of the path.
        stop = np.searchsorted(order.path, order.path[held], "right" if step > 0 else "left")
        if step > 0:
            first, last = held + 1, np.minimum(np.append(held[1:], stop[-1:]), stop) - 1
        else:
            first, last = np.maximum(np.append(stop[:1], held[:-1] + 1), stop), held - 1
        first, last = first[first <= last], last[first <= last]
        edge = (first if step > 0 else last)[order.end[last] - order.start[first] >= least]
        near = np.searchsorted(rank, edge) - (step > 0)
        edge, near = (column[(near >= 0) & (near < len(rank))] for column in (edge, near))
        seen = (path[near] == order.path[edge]) & (outward[near] != UNKNOWN)
        low.append(np.minimum(edge, rank[near])[seen])
        high.append(np.maximum(edge, rank[near])[seen])
    return np.concatenate(low), np.concatenate(high)


def hearts(markers: Markers, block: Ints, asked: Marks) -> Marks:
    """The `asked` markers in the shortest stretch of a chromosome with half of their block.

    It goes on for as long as the next marker is of that block too.
    """
    once = np.flatnonzero(asked)
    # A circle is walked twice, for the stretches across its origin.
    again, count = once[markers.beyond[once] == 0], np.bincount(markers.chromosome)
    place, step = np.append(once, again), np.append(once, again + count[markers.chromosome[again]])
    order = np.lexsort((step, markers.chromosome[place], block[place]))
    place, step = place[order], step[order]
    own, home, size = block[place], markers.chromosome[place], markers.size[place]
    half = np.bincount(block[once], markers.size[once])[own] / 2
    last = np.searchsorted(size.cumsum(), size.cumsum() - size + half)
    # One gene is not enough, unless it outweighs the rest.
    last = np.maximum(last, np.arange(len(place)) + (size <= half))
    first = np.flatnonzero(last < len(place))
    last = last[first]
    width = step[last] - step[first]
    whole = (own[first] == own[last]) & (home[first] == home[last]) & (width < count[home[first]])
    best = np.flatnonzero(whole)[np.lexsort((width[whole], own[first[whole]]))]
    best = best[changes(own[first[best]])]
    edges = np.bincount(first[best], minlength=len(place) + 1)
    edges[last[best] + 1] -= 1
    together = np.cumsum(changes(block) | changes(markers.chromosome))
    return np.isin(together, together[place[edges.cumsum()[:-1] > 0]])
