"""Where the open pairs of a ledger are solved, and where their answers are kept."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing

from dcjilp.common import arguments
from dcjilp.formats.text import Source
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.running.batch import Outcome
from dcjilp.matrices.running.checkpoint import Checkpoint
from dcjilp.matrices.running.dispatch import Dispatcher, Entries, Workers
from dcjilp.matrices.running.local import LocalWorkers
from dcjilp.matrices.running.remote import DaskWorkers


class Runner:
    """Its arguments are those of `matrix`."""

    def __init__(
        self,
        threads: int | None,
        scheduler: str | None,
        checkpoint: Source | None,
        progress: Callable[[int, int], None] | None,
    ) -> None:
        self._threads = None if threads is None else arguments.integer("threads", threads, 1)
        self._scheduler = (
            None if scheduler is None else arguments.instance("scheduler", scheduler, str)
        )
        self.checkpoint = None if checkpoint is None else arguments.path("checkpoint", checkpoint)
        self._progress = arguments.callback("progress", progress) or (lambda _done, _total: None)

    def fill(self, ledger: Ledger, reading: Mapping[str, object]) -> tuple[int, bool]:
        """Returns the pairs that the checkpoint had, and whether Ctrl-C came."""
        total = len(ledger.entry) - ledger.count(ledger.skipped)
        with ExitStack() as stack:
            log = None
            if self.checkpoint is not None:
                log = stack.enter_context(closing(Checkpoint(self.checkpoint, ledger, reading)))
            entries = ledger.open_entries()
            done = resumed = total - ledger.count(entries)

            def record(outcome: Outcome, finished: Entries) -> None:
                nonlocal done
                if log is not None:
                    log.append(outcome)
                ledger.add(outcome.answers, ledger.settings)
                ledger.fail(outcome.failures)
                done += ledger.count(finished)
                self._progress(done, total)

            try:
                self._progress(done, total)
                if len(entries):
                    workers = stack.enter_context(closing(self._workers()))
                    Dispatcher(ledger, workers, record).run(entries)
            except KeyboardInterrupt:
                return resumed, True
        return resumed, False

    def _workers(self) -> Workers:
        if self._scheduler is None:
            return LocalWorkers(arguments.threads("threads", self._threads))
        return DaskWorkers(self._scheduler, self._threads)
