"""One command of dcjilp on one case, which this build or another can run."""

import csv
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.bench import Bench, Crash
from benchmarks.process import DCJILP, Measurement, measure
from dcjilp import Genome, write_genomes

# Past its time limit, a command still has to start, to read and to write.
GRACE_SECONDS = 30
LONGEST_SECONDS = 3600
# These write a file. The other commands print JSON.
WRITERS = "import", "matrix"


@dataclass(frozen=True)
class Job:
    """`limit` is the time limit, and `known` is whatever the part judges the answer by.

    Paths are absolute. With `as_written`, every build and every peer solves the same problem.
    `found` gives the share of the truth that an answer has.
    """

    name: str
    command: str
    files: Sequence[Path]
    options: Sequence[object] = ()
    limit: float | None = None
    known: Any = None
    as_written: bool = True
    found: Callable[["Answer"], float] | None = None

    @classmethod
    def of(
        cls,
        bench: Bench,
        name: str,
        command: str,
        genomes: Sequence[Genome],
        options: Sequence[object] = (),
        limit: float | None = None,
        known: object = None,
    ) -> "Job":
        """On a file of these genomes. Drafts are named by an option, which any release reads."""
        if drafts := ",".join(genome.name for genome in genomes if genome.draft):
            options = [*options, "--draft", drafts]
        file = saved(bench, name, [replace(genome, draft=False) for genome in genomes])
        return cls(name, command, [file], options, limit, known)


@dataclass(frozen=True)
class Answer:
    """`output` is the result's text. `summary` has no long lists, and for a matrix only sums."""

    process: Measurement
    output: str
    summary: dict[str, Any]

    @property
    def interval(self) -> tuple[int | None, int | None]:
        found = self.summary
        return found.get("lower_bound"), found.get("score", found.get("distance"))

    def row(self) -> dict[str, object]:
        lower, upper = self.interval
        costs = {"seconds": self.process.seconds, "peak_mib": self.process.peak_mib}
        return {"result": upper, "lower_bound": lower} | costs


def saved(bench: Bench, name: str, genomes: Iterable[Genome]) -> Path:
    """A file of these genomes, which stays with the part's results."""
    stem = re.sub(r"\W+", "_", name)
    write_genomes(genomes, path := bench.folder / f"{stem}.unimog")
    return path


def solved(bench: Bench, jobs: Iterable[Job], verify: bool = False) -> Iterator[tuple[Job, Answer]]:
    """Run each job. One that crashes, or that `dcjilp verify` rejects, fails the run."""
    for job in jobs:
        try:
            answer = solve(bench, job)
            if verify:
                (stored := bench.folder / "result.json").write_text(answer.output, "utf-8")
                bench.require([*DCJILP, "verify", stored, *job.files], LONGEST_SECONDS)
        except Crash as crash:
            bench.fail(f"{job.name}: {crash}")
        else:
            yield job, answer


def solve(bench: Bench, job: Job, program: tuple[object, ...] = DCJILP) -> Answer:
    """In a folder of its own, so that no checkpoint of an earlier run is found."""
    writes = job.command in WRITERS
    words = [*program, job.command, *job.files, *job.options]
    words += _as_written(program) if job.as_written and not bench.options.decide else []
    words += ["--out", "out"] if writes else ["--json"]
    words += ["--time-limit", job.limit] if job.limit else []
    words += ["--threads", bench.options.threads] if bench.options.threads else []
    # The limit of a matrix is that of each pair.
    seconds = 2 * job.limit + GRACE_SECONDS if job.limit and not writes else LONGEST_SECONDS
    with TemporaryDirectory() as folder:
        run = measure(words, seconds=seconds, memory_mib=bench.options.memory, cwd=Path(folder))
        if not run.ok:
            raise Crash(run.complaint + ("" if program == DCJILP else f" (under {program[0]})"))
        output = Path(folder, "out").read_text("utf-8") if writes else run.stdout
    return Answer(run, output, _summary(job.command, output))


@cache
def _as_written(program: tuple[object, ...]) -> list[str]:
    """A release without the option takes every file as written."""
    usage = measure([*program, "distance", "--help"], seconds=LONGEST_SECONDS, memory_mib=1024)
    return ["--as-written"] if "--as-written" in usage.stdout else []


def _summary(command: str, output: str) -> dict[str, Any]:
    if command == "matrix":
        rows = csv.DictReader(output.splitlines(), delimiter="\t")
        lower, upper = zip(*((row["lower_bound"], row["distance"]) for row in rows), strict=True)
        sums = (sum(map(int, filter(None, column))) for column in (lower, upper))
        return {"pairs": len(upper)} | dict(zip(("lower_bound", "distance"), sums, strict=True))
    if command == "import":
        return {}
    return json.loads(output, object_hook=_without_long_lists)


def _without_long_lists(found: dict[str, Any]) -> dict[str, Any]:
    """Those of a large tree would take gigabytes, so each is dropped as soon as it is read."""
    return {key: v for key, v in found.items() if not isinstance(v, list) or len(v) <= 2}
