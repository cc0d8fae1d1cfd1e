"""Print the seconds from opening a pair's file to its first interval, and stop there."""

import os
import sys
import time

from dcjilp import read_genomes
from dcjilp.distances.solve import distance


def main(pair: str, seconds: str, threads: str) -> None:
    def report(lower: int, upper: int) -> None:
        print(time.perf_counter() - start, lower, upper, flush=True)
        os._exit(0)

    start = time.perf_counter()
    first, second = read_genomes(pair)
    result = distance(
        first, second, time_limit=float(seconds), threads=int(threads) or None, progress=report
    )
    report(result.lower_bound, result.distance)


if __name__ == "__main__":
    main(*sys.argv[1:])
