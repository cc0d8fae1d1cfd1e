"""How many cores this process may use, which on a cluster is fewer than the machine has."""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from math import ceil
from pathlib import Path

# Where a group states its CPU time in each period, and that period: in cgroup v2, and in v1.
_QUOTA_FILES = ("cpu.max",), ("cpu.cfs_quota_us", "cpu.cfs_period_us")


def usable_cores() -> int:
    if not hasattr(os, "sched_getaffinity"):
        return os.cpu_count() or 1
    return min([len(os.sched_getaffinity(0)), *_quotas()])


@cache
def _quotas(root: Path = Path("/")) -> list[int]:
    """The cores that this process's cgroups allow. One without a limit says "max" or -1."""
    cores = []
    for folder in _cgroups(root):
        for names in _QUOTA_FILES:
            with suppress(OSError, ValueError, ZeroDivisionError):
                quota, period = (int(n) for f in names for n in (folder / f).read_text().split())
                cores += [ceil(quota / period)] if quota > 0 else []
    return cores


def _cgroups(root: Path) -> Iterator[Path]:
    """Each group with those above it, which bind it too. In a container only the top may exist."""
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, name = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                mount, group = root / "sys/fs/cgroup" / controllers, Path(name.lstrip("/"))
                yield from (mount / level for level in (group, *group.parents))
