"""What it cost to rule out chimeras, and the warning where the shape allows them.

A chimera joins what the leaves have on different chromosomes. The rule itself is the native
search's, and docs/ancestor-search.md states it.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from statistics import fmean

from dcjilp.ancestry.search.linked import ERASED, order_kept
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.common.messages import counted, listed, percentage, warn


@dataclass(frozen=True)
class NoChimeras:
    """Chimeras and scraps were ruled out.

    `unconstrained_score` is the least that the search saw with them allowed, or None if it had no
    time to look. A longer search might find less, but nothing below the result's lower bound.
    The `linked` ancestors kept to linkage groups instead, as order says nothing of the `erased`.
    The groups of those `in_pieces` are not whole chromosomes. They hold the share `placed` of the
    genes, and the others lie where they cost least.
    """

    unconstrained_score: int | None
    linked: tuple[str, ...] = ()
    erased: tuple[str, ...] = ()
    in_pieces: tuple[str, ...] = ()
    placed: float = 1

    def as_json(self) -> dict[str, object]:
        linkage = {"linked": self.linked, "erased": self.erased} if self.linked else {}
        return {"no_chimeras": {"unconstrained_score": self.unconstrained_score, **linkage}}

    def rows(self, score: int, ancestors: Collection[str]) -> Iterator[tuple[str, str]]:
        """For the summary of a tree, which may have lost some ancestors since the search."""
        if not self.linked or self.unconstrained_score is not None:
            yield self.row(score)
        if lost := [name for name in self.erased if name in ancestors]:
            held = counted(sum(name in ancestors for name in self.linked), "ancestor")
            yield (
                "Linkage",
                f"gene order is erased around {listed(lost)}: the chromosomes can be trusted, and "
                "the order within them and the counts of events cannot",
            )
            yield (
                "",
                f"linkage groups give the chromosomes of {held}, and place "
                f"{percentage(self.placed)} of their genes; --shape linear overrides this",
            )
        if broken := [name for name in self.in_pieces if name in ancestors]:
            yield "", f"but translocations leave only pieces of the chromosomes of {listed(broken)}"

    def row(self, score: int) -> tuple[str, str]:
        """For a summary."""
        if (free := self.unconstrained_score) is None:
            return "Chimeras", "ruled out; the search ended before it could see what that costs"
        if free == score:
            return "Chimeras", "ruled out; the search saw no lower score with them"
        return (
            "Chimeras",
            f"ruled out, for {score - free} more than the best seen with them ({free})",
        )


def judge_chimeras(search: TreeSearch) -> NoChimeras | None:
    """What the rule cost or, if there was none, a note of any chimeras."""
    best = search.best
    if search.problem.syntenic:
        free = best.score if search.solved else search.free_score
        instance = search.instance
        shares = [(own[instance.families[n]] >= 0).mean() for n, own in instance.groups.items()]
        erased = [node for node in instance.groups if order_kept(instance, node) < ERASED]
        return NoChimeras(
            None if free is None else min(free, best.score),
            tuple(instance.names[node] for node in instance.groups),
            tuple(instance.names[node] for node in erased),
            tuple(instance.names[node] for node in sorted(instance.in_pieces)),
            fmean(shares or [1]),
        )
    counts = search.problem.chimeras(best)
    if names := [name for name, n in zip(search.instance.names, counts, strict=True) if n]:
        warn(
            f"{listed(names)} join{'s' * (len(names) == 1)} genes that no input has on one "
            f"chromosome, in {counted(sum(counts), 'place')}; "
            "--shape inputs rules out such chimeras"
        )
    return None
