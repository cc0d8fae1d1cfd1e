"""Run a command, then write its exit status, wall time, CPU time and peak memory to a file.

Linux counts a parent's memory into the peak of a child that it starts, so the harness, which may
hold large genomes, cannot take the figure itself. This small process stands between the two.
"""

import os
import sys
import time

if __name__ == "__main__":
    report, pinned, *command = sys.argv[1:]
    if int(pinned) and hasattr(os, "sched_setaffinity"):  # macOS cannot pin a process.
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    seconds = time.perf_counter() - start
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    cpu = usage.ru_utime + usage.ru_stime
    with open(report, "w") as file:
        print(os.waitstatus_to_exitcode(status), seconds, cpu, peak, file=file)
