"""Events with their places: simulated inversions and TDRLs, Bordetella, and the time taken."""

import time
from itertools import product
from random import Random

from benchmarks import histories
from benchmarks.bench import Bench
from benchmarks.populations import bacteria
from dcjilp import Scenario, ancestors, distance, read_genomes, write_genomes
from dcjilp.simulation import random_tree

# Leaves, genes, and the most inversions on a branch.
TREES = (8, 1000, 6), (30, 2000, 4), (100, 1000, 2)
RECURRING = 0.0, 0.1, 0.25
MITOGENOMES, BACTERIA, AMPLE_SECONDS = 200, 400, 900


def run(bench: Bench) -> None:
    for name, part in {
        "inversions": _inversions,
        "tdrl": _tdrls,
        "bordetella": _bordetella,
        "time": _time,
    }.items():
        if bench.wants(name):
            part(bench)


def _inversions(bench: Bench) -> None:
    for recurring in RECURRING:
        right = total = 0
        for (size, genes, most), seed in product(TREES, bench.seeds(2)):
            tree = random_tree(size, seed)
            leaves, truth = histories.inverted(tree, genes, most, recurring, Random(seed))
            result = ancestors(leaves, tree, threads=bench.options.threads)
            found = histories.rightly_told(result.history, leaves, truth)
            case = {"recurring": recurring, "leaves": size, "seed": seed}
            bench.record(**case, inversions=len(truth), score=result.score, right=found)
            right, total = right + found, total + len(truth)
        claim = f"with {recurring:.0%} recurring, 95% have the right branch, intervals and count"
        bench.target(claim, right >= 0.95 * total, f"{right} of {total}")
    bench.table(bench.rows)


def _tdrls(bench: Bench) -> None:
    pairs = (histories.tdrl_and_inversion(Random(seed)) for seed in range(MITOGENOMES))
    told = (sorted(event.kind for event in Scenario(distance(*pair)).history) for pair in pairs)
    right = sum(kinds == ["inversion", "tdrl"] for kinds in told)
    claim = "a TDRL and an inversion elsewhere are both named"
    bench.target(claim, right == MITOGENOMES, f"{right} of {MITOGENOMES}")


def _bordetella(bench: Bench) -> None:
    """From FASTA, with the default reading of repeats."""
    files, threads = bench.data_files("backbones/pertussis/*.gz", 4), bench.options.threads
    h762, h910, j010, _ = genomes = read_genomes(*files, threads=threads)
    found = [list(Scenario(distance(h762, g)).kinds()).count("inversion") for g in (j010, h910)]
    found.append(sum(e.kind == "inversion" for e in ancestors(genomes, threads=threads).history))
    claim = "H762 has no inversion to J010 and three to H910, and the tree has three"
    bench.target(claim, found == [0, 3, 3], str(found))

    write_genomes(genomes, table := bench.folder / "bordetella.tsv", "table")
    events = Scenario(distance(*read_genomes(table, min_block=5)[:2])).history
    (listed,) = bench.data_files("events/IS481_in_H762.tsv")
    copies = [tuple(map(int, line.split()[1:])) for line in listed.read_text("utf-8").splitlines()]
    sites = [p.site for e in events for p in e.breakpoints if p.site and p.site.genome == h762.name]
    right = sum(
        bool(s.between)
        and any((s.start or 0) <= end and start <= (s.end or 0) for start, end in copies)
        for s in sites
    )
    claim = "each breakpoint of H762's blocks overlaps IS481, and names a gene"
    bench.target(claim, 0 < right == len(sites), f"{right} of {len(sites)}")


def _time(bench: Bench) -> None:
    """In processor time, and without the reading, which would only lower the ratio."""
    made, rng = bacteria(BACTERIA, seed=1), Random(1)
    leaves = [histories.with_coordinates(genome, rng) for genome in made.genomes]
    start = time.process_time()
    result = ancestors(leaves, made.tree, time_limit=AMPLE_SECONDS, threads=bench.options.threads)
    result.summary()
    searched = time.process_time()
    result.write_history(bench.folder / "history.tsv")
    ratio = (time.process_time() - searched) / (searched - start)
    measured = f"{ratio:.1%} of {searched - start:.0f} s, for {len(result.history):,} events"
    bench.target(f"--history adds at most a fifth for {BACTERIA} bacteria", ratio <= 0.2, measured)
