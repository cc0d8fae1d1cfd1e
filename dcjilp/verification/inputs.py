"""Reading the files of a stored result as they were read when it was made."""

import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress

from dcjilp._version import __version__
from dcjilp.common.errors import InputError, InputWarning
from dcjilp.common.messages import taken
from dcjilp.formats.text import STDIN, Source
from dcjilp.genomes.genome import Genome
from dcjilp.importing.inputs import Files
from dcjilp.importing.reading import read
from dcjilp.importing.run import Run
from dcjilp.importing.settings.options import BY_NAME, ReadOptions
from dcjilp.verification.claims import Rejected, find_inputs
from dcjilp.verification.stored import Stored


def fits(stored: Stored, genomes: Sequence[Genome]) -> bool:
    with suppress(Rejected):
        return bool(find_inputs(stored, genomes, None))
    return False


def read_again(
    stored: Stored, sources: Sequence[Source], given: ReadOptions, threads: int
) -> list[Genome]:
    """The genomes of the first reading that gives those of the result, or else of the first."""
    files, outcomes = Files(sources), list[list[Genome] | InputError]()
    recorded, annotated = _recorded(stored, given, sources), False
    # The run that made the result gave these warnings.
    with taken(True), warnings.catch_warnings(action="ignore", category=InputWarning):
        for options, files.company in dict.fromkeys(_readings(stored, recorded, given)):
            run = Run(files, options, threads, literal=False, strict=False)
            try:
                _check_files(stored, options, given)
                outcomes.append(genomes := read(run).genomes)
                annotated |= bool(run.annotations)
            except InputError as error:
                outcomes.append(error)
                continue
            if fits(stored, genomes):
                return genomes
    if isinstance(outcomes[0], InputError):
        raise outcomes[0]
    version = stored.value("version", str) if "version" in stored.fields else "0.1.0"
    if version != __version__ and (annotated or recorded.min_block):
        raise InputError(
            f"dcjilp {version} made this result, and {__version__} makes other genomes of these "
            f"files; unless they have changed, the two read them differently: check it with "
            f"{version}, or give the gene orders that its 'import' writes",
            stored.source,
        )
    return outcomes[0]


def _readings(
    stored: Stored, recorded: ReadOptions, given: ReadOptions
) -> Iterator[tuple[ReadOptions, tuple[str, ...]]]:
    """Options, and the genomes to read. Decisions are among the recorded options."""
    company = tuple(stored.values("read_with", str)) if "read_with" in stored.fields else ()
    as_written = recorded.plus({"as_written": True})
    yield as_written, company
    # The files may hold what the recorded options made, as `import` writes it.
    yield given.plus({"as_written": True}), ()
    if company:
        yield recorded, company  # What a reader decides is no option.
        yield recorded.without(BY_NAME - given.given().keys()), ()
    else:
        yield as_written, tuple(stored.values("genomes", str))


def _recorded(stored: Stored, given: ReadOptions, sources: Sequence[Source]) -> ReadOptions:
    """A table that an option named is looked for here, beside the result, and beside the files."""
    recorded = stored.value("reading", dict) if "reading" in stored.fields else {}
    try:
        options = ReadOptions.of(recorded | given.given())
    except (TypeError, InputError) as error:
        message = f"the result records a way of reading that this dcjilp lacks ({error})"
        raise InputError(
            f"{message}; check it with the version that wrote it", stored.source
        ) from None
    folders = dict.fromkeys(["", *map(os.path.dirname, (stored.source, *sources))])
    for name, file in options.files.items():
        places = (os.path.join(folder, file) for folder in folders)
        if name not in given.files and (found := next(filter(os.path.isfile, places), None)):
            options = options.plus({name: found})
    return options


def _check_files(stored: Stored, options: ReadOptions, given: ReadOptions) -> None:
    for name, file in options.files.items():
        if name not in given.files and (file == STDIN or not os.path.isfile(file)):
            message = f"the result was made with --{name} {file}, which is no file here"
            raise InputError(f"{message}; give --{name} with its present place", stored.source)
