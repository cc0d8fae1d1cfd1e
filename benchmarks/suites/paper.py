"""The experiment of Yin et al.: 1,000 genes, gamma 5%, phi 10%, theta from 10% to 100%."""

from collections import defaultdict
from statistics import mean, median

from benchmarks import summary, tools
from benchmarks.bench import Bench
from benchmarks.figures.estimates import draw_estimates
from benchmarks.figures.trend import draw_trend
from benchmarks.pairs import Pair
from benchmarks.runs import Run, compare_all, models, select
from benchmarks.tables import pivot
from dcjilp.distances.corrections import invert_ede
from dcjilp.simulation import simulate

GENES, GAMMA, PHI = 1000, 0.05, 0.1
THETAS = range(10, 101, 10)
MODELS = "matching", "exemplar"
SEEDS = 3
SECONDS = 1.0, 10.0


def thetas(bench: Bench, share: float = 1) -> dict[Pair, int]:
    """Each selected pair, with its theta in per cent. A branch gets `share` of each rate."""
    found = {}
    for theta in THETAS:
        for seed in bench.seeds(SEEDS):
            made = simulate(
                GENES,
                theta=share * theta / 100,
                gamma=share * GAMMA,
                phi=share * PHI,
                seed=100 * seed + theta,
            )
            name = f"theta{theta}_seed{seed}" + ("" if share == 1 else "_split")
            events = sum(branch.total for branch in made.events)
            found[Pair(name, made.genomes, true_events=events)] = theta
    return {pair: found[pair] for pair in select(bench, found)}


def pairs(bench: Bench) -> list[Pair]:
    return list(thetas(bench))


def ede(run: Run, pair: Pair) -> float | None:
    if run.tool == "gredo" and run.distance is not None:
        genes = len(pair.balanced_copy().genomes[0])
        return genes * invert_ede(min(1, run.distance / genes))
    return run.ede


def run(bench: Bench, share: float = 1) -> None:
    runs: list[Run] = []
    times, estimates = defaultdict(list), defaultdict(list)
    for pair, theta in thetas(bench, share).items():
        new = compare_all(bench, [pair], models(bench, MODELS), tools.chosen(bench.options))
        runs += new
        for one in new:
            if one.tool == "auto" and one.pair != pair.name:
                continue
            name = f"{tools.label(one.tool)}, {one.model if one.pair == pair.name else 'balanced'}"
            times[name].append((theta, one))
            if one.tool in ("auto", "gredo") and (value := ede(one, pair)) is not None:
                estimates[f"EDE of {name}"].append((pair.true_events or 0, value))
                if one.tool == "auto" and one.model == "matching":
                    estimates["uncorrected, matching"].append(
                        (pair.true_events or 0, one.distance or 0)
                    )
    report(bench, times, estimates)
    summary.summarise(bench, runs)
    own, whole = (
        summary.originals(runs, "auto"),
        len(THETAS) * len(bench.seeds(SEEDS)) * len(MODELS),
    )
    summary.target_proved(bench, "every pair proved", own, whole, SECONDS)
    summary.target_auto(bench, runs)
    summary.target_memory(bench, runs)


def report(
    bench: Bench,
    times: dict[str, list[tuple[int, Run]]],
    estimates: dict[str, list[tuple[int, float]]],
) -> None:
    title = f"{GENES:,} genes, gamma {GAMMA:.0%}, phi {PHI:.0%}"
    if times:
        seconds = {name: [(at, r.charged) for at, r in points] for name, points in times.items()}
        bench.say("Median seconds, with a run that is not proved counted at its cap:")
        bench.table(pivot("theta (%)", seconds, median))
        draw_trend(bench.folder / "times.png", title, "theta (%)", times)
    if estimates:
        bench.say("Mean estimates of the events on both branches:")
        bench.table(pivot("true events", estimates, mean))
        draw_estimates(bench.folder / "ede.png", title, "true events", estimates)
