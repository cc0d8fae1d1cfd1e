"""What the median suites share: simulated triples, and runs of `dcjilp median` on them."""

import json
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from hashlib import sha256
from itertools import product
from pathlib import Path
from statistics import mean, median
from tempfile import TemporaryDirectory
from typing import Any

import dcjilp
from benchmarks.bench import Bench
from benchmarks.figures.medians import draw_scores
from benchmarks.process import DCJILP, Measurement
from benchmarks.tables import pivot
from dcjilp.genomes.genome import Genome
from dcjilp.simulation import simulate

GENES, THETAS, SEEDS = 50, range(10, 101, 10), 5
GRACE_SECONDS = 10
# The paper's searches: one descent from a random start. The last differs in its start alone.
DESCENTS: dict[str, dict[str, Any]] = {
    "LK, delta 2": {"init": "random"},
    "LK, delta 3": {"init": "random", "delta": 3},
    "K-OPT, delta 2": {"init": "random", "method": "kopt"},
    "K-OPT, delta 3": {"init": "random", "method": "kopt", "delta": 3},
    "LK, delta 2, LP start": {"init": "lp"},
}


@dataclass(frozen=True)
class Triple:
    """With an `ancestor`, the median is given its content. `theta` and `rate` are in per cent."""

    name: str
    genomes: Sequence[Genome]
    ancestor: Genome | None = None
    theta: int = 0
    rate: int = 0


@dataclass(frozen=True)
class Answer:
    """One search on one triple. `peak_mib` is known for a process of its own."""

    triple: Triple
    model: str
    search: str
    score: int
    lower_bound: int
    distances_proved: bool
    seconds: float
    peak_mib: float | None = None
    start_score: int | None = None
    descent_score: int | None = None


def simulated(
    bench: Bench, genes: int, thetas: Sequence[int], rates: Sequence[int], seeds: int
) -> list[Triple]:
    """The selected triples, with gamma = phi = each of `rates`."""
    triples = []
    for rate, theta, seed in product(rates, thetas, bench.seeds(seeds)):
        if re.search(
            bench.options.only, name := f"genes{genes}_rate{rate}_theta{theta}_seed{seed}"
        ):
            rates_of = {"theta": theta / 100, "gamma": rate / 100, "phi": rate / 100}
            made = simulate(genes, genomes=3, seed=1000 * seed + theta + rate, **rates_of)
            triples.append(Triple(name, made.genomes, made.ancestor, theta, rate))
    return bench.sample(triples)


def _recorded(bench: Bench, answer: Answer) -> Answer:
    bench.record(**vars(answer) | {"triple": answer.triple.name})
    return answer


def command(
    bench: Bench, triple: Triple, model: str, search: str, *options: object
) -> Answer | None:
    """One run of the program, as a process of its own, or with --resume all its last result."""
    words = ["--json", "--model", model, "--time-limit", bench.options.cap, *options]
    if bench.options.threads:
        words += ["--threads", bench.options.threads]
    kept = bench.folder / "runs" / f"{sha256(f'{triple.name} {words}'.encode()).hexdigest()}.json"
    if not (bench.options.resume == "all" and kept.exists() and "--out" not in options):
        run = _run(bench, triple, words)
        if not run.ok:
            bench.fail(f"{triple.name}, {search}: {run.complaint}")
            return None
        found = json.loads(run.stdout)
        scores = found["score"], found["lower_bound"], all(found["distances_optimal"])
        stages = found["search"]["start_score"], found["search"]["descent_score"]
        kept.parent.mkdir(exist_ok=True)
        kept.write_text(json.dumps([*scores, run.seconds, run.peak_mib, *stages]))
    return _recorded(bench, Answer(triple, model, search, *json.loads(kept.read_text())))


def _run(bench: Bench, triple: Triple, words: list[object]) -> Measurement:
    with TemporaryDirectory() as folder:
        inputs, content = Path(folder, "inputs"), Path(folder, "content")
        dcjilp.write_genomes(triple.genomes, inputs)
        if triple.ancestor:
            dcjilp.write_genomes([triple.ancestor], content)
            words = [*words, "--content", content]
        return bench.measure([*DCJILP, "median", inputs, *words], bench.options.cap + GRACE_SECONDS)


