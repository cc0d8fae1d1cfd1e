"""Listing the events on each branch, in the time that there is."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import inf

from dcjilp.common.messages import warn
from dcjilp.distances.result import DistanceResult
from dcjilp.scenarios.counts import StepCounts
from dcjilp.scenarios.options import Repeats
from dcjilp.scenarios.scenario import MAX_STEPS, Scenario

# The search leaves time to count the events: what distant yeasts take, up to a share of the limit.
EVENT_SECONDS_A_GENE, EVENTS_SHARE = 3e-5, 0.2
# Counting may go this far past the limit. A small tree is counted however late the search ended.
EVENTS_GRACE, LEAST_EVENT_SECONDS = 0.7, 0.1


def time_for_events(genes: int, seconds: float) -> float:
    return min(EVENT_SECONDS_A_GENE * genes, EVENTS_SHARE * seconds)


def events_in_time(
    branches: Sequence[DistanceResult], repeats: Repeats, left: float
) -> tuple[tuple[StepCounts | None, ...], bool]:
    """Those that can be counted in the seconds that are `left`, and whether Ctrl-C came."""
    found: list[StepCounts | None] = [None] * len(branches)
    seconds, interrupted = max(left + EVENTS_GRACE, LEAST_EVENT_SECONDS), False
    try:
        for branch, events in enumerate(count_events(branches, repeats, seconds)):
            found[branch] = events
    except KeyboardInterrupt:
        interrupted = True
    if missing := found.count(None):
        warn(
            f"the kinds of event were not counted on {missing:,} of {len(found):,} branches; "
            f"--events counts them all, for up to {MAX_STEPS:,} events a branch"
        )
    return tuple(found), interrupted


def count_events(
    branches: Iterable[DistanceResult], repeats: Repeats, seconds: float = inf
) -> Iterator[StepCounts | None]:
    """None where there are too many, or the time ran out."""
    deadline = time.monotonic() + seconds
    return (_count(branch, repeats, deadline) for branch in branches)


def _count(branch: DistanceResult, repeats: Repeats, deadline: float) -> StepCounts | None:
    counts = Counter[str]()
    if branch.distance == 0:
        return StepCounts(counts)
    if branch.distance > MAX_STEPS or time.monotonic() >= deadline:
        return None
    # Repeats that were to be apart have already left the tree.
    own = Repeats.AUTO if repeats == Repeats.APART else repeats
    scenario = Scenario(branch, repeats=own, quiet=True)
    for kind in scenario.kinds():
        if time.monotonic() >= deadline:
            return None
        counts[kind] += 1
    return StepCounts(counts, scenario.repeats)
