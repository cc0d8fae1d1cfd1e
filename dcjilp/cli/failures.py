"""One line for each failure that is the input's or the machine's doing, and not a fault of ours."""

import errno
import os

from dcjilp.common.errors import InputError
from dcjilp.common.libraries import explanation

NO_ROOM = errno.ENOSPC, errno.EDQUOT, errno.EFBIG
# How the loader, Python and C++ say that there is no memory for a library or a thread.
NO_MEMORY = (
    "failed to map segment",
    "cannot map zero-fill pages",
    "can't start new thread",
    "std::bad_alloc",
    os.strerror(errno.EAGAIN),
    os.strerror(errno.ENOMEM),
)


def complaint(error: BaseException) -> str | None:
    """What to tell the user. None where nothing needs saying, or a traceback does."""
    if isinstance(error, InputError):
        return str(error)
    if _is_lack_of_memory(error):
        return "out of memory; allow more, or use fewer threads, or a smaller input"
    if missing := explanation(error):
        return str(missing)
    if not isinstance(error, OSError) or isinstance(error, BrokenPipeError):
        return None
    if error.errno in NO_ROOM:
        return f"{error.filename or 'standard output'}: cannot write ({error.strerror}); make room"
    if error.errno == errno.EBADF:
        return "standard output: cannot write, as it is closed; send it to a file or to /dev/null"
    where = f"{error.filename}: " if error.filename else ""
    return f"{where}{error.strerror or error}; check the files and the system's limits"


def _is_lack_of_memory(error: BaseException | None) -> bool:
    """Libraries wrap it in errors of their own, so the causes count too."""
    if error is None:
        return False
    worded = isinstance(error, ImportError | OSError | RuntimeError)
    return (
        isinstance(error, MemoryError)
        or (worded and any(words in str(error) for words in NO_MEMORY))
        or _is_lack_of_memory(error.__cause__ or error.__context__)
    )
