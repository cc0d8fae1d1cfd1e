"""The pairs of the distance benchmarks. Each source gives those that --only and --sample leave."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import combinations, product
from pathlib import Path
from random import Random

from benchmarks.bench import Bench
from benchmarks.pairs import Pair
from benchmarks.tables import read_rows
from dcjilp import read_genomes, simulate

GREDO = {"gredo_balanced": "gredo/*.dcj", "gredo_all": "gredo/*.all"}
REFERENCE = (
    *GREDO,
    *("sim_100_40_40", "sim_100_60_25", "sim_100_60_55", "sim_1500_1000_350", "sim_1500_900_400"),
    *("sim_5000_3325_1330", "sim_5000_3500_1370", "sim_500_325_150", "sim_500_400_150"),
    *("chicken_gorilla", "chicken_human", "chicken_mouse", "gorilla_human", "gorilla_macaque"),
    *("gorilla_mouse", "gorilla_zebrafish", "human_mouse", "human_mouse_upto3"),
    "human_zebrafish_upto3",
)
CLADES = {"yeasts": "ygob", "mosquitoes": "anopheles_x", "pyogenes": "spyogenes"}
# The streptococci alone make over 20,000 pairs, most of them alike.
MOST_PAIRS = 30
# The paper's experiment. Theta is in per cent.
GENES, GAMMA, PHI, THETAS, SEEDS = 1000, 0.05, 0.1, range(10, 101, 10), 3
PAPER_MODELS = "matching", "exemplar"


def select(bench: Bench, pairs: Iterable[Pair]) -> list[Pair]:
    return bench.sample([pair for pair in pairs if bench.wants(pair.name)])


def gredo_files(bench: Bench, names: Sequence[str]) -> dict[str, list[Path]]:
    """The two files of each of these published pairs."""
    found = {}
    for name in bench.sample(list(filter(bench.wants, names))):
        simulated = name.startswith("sim_")
        pattern = f"simulated/{name}_[12].dcj" if simulated else f"vertebrates/{name}/*.dcj"
        found[name] = bench.data_files(GREDO.get(name, pattern), least=2)
    return found


def answers(bench: Bench, table: str) -> list[dict[str, str]]:
    """Those of other solvers, as a check for whoever has the table."""
    return read_rows(path) if (path := bench.options.data / table).exists() else []


def reference(bench: Bench) -> list[Pair]:
    """Vertebrates, and hard simulations."""
    known = {}
    for row in answers(bench, "reference.tsv"):
        lower = row["dcj_sat"] if row["dcj_sat"].isdigit() else row["lower"] or 0
        known[row["pair"]] = {"matching": (int(lower), int(row["best"]))}
    return [
        Pair(name, tuple(read_genomes(*files, as_written=True)), known.get(name, {}), tuple(files))
        for name, files in gredo_files(bench, REFERENCE).items()
    ]


def geraniales(bench: Bench) -> list[Pair]:
    """All 105 pairs of 15 plastomes with long repeats."""
    known = {
        frozenset((row["genome_1"], row["genome_2"])): {"matching": (int(row["matching"]),) * 2}
        for row in answers(bench, "plastomes/geraniales.tsv")
    }
    genomes = read_genomes(*bench.data_files("plastomes/geraniales.unimog"), as_written=True)
    pairs = (
        Pair(f"{a.name}/{b.name}", (a, b), known.get(frozenset((a.name, b.name)), {}))
        for a, b in combinations(genomes, 2)
    )
    return select(bench, pairs)


def clade(bench: Bench, name: str) -> list[Pair]:
    """A fixed random sample of a collection's pairs."""
    files = bench.data_files(f"trees/{CLADES[name]}/genomes.unimog")
    every = list(combinations(read_genomes(*files, as_written=True), 2))
    drawn = Random(0).sample(every, min(MOST_PAIRS, len(every)))
    return select(bench, (Pair(f"{name}:{a.name}/{b.name}", (a, b)) for a, b in drawn))


def paper(bench: Bench, share: float = 1) -> dict[Pair, int]:
    """Each pair with its theta. A branch gets `share` of each rate."""
    found = {}
    for theta, seed in product(THETAS, bench.seeds(SEEDS)):
        rates = {"theta": share * theta / 100, "gamma": share * GAMMA, "phi": share * PHI}
        made = simulate(GENES, **rates, seed=100 * seed + theta)
        events = sum(branch.total for branch in made.events)
        found[Pair(f"theta{theta}_seed{seed}", made.genomes, true_events=events)] = theta
    return {pair: found[pair] for pair in select(bench, found)}


SOURCES: dict[str, Callable[[Bench], Iterable[Pair]]] = {
    "reference": reference,
    "geraniales": geraniales,
    "paper": paper,
    **{name: partial(clade, name=name) for name in CLADES},
}
