"""16 simulated leaves against the true ancestors, and what stability says of errors."""

import json
from bisect import bisect
from collections import Counter
from collections.abc import Iterator

from benchmarks import ancestors
from benchmarks.bench import Bench
from benchmarks.jobs import Answer, Job, solved
from dcjilp import Genome
from dcjilp.ancestry.search.stability import adjacencies

SHORT, SEEDS, SECONDS = 30, 3, 10
# The events on longer branches, which get one seed.
LONGER = {"equal": (100, 200), "unequal": (100, 200)}
STABILITY_CUTS = 0.5, 0.8, 1.0
STABILITY_CLASSES = "below 0.5", "0.5 to 0.8", "0.8 to below 1", "1"
STABLE = len(STABILITY_CUTS)


def jobs(bench: Bench) -> Iterator[Job]:
    settings = [(SHORT, content, seed) for content in LONGER for seed in bench.seeds(SEEDS)]
    settings += [(events, content, 1) for content in LONGER for events in LONGER[content]]
    for events, content, seed in settings:
        if bench.wants(name := f"events{events}_{content}_seed{seed}"):
            made = ancestors.evolved(events, content, seed)
            yield ancestors.simulated(bench, name, made, SECONDS)


def run(bench: Bench) -> None:
    report(bench, jobs(bench))


def report(bench: Bench, jobs: Iterator[Job]) -> None:
    verdicts = Counter[tuple[int, bool]]()
    for job, answer in solved(bench, jobs, verify=True):
        truth = {node.name: node for node in job.known.nodes}
        # A single run has no stability.
        judged = Counter(judge(answer, truth) if answer.summary["search"]["runs"] > 1 else ())
        stable = judged[STABLE, True] + judged[STABLE, False]
        bench.record(
            case=job.name,
            **ancestors.row(answer),
            true_history=ancestors.true_score(job.known),
            found=f"{job.found(answer):.2%}",
            stable=f"{stable / max(judged.total(), 1):.1%}",
            of_those_right=stable and f"{judged[STABLE, True] / stable:.1%}",
        )
        verdicts.update(judged)
    bench.table(bench.rows)
    report_stability(bench, verdicts)


def judge(answer: Answer, truth: dict[str, Genome]) -> Iterator[tuple[int, bool]]:
    """For each adjacency as written: its class of stability, and whether the true genome has it."""

    def joined(genome: Genome) -> list[object]:
        return [ancestors.joined(*pair) for c in genome.chromosomes for pair in adjacencies(c)]

    for node in json.loads(answer.output)["ancestors"]:
        true = set(joined(truth[node["name"]]))
        for adjacency, share in zip(
            joined(ancestors.genome_of(node)), node["stability"], strict=True
        ):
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
