"""Writing files so that a failure never leaves half of one."""

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, TextIO

from dcjilp.common.errors import InputError
from dcjilp.formats.text import STDIN, Source

STDOUT = "-"


def check_output(target: Source, inputs: Iterable[Source] = ()) -> None:
    """Refuse now a path that could not be written later, or that is one of the inputs."""
    if is_stdout(target):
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
    if found and stat.S_ISREG(found.st_mode) and any(_is_file(other, found) for other in inputs):
        raise InputError("writing this would destroy an input; choose another name", name)
    if is_stream(target):
        return
    if not os.path.isdir(path.parent):
        raise InputError("its folder does not exist; create it, or write elsewhere", name)
    if not os.access(path.parent, os.W_OK) or (found and not os.access(path, os.W_OK)):
        raise InputError("no permission to write here; choose another path", name)


def _is_file(source: Source, file: os.stat_result) -> bool:
    """Standard input too may be a file, which the shell has opened."""
    try:
        return os.path.samestat(file, os.stat(sys.stdin.fileno() if source == STDIN else source))
    except (OSError, ValueError):
        return False


def _unwritable(target: Source, error: OSError) -> InputError:
    message = f"cannot write ({error.strerror or error}); choose another path"
    return InputError(message, os.fspath(target))


def is_stdout(target: Source) -> bool:
    return target == STDOUT or os.fspath(target) in ("/dev/stdout", "/dev/fd/1")


def is_stream(target: Source) -> bool:
    """Pipes, devices and names of open descriptors are written to, never replaced."""
    descriptor = os.fspath(target).startswith(("/dev/stdout", "/dev/stderr", "/dev/fd/"))
    return descriptor or (os.path.exists(target) and not os.path.isfile(target))


def is_plain_file(target: Source) -> bool:
    """Whether what is written here stays, as it does not in a pipe or a device."""
    return target != STDOUT and not is_stream(target)


@contextmanager
def atomic_bytes(target: Source) -> Iterator[BinaryIO]:
    """A file that takes the place of `target` only once it is whole. "-" is standard output."""
    if target == STDOUT:
        sys.stdout.flush()
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    check_output(target)
    try:
        with open(target, "ab") if is_stream(target) else _replacing(target) as file:
            yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _unwritable(target, error) from None


@contextmanager
def _replacing(target: Source) -> Iterator[BinaryIO]:
    path = Path(os.path.realpath(target))
    draft = path.with_name(f".dcjilp-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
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
