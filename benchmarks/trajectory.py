"""Print a pair's interval, with the seconds so far, whenever it changes.

This uses the public API alone, so that it also runs under an earlier release.
"""

import sys
import time

import dcjilp


def main(pair: str, model: str, seconds: str) -> None:
    changes: list[tuple[float, int, int]] = []

    def note(lower: int, upper: int) -> None:
        if not changes or changes[-1][1:] != (lower, upper):
            changes.append((time.perf_counter() - start, lower, upper))

    first, second = dcjilp.read_genomes(pair)
    solve = dcjilp.distance
    start = time.perf_counter()
    result = solve(first, second, model=model, time_limit=float(seconds), progress=note)
    note(result.lower_bound, result.distance)
    for change in changes:
        print(*change)


if __name__ == "__main__":
    main(*sys.argv[1:])
