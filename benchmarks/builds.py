"""A part's jobs under this build and under another, which --baseline names by its Python.

The other build is reached by its command line alone, so any release will do.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import geometric_mean, median, median_low
from typing import Any

from benchmarks.bench import Bench, Crash
from benchmarks.jobs import Answer, Job, solve
from benchmarks.process import DCJILP
from benchmarks.runs import conflicts

OURS, BASELINE = "this build", "baseline"
COSTS = "seconds", "cpu_seconds", "peak_mib"
# Runs of one build differ by about a tenth.
SLACK = 1.15

Typical = dict[str, Any]


def compare_builds(bench: Bench, jobs: Iterable[Job]) -> None:
    cases = {}
    for job in jobs:
        try:
            cases[job.name] = in_turns(bench, job)
        except Crash as crash:
            bench.fail(f"{job.name}: {crash}")
    bench.table(bench.rows)
    if cases:
        judge(bench, cases)


def in_turns(bench: Bench, job: Job) -> tuple[Typical, Typical]:
    """Ours and the baseline's. They alternate, so that a change of load meets both."""
    # Isolated, as the search path of a run leads to this checkout.
    programs = {OURS: DCJILP, BASELINE: (bench.options.baseline, "-I", "-m", "dcjilp")}
    longer = bench.options.peer_cap / bench.options.cap
    jobs = {OURS: job, BASELINE: replace(job, limit=job.limit and job.limit * longer)}
    rounds = [
        {build: solve(bench, jobs[build], program) for build, program in programs.items()}
        for _ in range(bench.options.repeats)
    ]
    for answers in rounds:
        for conflict in conflicts({build: answer.interval for build, answer in answers.items()}):
            bench.fail(f"{job.name}: {conflict}")
    found = {build: typical(job, [answers[build] for answers in rounds]) for build in programs}
    for build, row in found.items():
        bench.record(case=job.name, build=build, **row)
    return found[OURS], found[BASELINE]


def typical(job: Job, answers: Sequence[Answer]) -> Typical:
    lower, upper = zip(*(answer.interval for answer in answers), strict=True)
    ends = {"result": upper, "lower_bound": lower}
    return (
        {key: None if None in end else median_low(end) for key, end in ends.items()}
        | {cost: median(getattr(answer.process, cost) for answer in answers) for cost in COSTS}
        | {"found": job.found and f"{median(map(job.found, answers)):.2%}"}
    )


def judge(bench: Bench, cases: dict[str, tuple[Typical, Typical]]) -> None:
    worse = [
        f"{name} {ours['result']} for {theirs['result']}"
        for name, (ours, theirs) in cases.items()
        if ours["result"] and ours["result"] > theirs["result"]
    ]
    bench.target("no result above the baseline's", not worse, ", ".join(worse) or "none is")
    for cost in COSTS:
        ratios = {name: ours[cost] / theirs[cost] for name, (ours, theirs) in cases.items()}
        mean, worst = geometric_mean(ratios.values()), max(ratios, key=ratios.__getitem__)
        bench.target(
            f"at most {SLACK} times the baseline's {cost}",
            mean <= SLACK,
            f"{mean:.2f} times by geometric mean, and at most {ratios[worst]:.2f} ({worst})",
        )
