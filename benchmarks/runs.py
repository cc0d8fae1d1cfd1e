"""Run the tools on a pair, and check the results against one another."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks import tools
from benchmarks.bench import Bench
from benchmarks.pairs import Pair
from benchmarks.process import Status, measure

# A tool with a time limit of its own gets this long after it to print its interval.
GRACE_SECONDS = (
    dict.fromkeys(tools.PEERS, 1.0) | dict.fromkeys(tools.BACKENDS, 10.0) | {"dcj-sat": 0.0}
)
PROVED, INTERVAL = "proved", "interval"


@dataclass(frozen=True)
class Run:
    """One tool on one pair."""

    pair: str
    model: str
    tool: str
    cap: float
    seconds: float
    peak_mib: float
    status: str
    lower_bound: int | None = None
    distance: int | None = None
    ede: float | None = None

    @property
    def proved(self) -> bool:
        return self.status == PROVED

    @property
    def charged(self) -> float:
        """The time to a proof, or else the cap. Only dcjilp is charged for overrunning it."""
        if self.proved:
            return self.seconds
        return self.cap if self.tool in tools.PEERS else max(self.cap, self.seconds)


def compare(
    bench: Bench, pair: Pair, model: str, names: Iterable[str], one_core: bool = False
) -> list[Run]:
    """Run each tool that accepts the pair, and fail the bench if any two answers conflict.

    A peer always has one core, and with `one_core` so has dcjilp.
    """
    runs = [
        _run(bench, pair, model, name, one_core or name in tools.PEERS)
        for name in names
        if tools.accepts(name, pair, model)
    ]
    claims = {run.tool: (run.lower_bound, run.distance) for run in runs}
    if model in pair.known:
        claims["the reference table"] = pair.known[model]
    for conflict in conflicts(claims):
        bench.fail(f"{pair.name} ({model}): {conflict}")
    return runs


def conflicts(claims: Mapping[str, tuple[int | None, int | None]]) -> list[str]:
    """Every lower bound that lies above a solution. Two different proved values are such a case."""
    return [
        f"{prover} gives a lower bound of {lower}, but {finder} attains {upper}"
        for prover, (lower, _) in claims.items()
        for finder, (_, upper) in claims.items()
        if lower is not None and upper is not None and lower > upper
    ]


def _run(bench: Bench, pair: Pair, model: str, tool: str, one_core: bool) -> Run:
    options = bench.options
    cap = options.peer_cap if tool in tools.PEERS else options.cap
    with TemporaryDirectory() as name:
        threaded = replace(options, threads=1) if one_core else options
        process = measure(
            tools.command(tool, pair, model, threaded, Path(name)),
            seconds=cap + GRACE_SECONDS[tool],
            memory_mib=options.memory,
            cwd=Path(name),
            one_core=one_core,
        )
    answer = _answer(process.stdout) if process.ok else {"status": str(process.status)}
    run = Run(pair.name, model, tool, cap, process.seconds, process.peak_mib, **answer)
    bench.record(**asdict(run))
    if tool in tools.BACKENDS and not process.ok:
        bench.fail(f"{pair.name} ({model}): {tool} gave no answer: {process.complaint}")
    elif process.status is Status.FAILED:
        bench.say(f"{pair.name} ({model}): {tool} crashed: {process.complaint}")
    return run


def _answer(output: str) -> dict[str, Any]:
    printed = json.loads(output)
    lower, upper = printed["lower_bound"], printed["distance"]
    return {
        "status": PROVED if upper is not None and lower == upper else INTERVAL,
        "lower_bound": lower,
        "distance": upper,
        "ede": printed.get("corrected", {}).get("distance"),
    }
