"""A file as lines of text, within the limits that hold for every format."""

import os
import re
import sys
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path
from typing import Self

from dcjilp.common.errors import InputError
from dcjilp.formats.decoding import decoded, reason, unpacked
from dcjilp.genomes.genome import MAX_GENES

Source = str | os.PathLike[str]
Blocks = Iterator[tuple[int, str]]

STDIN = "-"
BLOCK_BYTES = 1 << 18
MAX_LINE = 1 << 27
MAX_TABLE = 1 << 30  # characters
# Characters in a row without data, where each line counts LINE_COST more.
MAX_FILLER = 1 << 23
LINE_COST = 32
# More genes than nearly any genome has, and few enough to parse in a second or two.
UNUSUAL = 100_000
TOO_MANY_GENES = f"a genome is past the limit of {MAX_GENES:,} genes; merge genes into blocks"

_SHORT_HEAD = 1 << 12
_DATA = re.compile(r"^(?![ \t]*//)[^\w#\n]*+\w", re.MULTILINE)


class Text:
    """A stream of text with "\\n" line ends that can be read once. `head` is its first block."""

    def __init__(self, name: str, chunks: Iterator[str], longest: int | None = None) -> None:
        self.name = name
        # Once it is all read: whether the last line had no end.
        self.unterminated = False
        blocks = self._whole_lines(chunks, longest or MAX_LINE)
        first = next((block for block in blocks if not block[1].isspace()), (1, ""))
        self.first_line, self.head = first
        # A very long or unterminated second line comes in a block of its own.
        if len(self.head) < _SHORT_HEAD:
            self.head += next(blocks, (0, ""))[1]
        self._blocks: Blocks = chain([(self.first_line, self.head)], blocks)

    def blocks(self) -> Blocks:
        """Runs of whole lines, each with the number of its first line."""
        return self._blocks

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line without its end, and its number."""
        for first, block in self._blocks:
            yield from enumerate(block[:-1].split("\n"), first)

    def limit(self, most: int, complaint: str, count: Callable[[str], int]) -> Self:
        """Refuse the text as it is read, once the `count` of its blocks adds up to over `most`."""
        self._blocks = self._counted(self._blocks, most, complaint, count)
        return self

    def limit_genes(self, count: Callable[[str], int]) -> Self:
        """`limit` for the genes of one genome. `count` errs on the low side."""
        return self.limit(MAX_GENES, TOO_MANY_GENES, count)

    def limit_table(self, most: int, remedy: str, unit: str = "rows", mark: str = "\n") -> Self:
        """`limit` for a table in which each `mark` is one `unit`. Long ones count as several."""
        complaint = f"the table is past the limit of {most:,} {unit} or {MAX_TABLE:,} characters"
        return self.limit(
            most,
            f"{complaint}; {remedy}",
            lambda block: max(block.count(mark), len(block) * most // MAX_TABLE),
        )

    def _counted(
        self, blocks: Blocks, most: int, complaint: str, count: Callable[[str], int]
    ) -> Blocks:
        # Parsing up to a limit takes minutes and gigabytes. So past an unusual count the reading
        # runs ahead, and its blocks wait compressed, as a pipe cannot be read twice.
        total, waiting = 0, deque[tuple[int, bytes]]()
        for first, block in blocks:
            if (total := total + count(block)) > most:
                raise InputError(complaint, self.name, first)
            if total <= UNUSUAL:
                yield first, block
            else:
                waiting.append((first, zlib.compress(block.encode(), 1)))
        while waiting:
            first, packed = waiting.popleft()
            yield first, zlib.decompress(packed).decode()

    def _whole_lines(self, chunks: Iterator[str], longest: int) -> Blocks:
        pending: list[str] = []
        line, length, filler = 1, 0, 0
        for chunk in chunks:
            if end := chunk.rfind("\n") + 1:
                block = "".join([*pending, chunk[:end]])
                lines = block.count("\n")
                # A small compressed file can hold an endless run of blanks or comments.
                filler = 0 if _DATA.search(block) else filler + len(block) + LINE_COST * lines
                if filler > MAX_FILLER:
                    message = "a very long stretch up to here holds no data"
                    raise InputError(f"{message}; check that it is the right file", self.name, line)
                yield line, block
                pending, line, length = [], line + lines, 0
            pending.append(chunk[end:])
            length += len(chunk) - end
            if length > longest:
                message = f"the line is past the limit of {longest:,} characters; wrap it"
                raise InputError(message, self.name, line)
        if length:
            self.unterminated = True
            yield line, "".join([*pending, "\n"])


@contextmanager
def open_text(
    source: Source, may_be_empty: bool = False, longest: int | None = None
) -> Iterator[Text]:
    """Open a file, or standard input for "-", whatever its compression and encoding.

    `longest` replaces the limit on the characters of a line.
    """
    name = source_name(source)
    with ExitStack() as stack:
        try:
            stream = (
                sys.stdin.buffer if source == STDIN else stack.enter_context(open(source, "rb"))
            )
        except IsADirectoryError:
            raise InputError("this is a folder; name the files in it", name) from None
        except OSError as error:
            raise InputError(f"{reason(error)}; check the path", name) from None
        text = Text(name, decoded(unpacked(stream, name, BLOCK_BYTES), name), longest)
        if not text.head and not may_be_empty:
            raise InputError("the file is empty; check the step that wrote it", name, 1)
        yield text


def source_name(source: Source) -> str:
    """What messages call a source."""
    return "standard input" if source == STDIN else os.fspath(source)


def file_stem(source: Source) -> str:
    """The name of a genome whose file gives it none: human for data/human.dcj.gz."""
    if source == STDIN:
        return "stdin"
    path = Path(source)
    return (path.with_suffix("") if path.suffix in (".gz", ".bz2", ".xz", ".zst") else path).stem
