"""Checks for the arguments of the API, made where they enter.

Each takes an argument's name and value. It returns a plain Python value, also for a NumPy scalar,
or raises an InputError that names the argument. A value that is right already leaves at once, as
a matrix checks each of millions of pairs.
"""

import os
import reprlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from enum import StrEnum
from math import inf
from typing import Any, TypeVar, cast

from dcjilp.common.cores import usable_cores
from dcjilp.common.errors import InputError

T = TypeVar("T")
E = TypeVar("E", bound=StrEnum)

# More than any machine has cores. Beyond it, starting the threads is what would fail.
MAX_THREADS = 1024


def refusal(name: str, value: object, wanted: str) -> InputError:
    """Such as "seed must be a whole number, not 'x'"."""
    shown = " ".join(reprlib.repr(plain(value)).split())
    return InputError(f"{name} must be {wanted}, not {shown}")


def plain(value: Any) -> Any:  # noqa: ANN401
    """The Python value in a NumPy scalar, found without importing NumPy. Others are unchanged."""
    return value.item() if getattr(value, "ndim", None) == 0 else value


def integer(name: str, value: object, least: float = -inf, most: float = inf) -> int:
    if type(value) is int and least <= value <= most:
        return value
    given = plain(value)
    whole = isinstance(given, int) or (isinstance(given, float) and given.is_integer())
    if not whole or isinstance(given, bool) or not least <= given <= most:
        raise refusal(name, value, f"a whole number{_range(least, most)}")
    return int(given)


def number(
    name: str, value: object, least: float = -inf, most: float = inf, unit: str = ""
) -> float:
    """A float, which may be infinite if the range allows that, and is never NaN."""
    if type(value) is float and least <= value <= most:
        return value
    given = plain(value)
    with suppress(TypeError, ValueError, OverflowError):
        if not isinstance(given, bool) and least <= float(given) <= most:
            return float(given)
    raise refusal(name, value, f"a number{unit}{_range(least, most)}")


def seconds(name: str, value: object) -> float:
    return number(name, value, 0, unit=" of seconds")


def fraction(name: str, value: object, most: float = inf) -> float:
    """A number that is not negative, and may be written as a percentage: 0.02 or "2%"."""
    if isinstance(value, str) and value.strip().endswith("%"):
        with suppress(ValueError):
            # Moving the point, unlike dividing, gives "7%" the very float that 0.07 is.
            value = float(f"{value.strip()[:-1].strip()}e-2")
    return number(name, value, 0, most)


def share(name: str, value: object) -> float:
    with suppress(InputError):
        return fraction(name, value, 1)
    raise refusal(name, value, "a share from 0 to 1, or a percentage such as '2%'")


def threads(name: str, value: object) -> int:
    """For None, the cores that this process may use."""
    return usable_cores() if value is None else min(integer(name, value, 1), MAX_THREADS)


def search_options(time_limit: float, threads: object, seed: object) -> dict[str, object]:
    """These three as a result records them. JSON has no infinity."""
    return {
        "time_limit": time_limit if time_limit < inf else None,
        "threads": None if threads is None else integer("threads", threads, 1),
        "seed": integer("seed", seed),
    }


def boolean(name: str, value: object) -> bool:
    given = plain(value)
    if not isinstance(given, int | float) or given not in (0, 1):
        raise refusal(name, value, "True or False")
    return bool(given)


def choice(name: str, value: object, kind: type[E]) -> E:
    """The member of `kind` with this value, in any letter case."""
    if isinstance(value, kind):
        return value
    return kind(keyword(name, value, [member.value for member in kind]))


def keyword(name: str, value: object, allowed: Sequence[str]) -> str:
    """One of the `allowed` words, in any letter case."""
    if not isinstance(value, str) or value.lower() not in allowed:
        raise refusal(name, value, f"one of {', '.join(map(repr, allowed))}")
    return value.lower()


def label(name: str, value: object) -> str:
    """The name of a gene or a genome. A whole number stands for its digits, as in a file."""
    given = plain(value)
    if isinstance(given, str):
        return str.__str__(given)  # also of a subclass that prints itself otherwise
    with suppress(ValueError):
        return given.decode() if isinstance(given, bytes) else str(integer(name, given))
    raise refusal(name, value, "text or a whole number")


def path(name: str, value: object) -> str | os.PathLike[str]:
    """A file's name. A Path stays one, as only the string "-" is standard input or output."""
    if not isinstance(value, str | os.PathLike) or "\0" in os.fsdecode(value):
        raise refusal(name, value, "the path of a file")
    return value


def callback(name: str, value: Callable[..., T] | None) -> Callable[..., T] | None:
    if value is not None and not callable(value):
        raise refusal(name, value, "a function or None")
    return value


def instance(name: str, value: object, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise refusal(name, value, f"a {kind.__name__}")
    return value


def items(name: str, value: Any, wanted: str) -> Iterator[Any]:  # noqa: ANN401
    """The items of a list, an array or any other iterable that is not text."""
    with suppress(TypeError):
        if not isinstance(value, str | bytes):
            return cast(Iterator[Any], iter(value))
    raise refusal(name, value, wanted)


def column(name: str, value: Any) -> tuple[Any, ...]:  # noqa: ANN401
    """Items whose order matters, which a set does not keep."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(value, Iterable) or isinstance(value, set | frozenset):
        raise refusal(name, value, "a sequence, such as a tuple")
    return tuple(value)


def _range(least: float, most: float) -> str:
    if most < inf:
        return f" from {least:,} to {most:,}"
    return f", {least:,} or more" if least > -inf else ""
