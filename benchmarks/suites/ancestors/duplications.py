"""Ancestors before whole-genome duplications, against curated ones and against simulations."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from benchmarks import ancestors
from benchmarks.bench import Bench, Options
from benchmarks.jobs import Job, solved
from dcjilp import Genome, read_genomes, simulate
from dcjilp.formats.newick import parse_newick

SECONDS = 100
# A folder, its duplications, the ancestor to judge, and the file of the curated one.
REAL = {
    "grasses": ("polyploids/grasses", ["Zmays"], "pre-Zmays", None),
    "yeast_ohnologs": (
        "polyploids/yeast_ohnologs",
        ["Scerevisiae"],
        "pre-Scerevisiae",
        "curated_ancestor",
    ),
    "ygob_20": ("trees/ygob", ["postWGD"], "pre-postWGD", "ancestor"),
    "eudicots": (
        "polyploids/eudicots",
        ["core:3", "Buxus", "Tetracentron", "Tetracentron"],
        "pre-core",
        "curated_ancestor",
    ),
}
SIMULATED = {
    "one_polyploid": ("((a,b),c,d);", ["a"]),
    "one_outgroup": ("(a,b);", ["a"]),
    "three_sisters": ("(((a,b),c),d,e);", ["a+c"]),
    "tripled_then_doubled": ("(((a,b),c),d);", ["a+c:3", "a"]),
}
GENES, CHROMOSOMES, LOSS = 15_000, 10, 0.7
EVENTS = {"theta": 150, "translocations": 40, "fusions": 5, "fissions": 5}


def jobs(bench: Bench) -> Iterator[Job]:
    def job(name: str, genomes: list[Genome], tree: object, wgd: list[str], known: object) -> Job:
        options = ["--tree", tree, *(word for value in wgd for word in ("--wgd", value))]
        limit = SECONDS * bench.options.cap / Options.cap
        return Job.of(bench, name, "ancestors", genomes, options, limit, known)

    for name in filter(bench.wants, REAL):
        folder, wgd, node, file = REAL[name]
        genomes = read_genomes(*bench.data_files(f"{folder}/genomes.unimog"), as_written=True)
        paths = bench.data_files(f"{folder}/{file}.unimog") if file else []
        curated = read_genomes(*paths, as_written=True)[0] if paths else None
        (newick,) = bench.data_files(f"{folder}/tree.nwk")
        yield job(name, genomes, newick, wgd, (node, curated, None))
    for name in filter(bench.wants, SIMULATED):
        tree, wgd = SIMULATED[name]
        branches = len(parse_newick(tree).names) - 1
        rates: dict[str, Any] = {kind: events / branches / GENES for kind, events in EVENTS.items()}
        made = simulate(GENES, **rates, chromosomes=CHROMOSOMES, tree=tree, wgd=wgd, loss=LOSS)
        true = next(genome for genome in made.ancestors if genome.name.startswith("pre"))
        known = true.name, true, sum(own.total for own in made.history)
        yield job(name, list(made.genomes), tree, wgd, known)


def _on_their_chromosome(found: Genome, true: Genome) -> float:
    """The share of the genes that are on the one chromosome which has most of their true one."""
    homes = {family: at for at, own in enumerate(true.chromosomes) for family in own.families}
    shared = Counter(
        (homes[family], at)
        for at, own in enumerate(found.chromosomes)
        for family in own.families
        if family in homes
    )
    sources, targets, total = set[int](), set[int](), 0
    for (source, target), genes in shared.most_common():
        if source not in sources and target not in targets:
            sources, targets, total = sources | {source}, targets | {target}, total + genes
    return total / shared.total()


def run(bench: Bench) -> None:
    for job, answer in solved(bench, jobs(bench), verify=True):
        node, true, events = job.known
        found = ancestors.reconstructed(answer)[node]
        row = ancestors.row(answer) | {"true_events": events, "chromosomes": len(found.chromosomes)}
        if true:
            both, ours, theirs = ancestors.agreement(found, true)
            row |= {
                "true_chromosomes": len(true.chromosomes),
                "on_their_chromosome": _on_their_chromosome(found, true),
                "precision": both / ours,
                "recall": both / theirs,
            }
        bench.record(**row)
    bench.table(bench.rows)
