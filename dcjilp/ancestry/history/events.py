"""Listing the events on each branch, in the time that there is."""

import time
from collections.abc import Iterator, Sequence
from math import inf

from dcjilp.common.messages import warn
from dcjilp.distances.result import DistanceResult
from dcjilp.scenarios.branch import BranchEvents
from dcjilp.scenarios.counts import StepCounts
from dcjilp.scenarios.course import MAX_STEPS, Course
from dcjilp.scenarios.options import Prefer, Repeats
from dcjilp.scenarios.sorting import Move, Sorter

# The search leaves time to count the events: what distant yeasts take, up to a share of the limit.
EVENT_SECONDS_A_GENE, EVENTS_SHARE = 3e-5, 0.2
# Counting may go this far past the limit. A small tree is counted however late the search ended.
EVENTS_GRACE, LEAST_EVENT_SECONDS = 0.7, 0.1


def time_for_events(genes: int, seconds: float) -> float:
    return min(EVENT_SECONDS_A_GENE * genes, EVENTS_SHARE * seconds)


def events_in_time(
    branches: Sequence[DistanceResult], repeats: Repeats, prefer: Prefer, left: float
) -> tuple[tuple[BranchEvents | None, ...], bool]:
    """Those that can be listed in the seconds that are `left`, and whether Ctrl-C came."""
    found: list[BranchEvents | None] = [None] * len(branches)
    deadline, interrupted = time.monotonic() + max(left + EVENTS_GRACE, LEAST_EVENT_SECONDS), False
    try:
        for at, branch in enumerate(branches):
            found[at] = events_on(branch, repeats, prefer, deadline)
    except KeyboardInterrupt:
        interrupted = True
    if missing := counts_of(branches, found).count(None):
        warn(
            f"the kinds of event were not counted on {missing:,} of {len(found):,} branches; "
            f"--events counts them all, for up to {MAX_STEPS:,} events a branch"
        )
    return tuple(found), interrupted


def events_on(
    branch: DistanceResult, repeats: Repeats, prefer: Prefer, deadline: float = inf
) -> BranchEvents | None:
    """None if there are none or too many, or the time ran out."""
    if not 0 < branch.distance <= MAX_STEPS or time.monotonic() >= deadline:
        return None
    # Repeats that were to be apart have already left the tree.
    course = Course.of(branch, Repeats.AUTO if repeats == Repeats.APART else repeats, prefer)

    def in_time() -> Iterator[tuple[Move, Sorter]]:
        for move in course.moves():
            if time.monotonic() >= deadline:
                raise TimeoutError
            yield move

    try:
        return BranchEvents(course, in_time())
    except TimeoutError:
        return None


def counts_of(
    branches: Sequence[DistanceResult], told: Sequence[BranchEvents | None]
) -> tuple[StepCounts | None, ...]:
    return tuple(
        own.counts if own else None if branch.distance else StepCounts(())
        for branch, own in zip(branches, told, strict=True)
    )
