"""What the parts on medians share: simulated triples, and the scores of searches on them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from benchmarks.bench import Bench
from benchmarks.jobs import Job, saved, solved
from benchmarks.sources import PAPER_MODELS
from benchmarks.tables import grouped
from dcjilp import Genome, distance, simulate

# The paper's medians may have any chromosomes.
SHAPE = "any"


@dataclass(frozen=True, eq=False)
class Triple:
    """With an `ancestor`, the median is given its content. `theta` and `rate` are in per cent."""

    name: str
    model: str
    genomes: Sequence[Genome]
    ancestor: Genome | None = None
    theta: int = 0
    rate: int = 0

    def job(self, bench: Bench, search: str, *options: object, limit: float | None = None) -> Job:
        words = ["--model", self.model, "--shape", SHAPE, *options]
        words += ["--content", saved(bench, "content", [self.ancestor])] if self.ancestor else []
        name, limit = f"{self.name} ({self.model}), {search}", limit or bench.options.cap
        return Job.of(bench, name, "median", self.genomes, words, limit, known=(self, search))


@dataclass(frozen=True)
class Score:
    """One search on one triple. The true ancestor counts as a search without a bound."""

    triple: Triple
    search: str
    score: int
    lower_bound: int = 0
    descent_score: int | None = None
    seconds: float | None = None

    @property
    def proved(self) -> bool:
        return self.score == self.lower_bound


def simulated(
    bench: Bench, genes: int, thetas: Sequence[int], rate: int, seeds: int
) -> Iterator[Triple]:
    """With gamma = phi = `rate`. Without duplicates, all models are one."""
    models = bench.models(*PAPER_MODELS) if rate else ["matching"]
    for theta, seed in product(thetas, bench.seeds(seeds)):
        if bench.wants(name := f"genes{genes}_rate{rate}_theta{theta}_seed{seed}"):
            rates = {"theta": theta / 100, "gamma": rate / 100, "phi": rate / 100}
            made = simulate(genes, genomes=3, seed=1000 * seed + theta + rate, **rates)
            for model in models:
                yield Triple(name, model, made.genomes, made.ancestor, theta, rate)


def searched(bench: Bench, jobs: Iterable[Job]) -> Iterator[Score]:
    for job, answer in solved(bench, jobs, verify=True):
        (lower, score), descent = answer.interval, answer.summary["search"]["descent_score"]
        yield Score(*job.known, score, lower, descent, answer.process.seconds)


def of_ancestor(bench: Bench, triple: Triple) -> Score:
    """By the distances' lower bounds, so that a median below it is certainly better."""
    limits = {"time_limit": bench.options.cap, "threads": bench.options.threads, "ilp_up_to": 0}
    found = (distance(triple.ancestor, g, model=triple.model, **limits) for g in triple.genomes)
    return Score(triple, "ancestor", sum(result.lower_bound for result in found))


def tabled(bench: Bench, scores: Iterable[Score]) -> dict[Triple, dict[str, Score]]:
    """Record the scores, and give them by triple and search. No bound may lie above a score."""
    by_triple = {}
    for triple, own in grouped(scores, lambda score: score.triple).items():
        for score in own:
            bench.record(**vars(score) | {"triple": triple.name, "model": triple.model})
        if max(score.lower_bound for score in own) > min(score.score for score in own):
            bench.fail(f"{triple.name} ({triple.model}): a bound is above a known score")
        by_triple[triple] = {score.search: score for score in own}
    return by_triple


def target_ancestor(bench: Bench, triples: Iterable[dict[str, Score]], where: str) -> None:
    margins = [own["ancestor"].score - own["default"].score for own in triples]
    held, below = sum(m >= 0 for m in margins), sum(m > 0 for m in margins)
    bench.target(
        f"{where}, no score is above the true ancestor's",
        held == len(margins) if margins else None,
        f"{held} of {len(margins)} are not, and {below} are below it",
    )
