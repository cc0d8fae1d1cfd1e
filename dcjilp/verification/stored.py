"""Reading a result that --json wrote."""

import json
from typing import Any, TypeVar

from dcjilp.common.errors import InputError
from dcjilp.formats.results import FORMAT_VERSIONS
from dcjilp.formats.text import Source, open_text

# From these on a result may have drafts.
FIRST_WITH_DRAFTS = {"distance": 3, "median": 2, "ancestors": 2}
MAX_CHARACTERS = 1 << 30
_REMEDY = "give first what --json wrote for 'dcjilp distance', 'median' or 'ancestors'"

T = TypeVar("T")


class Stored:
    """A JSON object whose fields are checked for their type as they are read."""

    def __init__(self, fields: dict[str, Any], source: str) -> None:
        self.fields, self.source = fields, source

    @property
    def kind(self) -> str:
        """The command that wrote this result."""
        if "kind" in self.fields:
            if (kind := self.value("kind", str)) not in FORMAT_VERSIONS:
                raise self.malformed("kind")
            return kind
        # Version 0.1.0 did not say.
        if "branches" in self.fields:
            return "ancestors"
        return "median" if "score" in self.fields else "distance"

    @property
    def drafts(self) -> list[bool]:
        """Whether each of the result's genomes was a draft."""
        count = len(self.values("genomes", str))
        if self.value("format_version", int) >= FIRST_WITH_DRAFTS[self.kind]:
            return self.values("drafts", bool, count)
        if "drafts" in self.fields:
            raise self.malformed("drafts")
        return [False] * count

    def value(self, key: str, kind: type[T]) -> T:
        return self._checked(self.fields.get(key), kind, key)

    def values(self, key: str, kind: type[T], length: int | None = None) -> list[T]:
        items = self.value(key, list)
        if length not in (None, len(items)):
            raise self.malformed(key)
        if not set(map(type, items)) <= {kind}:
            raise self.malformed(key)
        return items

    def part(self, key: str) -> "Stored":
        return Stored(self.value(key, dict), self.source)

    def parts(self, key: str, length: int | None = None) -> list["Stored"]:
        return [Stored(fields, self.source) for fields in self.values(key, dict, length)]

    def malformed(self, key: str) -> InputError:
        return InputError(f"the field {key!r} is missing or malformed; {_REMEDY}", self.source)

    def _checked(self, value: object, kind: type[T], key: str) -> T:
        if type(value) is not kind:
            raise self.malformed(key)
        return value


def read_stored(source: Source) -> Stored:
    """Read a result, in any encoding or compression that a genome file may have."""
    with open_text(source, longest=MAX_CHARACTERS) as text:
        if not text.head.lstrip().startswith("{"):
            raise InputError(f"this is not a result; {_REMEDY}", text.name, text.first_line)
        blocks, size = [], 0
        for line, block in text.blocks():
            blocks.append(block)
            if (size := size + len(block)) > MAX_CHARACTERS:
                message = f"the result is past the limit of {MAX_CHARACTERS:,} characters"
                raise InputError(f"{message}; {_REMEDY}", text.name, line)
    return parse_stored("".join(blocks), text.name, text.first_line)


def parse_stored(text: str, source: str, first_line: int = 1) -> Stored:
    try:
        stored = Stored(json.loads(text.rstrip()), source)
    except (ValueError, RecursionError) as error:
        message = f"the JSON is cut off or damaged ({getattr(error, 'msg', error)}); write it again"
        line = first_line + getattr(error, "lineno", 1) - 1
        raise InputError(message, source, line) from None
    version, latest = stored.value("format_version", int), FORMAT_VERSIONS[stored.kind]
    if not 1 <= version <= latest:
        message = f"the result has format {version}, and this dcjilp reads formats up to {latest}"
        raise InputError(f"{message}; check it with the version that wrote it", source)
    return stored
