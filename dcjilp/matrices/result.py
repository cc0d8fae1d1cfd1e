"""What a matrix run returns."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import islice
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.messages import NAMES_LISTED, counted, percent
from dcjilp.formats.text import Source
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.settings import UNKNOWN

T = TypeVar("T", bound=np.generic)

_ROWS_AT_ONCE = 1 << 14


class Status(StrEnum):
    OPTIMAL = "optimal"
    INTERVAL = "interval"
    FAILED = "failed"
    PENDING = "pending"
    SKIPPED = "skipped"


_STATUSES = tuple(Status)


class Row(NamedTuple):
    """One pair. The true distance lies between the bounds, and a pairing attains the upper one.

    `distance` is the upper bound or, under a threshold, None unless it is proved.

    The fields are the columns of [the table](matrix.md): `genome_1`, `genome_2`, `distance`,
    `lower_bound`, `upper_bound`, `status`, `within_threshold`, `corrected`, `saturated`,
    `error` and `shared`.
    """

    genome_1: str
    genome_2: str
    distance: int | None
    lower_bound: int | None
    upper_bound: int | None
    status: Status
    within_threshold: bool | None
    corrected: float | None
    saturated: bool | None
    error: str | None
    shared: float


class MatrixResult:
    """What `matrix` returns. It yields a `Row` for each pair, in their order.

    Attributes:
        names: Those of the genomes, in the order of `square()`.
        omitted: How many pairs were skipped, and have no row.
        resumed: How many rows came from the checkpoint.
        seconds: The time taken.
    """

    def __init__(
        self,
        ledger: Ledger,
        resumed: int,
        seconds: float = 0.0,
        checkpoint: Source | None = None,
        draft_notes: tuple[str, ...] = (),
    ) -> None:
        self.names, self.omitted = ledger.names, ledger.omitted
        self.model = ledger.settings.model
        self.threshold = ledger.settings.threshold
        self.correction = ledger.settings.correction
        self.bounds = ledger.settings.bounds
        self.allowed_gap = ledger.settings.gap
        self.min_shared, self.draft_notes = ledger.min_shared, draft_notes
        self.resumed, self.seconds, self.checkpoint = resumed, seconds, checkpoint
        (self._first, self._second), self._ledger = ledger.named, ledger
        self._status = np.full(len(ledger.upper), _STATUSES.index(Status.INTERVAL), np.int8)
        self._status[ledger.lower == ledger.upper] = _STATUSES.index(Status.OPTIMAL)
        self._status[ledger.upper == UNKNOWN] = _STATUSES.index(Status.PENDING)
        self._status[ledger.skipped] = _STATUSES.index(Status.SKIPPED)
        self._status[list(ledger.errors)] = _STATUSES.index(Status.FAILED)

    def __len__(self) -> int:
        return len(self._first)

    def __iter__(self) -> Iterator[Row]:
        for start in range(0, len(self), _ROWS_AT_ONCE):
            yield from self._rows(slice(start, start + _ROWS_AT_ONCE))

    def grouped(self) -> Iterator[tuple[NDArray[np.intp], list[Row]]]:
        """Some rows at a time, and a sample of each kind. Those of a kind differ only in names.

        The array has, for each row, the places of its two names and that of its sample.
        """
        ledger = self._ledger
        figures: list[NDArray[Any]] = [ledger.lower, ledger.upper, self._status, ledger.shared]
        figures += [ledger.corrected, ledger.saturated] if self.correction else []
        for start in range(0, len(self), _ROWS_AT_ONCE):
            part = slice(start, start + _ROWS_AT_ONCE)
            entries = ledger.entry[part]
            failed = self._status[entries] == _STATUSES.index(Status.FAILED)
            kinds, samples = kinds_of(entries * failed, *(figure[entries] for figure in figures))
            places = np.array([self._first[part], self._second[part], kinds])
            yield places, list(self._rows(start + samples))

    def summary(self) -> str:
        """The text that `dcjilp matrix` ends with."""
        return "".join(f"{line}\n" for line in _summary_lines(self))

    def missing(self) -> int:
        """How many pairs of `names` have no row."""
        return int(self._unlisted().sum()) // 2

    def counts(self) -> dict[str, int]:
        """The pairs of each status and, where they apply, of four other kinds.

        These are `within` and `beyond` the threshold, `within_gap` though open, and `saturated`.
        """
        ledger = self._ledger
        kinds = {status.value: self._status == code for code, status in enumerate(_STATUSES)}
        if self.allowed_gap:
            kinds["within_gap"] = ledger.within_gap()
        if self.threshold is not None:
            kinds["within"] = ledger.upper <= self.threshold
            kinds["beyond"] = ledger.lower > self.threshold
        if self.correction is not None:
            kinds["saturated"] = ledger.saturated
        counts = {kind: ledger.count(which) for kind, which in kinds.items()}
        return counts | {"skipped": counts["skipped"] + self.omitted}

    def square(self) -> NDArray[np.float64]:
        """The rows' distances (corrected, if asked for) by `names`, and NaN where there is none."""
        ledger = self._ledger
        known = ledger.upper != UNKNOWN if self.threshold is None else ledger.lower == ledger.upper
        values = ledger.corrected if self.correction else np.where(known, ledger.upper, np.nan)
        return self._spread(values, np.full((len(self.names),) * 2, np.nan))

    def unproved(self) -> NDArray[np.bool_]:
        """The cells of the square that hold only an upper bound."""
        return self._marks(
            (self._ledger.lower < self._ledger.upper) & (self._ledger.upper != UNKNOWN)
        )

    def saturated(self) -> NDArray[np.bool_]:
        """The cells of the square whose correction is saturated."""
        ledger = self._ledger
        return self._marks(
            ledger.saturated if self.correction else np.zeros_like(ledger.upper, bool)
        )

    def skipped(self) -> NDArray[np.bool_]:
        """The cells of the square whose genomes share less than `min_shared`."""
        return self._unlisted() if self.omitted else self._marks(self._ledger.skipped)

    def unrelated(self) -> NDArray[np.bool_]:
        """The cells whose genomes share under 25%, if neither `min_shared` nor `as_written`."""
        return self._marks(self._ledger.unrelated)

    def ambiguous(self) -> tuple[str, str] | None:
        """Two names that pling's batches pair more than once, with different blocks."""
        entry = self._ledger.entry
        kept = self._spread(
            np.arange(len(self._status)), np.zeros((len(self.names),) * 2, np.int32)
        )
        lost = (kept[self._first, self._second] != entry) & (self._first != self._second)
        ends = zip(self._first[lost], self._second[lost], strict=True)
        return next(((self.names[a], self.names[b]) for a, b in ends), None)

    def _unlisted(self) -> NDArray[np.bool_]:
        square = np.ones((len(self.names),) * 2, bool)
        return self._spread(np.zeros(len(self._status), bool), square)

    def _marks(self, marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
        return self._spread(marked, np.zeros((len(self.names),) * 2, bool))

    def _spread(self, values: NDArray[T], square: NDArray[T]) -> NDArray[T]:
        by_pair = values[self._ledger.entry]
        square[self._first, self._second] = square[self._second, self._first] = by_pair
        np.fill_diagonal(square, 0)
        return square

    def _rows(self, part: slice | NDArray[np.intp]) -> Iterator[Row]:
        ledger, names, threshold = self._ledger, self.names, self.threshold
        entries = ledger.entry[part]
        columns = [self._first[part].tolist(), self._second[part].tolist(), entries.tolist()]
        columns += [known[entries].tolist() for known in (ledger.lower, ledger.upper, self._status)]
        for a, b, entry, lower, upper, code in zip(*columns, strict=True):
            distance = within = corrected = saturated = None
            if upper == UNKNOWN:
                lower = upper = None
                within = False if threshold is not None and ledger.skipped[entry] else None
            elif threshold is None:
                distance = upper
                if self.correction:
                    corrected = float(ledger.corrected[entry])
                    saturated = bool(ledger.saturated[entry])
            else:
                distance = upper if lower == upper else None
                within = None if lower <= threshold < upper else upper <= threshold
            status, error = _STATUSES[code], ledger.errors.get(entry)
            answer = distance, lower, upper, status, within, corrected, saturated, error
            yield Row(names[a], names[b], *answer, float(ledger.shared[entry]))


def kinds_of(*columns: NDArray[Any]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For each row a number, which equal rows share, and for each number one such row."""
    keys = np.array(columns)
    order = np.lexsort(keys)
    new = np.diff(keys[:, order], prepend=-1).any(axis=0)
    kinds = np.empty_like(order)
    kinds[order] = new.cumsum() - 1
    return kinds, order[new]


def _summary_lines(result: MatrixResult) -> Iterator[str]:
    checkpoint = result.checkpoint
    counts, pairs = result.counts(), len(result) + result.omitted
    narrow = counts.get("within_gap", 0)
    unanswered = {
        "skipped for sharing too little": counts["skipped"],
        "failed": counts["failed"],
        "not reached": counts["pending"],
    }
    if result.threshold is None:
        kinds = {"proved": counts["optimal"]}
    else:
        kinds = {
            f"at most {result.threshold}": counts["within"],
            f"above {result.threshold}": counts["beyond"],
        }
    kinds[f"within the gap of {percent(result.allowed_gap)}"] = narrow
    wide = max(0, pairs - sum(kinds.values()) - sum(unanswered.values()))
    kinds |= {"not proved" if result.threshold is None else "undecided": wide, **unanswered}
    tally = ", ".join(f"{number:,} {kind}" for kind, number in kinds.items() if number)
    resumed = f" ({result.resumed:,} from {checkpoint})" if result.resumed else ""
    took = f"{counted(pairs, 'pair')} in {result.seconds:.1f} s"
    yield f"{took}{resumed}: {tally or 'none to solve'}"
    yield from result.draft_notes

    if counts["pending"] and checkpoint:
        yield "Run the same command again to go on."
    elif wide:
        effect = "retries only" if checkpoint else "may settle"
        yield f"A longer --time-limit {effect} the unproved pairs."
    failures = islice((row for row in result if row.error), min(counts["failed"], NAMES_LISTED))
    for row in failures:
        yield f"error: {row.genome_1} and {row.genome_2}: {row.error}"
