"""Scrambled chromosomes on trees of 40 and 400 leaves, and with more strays or events."""

from benchmarks.bench import Bench
from benchmarks.scrambled import accuracy, scrambled
from benchmarks.suites.linkage._groups import grouped
from dcjilp import write_genomes
from dcjilp.formats.newick import write_tree

CASES: dict[str, tuple[int, dict[str, float]]] = {
    "40": (40, {}),
    "400": (400, {}),
    "events": (40, {"events": 4}),
    "strays": (40, {"astray": 0.3, "missing": 0.2}),
    "translocations": (40, {"translocations": 5}),
}


def run(bench: Bench) -> None:
    seconds = {}
    for case in filter(bench.wants, CASES):
        leaves, options = CASES[case]
        made, files = scrambled(leaves, seed=1, **options), bench.folder / case
        write_genomes(made.genomes, genomes := files.with_suffix(".unimog"))
        write_tree(made.tree, tree := files.with_suffix(".nwk"))
        measured, found = grouped(bench, case, genomes, "--tree", tree)
        index, placed = accuracy(made, {name: list(own.values()) for name, own in found.items()})
        seconds[case] = measured.seconds
        scores = {"index": f"{index:.3f}", "placed": f"{placed:.1%}"}
        pieces = "Too little" in measured.stdout
        costs = {"seconds": measured.seconds, "cpu_seconds": measured.cpu_seconds}
        bench.record(case=case, **scores, says_too_little=pieces, **costs, mib=measured.peak_mib)
        if not options:
            bench.target(f"{case} leaves: an index of 0.95", index >= 0.95, scores["index"])
    bench.table(bench.rows)
    if {"40", "400"} <= seconds.keys():
        ratio = seconds["400"] / seconds["40"]
        bench.target("400 leaves take at most 12 times as long as 40", ratio <= 12, f"{ratio:.1f}")
