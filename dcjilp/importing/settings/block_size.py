"""The least size of a synteny block: a number of genes, or a length."""

import re
from typing import NamedTuple

from dcjilp.common import arguments

_BASES = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}
_NUMBER = r"(\d{1,3}(?:,\d{3}){1,4}|\d{1,12}|\d{0,12}\.\d{1,9})"
_SIZE = rf"{_NUMBER}\s*(?:genes?|(?P<unit>[kmg]?bp?|[kmg]))?"


class BlockSize(NamedTuple):
    least: int
    in_bases: bool


def block_size(name: str, value: object) -> BlockSize:
    value = arguments.plain(value)
    text = str(value).strip().lower() if isinstance(value, int | str) else ""
    if found := re.fullmatch(_SIZE, text, re.ASCII):
        number, unit = float(found[1].replace(",", "")), found["unit"]
        least = number if unit is None else round(number * _BASES[unit.rstrip("bp")])
        if least >= 1 and least == int(least):
            return BlockSize(int(least), unit is not None)
    raise arguments.refusal(name, value, "a number of genes such as 5, or a length such as 300kb")


def checked_size(name: str, value: object) -> int | str:
    """One spelling for each size, so that results record equal sizes alike."""
    least, in_bases = block_size(name, value)
    if not in_bases:
        return least
    unit = next(unit for unit in ("M", "k", "") if least % _BASES[unit.lower()] == 0)
    return f"{least // _BASES[unit.lower()]}{unit}{'b' if unit else 'bp'}"
