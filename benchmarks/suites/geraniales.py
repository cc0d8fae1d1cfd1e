"""All 105 pairs of 15 plastomes with long repeats, under the four models."""

from itertools import combinations

from benchmarks import summary, tools
from benchmarks.bench import Bench
from benchmarks.pairs import Pair
from benchmarks.runs import compare_all, models, select
from benchmarks.tables import read_rows
from dcjilp.distances.options import Model
from dcjilp.importing.reading import read_genomes

SECONDS = 0.5, 10.0


def all_pairs(bench: Bench) -> list[Pair]:
    folder = bench.options.data / "plastomes"
    proved = folder / "geraniales.tsv"  # By ding; a check for those who have it.
    known = {
        frozenset((row["genome_1"], row["genome_2"])): {"matching": (int(row["matching"]),) * 2}
        for row in (read_rows(proved) if proved.exists() else [])
    }
    return [
        Pair(f"{a.name}/{b.name}", (a, b), known.get(frozenset((a.name, b.name)), {}))
        for a, b in combinations(read_genomes(folder / "geraniales.unimog"), 2)
    ]


def pairs(bench: Bench) -> list[Pair]:
    return select(bench, all_pairs(bench))


def run(bench: Bench) -> None:
    names = tools.chosen(bench.options)
    runs = compare_all(bench, pairs(bench), models(bench, list(Model)), names)
    summary.summarise(bench, runs)
    own, whole = summary.originals(runs, "auto"), len(all_pairs(bench)) * len(Model)
    summary.target_proved(bench, "all pairs proved under all models", own, whole, SECONDS)
    summary.target_auto(bench, runs)
    summary.target_memory(bench, runs)
