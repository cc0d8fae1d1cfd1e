"""The one place where input bytes become text: compression, encoding and line ends."""

import codecs
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from dcjilp.common.errors import InputError
from dcjilp.common.messages import warn

Source = str | os.PathLike[str]

STDIN = "-"
BLOCK_BYTES = 1 << 18
MAX_LINE = 1 << 27
# Characters in a row without data, where each line counts LINE_COST more.
MAX_FILLER = 1 << 23
LINE_COST = 32

_SHORT_HEAD = 1 << 12
_COMPRESSION = {rb"\x1f\x8b": "gzip", rb"BZh[1-9]1AY": "bz2", rb"\xfd7zXZ\x00": "lzma"}
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_UNDECODED = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)
}
# Byte-order marks (joined files have several), zero-width spaces and the DOS end-of-file mark.
_INVISIBLE = "\ufeff\u200b\x1a"


class _Place:
    """The line that reading has reached. Decoding names it in messages, and need not count too."""

    line = 1


class Text:
    """A stream of text with "\\n" line ends that can be read once. `head` is its first block."""

    def __init__(
        self,
        name: str,
        chunks: Iterator[str],
        place: _Place | None = None,
        longest: int | None = None,
    ) -> None:
        self.name, self._longest = name, longest or MAX_LINE
        # Once it is all read: whether the last line had no end.
        self.unterminated = False
        self._place = place or _Place()
        blocks = self._whole_lines(chunks)
        first = next((block for block in blocks if not block[1].isspace()), (1, ""))
        self.first_line, self.head = first
        # A very long or unterminated second line comes in a block of its own.
        if len(self.head) < _SHORT_HEAD:
            self.head += next(blocks, (0, ""))[1]
        self._blocks = chain([(self.first_line, self.head)], blocks)

    def blocks(self) -> Iterator[tuple[int, str]]:
        """Runs of whole lines, each with the number of its first line."""
        return self._blocks

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line without its end, and its number."""
        for first, block in self._blocks:
            yield from enumerate(block[:-1].split("\n"), first)

    def _whole_lines(self, chunks: Iterator[str]) -> Iterator[tuple[int, str]]:
        pending: list[str] = []
        length = blank = 0
        for chunk in chunks:
            blank = blank + len(chunk) if chunk.isspace() else 0
            check_filler(blank, self.name, self._place.line)
            end = chunk.rfind("\n") + 1
            if end:
                block = "".join([*pending, chunk[:end]])
                yield self._place.line, block
                self._place.line += block.count("\n")
                pending, length = [], 0
            pending.append(chunk[end:])
            length += len(chunk) - end
            if length > self._longest:
                message = f"the line is past the limit of {self._longest:,} characters; wrap it"
                raise InputError(message, self.name, self._place.line)
        if length:
            self.unterminated = True
            yield self._place.line, "".join([*pending, "\n"])


def check_filler(characters: int, source: str, line: int) -> None:
    """Refuse an endless run of blanks or comments, which a small compressed file can hold."""
    if characters > MAX_FILLER:
        message = "a very long stretch up to here holds no data; check that this is the right file"
        raise InputError(message, source, line)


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
            raise InputError(f"{_reason(error)}; check the path", name) from None
        place = _Place()
        text = Text(name, _decode(_unpack(stream, name), name, place), place, longest)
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
    return (path.with_suffix("") if path.suffix in (".gz", ".bz2", ".xz") else path).stem


def _reason(error: Exception) -> str:
    reason = getattr(error, "strerror", None) or str(error)
    return reason[:1].lower() + reason[1:]


class _Rewound(io.RawIOBase):
    """A stream with its first bytes put back, since a pipe cannot seek."""

    def __init__(self, start: bytes, rest: BinaryIO) -> None:
        self._start, self._rest = io.BytesIO(start), rest

    def read(self, size: int = -1) -> bytes:
        return self._start.read(size) or self._rest.read(size)


def _unpack(stream: BinaryIO, name: str) -> Iterator[bytes]:
    faults: tuple[type[Exception], ...] = (OSError, EOFError, zlib.error)
    try:
        data = stream.read(BLOCK_BYTES)
        for magic, library in _COMPRESSION.items():
            if re.match(magic, data):
                module = import_module(library)
                faults += (getattr(module, "LZMAError", OSError),)
                stream = module.open(_Rewound(data, stream))
                data = stream.read(BLOCK_BYTES)
                break
        while data:
            yield data
            data = stream.read(BLOCK_BYTES)
    except faults as error:
        message = f"the file is truncated or damaged ({_reason(error)}); fetch or copy it again"
        raise InputError(message, name) from None


def _encoding(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each ASCII character.
    sample = start[:4096]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > 8 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def _decode(chunks: Iterator[bytes], name: str, place: _Place) -> Iterator[str]:
    start = next(chunks, b"")
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        message = "this is a zip archive or an Office file; unpack it, or save it as plain text"
        raise InputError(message, name, 1)
    if start.startswith(b"\t\0\0\0\x0eSnapGene"):
        raise InputError("this is SnapGene's own format; export it as GenBank", name, 1)
    encoding = _encoding(start)
    errors = "surrogateescape" if encoding == "utf-8" else "strict"
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), True)
    warned = False
    for data in chain([start], chunks, [b""]):
        line = place.line
        try:
            text = decoder.decode(data, final=not data)
        except UnicodeError:
            message = f"the {encoding.upper()} text is damaged; save it again as UTF-8"
            raise InputError(message, name, line) from None
        control = _CONTROL.search(text, 0, 4096)
        if (at := control.start() if control else text.find("\0")) >= 0:
            message = f"this is binary data (byte {ord(text[at]):#04x}); give a text file"
            raise InputError(message, name, line + text.count("\n", 0, at))
        if not text.isascii() and (undecoded := _UNDECODED.search(text)):
            if not warned:
                message = "not UTF-8, so read as Windows-1252; if names look wrong, save as UTF-8"
                warn(message, name, line + text.count("\n", 0, undecoded.start()))
            text, warned = text.translate(_WINDOWS_1252), True
        for character in _INVISIBLE:
            text = text.replace(character, "")
        text = text.replace("\xa0", " ")
        # A block of nothing else still counts towards the limit on blanks.
        yield text or " " * (len(data) // 4)
