"""`dcjilp.verify`: reading a result and its inputs, and saying whether it holds."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

from dcjilp.common import arguments
from dcjilp.formats.text import STDIN, Source
from dcjilp.genomes.genome import Genome, as_genomes
from dcjilp.importing.reading import decided
from dcjilp.importing.settings.options import (
    ReadOptions,
    check_standard_input,
    takes_reading_options,
)
from dcjilp.verification.check import check
from dcjilp.verification.claims import Rejected
from dcjilp.verification.inputs import fits, read_again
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
    genomes += [] if fits(stored, genomes) else decided(genomes)
    if files:
        genomes += read_again(stored, files, given, threads)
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
