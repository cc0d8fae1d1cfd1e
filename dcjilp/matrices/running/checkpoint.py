"""The append-only file that lets a run go on where another ended.

After the header, each line is a CRC-32 and a JSON object: a run's settings, genome digests
and reading options, or one batch's answers under such a run. A log needs no more of a network file
system than appending, and a kill can tear only its last line.

Version 2 adds `gap` and `bounds` to the settings, and version 3 says which genomes are `drafts`.
An older file is upgraded by the first run that writes to it.
"""

import errno
import hashlib
import json
import os
import sys
import time
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, BinaryIO

from dcjilp.common.errors import InputError
from dcjilp.common.messages import listed, warn
from dcjilp.formats.output import check_output, is_plain_file
from dcjilp.formats.text import Source
from dcjilp.importing.settings.options import as_flags
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.running.batch import Outcome
from dcjilp.matrices.settings import Settings

SYNC_SECONDS = 5.0
_TITLE = b"dcjilp matrix checkpoint, version "
_HEADERS = [b"%s%d\n" % (_TITLE, version) for version in (1, 2, 3)]
_HEADER = _HEADERS[-1]
_RELEASES_WITHOUT_DECISIONS = "0.1.", "0.2."


class Checkpoint:
    """Opening it adds all that it knows to the ledger."""

    def __init__(self, path: Source, ledger: Ledger, reading: Mapping[str, object]) -> None:
        self._name, self._reading = os.fspath(path), reading
        self._outdated = False
        drafts = [genome.draft for genome in ledger.genomes]
        run = {"settings": ledger.settings.as_json(), "genomes": ledger.digests, "drafts": drafts}
        self._run = hashlib.sha256(json.dumps(run).encode()).hexdigest()[:16]
        self._introduction = _line({"run": self._run, **run, "reading": self._reading})
        self._synced = time.monotonic()
        check_output(path)
        if not is_plain_file(path):
            raise InputError("a checkpoint must be a plain file; choose another name", self._name)
        with self._reporting():
            self._file = open(path, "a+b", buffering=0)  # noqa: SIM115
            try:
                self._lock()
                with open(self._file.fileno(), "rb", closefd=False) as reader:
                    self._replay(reader, ledger)
            except BaseException:
                self._file.close()
                raise

    def append(self, outcome: Outcome) -> None:
        if outcome.answers or outcome.failures:
            record = {"run": self._run, "answers": outcome.answers, "failures": outcome.failures}
            data, self._introduction = self._introduction + _line(record), b""
            with self._reporting():
                if self._outdated:
                    self._update_header()
                self._write(data)
                if time.monotonic() - self._synced > SYNC_SECONDS:
                    os.fsync(self._file.fileno())
                    self._synced = time.monotonic()

    def close(self) -> None:
        with self._reporting(), self._file:
            os.fsync(self._file.fileno())

    def _write(self, data: bytes) -> None:
        while data:
            data = data[os.write(self._file.fileno(), data) :]

    def _update_header(self) -> None:
        with open(self._name, "r+b") as file:  # The log's own descriptor can only append.
            file.write(_HEADER)
        self._outdated = False

    def _lock(self) -> None:
        if sys.platform == "win32":
            return
        import fcntl

        try:
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            message = "another run is using this checkpoint; wait for it, or write elsewhere"
            raise InputError(message, self._name) from None
        except OSError as error:  # Some cluster file systems have no locks.
            if error.errno not in (errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP):
                raise

    def _replay(self, reader: BinaryIO, ledger: Ledger) -> None:
        reader.seek(0)
        header = reader.readline(2 * len(_HEADER))
        if header not in _HEADERS:
            return self._start_afresh(header)
        self._outdated = header != _HEADER
        runs, latest = {}, None
        whole, damaged = len(header), []
        for number, line in enumerate(reader, 2):
            if not line.endswith(b"\n"):
                self._file.truncate(whole)
                break
            whole += len(line)
            if (record := _record(line)) is None:
                damaged.append(number)
            elif "settings" in record:
                if ledger.settings.accepts(settings := Settings.from_json(record["settings"])):
                    runs[record["run"]] = settings, ledger.numbers(record["genomes"])
                    latest = record
            elif record["run"] in runs:
                ledger.add(record["answers"], *runs[record["run"]])
        if self._run in runs:
            self._introduction = b""
        if latest is not None:
            known = {number for _, numbers in runs.values() for number in numbers.tolist()}
            some_gone = -1 in runs[latest["run"]][1]
            if some_gone and not known.issuperset(range(len(ledger.digests))):
                self._explain(latest, ledger)
        if damaged:
            warn("damaged here; the pairs that were lost are solved again", self._name, damaged[0])

    def _explain(self, run: Mapping[str, Any], ledger: Ledger) -> None:
        """If some genomes are new only because they are read in another way, say so."""
        then, now = run.get("reading", {}), dict(self._reading)
        if run["settings"]["version"].startswith(_RELEASES_WITHOUT_DECISIONS):
            # These also kept the folders of files.
            then = {k: os.path.basename(v) if isinstance(v, str) else v for k, v in then.items()}
            now.pop("as_written", None)
            if then == now and not ledger.isomers:
                return
            then["as_written"] = True
        if then != now:
            old, new = _differences(then, self._reading), _differences(now, then)
            warn(
                f"its pairs were read with {old or 'fewer options'}, and this run has "
                f"{new or 'no such option'}. The genomes that are read differently are compared "
                f"anew; {old or 'the same reading'} resumes the old run",
                self._name,
            )

    def _start_afresh(self, header: bytes) -> None:
        if any(known.startswith(header) for known in _HEADERS):
            self._file.truncate(0)
            return self._write(_HEADER)
        message = "this is not a dcjilp checkpoint"
        if header.startswith(_TITLE):
            message = "this checkpoint has a format version that this dcjilp cannot read"
        raise InputError(f"{message}; remove it, or name another with --checkpoint", self._name)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                f"cannot write the checkpoint ({error.strerror or error}); the pairs in it are "
                "kept, so make room and run the same command again",
                self._name,
            ) from None


def _differences(reading: Mapping[str, object], other: Mapping[str, object]) -> str:
    """The options that the other lacks. A decision may have put thousands of names in one."""
    own = {k: v for k, v in reading.items() if other.get(k) != v}
    short = {k: listed(v) if isinstance(v, list) else v for k, v in own.items()}
    return as_flags(short) if short else ""


def _line(record: dict[str, Any]) -> bytes:
    body = json.dumps(record, separators=(",", ":")).encode()
    return b"%08x %s\n" % (zlib.crc32(body), body)


def _record(line: bytes) -> Any:  # noqa: ANN401
    checksum, _, body = line[:-1].partition(b" ")
    return json.loads(body) if body and checksum == b"%08x" % zlib.crc32(body) else None
