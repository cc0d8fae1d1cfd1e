"""What the ancestors suites share: trees with their leaves, runs of the program, and accuracy."""

import json
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import dcjilp
from benchmarks.bench import Bench
from benchmarks.process import DCJILP
from dcjilp.ancestry.search.stability import Side, adjacencies
from dcjilp.formats.newick import read_tree, write_tree
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.genomes.shapes import count_chromosomes
from dcjilp.genomes.tree import Tree

GRACE_SECONDS = 20
MOST_SECONDS, MOST_MIB = 60, 1024


@dataclass(frozen=True)
class Case:
    name: str
    genomes: Sequence[Genome]
    tree: Tree


@dataclass(frozen=True)
class Answer:
    """One run of the program. `stability` is by ancestor, in the order of its adjacencies."""

    case: str
    shape: str
    score: int
    lower_bound: int
    stopped: str
    runs: int
    seconds: float
    peak_mib: float
    ancestors: dict[str, Genome]
    stability: dict[str, list[float]]

    def row(self) -> dict[str, object]:
        shapes = [count_chromosomes(genome) for genome in self.ancestors.values()]
        linear, circular = (f"{min(kind)} to {max(kind)}" for kind in zip(*shapes, strict=True))
        plain = {key: value for key, value in vars(self).items() if not isinstance(value, dict)}
        return plain | {"linear": linear, "circular": circular}


def published(bench: Bench, name: str, leaves: Collection[str] = ()) -> Case:
    """A tree of the public data, or its part with these leaves."""
    folder = bench.options.data / "trees" / name
    genomes, tree = dcjilp.read_genomes(folder / "genomes.unimog"), read_tree(folder / "tree.nwk")
    if not leaves:
        return Case(name, genomes, tree)
    label = "_".join(leaves) if len(leaves) == 3 else f"{name}_{len(leaves)}"
    return Case(label, [genome for genome in genomes if genome.name in leaves], tree.keep(leaves))


def solve(bench: Bench, case: Case, shape: str, seconds: float, seed: int = 0) -> Answer | None:
    """`dcjilp ancestors` with this time limit or, for three leaves, `dcjilp median`.

    None if --only leaves the case out, or the run fails. --cap scales the limit.
    """
    if not re.search(bench.options.only, case.name):
        return None
    seconds *= bench.options.cap / MOST_SECONDS
    with TemporaryDirectory() as folder:
        leaves, tree, stored = (Path(folder, name) for name in ("leaves", "tree", "json"))
        dcjilp.write_genomes(case.genomes, leaves)
        write_tree(case.tree, tree)
        words = ["median"] if len(case.genomes) == 3 else ["ancestors", "--tree", tree]
        words += ["--threads", bench.options.threads] if bench.options.threads else []
        options = "--json", "--shape", shape, "--time-limit", seconds, "--seed", seed
        run = bench.measure([*DCJILP, *words, leaves, *options], seconds + GRACE_SECONDS)
        stored.write_text(run.stdout)
        check = bench.measure([*DCJILP, "verify", stored, leaves], MOST_SECONDS) if run.ok else run
    if not check.ok:
        bench.fail(f"{case.name}, {shape}: {check.complaint}")
        return None
    found = json.loads(run.stdout)
    nodes = found.get("ancestors") or [found["median"]]
    answer = Answer(
        *(case.name, shape, found["score"], found["lower_bound"], found["search"]["stopped"]),
        *(found["search"].get("runs", 1), run.seconds, run.peak_mib),
        {
            node["name"]: Genome(node["name"], tuple(Chromosome(**c) for c in node["chromosomes"]))
            for node in nodes
        },
        {node["name"]: node.get("stability", []) for node in nodes},
    )
    bench.record(**answer.row())
    return answer


def report(bench: Bench, answers: Sequence[Answer], most_seconds: float = MOST_SECONDS) -> None:
    """Tabulate the runs, and check their time and memory."""
    bench.table([answer.row() for answer in answers])
    if answers:
        seconds, peak = max(a.seconds for a in answers), max(a.peak_mib for a in answers)
        bench.target(
            f"each run within {most_seconds:g} s and 1 GiB",
            seconds <= most_seconds and peak <= MOST_MIB,
            f"at most {seconds:.1f} s and {peak:.0f} MiB",
        )


def joined(left: Side, right: Side) -> frozenset[Side]:
    """An adjacency, the same from either direction."""
    return frozenset((left, right and (right[0], not right[1])))


def agreement(found: Genome, truth: Genome) -> tuple[int, int, int]:
    """The adjacencies of both, of `found` and of `truth`, among families that both have once."""
    in_truth = truth.content()
    once = {family for family, copies in found.content().items() if copies == 1 == in_truth[family]}

    def among_once(genome: Genome) -> set[frozenset[Side]]:
        pairs = set()
        for whole in genome.chromosomes:
            genes = [
                gene for gene in zip(whole.families, whole.forward, strict=True) if gene[0] in once
            ]
            kept = Chromosome(
                tuple(f for f, _ in genes), tuple(s for _, s in genes), whole.circular
            )
            pairs |= {joined(left, right) for left, right in adjacencies(kept) if left and right}
        return pairs

    ours, theirs = among_once(found), among_once(truth)
    return len(ours & theirs), len(ours), len(theirs)
