"""The kinds of event on each branch."""

import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from math import inf

from dcjilp.common.messages import warn
from dcjilp.distances.result import DistanceResult
from dcjilp.scenarios import events as kinds
from dcjilp.scenarios.scenario import MAX_STEPS, Scenario

# The steps of one scenario by kind. None if there are too many, or the time ran out.
Events = kinds.Events | None

# The search leaves time to count the events: what distant yeasts take, up to a share of the limit.
EVENT_SECONDS_A_GENE, EVENTS_SHARE = 3e-5, 0.2
# Counting may go this far past the limit. A small tree is counted however late the search ended.
EVENTS_GRACE, LEAST_EVENT_SECONDS = 0.7, 0.1
# Read from the other end of a branch, each is its partner.
OPPOSITES = (("fusion", "fission"), ("excision", "integration"), ("insertion", "deletion"))


def named_steps(events: kinds.Events, directed: bool) -> Counter[str]:
    """The steps by kind. Without a direction, opposites are one, such as "fusion or fission"."""
    either = {} if directed else {kind: " or ".join(two) for two in OPPOSITES for kind in two}
    steps = Counter[str]()
    for kind, count in events.by_kind.items():
        steps[either.get(kind, kind)] += count
    return steps


def time_for_events(genes: int, seconds: float) -> float:
    return min(EVENT_SECONDS_A_GENE * genes, EVENTS_SHARE * seconds)


def events_in_time(
    branches: Sequence[DistanceResult], left: float
) -> tuple[tuple[Events, ...], bool]:
    """Those that can be counted in the seconds that are `left`, and whether Ctrl-C came."""
    found: list[Events] = [None] * len(branches)
    seconds, interrupted = max(left + EVENTS_GRACE, LEAST_EVENT_SECONDS), False
    try:
        for branch, events in enumerate(count_events(branches, seconds)):
            found[branch] = events
    except KeyboardInterrupt:
        interrupted = True
    if missing := found.count(None):
        warn(
            f"the kinds of event were not counted on {missing:,} of {len(found):,} branches; "
            f"--events counts them all, for up to {MAX_STEPS:,} events a branch"
        )
    return tuple(found), interrupted


def count_events(branches: Iterable[DistanceResult], seconds: float = inf) -> Iterator[Events]:
    deadline = time.monotonic() + seconds
    return (_count(branch, deadline) for branch in branches)


def _count(branch: DistanceResult, deadline: float) -> Events:
    counts = Counter[str]()
    if branch.distance == 0:
        return kinds.Events(counts)
    if branch.distance > MAX_STEPS or time.monotonic() >= deadline:
        return None
    for kind in Scenario(branch, quiet=True).kinds():
        if time.monotonic() >= deadline:
            return None
        counts[kind] += 1
    return kinds.Events(counts)
