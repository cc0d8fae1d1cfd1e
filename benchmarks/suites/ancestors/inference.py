"""The search for a tree: whether five seeds give one score, and how it compares with the truth."""

from collections import defaultdict
from collections.abc import Iterator

from benchmarks import ancestors
from benchmarks.bench import Bench, Options
from benchmarks.jobs import Answer, Job, solved
from benchmarks.mitogenomes import evolved
from dcjilp import Genome, read_genomes
from dcjilp.genomes.tree import Tree
from dcjilp.simulation import random_tree, simulate

LEAVES, SECONDS, SEEDS = 80, 30, 5
TRUE_TREE = "true tree"
# Regrafting leaves this one to the interchanges, so one seed shows that it is no slower.
LARGE = "large"


def case(bench: Bench, name: str) -> tuple[list[Genome], Tree | None]:
    if name == "echinoderms":
        return list(read_genomes(*bench.data_files("mitogenomes/echinoderms.txt"))), None
    if name.startswith("mitogenomes"):
        small = evolved(LEAVES, 1, seed=1, unequal=name.endswith("unequal"))
        return small.genomes, small.tree
    if name == LARGE:
        made = ancestors.evolved(50, "unequal", seed=1)
    else:
        made = simulate(37, theta=0.04, circular=True, tree=random_tree(LEAVES, 1), seed=1)
    return list(made.genomes), made.tree


def jobs(bench: Bench) -> Iterator[Job]:
    names = "inversions", "mitogenomes", "mitogenomes_unequal", "echinoderms", LARGE
    for name in filter(bench.wants, names):
        genomes, tree = case(bench, name)
        limit = SECONDS * bench.options.cap / Options.cap
        for seed in bench.seeds(1 if name == LARGE else SEEDS):
            options = ["--seed", seed]
            yield Job.of(
                bench, f"{name}_{seed}", "ancestors", genomes, options, limit, (name, seed)
            )
        if tree:
            known = name, TRUE_TREE
            yield ancestors.job(bench, f"{name}_true", genomes, tree, SECONDS, known=known)


def run(bench: Bench) -> None:
    cases = defaultdict[str, dict[object, Answer]](dict)
    for job, answer in solved(bench, jobs(bench), verify=True):
        cases[job.known[0]][job.known[1]] = answer
    for name, answers in cases.items():
        true = answers.pop(TRUE_TREE).summary["score"] if TRUE_TREE in answers else None
        scores = sorted(answer.summary["score"] for answer in answers.values())
        seconds = max(answer.process.seconds for answer in answers.values())
        bench.record(case=name, best=scores[0], worst=scores[-1], true_tree=true, seconds=seconds)
        met = scores[0] == scores[-1] <= (true or scores[0])
        bench.target(f"{name}: one score, no worse than the true tree's", met, str(scores))
    bench.table(bench.rows)
