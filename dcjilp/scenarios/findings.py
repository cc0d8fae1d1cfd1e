"""What a history shows as a whole: events that recur, and what lies at its breakpoints."""

from collections import Counter
from collections.abc import Iterator
from math import ceil

from dcjilp.common.messages import listed
from dcjilp.scenarios.branch import BranchEvents
from dcjilp.scenarios.events import NumberedEvent
from dcjilp.scenarios.history import History

# Finding a place takes longer than finding its event, and so many show any common family.
MOST_BREAKPOINTS = 2000
RECURRENT_SHOWN, FAMILIES_SHOWN = 5, 3


def recurrent(history: History) -> dict[str, tuple[BranchEvents, NumberedEvent]]:
    """The first of each rearrangement that is on several branches, the most frequent first."""
    found: dict[str, tuple[BranchEvents, NumberedEvent]] = {}
    for branch in history.told:
        for event in branch.rearrangements:
            if history.times[name := history.names[event]] > 1:
                found.setdefault(name, (branch, event))
    return dict(sorted(found.items(), key=lambda item: -history.times[item[0]]))


def finding_rows(history: History) -> Iterator[tuple[str, str]]:
    """Rows for a summary. A history in which nothing comes twice has none."""
    again = list(recurrent(history).items())
    for at, (name, (branch, event)) in enumerate(again[:RECURRENT_SHOWN]):
        joins = listed([str(history.breakpoint(branch, pair, 0)) for pair in event.cut], 3)
        text = (
            f"{name}, {history.kind(branch, event)} at {joins}, on {history.times[name]} branches"
        )
        yield "" if at else "Recurrent", text
    if more := len(again[RECURRENT_SHOWN:]):
        yield "", f"and {more:,} more; --history lists them"
    if families := _families(history):
        yield "At breaks", families
    ends = Counter(
        end
        for branch in history.told
        for event in branch.rearrangements
        for pair in event.cut
        for end in map(branch.end, pair)
        if end and end[0] not in branch.repeated
    )
    if ends.total() > len(ends):
        yield "Reuse", f"a breakpoint is cut {ends.total() / len(ends):.2f} times on average"


def _families(history: History) -> str:
    """The repeated families that lie in or beside most of the joins that rearrangements cut."""
    cuts = [(b, pair) for b in history.told for event in b.rearrangements for pair in event.cut]
    if not cuts or not any(map(history.sites.repeated, history.sites.leaves)):
        return ""
    counts, names, placed = Counter[str](), dict[str, str](), 0
    for branch, pair in cuts[:: ceil(len(cuts) / MOST_BREAKPOINTS)]:
        if site := (cut := history.breakpoint(branch, pair, 0)).site:
            placed += 1
            flanks = [flank[0] for flank in (cut.left, cut.right) if flank]
            counts.update(sorted(history.sites.repeated(site.genome) & {*site.families, *flanks}))
            names.update(zip(site.families, site.between, strict=True))
    common = [(names.get(f, f), n) for f, n in counts.most_common(FAMILIES_SHOWN) if n > 1]
    if not common:
        return ""
    first = f"the repeated family {common[0][0]} lies at {common[0][1]:,} of {placed:,} breakpoints"
    return "; ".join([first, *(f"{name} at {n:,}" for name, n in common[1:])])
