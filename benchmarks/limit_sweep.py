"""One call of the API under many time limits. Prints the limit, the time and the proof of each.

python -m benchmarks.limit_sweep FUNCTION FILE OPTIONS_AS_JSON LIMIT...
"""

import json
import sys
import time
from typing import Any

import dcjilp


def solve(function: str, genomes: list[dcjilp.Genome], options: dict[str, Any]) -> bool:
    """Whether the answer is proved."""
    if function == "matrix":
        return dcjilp.matrix(genomes, **options).counts()["interval"] == 0
    inputs = [genomes] if function == "ancestors" else genomes
    return getattr(dcjilp, function)(*inputs, **options).optimal


def main(function: str, source: str, options: str, *limits: str) -> None:
    genomes = dcjilp.read_genomes(source, as_written=True)
    getattr(dcjilp, function)  # Loading the package is start-up. Loading a solver is not.
    for seed, limit in enumerate(map(float, limits)):
        started = time.perf_counter()
        proved = solve(function, genomes, json.loads(options) | {"time_limit": limit, "seed": seed})
        print(json.dumps([limit, time.perf_counter() - started, proved]), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
