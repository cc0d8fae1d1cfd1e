"""`dcjilp.verify`: reading a result and its inputs, and saying whether it holds."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.formats.text import STDIN, Source
from dcjilp.genomes.genome import Genome, as_genomes
from dcjilp.importing.reading import read_genomes
from dcjilp.importing.settings.options import (
    ReadOptions,
    check_standard_input,
    takes_reading_options,
)
from dcjilp.verification.check import check
from dcjilp.verification.claims import Rejected, find_inputs
from dcjilp.verification.stored import Stored, parse_stored, read_stored


@runtime_checkable
class Result(Protocol):
    def to_json(self) -> str: ...


@dataclass(frozen=True)
class Verdict:
    """True if every check passed. If not, `fault` is the first false claim.

    `confirmed` lists the claims that held.
    """

    confirmed: tuple[str, ...]
    fault: str | None = None

    def __bool__(self) -> bool:
        return self.fault is None

    def summary(self) -> str:
        last = "Verified: the value is attainable. This does not confirm the lower bound."
        lines = [f"ok: {line}" for line in self.confirmed]
        lines.append(last if self else f"REJECTED, wrong {self.fault}")
        return "".join(f"{line}\n" for line in lines)


@takes_reading_options
def verify(
    result: Result | Source,
    *sources: Source | Genome | Iterable[Genome],
    threads: int | None = None,
    **options: Any,  # noqa: ANN401
) -> Verdict:
    """Check a result against its inputs, with code that no solver uses.

    Args:
        result: A result, its JSON, or a file of that.
        *sources: Genomes, or their files, which are read with the options that the result records.
        threads: As for `read_genomes`.
        **options: Further reading options.
    """
    given, threads = ReadOptions.of(options), arguments.threads("threads", threads)
    files: list[Source] = []
    genomes: list[Genome] = []
    for source in sources:
        if isinstance(source, str | os.PathLike):
            files.append(source)
        else:
            genomes += [source] if isinstance(source, Genome) else as_genomes("sources", source)
    check_standard_input(result, STDIN if STDIN in files else None, *given.files.values())
    stored = _stored(result)
    if files:
        genomes += _read(stored, files, given, threads)
    confirmed = []
    try:
        for line in check(stored, genomes):
            confirmed.append(line)
    except Rejected as fault:
        return Verdict(tuple(confirmed), str(fault))
    return Verdict(tuple(confirmed))


def _stored(result: Result | Source) -> Stored:
    if isinstance(result, Result):
        return parse_stored(result.to_json(), "the result")
    if isinstance(result, str) and result.lstrip().startswith("{") and not os.path.exists(result):
        return parse_stored(result, "the result")
    return read_stored(arguments.path("result", result))


def _read(
    stored: Stored, files: Sequence[Source], given: ReadOptions, threads: int
) -> list[Genome]:
    """The files may also hold what the recorded options made, as `import` writes it."""

    def read(options: ReadOptions) -> list[Genome]:
        return read_genomes(*files, threads=threads, **options.given())

    def fit(genomes: list[Genome]) -> bool:
        with suppress(Rejected):
            return bool(find_inputs(stored, genomes, None))
        return False

    if (recorded := _recorded(stored, given)) == given:
        return read(given)
    failure, genomes = None, []
    try:
        _check_files(stored, recorded, given)
        if fit(genomes := read(recorded)):
            return genomes
    except InputError as error:
        failure = error
    # A pipe cannot be read twice.
    if all(map(os.path.isfile, (*files, *given.files.values()))):
        with suppress(InputError):
            if fit(plain := read(given)):
                return plain
    if failure:
        raise failure
    return genomes


def _recorded(stored: Stored, given: ReadOptions) -> ReadOptions:
    recorded = stored.value("reading", dict) if "reading" in stored.fields else {}
    try:
        return ReadOptions.of(recorded | given.given())
    except (TypeError, InputError) as error:
        message = f"the result records a way of reading that this dcjilp lacks ({error})"
        raise InputError(
            f"{message}; check it with the version that wrote it", stored.source
        ) from None


def _check_files(stored: Stored, recorded: ReadOptions, given: ReadOptions) -> None:
    for name, file in recorded.files.items():
        if name not in given.files and (file == STDIN or not os.path.isfile(file)):
            message = f"the result was made with --{name} {file}, which is no file here"
            raise InputError(f"{message}; give --{name} with its present place", stored.source)
