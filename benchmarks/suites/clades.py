"""Pairs from three real collections: yeasts, mosquitoes and Streptococcus pyogenes."""

from itertools import combinations
from random import Random

from benchmarks import summary, tools
from benchmarks.bench import Bench
from benchmarks.pairs import Pair
from benchmarks.runs import compare_all, models, select
from dcjilp.importing.reading import read_genomes

FOLDERS = {"yeasts": "ygob", "mosquitoes": "anopheles_x", "pyogenes": "spyogenes"}
# The streptococci alone make over 20,000 pairs, most of them alike.
MOST_PAIRS = 30


def pairs(bench: Bench, clade: str) -> list[Pair]:
    """A fixed random sample of the collection's pairs."""
    genomes = read_genomes(bench.options.data / "trees" / FOLDERS[clade] / "genomes.unimog")
    every = list(combinations(genomes, 2))
    drawn = Random(0).sample(every, min(MOST_PAIRS, len(every)))
    return select(bench, (Pair(f"{clade}:{a.name}/{b.name}", (a, b)) for a, b in drawn))


def run(bench: Bench) -> None:
    chosen = [pair for clade in FOLDERS for pair in pairs(bench, clade)]
    runs = compare_all(bench, chosen, models(bench, ["matching"]), tools.chosen(bench.options))
    summary.table_by_pair(bench, runs)
    summary.summarise(bench, runs)
