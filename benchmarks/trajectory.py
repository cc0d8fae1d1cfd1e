"""Print a pair's interval whenever it is reported: python -m benchmarks.trajectory PAIR SECONDS.

Before it stand the seconds since the file was opened, and since it was read. A third argument
ends the run at the first interval, and leaves out SCIP's check, which would come before that.
"""

import os
import sys
import time

from dcjilp import distance, read_genomes


def main(pair: str, seconds: str, first_only: str = "") -> None:
    def report(lower: int, upper: int) -> None:
        now = time.perf_counter()
        print(now - opened, now - read, lower, upper, flush=True)
        if first_only:
            os._exit(0)

    opened = time.perf_counter()
    first, second = read_genomes(pair, as_written=True)
    read = time.perf_counter()
    check = {"ilp_up_to": 0} if first_only else {}
    result = distance(first, second, time_limit=float(seconds), progress=report, **check)
    report(result.lower_bound, result.distance)


if __name__ == "__main__":
    main(*sys.argv[1:])
