"""Cutting the open pairs into batches, and keeping the workers fed."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from dataclasses import replace
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.errors import InputError
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.running.batch import Batch, Outcome, WorkerDied

BATCH_SECONDS = 0.25
BATCHES_A_SECOND = 100  # A large cluster gets longer batches, to spare its scheduler.
MAX_BATCH_PAIRS = 4096
MAX_BATCH_BYTES = 1 << 22
# A batch is a tile of the matrix, up to this many rows high, so that it carries few genomes.
TILE_ROWS = 64
STOP_SECONDS = 3.0

Entries = NDArray[np.intp]


class Workers(Protocol):
    def slots(self) -> int:
        """How many batches can run at once."""

    def in_flight(self) -> int:
        """How many may be running or waiting."""

    def submit(self, batch: Batch) -> Future[Outcome]: ...

    def outcome(self, future: Future[Outcome]) -> Outcome:
        """Raises WorkerDied if the batch may be to blame, and InputError if the run must end."""

    def stop(self) -> None:
        """Ask the running batches to return what they have."""

    def close(self) -> None: ...


class Dispatcher:
    """Hands each outcome to `record`, with the entries that it finished."""

    def __init__(
        self, ledger: Ledger, workers: Workers, record: Callable[[Outcome, Entries], None]
    ) -> None:
        self._ledger, self._workers, self._record = ledger, workers, record
        self._settings = replace(ledger.settings, bounds=ledger.numbered_bounds)
        self._bytes = np.array([genome.genes.nbytes for genome in ledger.genomes])
        self._waiting: deque[Entries] = deque()
        self._running: dict[Future[Outcome], Entries] = {}
        self._suspects: set[int] = set()
        self._left = 0
        self._size = 1

    def run(self, entries: Entries) -> None:
        """Solve these entries, whose order it changes."""
        self._tile(entries)
        self._waiting.append(entries)
        self._left = len(entries)
        try:
            while self._left:
                room = self._workers.in_flight()
                while self._waiting and len(self._running) < room:
                    self._submit()
                for future in wait(self._running, 1.0, FIRST_COMPLETED).done:
                    self._collect(future)
        except KeyboardInterrupt:
            self._workers.stop()
            for future in wait(self._running, STOP_SECONDS).done:
                with suppress(InputError):
                    self._collect(future)
            raise

    def _tile(self, entries: Entries) -> None:
        """Go through each band of rows column by column. Its rows take half of a batch's bytes."""
        rows = int(np.clip(MAX_BATCH_BYTES / 2 / max(1, self._bytes.mean()), 1, TILE_ROWS))
        starts = np.searchsorted(entries, self._ledger.row_starts()[rows::rows])
        for band in np.split(entries, starts):
            band[:] = band[self._ledger.pairs(band)[:, 1].argsort(kind="stable")]

    def _submit(self) -> None:
        slots = self._workers.slots()
        entries = self._waiting.popleft()
        # Batches shrink towards the end, so that all workers finish together.
        share = max(1, min(self._size, self._left // (2 * slots)))
        pairs = self._ledger.pairs(entries[:share])
        numbers, first_seen = np.unique(pairs, return_index=True)
        added = np.bincount(first_seen // 2, self._bytes[numbers], len(pairs))
        pairs = pairs[: 1 + np.searchsorted(added.cumsum(), MAX_BATCH_BYTES)]
        numbers = numbers[first_seen < pairs.size]
        self._put_back(entries[len(pairs) :])
        genomes = [self._ledger.genomes[number] for number in numbers.tolist()]
        places = np.searchsorted(numbers, pairs).astype(np.int32)
        turned = self._ledger.isomers
        isomers = {at: turned[n] for at, n in enumerate(numbers.tolist()) if n in turned}
        batch = Batch(self._settings, places, genomes, isomers, numbers, self._seconds())
        self._running[self._workers.submit(batch)] = entries[: len(pairs)]

    def _collect(self, future: Future[Outcome]) -> None:
        entries = self._running.pop(future)
        try:
            outcome = self._workers.outcome(future)
        except WorkerDied as death:
            # Halving finds the pair to blame. Alone it gets a second try, as the cause may
            # have been another program's.
            if len(entries) > 1 or int(entries[0]) not in self._suspects:
                self._suspects.update(entries.tolist() if len(entries) == 1 else ())
                for half in np.array_split(entries, 2):
                    self._put_back(half)
                return
            a, b = self._ledger.pairs(entries)[0].tolist()
            outcome = Outcome(failures=[(a, b, str(death))], finished=1)
        self._record(outcome, entries[: outcome.finished])
        # The pair at which a batch stopped may be a long one, so none is made to wait behind it.
        self._put_back(entries[outcome.finished + 1 :])
        self._put_back(entries[outcome.finished : outcome.finished + 1])
        self._left -= outcome.finished
        if outcome.seconds > 0:
            fitting = int(outcome.finished * self._seconds() / outcome.seconds)
            self._size = max(1, min(fitting, 4 * self._size, MAX_BATCH_PAIRS))

    def _put_back(self, entries: Entries) -> None:
        if len(entries):
            self._waiting.appendleft(entries)

    def _seconds(self) -> float:
        return max(BATCH_SECONDS, len(self._running) / (2 * BATCHES_A_SECOND))
