"""The one place where input bytes become text: compression, encoding and line ends."""

import codecs
import io
import math
import re
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING, Any, BinaryIO

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, tell

if TYPE_CHECKING:
    from charset_normalizer import CharsetMatch

# With more to choose from, the library would turn Peña into Peńa, and not in every file alike.
WIDE_ENCODINGS = ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]
CODE_PAGES = ["cp1252"]

_SAMPLE = 4096
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
# Up to the last ASCII character of UTF-16 or UTF-32, so that a sample ends between characters.
_WIDE = re.compile(rb"(?:....)*..(?:\0.|.\0)", re.DOTALL)
_UNDECODED = re.compile("([\udc80-\udcff]+)")
# In Windows-1252 the last byte of José would also start a character of UTF-8. Â, Ã and Î, which
# start the commonest ones, end no name.
_LAST_LETTER = re.compile(rb"[^\xc2\xc3\xce]")
# Byte-order marks (joined files have several), zero-width spaces and the DOS end-of-file mark.
_INVISIBLE = "\ufeff\u200b\x1a"
_BGZIP_START, _BGZIP_END = re.compile(rb"\x1f\x8b\x08\x04.{8}BC", re.DOTALL), b"\x03" + bytes(9)
_CUT_OFF = "the file is truncated or damaged ({}); fetch or copy it again"
# The code pages that have been mentioned: once is enough for a thousand files.
_told: set[str] = set()


class _Rewound(io.RawIOBase):
    """A stream with its first bytes put back, as a pipe cannot seek. It has no name to mislead."""

    def __init__(self, start: bytes, rest: BinaryIO) -> None:
        self._start, self._rest, self.last = io.BytesIO(start), rest, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:  # noqa: ANN401
        data = self._start.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        self.last = (self.last + data)[-len(_BGZIP_END) :]
        return len(data)


def unpacked(stream: BinaryIO, name: str, size: int) -> Iterator[bytes]:
    """The bytes of a file that may be compressed, `size` at a time."""
    try:
        raw = _Rewound(start := stream.read(size), stream)
        stream = io.BufferedReader(raw)
        # Plain text has no such bytes, and loading the library would add a sixth to a short run.
        if _CONTROL.search(start[:_SAMPLE].decode("latin-1")):
            from xopen import xopen

            stream = xopen(stream, "rb", threads=0)
        while data := stream.read(size):
            yield data
    except (ImportError, MemoryError):
        raise
    except Exception as error:  # Each kind of compression has errors of its own.
        raise InputError(_CUT_OFF.format(reason(error)), name) from None
    # bgzip writes whole members, so only its empty last one shows that it has finished.
    if _BGZIP_START.match(start) and raw.last != _BGZIP_END:
        doubt(_CUT_OFF.format("bgzip's end mark is missing"), name)


def reason(error: Exception) -> str:
    words = getattr(error, "strerror", None) or str(error)
    return words[:1].lower() + words[1:]


def decoded(chunks: Iterator[bytes], name: str) -> Iterator[str]:
    """The text of each chunk, with "\\n" line ends."""
    start, line, has_utf8 = next(chunks, b""), 1, False
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        message = "this is a zip archive or an Office file; unpack it, or save it as plain text"
        raise InputError(message, name, 1)
    if start.startswith(b"\t\0\0\0\x0eSnapGene"):
        raise InputError("this is SnapGene's own format; export it as GenBank", name, 1)
    wide = (sample := _WIDE.match(start[:_SAMPLE])) and _recognised(sample[0], WIDE_ENCODINGS)
    # Nearly any bytes are valid UTF-16, also those of a file with a stray zero.
    if wide and (wide.bom or 4 * start.count(0) > len(start)):
        characters = codecs.getincrementaldecoder(wide.encoding)()
    else:
        characters = codecs.getincrementaldecoder("utf_8")("surrogateescape")
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    for data in chain([start], chunks, [b""]):
        unfinished = b"" if data else characters.getstate()[0]
        try:
            text = decoder.decode(data, final=not data)
        except UnicodeError:
            raise InputError(_CUT_OFF.format("a character is broken"), name, line) from None
        control = _CONTROL.search(text, 0, _SAMPLE)
        if (at := control.start() if control else text.find("\0")) >= 0:
            message = f"this is binary data (byte {ord(text[at]):#04x}); give a text file"
            raise InputError(message, name, line + text.count("\n", 0, at))
        if unfinished and (has_utf8 or not _LAST_LETTER.fullmatch(unfinished)):
            raise InputError(_CUT_OFF.format("it ends inside a character"), name, line)
        if not text.isascii():
            has_utf8 = not _UNDECODED.search(text)
            text = _with_code_page(text, name, line).replace("\xa0", " ")
        for character in _INVISIBLE:
            text = text.replace(character, "")
        line += text.count("\n")
        yield text


def _with_code_page(text: str, name: str, line: int) -> str:
    """Decode what was not UTF-8. It may first come late in a file, or in one of joined files."""
    parts = _UNDECODED.split(text)
    if not parts[1:]:
        return text
    line += parts[0].count("\n")
    found = _recognised("\n".join(parts[1::2]).encode(errors="surrogateescape"), CODE_PAGES)
    if found is None:
        raise InputError("this is neither UTF-8 nor Windows-1252; save it as UTF-8", name, line)
    if found.encoding not in _told:
        _told.add(found.encoding)
        message = "what is not UTF-8, here or in other files, is read as Windows-1252"
        tell(f"{name}, line {line}: {message}; if names look wrong, save as UTF-8")
    parts[1::2] = str(found).split("\n")
    return "".join(parts)


def _recognised(data: bytes, encodings: list[str]) -> "CharsetMatch | None":
    from charset_normalizer import from_bytes

    # Gene orders are no language, and would be rejected as noise at any threshold.
    return from_bytes(data, cp_isolation=encodings, threshold=math.inf).best()
