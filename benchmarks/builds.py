"""This build beside another one, which --baseline names by its Python."""

import sys
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.bench import Bench
from benchmarks.pairs import Pair
from benchmarks.runs import conflicts

OURS, BASELINE = "this build", "baseline"
GRACE_SECONDS = 10


@dataclass(frozen=True)
class Trajectory:
    """The (seconds, lower, upper) of each change of the interval."""

    changes: list[tuple[float, int, int]]
    peak_mib: float

    def at(self, seconds: float = float("inf")) -> tuple[int, int]:
        reached = [change for change in self.changes if change[0] <= seconds] or self.changes[:1]
        return reached[-1][1:]

    def gap(self, seconds: float = float("inf")) -> int:
        lower, upper = self.at(seconds)
        return upper - lower

    @property
    def seconds_to_proof(self) -> float | None:
        return None if self.gap() else self.changes[-1][0]

    def shown(self, seconds: float = float("inf")) -> str:
        lower, upper = self.at(seconds)
        return str(upper) if lower == upper else f"{lower}..{upper}"


def pythons(bench: Bench) -> dict[str, list[object]]:
    """Isolated, as a run's search path would lead both to this checkout."""
    found = {OURS: Path(sys.executable), BASELINE: bench.options.baseline}
    return {name: [python, "-I"] for name, python in found.items() if python}


def follow(bench: Bench, pair: Pair, model: str, seconds: float) -> dict[str, Trajectory]:
    """Solve the pair with each build in turn. Empty if one crashes."""
    found = {}
    script = Path(__file__).with_name("trajectory.py")
    with TemporaryDirectory() as folder:
        file = pair.write_unimog(Path(folder))
        for name, python in pythons(bench).items():
            run = bench.measure([*python, script, file, model, seconds], seconds + GRACE_SECONDS)
            if not run.ok:
                bench.fail(f"{pair.name} ({model}): {name} gave no answer: {run.complaint}")
                return {}
            rows = map(str.split, run.stdout.splitlines())
            changes = [(float(at), int(lower), int(upper)) for at, lower, upper in rows]
            found[name] = Trajectory(changes, run.peak_mib)
            bench.record(
                pair=pair.name,
                model=model,
                build=name,
                result=found[name].shown(),
                last_change=changes[-1][0],
                peak_mib=run.peak_mib,
            )
    for conflict in conflicts({name: trajectory.at() for name, trajectory in found.items()}):
        bench.fail(f"{pair.name} ({model}): {conflict}")
    return found
