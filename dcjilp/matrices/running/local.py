"""Worker processes on this machine.

They are plain subprocesses rather than a process pool: a crash then costs one batch and not the
pool, and the caller's script needs no `__main__` guard.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import IO, cast

from dcjilp.common.errors import InputError
from dcjilp.matrices.running.batch import Batch, Outcome, WorkerDied


class LocalWorkers:
    """Up to `jobs` processes, each started when there is work for it and fed by one thread."""

    def __init__(self, jobs: int) -> None:
        self._jobs = jobs
        self._threads = ThreadPoolExecutor(jobs)
        self._processes: dict[int, _Process] = {}
        self._lock = threading.Lock()
        self._stopped = False

    def slots(self) -> int:
        return self._jobs

    def in_flight(self) -> int:
        return 2 * self._jobs

    def submit(self, batch: Batch) -> Future[Outcome]:
        return self._threads.submit(self._solve, batch)

    def outcome(self, future: Future[Outcome]) -> Outcome:
        return future.result()

    def stop(self) -> None:
        with self._lock:
            self._stopped = True
            processes = list(self._processes.values())
        for process in processes:
            with suppress(OSError, ValueError):
                process.send(None)

    def close(self) -> None:
        with self._lock:
            self._stopped = True
            for process in self._processes.values():
                process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes.values():
            process.reap()

    def _solve(self, batch: Batch) -> Outcome:
        thread = threading.get_ident()
        with self._lock:
            if self._stopped:
                return Outcome()
            if fresh := thread not in self._processes:
                self._processes[thread] = _Process()
            process = self._processes[thread]
        try:
            if fresh:
                process.receive()  # It says when it has started.
                fresh = False
            process.send(batch)
            return process.receive()
        except (OSError, EOFError, pickle.UnpicklingError):
            with self._lock:
                del self._processes[thread]
            status = process.reap()
            if fresh and status > 0:
                message = (
                    "a worker process cannot start; check the installation, or lower --threads"
                )
                raise InputError(message) from None
            cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
            raise WorkerDied(f"the worker process died ({cause})") from None


class _Process:
    def __init__(self) -> None:
        # Each worker has one core, so NumPy's own threads would only cost time and memory.
        environment = {
            "PYTHONPATH": os.pathsep.join(map(str, sys.path)),
            "OPENBLAS_NUM_THREADS": "1",
        }
        try:
            self._popen = subprocess.Popen(
                [sys.executable, "-P", "-m", "dcjilp.matrices.running.worker"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | environment,
                process_group=0,  # Ctrl-C is for this process, which passes it on.
            )
        except OSError as error:
            raise InputError(f"cannot start a worker ({error.strerror}); lower --threads") from None
        self._requests = cast(IO[bytes], self._popen.stdin)
        self._replies = cast(IO[bytes], self._popen.stdout)

    def send(self, batch: Batch | None) -> None:
        self._requests.write(pickle.dumps(batch))  # One write, as two threads may send.
        self._requests.flush()

    def receive(self) -> Outcome:
        if isinstance(reply := pickle.load(self._replies), InputError):
            raise reply
        return cast(Outcome, reply)

    def kill(self) -> None:
        self._popen.kill()

    def reap(self) -> int:
        with suppress(OSError):
            self._requests.close()
        self._replies.close()
        return self._popen.wait()
