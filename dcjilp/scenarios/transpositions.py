"""Finding segments that can be excised and integrated elsewhere, in two optimal steps."""

from typing import NamedTuple

import numpy as np

from dcjilp.genomes.extremities import TELOMERE
from dcjilp.scenarios.layout import Layout, Marks, Row

# A segment is short if it jumps this many times its length, or leaves a chromosome so much longer.
# It is then taken for a moved one even where other events could explain it.
SHORT = 10
# More than a fifth of a chromosome is an arm, and those do break off and fuse with another.
TIP = 5


class Segments(NamedTuple):
    """The two ends of each segment, and in extremities its size and the length of its jump.

    A jump to another chromosome has the length of the chromosome that it leaves.
    """

    first: Row
    last: Row
    size: Row
    jump: Row

    def smallest(self) -> tuple[int, int] | None:
        """The ends of the smallest, if there is any."""
        if not len(self.size):
            return None
        return int(self.first[self.size.argmin()]), int(self.last[self.size.argmin()])

    def where(self, kept: Marks) -> "Segments":
        return Segments(*(column[kept] for column in self))

    def short(self) -> "Segments":
        return self.where(SHORT * self.size <= self.jump)

    def far(self) -> "Segments":
        """Those that two inversions would move no less."""
        return self.where(self.size <= 2 * self.jump)

    def conserved(self, target: Layout) -> "Segments":
        """Those that the target has in one piece."""
        keys = target.chromosome(self.first)
        span = abs(target.place(self.first) - target.place(self.last))
        wrapped = target.circular[keys] & (target.size[keys] - span == self.size - 1)
        whole = (keys == target.chromosome(self.last)) & ((span == self.size - 1) | wrapped)
        return self.where(whole)


def movable_segments(now: Layout, target: Layout, xs: Row, ys: Row) -> Segments:
    """Those that one of the missing adjacencies xy points to.

    Either x and y flank the segment, or its two ends belong on either side of one adjacency. In
    both cases, to close it into a circle splits a cycle off the breakpoint graph.
    """
    wanted, p, q = target.mate, now.mate[xs], now.mate[ys]
    beside_p, beside_q = (np.where(end == TELOMERE, TELOMERE, wanted[end]) for end in (p, q))
    s, t = np.concatenate([p, xs, ys]), np.concatenate([q, beside_q, beside_p])
    fit = (s >= 0) & (t >= 0) & (now.chromosome(s) == now.chromosome(t))
    s, t = s[fit], t[fit]
    start, end = now.place(s), now.place(t)
    # A gene is entered at an even place, and left at an odd one.
    fit, swap = (start ^ end) & 1 == 1, start & 1 == 1
    first, last = np.where(swap, t, s)[fit], np.where(swap, s, t)[fit]

    keys, start = now.chromosome(first), now.place(first)
    length, circular = now.size[keys], now.circular[keys]
    size = now.place(last) - start + 1
    size += length * (circular & (size <= 0))
    goals = wanted[np.stack([first, last])]
    ahead = now.place(goals) - start
    jumps = np.where(
        circular,
        np.minimum(ahead % length - size + 1, length - ahead % length),
        np.maximum(ahead - size + 1, -ahead),
    )
    away = (goals == TELOMERE) | (now.chromosome(goals) != keys)
    jump = np.where(away, length, jumps).min(axis=0)
    fit = (size > 0) & (size < length) & (jump > 0) & (goals != TELOMERE).any(axis=0)
    return Segments(first, last, size, jump).where(fit)


def moved_tip(now: Layout, target: Layout, tips: Row, x: int, y: int) -> tuple[int, int] | None:
    """The ends of a segment whose move would join the telomeres x and y, and save a fission.

    Between two chromosomes it must be a tip. `tips` has the target's telomeres.
    """
    found = []
    for end in map(int, (x, y)):
        length = now.length(end)
        own = (
            now.row(end)
            if length < len(tips)
            else tips[now.chromosome(tips) == now.chromosome(end)]
        )
        own = own[(target.mate[own] == TELOMERE) & (now.mate[own] != TELOMERE)]
        if len(own := own[target.mate[now.mate[own]] == TELOMERE]):
            sizes = abs(now.place(own) - now.place(end)) + 1
            if now.chromosome(x) == now.chromosome(y) or TIP * sizes.min() <= length:
                found.append((sizes.min(), end, int(own[sizes.argmin()])))
    return min(found)[1:] if found else None
