"""What the parts on ancestors share: trees with their leaves, jobs, and accuracy."""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from benchmarks.bench import Bench, Options
from benchmarks.jobs import Answer, Job
from dcjilp import Chromosome, Genome, distance, read_genomes
from dcjilp.ancestry.search.stability import Side, adjacencies
from dcjilp.formats.newick import read_tree, write_tree
from dcjilp.genomes.genome import thinned
from dcjilp.genomes.tree import Tree
from dcjilp.simulation import Simulation, random_tree, simulate

LEAVES, GENES = 16, 1000
# The share of the events that are indels, and again duplications.
CONTENTS = {"equal": 0, "unequal": 1 / 6}


def published(
    bench: Bench, name: str, leaves: Collection[str] = (), folder: str = "trees"
) -> tuple[list[Genome], Tree]:
    """A tree of the public data, or its part with these leaves."""
    genomes = read_genomes(*bench.data_files(f"{folder}/{name}/genomes.unimog"), as_written=True)
    tree = read_tree(*bench.data_files(f"{folder}/{name}/tree.nwk"))
    if not leaves:
        return genomes, tree
    return [genome for genome in genomes if genome.name in leaves], tree.keep(leaves)


def evolved(events: int, content: str, seed: int, **karyotype: int) -> Simulation:
    """A random tree, with so many events on each branch."""
    other = CONTENTS[content] * (rate := events / GENES)
    rates = {"theta": rate - 2 * other, "gamma": other, "phi": other}
    tree = random_tree(LEAVES, seed)
    return simulate(GENES, **rates, **karyotype, segment=3, tree=tree, seed=seed)


def job(
    bench: Bench,
    name: str,
    genomes: Sequence[Genome],
    tree: Tree,
    seconds: float,
    *options: object,
    known: object = None,
) -> Job:
    """`dcjilp ancestors` or, for three leaves, `dcjilp median`. --cap scales the time limit."""
    limit = seconds * bench.options.cap / Options.cap
    if len(genomes) == 3:
        return Job.of(bench, name, "median", genomes, options, limit, known)
    write_tree(tree, newick := bench.folder / f"{name}.nwk")
    return Job.of(bench, name, "ancestors", genomes, ["--tree", newick, *options], limit, known)


def simulated(bench: Bench, name: str, made: Simulation, seconds: float) -> Job:
    """A job whose true ancestors are known."""
    truth = {node.name: node for node in made.nodes}
    own = job(bench, name, made.genomes, made.tree, seconds, known=made)
    return replace(own, found=lambda answer: share_found(reconstructed(answer), truth))


def true_score(made: Simulation) -> int:
    truth = {node.name: node for node in made.nodes}
    return sum(distance(truth[a], truth[b], ilp_up_to=0).distance for a, b in made.tree.branches)


def row(answer: Answer) -> dict[str, object]:
    search = answer.summary["search"]
    return answer.row() | {key: search[key] for key in ("stopped", "runs", "score_range")}


def genome_of(node: Mapping[str, Any]) -> Genome:
    parts = (Chromosome(c["families"], c["forward"], c["circular"]) for c in node["chromosomes"])
    return Genome(node["name"], tuple(parts))


def reconstructed(answer: Answer) -> dict[str, Genome]:
    return {node["name"]: genome_of(node) for node in json.loads(answer.output)["ancestors"]}


def share_found(ours: Mapping[str, Genome], truth: Mapping[str, Genome]) -> float:
    """Of the true adjacencies of all ancestors."""
    both, _, true = map(sum, zip(*(agreement(ours[n], truth[n]) for n in ours), strict=True))
    return both / true


def joined(left: Side, right: Side) -> frozenset[Side]:
    """An adjacency, the same from either direction."""
    return frozenset((left, right and (right[0], not right[1])))


def agreement(found: Genome, truth: Genome) -> tuple[int, int, int]:
    """The adjacencies of both, of `found` and of `truth`, among families that both have once."""
    in_truth = truth.content()
    once = {family for family, copies in found.content().items() if copies == 1 == in_truth[family]}

    def among_once(genome: Genome) -> set[frozenset[Side]]:
        kept = thinned(genome, [family in once for family in genome.families()])
        return {joined(*pair) for c in kept.chromosomes for pair in adjacencies(c) if all(pair)}

    ours, theirs = among_once(found), among_once(truth)
    return len(ours & theirs), len(ours), len(theirs)
