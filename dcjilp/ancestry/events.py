"""The kinds of event on each branch."""

import time
from collections.abc import Iterable, Iterator
from math import inf

from dcjilp.distances.result import DistanceResult
from dcjilp.scenarios.layout import Operation
from dcjilp.scenarios.scenario import MAX_STEPS, Scenario

# The steps of one scenario by kind. None if there are too many, or the time ran out.
Events = dict[str, int] | None


def count_events(branches: Iterable[DistanceResult], seconds: float = inf) -> Iterator[Events]:
    deadline = time.monotonic() + seconds
    return (_count(branch, deadline) for branch in branches)


def _count(branch: DistanceResult, deadline: float) -> Events:
    counts = {kind.value: 0 for kind in Operation}
    if branch.distance == 0:
        return counts
    if branch.distance > MAX_STEPS or time.monotonic() >= deadline:
        return None
    for operation in Scenario(branch).operations():
        if time.monotonic() >= deadline:
            return None
        counts[operation] += 1
    return counts
