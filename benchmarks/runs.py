"""Run the tools on pairs, keep each result, and check the results against one another."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, fields, replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks import tools
from benchmarks.bench import Bench, Options
from benchmarks.pairs import Pair
from benchmarks.process import Status, measure
from benchmarks.tables import append_row, read_rows

# A tool with a time limit of its own gets this long after it to print its interval.
GRACE_SECONDS = (
    dict.fromkeys(tools.PEERS, 1.0) | dict.fromkeys(tools.BACKENDS, 10.0) | {"dcj-sat": 0.0}
)
PROVED, INTERVAL = "proved", "interval"


@dataclass(frozen=True)
class Run:
    """One tool on one pair. `cores` is 1 if the run was held to one."""

    pair: str
    model: str
    tool: str
    cap: float
    status: str
    seconds: float
    peak_mib: float
    lower_bound: int | None = None
    distance: int | None = None
    ede: float | None = None
    cores: int | None = None

    @property
    def proved(self) -> bool:
        return self.status == PROVED

    @property
    def charged(self) -> float:
        """The time to a proof, or else the cap. Only dcjilp is charged for overrunning it."""
        if self.proved:
            return self.seconds
        return self.cap if self.tool in tools.PEERS else max(self.cap, self.seconds)


def select(bench: Bench, pairs: Iterable[Pair]) -> list[Pair]:
    """Apply --only, then --sample."""
    return bench.sample([pair for pair in pairs if re.search(bench.options.only, pair.name)])


def models(bench: Bench, default: Sequence[str]) -> list[str]:
    return list(map(str, bench.options.models or default))


def compare(
    bench: Bench, pair: Pair, model: str, names: Sequence[str], one_core: bool = False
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


def compare_all(
    bench: Bench, pairs: Sequence[Pair], model_names: Sequence[str], names: Sequence[str]
) -> list[Run]:
    """`compare` on each pair. Peers that need balance get a balanced copy, and so does auto."""
    runs = []
    for pair in pairs:
        for model in model_names:
            runs += compare(bench, pair, model, names)
        fussy = [name for name in names if not tools.accepts(name, pair, "matching")]
        if fussy and "matching" in model_names:
            runs += compare(bench, pair.balanced_copy(), "matching", ["auto", *fussy])
    return runs


def conflicts(claims: dict[str, tuple[int | None, int | None]]) -> list[str]:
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
    finished = _finished(options)
    cores = 1 if one_core else None
    key = pair.name, model, tool, cap, cores
    if key not in finished:
        with TemporaryDirectory() as name:
            threaded = replace(options, threads=cores or options.threads)
            command = tools.command(tool, pair, model, threaded, Path(name))
            seconds = cap + GRACE_SECONDS[tool]
            process = measure(
                command,
                seconds=seconds,
                memory_mib=options.memory,
                cwd=Path(name),
                one_core=one_core,
            )
        answer = _answer(process.stdout) if process.ok else {"status": str(process.status)}
        finished[key] = Run(
            *key[:-1], seconds=process.seconds, peak_mib=process.peak_mib, cores=cores, **answer
        )
        append_row(options.out / "runs.tsv", asdict(finished[key]))
        if tool in tools.BACKENDS and not process.ok:
            bench.fail(f"{pair.name} ({model}): {tool} gave no answer: {process.complaint}")
        elif process.status is Status.FAILED:
            bench.say(f"{pair.name} ({model}): {tool} crashed: {process.complaint}")
    bench.record(**asdict(finished[key]))
    return finished[key]


def _answer(output: str) -> dict[str, Any]:
    printed = json.loads(output)
    lower, upper = printed["lower_bound"], printed["distance"]
    return {
        "status": PROVED if upper is not None and lower == upper else INTERVAL,
        "lower_bound": lower,
        "distance": upper,
        "ede": printed.get("corrected", {}).get("distance"),
    }


@cache
def _finished(options: Options) -> dict[tuple[str, str, str, float, int | None], Run]:
    """The runs of this command, which its suites share, and any that --resume takes from before."""
    log = options.out / "runs.tsv"
    if not (options.resume and log.exists()):
        log.unlink(missing_ok=True)
        return {}
    words = {field.name for field in fields(Run) if field.type is str}
    runs = (
        Run(**{k: v if k in words else json.loads(v or "null") for k, v in row.items()})  # type: ignore[arg-type]
        for row in read_rows(log)
    )
    return {
        (run.pair, run.model, run.tool, run.cap, run.cores): run
        for run in runs
        if run.tool in tools.PEERS or (options.resume == "all" and run.status in (PROVED, INTERVAL))
    }
