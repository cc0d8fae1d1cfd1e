"""Ten hard vertebrate pairs, as genes and as synteny blocks."""

import re
from collections.abc import Iterator

from benchmarks.bench import Bench
from benchmarks.jobs import Job, solved
from benchmarks.sources import gredo_files

NAMES = (
    *("chicken_gorilla", "chicken_human", "chicken_molerat", "chicken_mouse", "gorilla_macaque"),
    *("gorilla_zebrafish", "gorilla_zebrafish_upto2", "human_zebrafish", "human_zebrafish_upto3"),
    "macaque_molerat",
)
MIN_BLOCK = 3


def jobs(bench: Bench) -> Iterator[Job]:
    for name, files in gredo_files(bench, NAMES).items():
        for reading, options in ("genes", ()), ("blocks", ("--min-block", MIN_BLOCK)):
            yield Job(f"{name} as {reading}", "distance", files, options, bench.options.cap)


def run(bench: Bench) -> None:
    for job, answer in solved(bench, jobs(bench)):
        left = re.search(r"[\d.]+%(?= of)", answer.process.stderr) if job.options else None
        bench.record(case=job.name, **answer.row(), genes_left=left and left[0])
    bench.table(bench.rows)
