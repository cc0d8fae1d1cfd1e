"""Reading a list of pairs: two names a line, however they are separated."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import islice

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, unknown_name
from dcjilp.formats.delimited import MAX_TITLE_ROWS, SEPARATORS, readings
from dcjilp.formats.text import Source, open_text
from dcjilp.formats.tsv import from_text

_SEPARATORS = f"{SEPARATORS}|"
_MAX_WORDS = 64
_HEADING = re.compile(
    r"((genome|plasmid|name|id|sample|strain|isolate|species|taxon|accession|seq|sequence|query"
    r"|ref|reference|subject|source|target|from|to|first|second|left|right)[\W_]*)+[12ab]?|[abxy]",
    re.IGNORECASE,
)


def read_pairs(source: Source, names: Collection[str]) -> Iterator[tuple[str, str]]:
    """The first two names of each line. Further columns, a header and its title are skipped.

    Names may hold any separator, so a line is divided in the way that gives two of `names`.
    """
    names = dict.fromkeys(names)
    with open_text(source) as text:
        lines = _Lines(names)
        started = found = False
        above: list[tuple[int, str]] = []  # A title if a header follows, and else a mistake.
        for number, line in text.lines():
            if pair := lines.pair(line):
                if above:
                    break
                started = found = True
                yield pair
            elif not started and lines.take_header(line):
                started, above = True, []
            elif line.strip(_SEPARATORS + ' "\xa0') and not line.lstrip().startswith(("#", "sep=")):
                above.append((number, line))
                if started or lines.names_a_genome(line) or len(above) > MAX_TITLE_ROWS:
                    break
        if above:
            number, line = above[0]
            hint = "" if started or lines.names_a_genome(line) else " (a title needs a # before it)"
            raise InputError(lines.complaint(line) + hint, text.name, number)
        if not found:
            raise InputError("no pair is listed; put two genome names on each line", text.name)


class _Lines:
    def __init__(self, names: Collection[str]) -> None:
        self._names = names
        spellings = Counter(map(spelling, names))
        self._by_spelling = {s: name for name in names if spellings[s := spelling(name)] == 1}
        self._columns = [0, 1]

    def pair(self, line: str) -> tuple[str, str] | None:
        for a, b in self._candidates(line):
            if a in self._names and b in self._names:
                return a, b
        words = line.strip().split(" ", _MAX_WORDS)
        cuts = ((" ".join(words[:at]), " ".join(words[at:])) for at in range(1, len(words)))
        named = ((self._name(a), self._name(b)) for a, b in cuts)
        fits = {(a, b) for a, b in named if a in self._names and b in self._names}
        return fits.pop() if len(fits) == 1 else None

    def take_header(self, line: str) -> bool:
        """Whether the line names columns. If so, pairs are read from the first two it names."""
        if self.names_a_genome(line):
            return False
        for cells in self._readings(line.lstrip("# ")):
            columns = [column for column, cell in enumerate(cells) if cell.strip()][:2]
            if len(columns) == 2 and self._are_headings(*(cells[at].strip() for at in columns)):
                self._columns = columns
                return True
        return False

    def names_a_genome(self, line: str) -> bool:
        return any(cell in self._names for cell in self._likeliest(line))

    def complaint(self, line: str) -> str:
        cells, quoted = self._likeliest(line), excerpt(line.strip())
        if not all(cells):
            return f"{quoted} is not two names; put two on a line, with a tab between"
        if len(line.split()) > 2 and set(line).isdisjoint(_SEPARATORS):
            return (
                f"{quoted} is not two genomes' names; check both, and write them with a tab between"
            )
        return unknown_name(next(cell for cell in cells if cell not in self._names), self._names)

    def _are_headings(self, a: str, b: str) -> bool:
        if a != b and _HEADING.fullmatch(a[:50]) and _HEADING.fullmatch(b[:50]):
            return True
        # Such as "Stamm 1" and "Stamm 2", unless the genomes are named like that.
        stem = a[:-1].casefold()
        return (
            len(stem) > 1
            and stem == b[:-1].casefold()
            and (a[-1] + b[-1]).lower() in ("12", "ab")
            and not any(letter.isdigit() for letter in stem)
            and not any(name.casefold().startswith(stem) for name in self._names)
        )

    def _likeliest(self, line: str) -> tuple[str, str]:
        candidates = list(islice(self._candidates(line), 1 if "\t" in line.strip() else None))
        return max(
            candidates,
            key=lambda cells: (sum(cell in self._names for cell in cells), all(cells)),
            default=(self._name(line), ""),
        )

    def _candidates(self, line: str) -> Iterator[tuple[str, str]]:
        first, second = self._columns
        for cells in self._readings(line):
            if len(cells) > second:
                yield self._name(cells[first]), self._name(cells[second])

    def _readings(self, line: str) -> Iterator[list[str]]:
        for text, separators in ((line, _SEPARATORS), (" ".join(line.split()), " ")):
            yield from (cells for _, cells in readings(text, separators, self._are_names))

    def _are_names(self, cells: list[str]) -> bool:
        return cells[0] in self._names and cells[1] in self._names

    def _name(self, cell: str) -> str:
        if cell in self._names:
            return cell
        cell = cell.strip()
        for form in (cell, from_text(cell), cell.strip("'")):
            if name := form if form in self._names else self._by_spelling.get(spelling(form)):
                return name
        return cell


def spelling(name: str) -> str:
    """One form for names that look the same, as typed and as macOS names a file."""
    return unicodedata.normalize("NFC", name).replace("\xa0", " ")
