"""The experiment of Yin et al.: 1,000 genes, gamma 5%, phi 10%, theta from 10% to 100%."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import mean, median

from benchmarks import sources, tools
from benchmarks.bench import Bench
from benchmarks.figures.estimates import draw_estimates
from benchmarks.figures.trend import draw_trend
from benchmarks.jobs import Job
from benchmarks.pairs import Pair
from benchmarks.runs import Run, compare
from benchmarks.summary import summarise
from benchmarks.tables import pivot
from dcjilp.distances.corrections import invert_ede

TITLE = f"{sources.GENES:,} genes, gamma {sources.GAMMA:.0%}, phi {sources.PHI:.0%}"


def jobs(bench: Bench) -> Iterator[Job]:
    for pair in sources.paper(bench):
        for model in bench.models(*sources.PAPER_MODELS):
            name, options = f"{pair.name} ({model})", ("--model", model)
            yield Job.of(bench, name, "distance", pair.genomes, options, bench.options.cap)


def run(bench: Bench, share: float = 1) -> None:
    times, estimates = defaultdict(list), defaultdict(list)
    for pair, theta in sources.paper(bench, share).items():
        for one in solve(bench, pair):
            name = f"{tools.label(one.tool)}, {one.model if one.pair == pair.name else 'balanced'}"
            times[name].append((theta, one))
            if one.tool in ("auto", "gredo") and one.distance is not None:
                estimates[f"EDE of {name}"].append((pair.true_events, ede(one, pair)))
                if one.tool == "auto" and one.model == "matching":
                    estimates["uncorrected, matching"].append((pair.true_events, one.distance))
    if not times:
        return
    summarise(bench, [one for points in times.values() for _, one in points])
    seconds = {name: [(at, one.charged) for at, one in points] for name, points in times.items()}
    bench.say("Median seconds, with a run that is not proved counted at its cap:")
    bench.table(pivot("theta (%)", seconds, median))
    draw_trend(bench.folder / "times.png", TITLE, "theta (%)", times)
    bench.say("Mean estimates of the events on both branches:")
    bench.table(pivot("true events", estimates, mean))
    draw_estimates(bench.folder / "ede.png", TITLE, "true events", estimates)


def solve(bench: Bench, pair: Pair) -> list[Run]:
    """Peers that need balance get a balanced copy, on which auto only checks them."""
    names, models = tools.chosen(bench.options), bench.models(*sources.PAPER_MODELS)
    runs = [one for model in models for one in compare(bench, pair, model, names)]
    fussy = [name for name in names if not tools.accepts(name, pair, "matching")]
    if fussy and "matching" in models:
        runs += compare(bench, pair.balanced_copy(), "matching", ["auto", *fussy])[1:]
    return runs


def ede(one: Run, pair: Pair) -> float | None:
    if one.tool == "gredo":
        genes = len(pair.balanced_copy().genomes[0])
        return genes * invert_ede(min(1, one.distance / genes))
    return one.ede
