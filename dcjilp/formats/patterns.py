"""Patterns that are compiled on first use. A run needs few, and compiling all would delay it."""

import re
from typing import Any, cast


class _Late:
    def __init__(self, text: str, flags: int) -> None:
        self._source = text, flags

    def __getattr__(self, name: str) -> Any:  # noqa: ANN401
        vars(self)[name] = member = getattr(re.compile(*self._source), name)
        return member


def pattern(text: str, flags: int = 0) -> re.Pattern[str]:
    """As `re.compile`. Call its methods: the functions of `re` do not take it."""
    return cast("re.Pattern[str]", _Late(text, flags))
