"""The wording that errors, warnings and summaries share."""

import os
import warnings
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import SupportsFloat

from dcjilp.common.errors import InputError, InputWarning

PLEASE_REPORT = (
    "please report this bug with the command, its input and dcjilp's version, "
    "as docs/contributing.md says"
)
# As many names as a one-line message can hold and still be read.
NAMES_LISTED = 5

_deciding = ContextVar("deciding", default=True)
# What the reading that is under way has said, with each decision. It may read a file twice.
_said: ContextVar[dict[str, str] | None] = ContextVar("said", default=None)


def warn(message: str, source: str | None = None, line: int | None = None) -> None:
    """Issue an InputWarning, worded like an InputError."""
    if _is_new(message := str(InputError(message, source, line))):
        warnings.warn(message, InputWarning, stacklevel=2)


def doubt(message: str, source: str | None = None, line: int | None = None) -> None:
    """Refuse input that can be read, but most likely not as it was meant. As written, only warn."""
    if deciding():
        raise InputError(message, source, line)
    warn(message, source, line)


def deciding() -> bool:
    """False while files are read as written."""
    return _deciding.get()


@contextmanager
def taken(as_written: bool) -> Iterator[None]:
    """Set how every reader below takes its file, as readers are given no options."""
    said = _said.get()
    tokens = _deciding.set(not as_written), _said.set({} if said is None else said)
    try:
        yield
    finally:
        _deciding.reset(tokens[0])
        _said.reset(tokens[1])


def settled(message: str, source: str | None = None) -> None:
    """Say what a reader has decided by itself. The result keeps that, without the file's folder."""
    tell(line := f"{source}: {message}" if source else message)
    if (said := _said.get()) is not None:
        said[line] = f"{os.path.basename(source)}: {message}" if source else message


def settled_so_far() -> list[str]:
    return list(filter(None, (_said.get() or {}).values()))


def _is_new(message: str) -> bool:
    if (said := _said.get()) is None:
        return True
    new = message not in said
    said.setdefault(message, "")
    return new


def tell(message: str) -> None:
    """Say what is no fault, through the logger "dcjilp". Unless that is set up, to stderr."""
    import logging

    # Lower levels are not shown by default.
    if _is_new(message):
        logging.getLogger("dcjilp").warning(message)


def excerpt(text: str, width: int = 40) -> str:
    """A user's text, quoted and cut to fit a one-line message."""
    return repr(text if len(text) <= width else text[: width - 3] + "...")


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """Such as "1 gene" or "2,000 genes"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = NAMES_LISTED, total: int | None = None) -> str:
    """Such as "a, b and 5 more". `names` may be only the first few of a `total`."""
    shown = names[:most]
    more = (len(names) if total is None else total) - len(shown)
    return ", ".join(shown) + (f" and {more:,} more" if more > 0 else "")


def percent(share: SupportsFloat) -> str:
    """Such as "2.5%"."""
    return f"{100 * float(share):.4g}%"


def percentage(support: float) -> str:
    """In whole numbers, rounded down, so that 100% means every one."""
    return f"{int(100 * support + 1e-9)}%"


def labelled(rows: Iterable[tuple[str, str]]) -> str:
    """The lines of a summary, with their values in one column."""
    return "".join(f"{label:<11}{value}\n" for label, value in rows)


def nearest_name(name: str, names: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The one of `names` that is most like `name`, if it is this alike, or extends it."""
    import difflib

    folded, own = {known.casefold(): known for known in names}, name[:200].casefold()
    close = difflib.get_close_matches(own, folded, 1, cutoff)
    close += [other for other in folded if other.startswith(own) or own.startswith(other)]
    return folded[close[0]] if close else None


def unknown_name(name: str, names: Collection[str]) -> str:
    """The complaint about a name that no genome has."""
    close = nearest_name(name, names)
    remedy = (
        f"did you mean {close!r}?" if close else f"choose from {listed(list(map(repr, names)))}"
    )
    return f"no genome is named {excerpt(name, 100)}; {remedy}"
