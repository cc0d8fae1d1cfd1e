"""The mouse in 1,000 contigs, against itself, another such draft, and human."""

import re
from dataclasses import replace

import dcjilp
from benchmarks.bench import Bench
from benchmarks.drafts import cut

PIECES, SEEDS = 1000, 3
FINISHED_DISTANCE, WITHIN, SECONDS = 2105, 0.1, 10


def run(bench: Bench) -> None:
    folder = bench.options.data / "gredo"
    human, mouse = dcjilp.read_genomes(folder / "human.all", folder / "mouse.all")
    cases = [("human_mouse", human, mouse, "matching")]
    for seed in bench.seeds(SEEDS):
        draft = cut(mouse, PIECES, seed, lose=True)
        other = replace(cut(mouse, PIECES, -seed - SEEDS, lose=True), name="other")
        cases += [
            (f"itself_{seed}", mouse, draft, "matching"),
            (f"human_draft_{seed}", human, draft, "matching"),
            (f"two_drafts_{seed}", draft, other, "matching"),
            (f"two_drafts_intermediate_{seed}", draft, other, "intermediate"),
        ]
    rows, results = [], {}
    for name, a, b, model in cases:
        if not re.search(bench.options.only, name):
            continue
        results[name] = result = dcjilp.distance(
            a, b, model=model, time_limit=bench.options.cap, threads=bench.options.threads
        )
        if not (verdict := dcjilp.verify(result, a, b)):
            bench.fail(f"{name}: wrong {verdict.fault}")
        bounds = {"distance": result.distance, "lower_bound": result.lower_bound}
        rows.append({"case": name, **bounds, "seconds": result.seconds})
        bench.record(**rows[-1])
    bench.table(rows)

    near = f"within {WITHIN:.0%} of {FINISHED_DISTANCE:,} from human"
    for kind, claim, expected in (
        ("itself", "at 0 from itself", 0),
        ("human_draft", near, FINISHED_DISTANCE),
    ):
        own = [result for name, result in results.items() if name.startswith(kind)]
        met = all(
            r.optimal and r.seconds <= SECONDS and abs(r.distance - expected) <= WITHIN * expected
            for r in own
        )
        measured = ", ".join(f"{r.distance} in {r.seconds:.1f} s" for r in own)
        bench.target(f"the draft is {claim}, proved in {SECONDS} s", met if own else None, measured)
