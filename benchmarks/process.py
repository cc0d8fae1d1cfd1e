"""One command as its own process, under a time and a memory cap."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

ROOT = Path(__file__).resolve().parents[1]
DCJILP = (sys.executable, "-m", "dcjilp")
MIB = 2**20
POLL_SECONDS = 0.1


class Status(StrEnum):
    OK = "ok"
    TIMEOUT = "timeout"
    MEMORY = "memory"
    FAILED = "failed"


@dataclass(frozen=True)
class Measurement:
    """How a process ended. `peak_mib` is resident memory, with that of its children."""

    status: Status
    seconds: float
    cpu_seconds: float | None  # None if a cap ended it
    peak_mib: float
    stdout: str
    stderr: str

    @property
    def ok(self) -> bool:
        return self.status is Status.OK

    @property
    def complaint(self) -> str:
        """The last line of standard error, or else the status."""
        return self.stderr.strip().rpartition("\n")[2] or self.status


def measure(
    command: Sequence[object],
    *,
    seconds: float,
    memory_mib: float,
    cwd: Path | None = None,
    one_core: bool = False,
) -> Measurement:
    """Run `command`, and kill it with all its children when it passes either cap.

    With `one_core`, they all share one CPU, where the system allows that.
    """
    search_path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    # An installed package has its bytecode, so no run should pay for compiling it again.
    environment = os.environ | {"PYTHONPATH": search_path, "PYTHONDONTWRITEBYTECODE": ""}
    with TemporaryDirectory() as folder:
        report, stdout, stderr = (Path(folder, name) for name in ("report", "stdout", "stderr"))
        launcher = [sys.executable, "-IS", Path(__file__).with_name("launcher.py"), report]
        with stdout.open("w") as out, stderr.open("w") as err:
            start = time.perf_counter()
            process = subprocess.Popen(
                [str(word) for word in (*launcher, int(one_core), *command)],
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                cwd=cwd,
                env=environment,
                process_group=0,
            )
        try:
            status, peak = _watch(process, start + seconds, memory_mib * MIB)
            elapsed, cpu = time.perf_counter() - start, None
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()
        if status is Status.OK:
            code, elapsed, cpu, largest = map(float, report.read_text().split())
            peak = max(peak, int(largest))
            status = Status.FAILED if code else Status.OK
        printed = (path.read_text(errors="replace") for path in (stdout, stderr))
        return Measurement(status, elapsed, cpu, peak / MIB, *printed)


def _watch(process: subprocess.Popen[bytes], deadline: float, memory: float) -> tuple[Status, int]:
    """Wait for the launcher or a cap. Also returns the most memory seen below the launcher."""
    launcher = psutil.Process(process.pid)
    peak = 0
    while (left := deadline - time.perf_counter()) > 0:
        with suppress(subprocess.TimeoutExpired):
            return (Status.FAILED if process.wait(min(POLL_SECONDS, left)) else Status.OK), peak
        with suppress(psutil.Error):  # A child ended while we were counting.
            peak = max(peak, sum(c.memory_info().rss for c in launcher.children(recursive=True)))
        if peak > memory:
            return Status.MEMORY, peak
    return Status.TIMEOUT, peak
