"""Typing a collection, and holding its types to known ones."""

import csv
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from math import comb
from pathlib import Path

from benchmarks.bench import Bench
from benchmarks.process import DCJILP, Measurement


def typed(bench: Bench, case: str, *words: object) -> tuple[Measurement, dict[str, str]]:
    """One whole command, with a checkpoint that starts empty."""
    out = bench.folder / f"{case}.tsv"
    out.with_suffix(".tsv.checkpoint").unlink(missing_ok=True)
    return bench.require([*DCJILP, "cluster", *words, "--out", out], 3600), read_types(out)


def read_types(path: Path) -> dict[str, str]:
    """A hub counts as a type of its own."""
    with path.open(encoding="utf-8", newline="") as file:
        table = csv.DictReader(file, delimiter="\t")
        rows = [(row.get("genome") or row["plasmid"], row["type"]) for row in table]
    return {name: kind or name for name, kind in rows}


def adjusted_rand(found: Mapping[str, str], known: Mapping[str, str]) -> float:
    def pairs(labels: Iterable[Hashable]) -> int:
        return sum(comb(size, 2) for size in Counter(labels).values())

    both = pairs((found[name], known[name]) for name in known)
    own, other = pairs(found[name] for name in known), pairs(known.values())
    chance = own * other / comb(len(known), 2)
    return (both - chance) / ((own + other) / 2 - chance)
