"""Writing files so that nothing is lost: not half of one, nor an input, nor another output."""

import io
import os
import re
import stat
import sys
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from dcjilp.common.errors import InputError
from dcjilp.formats.text import STDIN, Source
from dcjilp.formats.written import Written, same_kind, start_of

STDOUT = "-"
# A path, if one was given, and the kind of file that is to go there.
Planned = tuple[Source | None, Written | None]

_MOST_LINKS = 40  # as Linux follows


def check_outputs(outputs: Iterable[Planned], inputs: Iterable[Source | None]) -> None:
    """Refuse, before any long work, outputs that cannot be written or would destroy something."""
    read = {_identity(0 if source == STDIN else source) for source in filter(None, inputs)}
    printed = {_identity(1), _identity(2)}
    taken: set[Hashable] = set()
    planned = [(target, kind) for target, kind in outputs if target is not None]
    for target, _ in planned:
        if os.path.realpath(target) == os.devnull:
            continue
        name, number = os.fspath(target), _descriptor(target)
        file = _identity(target if number is None else number)
        if file and file in read:
            raise InputError("writing this would destroy an input; choose another name", name)
        # Joining the two standard streams, as 2>&1 does, is the user's wish, and loses nothing.
        place = number if number in (1, 2) else file or number or os.path.realpath(target)
        if place in taken:
            raise InputError("two outputs would go to this file; give each its own", name)
        if file and file in printed and number is None:
            raise InputError("the shell sends what is printed here too; give each its own", name)
        taken.add(place)
        check_output(target)
    for target, kind in planned:
        if kind and (old := _contents(target)) and not kind.starts(old):
            raise _other_kind(target, kind.noun)


def check_output(target: Source) -> None:
    """Refuse now a path that could not be written later."""
    if _descriptor(target) is not None:
        return
    name, path = os.fspath(target), Path(os.path.realpath(target))
    try:
        found = os.stat(target)
    except (FileNotFoundError, NotADirectoryError):
        found = None
    except OSError as error:
        raise _unwritable(target, error) from None
    if os.path.isdir(path):
        raise InputError("this is a folder; name a file to write", name)
    if not is_plain_file(target):
        return
    if not os.path.isdir(path.parent):
        raise InputError("its folder does not exist; create it, or write elsewhere", name)
    if not os.access(path.parent, os.W_OK) or (found and not os.access(path, os.W_OK | os.R_OK)):
        raise InputError("no permission to write here; choose another path", name)


def _identity(file: Source | int) -> tuple[int, int] | None:
    """What all names of a file on disk have in common, be they links or open descriptors."""
    try:
        found = os.stat(file)
    except (OSError, ValueError):
        return None
    return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None


def _descriptor(target: Source) -> int | None:
    """The open descriptor that a name stands for, as /dev/stdout and any link to it do for 1."""
    if target == STDOUT:
        return 1
    path = os.path.abspath(target)
    for _ in range(_MOST_LINKS):
        if found := re.fullmatch(r"/(?:dev|proc/self)/fd/(\d{1,9})", path):
            return int(found[1])
        if not os.path.islink(path):
            break
        path = os.path.normpath(os.path.join(os.path.dirname(path), os.readlink(path)))
    return None


def _contents(target: Source) -> str:
    """The start of what writing here would replace, unless that is nothing or blank."""
    start = start_of(target, target) if is_plain_file(target) and os.path.exists(target) else ""
    return start if start.strip() else ""


def _other_kind(target: Source, kind: str = "of the kind that was to be written") -> InputError:
    message = f"this file is not {kind}, and writing would destroy it"
    return InputError(f"{message}; choose another name, or remove it first", os.fspath(target))


def _unwritable(target: Source, error: OSError) -> InputError:
    message = f"cannot write ({error.strerror or error}); choose another path"
    return InputError(message, os.fspath(target))


def is_stdout(target: Source) -> bool:
    return _descriptor(target) == 1


def is_plain_file(target: Source) -> bool:
    """Pipes, devices and open descriptors are not: they are written to, and never replaced."""
    return _descriptor(target) is None and (os.path.isfile(target) or not os.path.exists(target))


@contextmanager
def atomic_bytes(target: Source) -> Iterator[BinaryIO]:
    """A file that takes the place of `target` once it is whole, if that is of the same kind.

    "-" is standard output.
    """
    if is_stdout(target):
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    check_output(target)
    try:
        with _replacing(target) if is_plain_file(target) else _stream(target) as file:
            yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _unwritable(target, error) from None


def _stream(target: Source) -> BinaryIO:
    # Opened anew by its name, a file would have two positions, and one text overwrite the other.
    number = _descriptor(target)
    return open(target, "ab") if number is None else open(number, "wb", closefd=False)


@contextmanager
def _replacing(target: Source) -> Iterator[BinaryIO]:
    path = Path(os.path.realpath(target))
    draft = path.with_name(f".dcjilp-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if (old := _contents(target)) and not same_kind(start_of(draft, target), old):
            raise _other_kind(target)
        if path.exists():
            draft.chmod(path.stat().st_mode)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def atomic_text(target: Source) -> Iterator[TextIO]:
    """`atomic_bytes` for UTF-8 text, gzipped if the name ends in ".gz"."""
    with atomic_bytes(target) as file:
        packed = None
        if os.fspath(target).endswith(".gz"):
            import gzip

            packed = gzip.GzipFile("", "wb", compresslevel=6, fileobj=file, mtime=0)
        text = io.TextIOWrapper(packed or file, "utf-8", errors="backslashreplace", newline="")
        try:
            yield text
        finally:
            text.detach()
            if packed is not None:
                packed.close()
