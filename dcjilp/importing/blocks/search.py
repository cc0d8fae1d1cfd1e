"""Which markers stay, and in which blocks.

Each genome first loses the small runs that are out of place in it, which costs the others nothing.
The consensus is then cut wherever a genome still breaks it, and the pieces are the blocks.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from dcjilp.importing.blocks.consensus import Consensus, consensus
from dcjilp.importing.blocks.markers import UNKNOWN, Ints, Markers, Marks, Material, changes
from dcjilp.importing.blocks.runs import breaks, find_runs, hearts, in_place

# Small noise spoils the consensus, so it is taken anew each time the size has grown this much.
GROWTH = 3


@dataclass(frozen=True, eq=False)
class Partition:
    """The consensus, and the block of each of its ranks."""

    order: Consensus
    block: Ints

    def of(self, families: Ints) -> Ints:
        """The block of each family, or -1."""
        return np.append(self.block, -1)[self.order.rank[families]]


class Search:
    """`kept` has the markers of each genome that are still in the running."""

    def __init__(self, material: Material, least: int) -> None:
        _, self.markers, self.contents, self.private = material
        self.kept, self.least = list(self.markers), least
        # The markers that once stood for a block from afar, and so may not again.
        self.strays = [np.zeros(len(markers), bool) for markers in self.markers]
        # The families that stand for a scrambled chromosome, however small their block is.
        self.anchors = np.zeros(len(self.private), bool)

    def run(self) -> Partition:
        for size in self._sizes():
            order = consensus(self.kept, len(self.private))
            self.kept = [in_place(markers, order, size) for markers in self.kept]
            families = np.concatenate([markers.family for markers in self.kept])
            self._drop((np.bincount(families, minlength=len(self.private)) == 1) & ~self.private)
        while True:
            blocks = self._partition(self.kept)
            if not (self._settle(blocks) or self._anchor()):
                return blocks

    def _sizes(self) -> Iterator[float]:
        sizes = np.concatenate([markers.size for markers in self.markers])
        size = 2 * max(float(np.median(sizes)), 1) if len(sizes) else self.least
        while size < self.least:
            yield size
            size *= GROWTH
        yield self.least

    def _drop(self, families: Marks) -> None:
        self.kept = [markers.only(~families[markers.family]) for markers in self.kept]

    def _partition(self, genomes: Sequence[Markers]) -> Partition:
        """The fewest cuts that serve every genome, so that a missing marker makes no new one."""
        order = consensus(genomes, len(self.private))
        above = np.full(len(order.path), -1)
        for markers, content in zip(genomes, self.contents, strict=True):
            low, high = breaks(markers, content, order, self.least)
            np.maximum.at(above, high, low)
        starts, latest = changes(order.path), 0
        for rank in np.flatnonzero(starts | (above >= 0)).tolist():
            if starts[rank] or above[rank] >= latest:
                starts[rank], latest = True, rank
        return Partition(order, np.cumsum(starts) - 1)

    def _settle(self, blocks: Partition) -> bool:
        """Drop the small blocks, and let no genome seem to lack a block whose genes it has."""
        order = blocks.order
        first = np.flatnonzero(changes(blocks.block))
        families = np.bincount(blocks.block)
        goes = order.end[first + families - 1] - order.start[first] < self.least
        changed = False
        for at, content in enumerate(self.contents):
            held = np.bincount(blocks.of(content) + 1, minlength=len(first) + 1)[1:]
            missing = (2 * held > families) & ~goes
            missing[blocks.of(self.kept[at].family)] = False
            finished = (self.markers[at].beyond != UNKNOWN).all()
            changed |= bool(finished) and self._evict(at, blocks, ~goes)
            if missing.any():
                placed = self._place(at, blocks, missing)
                missing[placed] = False
                changed |= len(placed) > 0
                # A draft lacks nothing for certain, and a genome without blocks is left out.
                goes |= missing & finished & (len(self.kept[at]) > 0)
        goes[blocks.of(np.flatnonzero(self.anchors))] = False
        self._drop(np.append(goes, False)[blocks.of(np.arange(len(self.private)))])
        return changed or bool(goes.any())

    def _evict(self, at: int, blocks: Partition, asked: Marks) -> bool:
        """Take from a genome the small pieces that lie away from most of their block's genes."""
        markers, kept = self.markers[at], self.kept[at]
        own = blocks.of(kept.family)
        small = np.zeros(len(asked) + 1, bool)
        small[own] = asked[own] & (np.bincount(own, kept.size + kept.room)[own] < self.least)
        small[own[self.anchors[kept.family]]] = False
        if not small.any():
            return False
        block, stays = blocks.of(markers.family), np.isin(markers.gene, kept.gene)
        small[block[stays & hearts(markers, block, small[block])]] = False
        self.strays[at] |= stays & small[block]
        self.kept[at] = kept.only(~small[own])
        return bool(small.any())

    def _place(self, at: int, blocks: Partition, missing: Marks) -> Ints:
        """Give a genome back a run of each of these blocks, where half its genes lie.

        It is the largest there that points as most of them do, and is within no other block.
        """
        markers = self.markers[at]
        block, kept = blocks.of(markers.family), np.isin(markers.gene, self.kept[at].gene)
        # If the other genes are repeated, nothing says that the one left is in place.
        enough = np.bincount(block + 1, minlength=len(missing) + 1)[1:] > (
            np.bincount(blocks.block) > 1
        )
        offered = (
            hearts(markers, block, np.append(missing & enough, False)[block]) & ~self.strays[at]
        )
        runs = find_runs(self.kept[at], blocks.order)
        inner = ~changes(blocks.block[runs.rank])[1:]
        ends = np.flatnonzero(kept)[runs.place]
        lefts = np.where(runs.along[1:], ends[:-1], ends[1:])[inner].tolist()
        rights = np.where(runs.along[1:], ends[1:], ends[:-1])[inner].tolist()
        for left, right in zip(lefts, rights, strict=True):
            if left < right:
                offered[left:right] = False
            else:  # Across the origin.
                around = markers.chromosome == markers.chromosome[left]
                around[right:left] = False
                offered &= ~around

        tried = np.flatnonzero(kept | offered)
        runs = find_runs(markers.only(kept | offered), blocks.order)
        block = blocks.block[runs.rank]
        piece = np.cumsum(runs.starts | changes(block))
        way = 2 * block + runs.along
        votes, size = np.bincount(way, runs.adds)[way], np.bincount(piece, runs.adds)[piece]
        best = np.lexsort((-size, -votes, block))
        best = best[changes(block[best]) & missing[block[best]]]
        kept[tried[runs.place[np.isin(piece, piece[best])]]] = True
        self.kept[at] = markers.only(kept)
        return block[best]

    def _anchor(self) -> bool:
        """Bring back, in every genome, the largest block of each chromosome that has none."""
        new = np.zeros(len(self.anchors), bool)
        for markers, kept in zip(self.markers, self.kept, strict=True):
            gone = ~np.isin(markers.chromosome, kept.chromosome) & (markers.beyond != UNKNOWN)
            if not len(places := np.flatnonzero(gone)):
                continue
            # A few markers far apart, as on a Y chromosome, stand for no more than elsewhere.
            spread = 1 + markers.room.sum() / markers.size.sum()
            for own in np.split(places, np.flatnonzero(changes(markers.chromosome[places]))[1:]):
                size = markers.size[own].sum() * spread
                if size >= self.least and not new[markers.family[own]].any():
                    new[self._typical(markers.family[own], size)] = True
        self.anchors |= new
        for at, markers in enumerate(self.markers if new.any() else ()):
            stays = np.isin(markers.gene, self.kept[at].gene)
            self.kept[at] = markers.only(stays | new[markers.family])
        return bool(new.any())

    def _typical(self, families: Ints, size: float) -> Ints:
        """A chromosome's largest block, among those that stay with most of its other genes.

        There is none if its genes are from all over, as it is then not scrambled within.
        """
        everywhere, chromosomes, blocks = self._unpruned
        first, last = np.searchsorted(everywhere, [families, families + 1])
        copies = np.concatenate(list(map(np.arange, first, last)))
        _, home, together = np.unique(chromosomes[copies], return_inverse=True, return_counts=True)
        # The largest count is that of the chromosome itself.
        if len(together) < 2 or np.sort(together)[-2] * size < self.least * len(families):
            return families[:0]
        company = np.bincount(np.repeat(np.arange(len(families)), last - first), together[home])
        block = blocks.of(families)
        best = np.lexsort((np.bincount(block)[block], company))[-1]
        return np.extract(block == block[best], families)

    @cached_property
    def _unpruned(self) -> tuple[Ints, Ints, Partition]:
        """The family and chromosome of all markers, by family, and their blocks of any size."""
        families = np.concatenate([markers.family for markers in self.markers])
        count = len(self.markers)
        homes = np.concatenate([m.chromosome * count + at for at, m in enumerate(self.markers)])
        order = np.argsort(families, kind="stable")
        return families[order], homes[order], self._partition(self.markers)


def with_strands(genomes: Sequence[Markers], families: int) -> list[Markers]:
    """For genes without strands: each points the way that the consensus runs around it."""
    order = consensus(genomes, families, stranded=False)
    directed = []
    for markers in genomes:
        rank = order.rank[markers.family]
        steps = []
        for side in markers.sides:
            other = rank[side.clip(0)]
            related = (side >= 0) & (order.path[other] == order.path[rank])
            steps.append(np.where(related, other - rank, families))
        left, right = steps
        forward = np.where(abs(right) <= abs(left), right > 0, left < 0)
        directed.append(replace(markers, forward=forward))
    return directed
