"""SCIP and CP-SAT, unaided, against the native branch and bound, component by component."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict
from importlib import import_module
from random import Random
from statistics import median

from benchmarks.bench import Bench
from benchmarks.components import NATIVE, SOLVERS, Part, Race, parts, timed, typical
from benchmarks.figures.crossing import LABELS, draw_crossing
from benchmarks.pairs import Pair
from benchmarks.runs import conflicts
from benchmarks.sources import CLADES, PAPER_MODELS, clade, geraniales, paper, reference, select
from benchmarks.tables import Row, cell, grouped
from dcjilp.distances.backends import schedule
from dcjilp.distances.options import Backend
from dcjilp.simulation import Simulation, simulate

# Few larger components are proved by an outside solver in seconds, and each costs two caps.
MOST_COPIES = 1024
# The components drawn for each source, model and size class: more of those that cost little.
SMALL_COPIES, SMALL_DRAWN, LARGE_DRAWN = 64, 8, 3
IMPORT_RUNS = 5
GENES = 25, 50, 100, 200, 400, 800
KINDS: dict[str, Callable[[int, int], Simulation]] = {
    "dispersed": lambda n, seed: simulate(n, theta=0.3, gamma=0.05, phi=0.3, seed=seed),
    "repeats": lambda n, seed: simulate(n, theta=0.25, families=n * 6 // 10, seed=seed),
    "tandem": lambda n, seed: simulate(
        n, theta=0.15, gamma=0.05, phi=0.2, families=n * 8 // 10, segment=3, tandem=0.8, seed=seed
    ),
    "contigs": lambda n, seed: simulate(
        n, theta=0.2, gamma=0.1, phi=0.2, families=n * 7 // 10, chromosomes=n // 12, seed=seed
    ),
}


def run(bench: Bench) -> None:
    imports = {solver: load(bench, solver) for solver in schedule.SOLVER_MODULES}
    races = [race(bench, part) for part in drawn(bench)]
    if not races:
        return
    bench.say("Median milliseconds, with the number not proved by the cap in brackets:")
    by_size = grouped(races, lambda race: race[0].size_class)
    bench.table([size_row(size, by_size[size]) for size in sorted(by_size)])
    bench.say("Proofs, and the components on which a solver is faster than branch and bound:")
    by_kind = grouped(races, lambda race: f"{race[0].source}, {race[0].model}")
    bench.table([kind_row(name, own, imports) for name, own in (by_kind | {"all": races}).items()])
    draw_crossing(bench.folder / "solvers.png", races, imports)


def load(bench: Bench, solver: Backend) -> float:
    """Import a solver here, and return the time that this adds to a new process."""
    module = f"{schedule.__package__}.{schedule.SOLVER_MODULES[solver]}"
    import_module(module)
    script = (
        f"import time, {schedule.__name__}, numpy; start = time.perf_counter(); import {module}; "
        "print(time.perf_counter() - start)"
    )
    runs = (bench.require([sys.executable, "-c", script], 60) for _ in range(IMPORT_RUNS))
    seconds = median(float(run.stdout) for run in runs)
    bench.say(f"Importing {LABELS[solver]} takes {seconds:.2f} s.")
    return seconds


def sources(bench: Bench) -> dict[str, list[Pair]]:
    published = reference(bench)
    simulated = [pair for pair in published if pair.name.startswith("sim_")]
    repeats = (
        Pair(f"{kind}{genes}_seed{seed}", make(genes, seed).genomes)
        for genes in GENES
        for kind, make in KINDS.items()
        for seed in bench.seeds(1)
    )
    return {
        "real": [
            *(pair for pair in published if pair not in simulated),
            *geraniales(bench),
            *(pair for name in CLADES for pair in clade(bench, name)),
        ],
        "simulated": [*simulated, *paper(bench), *select(bench, repeats)],
    }


def drawn(bench: Bench) -> Iterator[Part]:
    """A fixed random sample of the components in each size class, whatever their difficulty."""
    for source, pairs in sources(bench).items():
        for model in bench.models(*PAPER_MODELS):
            classes = grouped(parts(pairs, source, model), lambda part: part.size_class)
            for size, found in sorted(classes.items()):
                if size <= MOST_COPIES:
                    wanted = SMALL_DRAWN if size <= SMALL_COPIES else LARGE_DRAWN
                    yield from Random(0).sample(found, min(wanted, len(found)))


def race(bench: Bench, part: Part) -> Race:
    timings = {solver: timed(part, solver, bench.options.cap) for solver in SOLVERS}
    where = {"component": part.name, "source": part.source, "model": part.model}
    for solver, timing in timings.items():
        bench.record(**where, copies=part.graph.copies, solver=solver, **asdict(timing))
    for conflict in conflicts({s: (t.lower_bound, t.distance) for s, t in timings.items()}):
        bench.fail(f"{part.name} ({part.model}): {conflict}")
    return part, timings


def size_row(size: int, races: Sequence[Race]) -> Row:
    row: dict[str, object] = {"copies up to": size, "components": len(races)}
    for solver in SOLVERS:
        left = sum(not timings[solver].proved for _, timings in races)
        row[LABELS[solver]] = cell(1000 * typical(races, solver)) + (f" ({left})" if left else "")
    return row


def kind_row(name: str, races: Sequence[Race], imports: Mapping[Backend, float]) -> Row:
    row: dict[str, object] = {"pairs": name, "components": len(races)}
    for solver in SOLVERS:
        row[f"{LABELS[solver]} proves"] = sum(timings[solver].proved for _, timings in races)
    for solver, load in imports.items():
        leads = [t[NATIVE].seconds - t[solver].seconds for _, t in races if t[solver].proved]
        wins = (sum(lead > cost for lead in leads) for cost in (0, load))
        row[f"{LABELS[solver]} faster"] = "{} ({} with import)".format(*wins)
    return row
