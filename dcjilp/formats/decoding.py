"""The one place where input bytes become text: compression, encoding and line ends."""

import codecs
import io
import math
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any, BinaryIO

from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require
from dcjilp.common.messages import doubt, settled

# With more to choose from, the library would turn Peña into Peńa, and not in every file alike.
ENCODINGS = ["utf_8", "cp1252", "utf_16", "utf_32"]
# Nearly any bytes are valid in these, which have no mark. A text in them has a zero at once.
UNMARKED = ["utf_16_le", "utf_16_be"]

_SAMPLE = 4096
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
# A sample that ends inside a character is misread. In all encodings, this ends between two.
_WHOLE_CHARACTERS = re.compile(rb"(?:....)*?...[\0-\x7f]", re.DOTALL)
# Byte-order marks (joined files have several), odd spaces and the DOS end-of-file mark.
_INVISIBLE = {"\ufeff": "", "\u200b": "", "\xa0": " ", "\x1a": ""}
_NO_TEXT = {
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): (
        "this is a zip archive or an Office file; unpack it, or save it as plain text"
    ),
    (b"\t\0\0\0\x0eSnapGene",): "this is SnapGene's own format; export it as GenBank",
}
_BGZIP_START, _BGZIP_END = re.compile(rb"\x1f\x8b\x08\x04.{8}BC", re.DOTALL), b"\x03" + bytes(9)
_CUT_OFF = "the file is truncated or damaged ({}); fetch or copy it again"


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
        # Plain text has no such bytes, and loading the library would add a sixth to a short run.
        if _CONTROL.search(start[:_SAMPLE].decode("latin-1")):
            require("xopen")
            from xopen import xopen

            stream = xopen(io.BufferedReader(raw), "rb", threads=0)
        elif start:
            yield start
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
    start, line = next(chunks, b""), 1
    for signature, message in _NO_TEXT.items():
        if start.startswith(signature):
            raise InputError(message, name, 1)
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    try:
        for text in chain(_characters(chain([start], chunks)), [""]):
            text = newlines.decode(text, final=not text)
            control = _CONTROL.search(text, 0, _SAMPLE)
            if (at := control.start() if control else text.find("\0")) >= 0:
                message = f"this is binary data (byte {ord(text[at]):#04x}); give a text file"
                raise InputError(message, name, line + text.count("\n", 0, at))
            for character, meant in _INVISIBLE.items():
                text = text.replace(character, meant)
            line += text.count("\n")
            yield text
    except UnicodeError:
        message = "from here on it is binary, truncated, or not all UTF-8, UTF-16 or Windows-1252"
        raise InputError(f"{message}; save it again as UTF-8", name, line) from None


def _characters(chunks: Iterator[bytes]) -> Iterator[str]:
    """ASCII says nothing of the encoding, and the first accent may come late."""
    for data in chunks:
        if data.isascii() and b"\0" not in data:
            yield data.decode()
            continue
        require("charset_normalizer")
        from charset_normalizer import from_bytes

        following = next(chunks, b"")
        sample = data + (whole[0] if (whole := _WHOLE_CHARACTERS.match(following)) else following)
        possible = UNMARKED if 0 in data[:2] else []
        # Gene orders are no language, and would be rejected as noise at any threshold.
        fitting = from_bytes(
            sample,
            cp_isolation=ENCODINGS + possible,
            threshold=math.inf,
            preemptive_behaviour=False,
        )
        # What is valid UTF-8 is UTF-8, even where the library finds another reading likelier.
        found = next((m for m in fitting if m.encoding == "utf_8" and not possible), fitting.best())
        if found is None:
            raise UnicodeError
        if found.encoding == "cp1252":
            settled("what is not UTF-8 is read as Windows-1252; if names look wrong, save as UTF-8")
        yield from codecs.iterdecode(chain([data, following], chunks), found.encoding)
