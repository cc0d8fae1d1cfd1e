"""What a part is handed: the options, a way to run commands, and a report to write in."""

import errno
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from typing import TypeVar

from benchmarks.process import ROOT, Measurement, measure
from benchmarks.tables import Row, append_row, cell, markdown

T = TypeVar("T")


class Crash(Exception):
    """A command failed that the part cannot go on without."""


@dataclass(frozen=True)
class Options:
    """The command line. None leaves the choice to each part."""

    out: Path = ROOT / "benchmarks" / "results"
    data: Path = ROOT.parent / "shared" / "data"
    tools: tuple[str, ...] | None = None
    models: tuple[str, ...] | None = None
    cap: float = 60.0
    peer_cap: float = 60.0
    memory: float = 8192.0
    threads: int | None = None
    seeds: int | None = None
    sample: int | None = None
    only: str = ""
    ding: Path | None = None
    ding_cf: Path | None = None
    dcj_sat: Path | None = None
    baseline: Path | None = None
    gasts: Path | None = None
    agora: Path | None = None
    assemblies: Path | None = None
    repeats: int = 3
    decide: bool = False


@dataclass
class Bench:
    """One part's run. Its files go in `folder`."""

    name: str
    options: Options
    failures: list[str] = field(default_factory=list)
    targets: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.folder = self.options.out / self.name
        self.folder.mkdir(parents=True, exist_ok=True)
        for stale in (self.folder / "rows.tsv", self.folder / "report.md"):
            stale.unlink(missing_ok=True)

    def seeds(self, default: int) -> range:
        return range(1, (self.options.seeds or default) + 1)

    def models(self, *default: str) -> list[str]:
        return list(map(str, self.options.models or default))

    def wants(self, case: str) -> bool:
        """Whether --only leaves this case in."""
        return re.search(self.options.only, case) is not None

    def sample(self, items: Sequence[T]) -> list[T]:
        """All the items or, with --sample, that many: the same ones each time, in their order."""
        chosen = Random(0).sample(range(len(items)), len(items))[: self.options.sample]
        return [items[index] for index in sorted(chosen)]

    def data_files(self, pattern: str, least: int = 1) -> list[Path]:
        """The files of the public data that match, of which there must be `least`."""
        if len(files := sorted(self.options.data.glob(pattern))) >= least:
            return files
        raise FileNotFoundError(errno.ENOENT, "no such file", str(self.options.data / pattern))

    def measure(self, command: Sequence[object], seconds: float | None = None) -> Measurement:
        """Run a command under the memory cap, for at most `seconds` (by default, --cap)."""
        return measure(command, seconds=seconds or self.options.cap, memory_mib=self.options.memory)

    def require(self, command: Sequence[object], seconds: float | None = None) -> Measurement:
        """As `measure`, but a command that fails ends the part, and fails the run."""
        if not (run := self.measure(command, seconds)).ok:
            raise Crash(f"{' '.join(map(str, command[1:]))}: {run.complaint}")
        return run

    def record(self, **row: object) -> None:
        """Add a row to `rows` and rows.tsv. Every row of a part has the same keys."""
        self.rows.append(row)
        append_row(self.folder / "rows.tsv", row)
        print("  ".join(map(cell, row.values())), flush=True)

    def say(self, text: str) -> None:
        """Print a paragraph, and add it to report.md."""
        print(f"\n{text}", flush=True)
        with (self.folder / "report.md").open("a", encoding="utf-8") as file:
            file.write(f"{text}\n\n")

    def table(self, rows: Sequence[Row]) -> None:
        if rows:
            self.say(markdown(rows))

    def target(self, claim: str, met: bool | None, measured: str) -> None:
        """Report a target as met, missed or (None) not measured. A miss does not fail the run."""
        verdict = "not measured" if met is None else "met" if met else "MISSED"
        self.targets.append(f"- **{verdict}**: {claim}: {measured}")
        self.say(self.targets[-1])

    def fail(self, message: str) -> None:
        """Report a wrong answer or a crash. The part goes on, and the run exits with 1."""
        self.failures.append(f"- **FAILED**: {message}")
        self.say(self.failures[-1])
