"""Nematodes, butterflies and flies against their known elements, by `linkage` and `ancestors`."""

from benchmarks.bench import Bench
from benchmarks.process import DCJILP
from benchmarks.suites.linkage._groups import grouped
from dcjilp import read_genomes

NIGON = {"Rhabditid": "A, B, C, D, E, N, X", "Filarial": "A, B, C, D+X, E, N"}
OLDEST = {"nematodes": 7, "brenthis": 31, "flies": 5}
SEEDS, SECONDS = 3, 5
# The flies' sixth chromosome has a block or two, and each of the others over this many.
LARGE = 100


def _given(bench: Bench, name: str) -> list[object]:
    files, tree = (bench.data_files(f"linkage/{name}/{end}") for end in ("*.gz", "tree.nwk"))
    paint = bench.data_files(f"linkage/{name}/elements.tsv", least=0)
    return [*files, "--tree", *tree, *(["--paint", *paint] if paint else [])]


def run(bench: Bench) -> None:
    for name in filter(bench.wants, OLDEST):
        measured, found = grouped(bench, name, *_given(bench, name))
        groups, placed = len(found["root"]), sum(map(len, found["root"].values()))
        bench.record(case=name, groups=groups, placed=placed, cpu_seconds=measured.cpu_seconds)
        claim = f"{name}: the oldest ancestor has {OLDEST[name]} groups"
        bench.target(claim, groups == OLDEST[name], str(groups))
        for node, known in NIGON.items() if name == "nematodes" else ():
            own = ", ".join(sorted(found[node]))
            bench.target(f"{node} has {known}", own == known, own)
    bench.table(bench.rows)
    for seed in bench.seeds(SEEDS):
        command = [*DCJILP, "ancestors", "--time-limit", SECONDS, "--seed", seed]
        if bench.wants("nematodes"):
            summary = bench.require([*command, *_given(bench, "nematodes")]).stdout
            right = sum(f"  {node}: {known}\n" in summary for node, known in NIGON.items())
            bench.target(f"seed {seed}: `ancestors` has both of those", right == 2, str(right))
        if bench.wants("flies"):
            bench.require([*command, *_given(bench, "flies"), "--out", out := bench.folder / "out"])
            sizes = [sum(len(c) > LARGE for c in g.chromosomes) for g in read_genomes(out)]
            claim = f"seed {seed}: `ancestors` gives every fly five large chromosomes"
            bench.target(claim, set(sizes) == {5}, f"{sizes.count(5)} of {len(sizes)}")
