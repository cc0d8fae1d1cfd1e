"""The paper's medians of 50 genes, against the exact median and the true ancestor."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import mean
from typing import Any

import dcjilp
from benchmarks import medians
from benchmarks.bench import Bench
from benchmarks.figures.medians import draw_scores
from benchmarks.jobs import Job
from benchmarks.medians import Score, Triple
from benchmarks.tables import grouped, pivot

GENES, THETAS = 50, range(10, 101, 10)
SEEDS_BY_RATE = {0: 3, 5: 2, 10: 2}
EXACT_SECONDS = 10
# The paper's searches: one descent from a random start. The last differs in its start alone.
DESCENTS: dict[str, dict[str, Any]] = {
    "LK, delta 2": {"init": "random"},
    "LK, delta 3": {"init": "random", "delta": 3},
    "K-OPT, delta 2": {"init": "random", "method": "kopt"},
    "K-OPT, delta 3": {"init": "random", "method": "kopt", "delta": 3},
    "LK, delta 2, LP start": {"init": "lp"},
}

Triples = dict[Triple, dict[str, Score]]


def jobs(bench: Bench) -> Iterator[Job]:
    for rate, seeds in SEEDS_BY_RATE.items():
        for triple in medians.simulated(bench, GENES, THETAS, rate, seeds):
            yield triple.job(bench, "default")
            if not rate:
                # With a seed of its own, so that it does not retrace the default's steps.
                options = "--method", "exact", "--seed", 1
                yield triple.job(bench, "exact", *options, limit=EXACT_SECONDS)


def descents(triple: Triple) -> Iterator[Score]:
    """These take milliseconds, so they run in this process."""
    given = {"model": triple.model, "content": triple.ancestor, "shape": medians.SHAPE}
    for search, options in DESCENTS.items():
        found = dcjilp.median(
            *triple.genomes, **given, restarts=0, threads=1, as_written=True, **options
        )
        yield Score(triple, search, found.score, found.lower_bound, seconds=found.seconds)


def run(bench: Bench) -> None:
    scores = list(medians.searched(bench, jobs(bench)))
    for triple in [score.triple for score in scores if score.search == "default"]:
        scores += [medians.of_ancestor(bench, triple), *descents(triple)]
    triples = {t: own for t, own in medians.tabled(bench, scores).items() if "default" in own}
    if equal := {triple: own for triple, own in triples.items() if not triple.rate}:
        report_equal(bench, equal)
    if unequal := {triple: own for triple, own in triples.items() if triple.rate}:
        report_unequal(bench, unequal)


def report_equal(bench: Bench, triples: Triples) -> None:
    proved = {t: own for t, own in triples.items() if "exact" in own and own["exact"].proved}
    title = f"{GENES} genes, equal content, where the exact method finished"
    report_scores(bench, proved, "equal", title, "exact")
    same = sum(own["default"].score == own["exact"].score for own in proved.values())
    bench.target(
        "the default has the exact score",
        same == len(proved) if proved else None,
        f"on {same} of the {len(proved)} that the exact method finished, of {len(triples)}",
    )
    medians.target_ancestor(bench, triples.values(), "with equal content")


def report_unequal(bench: Bench, triples: Triples) -> None:
    for (model, rate), own in grouped(triples, lambda t: (t.model, t.rate)).items():
        title = f"{GENES} genes, gamma = phi = {rate}%, {model}"
        report_scores(bench, {t: triples[t] for t in own}, f"{model}_{rate}", title, "ancestor")
    ours = [own["default"] for own in triples.values()]
    bench.say(f"The lower bound proves {sum(score.proved for score in ours)} of {len(ours)}.")
    gaps = [(s.triple.theta, 100 * (1 - s.lower_bound / s.score)) for s in ours]
    bench.table(pivot("theta (%)", {"its mean gap (%)": gaps}, mean))
    medians.target_ancestor(bench, triples.values(), "with indels and duplicates")


def report_scores(bench: Bench, triples: Triples, name: str, title: str, base: str) -> None:
    """Tabulate and draw each search's mean excess over the search `base`, against theta."""
    excess = defaultdict(list)
    for triple, own in triples.items():
        for search, score in own.items():
            excess[search].append((triple.theta, score.score - own[base].score))
    label = f"mean score less that of: {base}"
    bench.say(f"{title}; {label}")
    bench.table(pivot("theta (%)", excess, mean))
    draw_scores(bench.folder / f"{name}.png", title, label, excess)
