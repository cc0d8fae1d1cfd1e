"""EDE and IEBP against the true event counts of simulated pairs."""

import json
from collections import defaultdict
from statistics import mean, stdev
from typing import Any

from benchmarks.bench import Bench
from benchmarks.figures.estimates import draw_estimates
from dcjilp.distances.corrections import correct
from dcjilp.distances.options import Correction
from dcjilp.distances.solve import distance
from dcjilp.simulation import simulate

SETTINGS: dict[str, dict[str, Any]] = {
    "inversions": {"genes": 1000},
    "small-circle": {"genes": 100, "circular": True},
    "ten-chromosomes": {"genes": 1000, "chromosomes": 10},
    "indels-duplications": {"genes": 1000, "gamma": 0.05, "phi": 0.1},
}
THETAS = 0.05, 0.125, 0.25, 0.375, 0.5, 0.75, 1.0, 1.5, 2.0
SEEDS = 20


def run(bench: Bench) -> None:
    """Only answers are measured here, not time or memory, so the solves share this process."""
    for name in filter(bench.wants, SETTINGS):
        setting, points, rows = SETTINGS[name], defaultdict(list), []
        for theta in THETAS:
            pairs = [estimate(bench, name, setting, theta, seed) for seed in bench.seeds(SEEDS)]
            rows.append(tally(2 * theta, pairs))
            for pair in pairs:
                points["distance"].append((pair["true_events"], pair["distance"]))
                for method in Correction:
                    points[method.upper()].append((pair["true_events"], pair[method]))
        bench.say(f"## {name}: {json.dumps(setting)}")
        bench.say("Estimate over true count, as mean ± standard deviation, and pairs flagged:")
        bench.table(rows)
        draw_estimates(bench.folder / f"{name}.png", name, "true events", points)


def estimate(
    bench: Bench, name: str, setting: dict[str, Any], theta: float, seed: int
) -> dict[str, Any]:
    made = simulate(**setting, theta=theta, seed=10_000 * seed + round(1000 * theta))
    first, second = made.genomes
    result = distance(first, second, time_limit=bench.options.cap, threads=bench.options.threads)
    row: dict[str, Any] = {
        "setting": name,
        "theta": theta,
        "seed": seed,
        "true_events": sum(branch.total for branch in made.events),
        "distance": result.distance,
        "proved": result.optimal,
    }
    for method in Correction:
        corrected = correct(result, method)
        row |= {str(method): corrected.distance, f"{method}_saturated": corrected.saturated}
    bench.record(**row)
    return row


def tally(inversions: float, pairs: list[dict[str, Any]]) -> dict[str, object]:
    def ratio(column: str) -> str:
        ratios = [pair[column] / pair["true_events"] for pair in pairs]
        return f"{mean(ratios):.2f}" + (f" ± {stdev(ratios):.2f}" if len(ratios) > 1 else "")

    return {
        "inversions per gene": inversions,
        "distance": ratio("distance"),
        **{method.upper(): ratio(method) for method in Correction},
        **{f"{m.upper()} saturated": sum(p[f"{m}_saturated"] for p in pairs) for m in Correction},
        "proved": f"{sum(pair['proved'] for pair in pairs)} of {len(pairs)}",
    }
