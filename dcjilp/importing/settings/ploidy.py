"""The values of `ploidy`, each of which is NAME:K."""

import re
from collections.abc import Iterable

from dcjilp.common import arguments

# A comma may also be part of a name.
_BETWEEN = re.compile(r"(?<=:\d),|(?<=:\d\d),")
_VALUE = re.compile(r".+:[1-9]\d?")


def checked_ploidy(name: str, value: object) -> tuple[str, ...]:
    given = [value] if isinstance(value, str) else arguments.items(name, value, "a list of NAME:K")
    texts = (arguments.label(f"each of {name}", item) for item in given)
    values = tuple(word.strip() for text in texts for word in _BETWEEN.split(text))
    for one in values:
        if not _VALUE.fullmatch(one):
            raise arguments.refusal(name, one, "a genome and 1 to 99 copies, such as maize:2")
    return values


def copies_by_name(values: Iterable[str]) -> dict[str, int]:
    return {name: int(times) for name, _, times in (value.rpartition(":") for value in values)}
