"""Ancestors of 16 simulated leaves against the true ones, and what stability says of errors."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator

import dcjilp
from benchmarks import ancestors
from benchmarks.bench import Bench
from dcjilp.ancestry.search.stability import adjacencies
from dcjilp.genomes.genome import Genome
from dcjilp.simulation import Simulation, random_tree, simulate

LEAVES, GENES, EVENTS, SEEDS, SECONDS = 16, 1000, 30, 3, 10
LONGER = 100, 200, 300, 400
# With unequal content, a sixth of the events are indels and a sixth duplications.
SIXTH, SEGMENT = 1 / 6, 3
STABILITY_CUTS = 0.5, 0.8, 1.0
STABILITY_CLASSES = "below 0.5", "0.5 to 0.8", "0.8 to below 1", "1"


def run(bench: Bench) -> None:
    settings = [(EVENTS, equal, seed) for equal in (True, False) for seed in bench.seeds(SEEDS)]
    settings += [(events, True, 1) for events in LONGER]
    settings += [(events, False, 1) for events in LONGER[:2]]
    answers, rows, verdicts = [], [], Counter[tuple[int, bool]]()
    above, recalls = [], []
    for events, equal, seed in settings:
        made = evolved(events, equal, seed)
        name = f"events{events}_{'equal' if equal else 'unequal'}_seed{seed}"
        case = ancestors.Case(name, made.genomes, made.tree)
        if (answer := ancestors.solve(bench, case, "inputs", SECONDS)) is None:
            continue
        truth = {node.name: node for node in made.nodes}
        true_score = sum(
            dcjilp.distance(truth[a], truth[b], ilp_up_to=0).distance for a, b in made.tree.branches
        )
        counts = [ancestors.agreement(g, truth[node]) for node, g in answer.ancestors.items()]
        both, _, true = map(sum, zip(*counts, strict=True))
        judged = Counter(judge(answer, truth))
        if answer.runs > 1:  # A single run has no stability.
            verdicts += judged
        strict = sum(n for (_, right), n in judged.items() if right) / judged.total()
        answers.append(answer)
        rows.append(
            {"case": name, "score": answer.score, "true history": true_score}
            | {"true adjacencies found": f"{both / true:.2%}", "right as written": f"{strict:.2%}"}
        )
        if events == EVENTS:
            above += [answer.score - true_score] * equal
            recalls.append(both / true)

    ancestors.report(bench, answers)
    bench.table(rows)
    if above:
        claim = "with equal content, the score is never above the true history's"
        bench.target(claim, max(above) <= 0, f"differences {above}")
    if recalls:
        claim = f"99% of the true adjacencies are found at {EVENTS} events a branch"
        bench.target(claim, min(recalls) >= 0.99, f"at least {min(recalls):.2%}")
    report_stability(bench, verdicts)


def evolved(events: int, equal: bool, seed: int) -> Simulation:
    rate = events / GENES
    other = 0 if equal else SIXTH * rate
    tree = random_tree(LEAVES, seed)
    return simulate(
        GENES, theta=rate - 2 * other, gamma=other, phi=other, segment=SEGMENT, tree=tree, seed=seed
    )


def judge(answer: ancestors.Answer, truth: dict[str, Genome]) -> Iterator[tuple[int, bool]]:
    """For each adjacency as written: its class of stability, and whether the true genome has it."""

    def joined(genome: Genome) -> list[object]:
        return [ancestors.joined(*pair) for c in genome.chromosomes for pair in adjacencies(c)]

    for name, genome in answer.ancestors.items():
        true = set(joined(truth[name]))
        for adjacency, share in zip(joined(genome), answer.stability[name], strict=True):
            yield bisect(STABILITY_CUTS, share), adjacency in true


def report_stability(bench: Bench, verdicts: Counter[tuple[int, bool]]) -> None:
    rows, shares = [], []
    for number, label in enumerate(STABILITY_CLASSES):
        if total := verdicts[number, True] + verdicts[number, False]:
            shares.append(verdicts[number, True] / total)
            rows.append({"stability": label, "adjacencies": total, "right": f"{shares[-1]:.1%}"})
    bench.table(rows)
    bench.target(
        "the more stable an adjacency, the more often it is right",
        shares == sorted(shares) if len(shares) > 1 else None,
        ", ".join(f"{share:.1%}" for share in shares),
    )