def descents(bench: Bench, triple: Triple, model: str) -> Iterator[Answer]:
    """These take milliseconds, so they run in this process."""
    for search, options in DESCENTS.items():
        with warnings.catch_warnings(action="ignore", category=dcjilp.InputWarning):
            found = dcjilp.median(
                *triple.genomes,
                model=model,
                content=triple.ancestor,
                restarts=0,
                threads=1,
                **options,
            )
        scores = found.score, found.lower_bound, all(branch.optimal for branch in found.branches)
        stages = found.search.start_score, found.search.descent_score
        yield _recorded(bench, Answer(triple, model, search, *scores, found.seconds, None, *stages))


def ancestor(bench: Bench, triple: Triple, model: str) -> Answer:
    """The true ancestor's score. Its `lower_bound` is a bound on that score alone."""
    assert triple.ancestor
    limits = {"time_limit": bench.options.cap, "threads": bench.options.threads}
    found = [
        dcjilp.distance(triple.ancestor, g, model=model, ilp_up_to=0, **limits)
        for g in triple.genomes
    ]
    score, lower = sum(d.distance for d in found), sum(d.lower_bound for d in found)
    seconds = sum(d.seconds for d in found)
    return _recorded(
        bench, Answer(triple, model, "ancestor", score, lower, score == lower, seconds)
    )


def by_case(answers: Sequence[Answer], search: str) -> dict[tuple[str, str], Answer]:
    return {(a.triple.name, a.model): a for a in answers if a.search == search}


def check_bounds(bench: Bench, answers: Sequence[Answer]) -> None:
    """No search may claim a bound above any score for the same triple and model."""
    best: dict[tuple[str, str], int] = {}
    for answer in sorted(answers, key=lambda a: -a.score):
        best[answer.triple.name, answer.model] = answer.score
    for answer in answers:
        if (
            answer.search != "ancestor"
            and answer.lower_bound > best[answer.triple.name, answer.model]
        ):
            bench.fail(f"{answer.triple.name}, {answer.search}: the bound is above a known score")


def target_ancestor(bench: Bench, answers: Sequence[Answer], where: str = "") -> None:
    truth, ours = by_case(answers, "ancestor"), by_case(answers, "default")
    margins = [truth[case].lower_bound - answer.score for case, answer in ours.items()]
    held, below = sum(m >= 0 for m in margins), sum(m > 0 for m in margins)
    claim = f"the score is at or below the true ancestor's on every triple{where}"
    met = held == len(truth) if truth else None
    bench.target(claim, met, f"{held} of {len(truth)}, and below it on {below}")


def target_time(bench: Bench, answers: Sequence[Answer]) -> None:
    if seconds := [answer.seconds for answer in by_case(answers, "default").values()]:
        measured = f"{median(seconds):.2f} s, and at most {max(seconds):.1f} s"
        bench.target(
            "a 50-gene triple takes under 1 s at the median", median(seconds) < 1, measured
        )


def report_scores(
    bench: Bench, answers: Sequence[Answer], name: str, title: str, baseline: str
) -> None:
    """Tabulate each search's mean score against theta, and draw its excess over `baseline`."""
    base = by_case(answers, baseline)
    scores: dict[str, list[tuple[float, float]]] = {}
    excess: dict[str, list[tuple[float, float]]] = {}
    for answer in answers:
        if other := base.get((answer.triple.name, answer.model)):
            scores.setdefault(answer.search, []).append((answer.triple.theta, answer.score))
            excess.setdefault(answer.search, []).append(
                (answer.triple.theta, answer.score - other.score)
            )
    if scores:
        bench.say(f"{title}. Mean scores:")
        bench.table(pivot("theta (%)", scores, mean))
        draw_scores(
            bench.folder / f"{name}.png", title, f"mean score less that of: {baseline}", excess
        )


def report_starts(bench: Bench, answers: Sequence[Answer], lp: str, random: str) -> None:
    """What the LP start gains: over all the small triples, and at each theta for large ones."""
    groups: dict[tuple[str, str], list[Answer]] = {}
    for answer in answers:
        if start := {lp: "lp", random: "random"}.get(answer.search):
            genes = len(answer.triple.ancestor or ())
            setting = f"{genes:,} genes" + (
                f", theta {answer.triple.theta}%" if genes > GENES else ""
            )
            groups.setdefault((setting, start), []).append(answer)
    bench.say("The LP start against a random one. Means:")
    bench.table(
        [
            {
                "setting": setting,
                "start": start,
                "score at the start": f"{mean(a.start_score or 0 for a in group):.1f}",
                "after one descent": f"{mean(a.descent_score or 0 for a in group):.1f}",
                "at the end": f"{mean(a.score for a in group):.1f}",
                "seconds": mean(a.seconds for a in group),
            }
            for (setting, start), group in groups.items()
        ]
    )
