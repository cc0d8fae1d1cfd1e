"""Running `linkage`, and reading its groups."""

import csv

from benchmarks.bench import Bench
from benchmarks.process import DCJILP, Measurement

# The families of each group of each ancestor, by their names.
Found = dict[str, dict[str, list[str]]]


def grouped(bench: Bench, case: str, *words: object) -> tuple[Measurement, Found]:
    out, found = bench.folder / f"{case}.tsv", Found()
    run = bench.require([*DCJILP, "linkage", *words, "--out", out], 600)
    with out.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            found.setdefault(row["ancestor"], {}).setdefault(row["group"], []).append(row["family"])
    return run, found
