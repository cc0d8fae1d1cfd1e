"""Workers behind a Dask scheduler."""

import logging
import os
import pickle
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, cast

from dcjilp.common.errors import InputError
from dcjilp.common.libraries import MissingLibrary, explained
from dcjilp.common.messages import warn
from dcjilp.matrices.running.batch import Batch, Outcome, WorkerDied, solve_batch

CONNECT_SECONDS = 10.0
RECOUNT_SECONDS = 2.0

# On a worker: the runs that Ctrl-C has stopped.
_stopped_runs: set[bytes] = set()


class DaskWorkers:
    """Each batch is a task that carries its genomes, so workers may come and go."""

    def __init__(self, address: str, jobs: int | None) -> None:
        with explained():
            from distributed import Client
        if not address.strip():
            raise InputError("the scheduler's address is empty; give one such as tcp://HOST:8786")
        self._address, self._jobs = address, jobs
        self._run = os.urandom(16)
        self._threads, self._counted = -1, -RECOUNT_SECONDS
        self._tasks: dict[Future[Outcome], Any] = {}
        for handler in _log_handlers():
            handler.addFilter(_silence)
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except KeyboardInterrupt:
            _end_silence()
            raise
        except Exception as error:
            _end_silence()
            raise InputError(
                f"cannot reach a Dask scheduler ({error}); check the address, and that "
                "'dask scheduler' is running",
                address,
            ) from None

    def slots(self) -> int:
        if time.monotonic() - self._counted >= RECOUNT_SECONDS:
            with self._connected():
                threads = sum(self._client.nthreads().values())
            if threads == 0 != self._threads:
                warn("the scheduler has no workers; waiting for 'dask worker'", self._address)
            self._threads, self._counted = threads, time.monotonic()
        return max(1, min(self._threads, self._jobs or self._threads))

    def in_flight(self) -> int:
        return min(2 * self.slots(), self._jobs or 2 * self.slots())

    def submit(self, batch: Batch) -> Future[Outcome]:
        # A local function travels by value, and the work as bytes. So the scheduler needs no
        # dcjilp, and a worker that lacks it reports an error where it would otherwise crash.
        def dcjilp_batch(work: bytes) -> object:
            return pickle.loads(work)()

        with self._connected():
            work = pickle.dumps(partial(_solve_on_worker, batch, self._run))
            task = self._client.submit(dcjilp_batch, work, pure=False)
        # This future only signals. Those of Dask's own executor never end if a fetch fails.
        future: Future[Outcome] = Future()
        task.add_done_callback(lambda _: future.set_result(Outcome()))
        self._tasks[future] = task
        return future

    def outcome(self, future: Future[Outcome]) -> Outcome:
        from distributed import KilledWorker

        try:
            with self._connected():
                return cast(Outcome, self._tasks.pop(future).result())
        except KilledWorker:
            raise WorkerDied("each Dask worker that tried this pair died") from None
        except MissingLibrary as error:
            raise MissingLibrary(f"on the workers, {error}", self._address) from None
        except InputError:
            raise
        except Exception as error:
            cause = str(error).strip().partition("\n")[0]
            raise InputError(
                f"the cluster cannot run dcjilp ({type(error).__name__}: {cause}); install the "
                "same version on every worker",
                self._address,
            ) from None

    def stop(self) -> None:
        def tell_workers() -> None:
            with suppress(Exception):  # Closing cancels the tasks, which stops them too.
                self._client.run(_stop_run, self._run, on_error="ignore")

        # It waits for every worker, and one may hang.
        threading.Thread(target=tell_workers, daemon=True).start()

    def close(self) -> None:
        with suppress(OSError):
            self._client.close(timeout=CONNECT_SECONDS)
        _end_silence()

    @contextmanager
    def _connected(self) -> Iterator[None]:
        lost = InputError(
            "the Dask scheduler went away; start it and run the same command again", self._address
        )
        try:
            yield
        except (OSError, CancelledError):
            raise lost from None
        except Exception:
            if self._client.status != "running":
                raise lost from None
            raise


def _solve_on_worker(batch: Batch, run: bytes) -> Outcome:
    """Dask cannot end a running task. It only marks it as cancelled, as when its client dies."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    return solve_batch(batch, lambda: run in _stopped_runs or task.state == "cancelled")


def _stop_run(run: bytes) -> None:
    _stopped_runs.add(run)


def _silence(record: logging.LogRecord) -> bool:
    """Dask's modules log tracebacks for what is reported here in one line."""
    return not record.name.startswith("distributed")


def _log_handlers() -> list[logging.Handler]:
    """Unlike a logger's filter, a handler's also sees the records of the modules below it."""
    names = "distributed", "distributed.client"
    return [handler for name in names for handler in logging.getLogger(name).handlers]


def _end_silence() -> None:
    for handler in _log_handlers():
        handler.removeFilter(_silence)
