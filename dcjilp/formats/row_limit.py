"""Refusing a table past its limit before it is parsed, which takes far more time and memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from tempfile import SpooledTemporaryFile

from dcjilp.common.errors import InputError
from dcjilp.formats.text import BLOCK_BYTES, Text

MAX_CHARACTERS = 1 << 30
# A pipe cannot be read twice, so the text is kept: in memory up to this size, and then on disk.
_BYTES_IN_MEMORY = 1 << 26


@contextmanager
def within_limit(
    text: Text, most: int, remedy: str, unit: str = "rows", mark: str = "\n"
) -> Iterator[Text]:
    """The same text, once it is known to have at most `most` of `mark`, which is one `unit`."""
    with SpooledTemporaryFile(_BYTES_IN_MEMORY, "w+", encoding="utf-8", newline="") as kept:
        count = size = 0
        try:
            kept.write("\n" * (text.first_line - 1))
            for line, block in text.blocks():
                count, size = count + block.count(mark), size + len(block)
                if count > most or size > MAX_CHARACTERS:
                    limit = f"{most:,} {unit}" if count > most else f"{MAX_CHARACTERS:,} characters"
                    message = f"the table is past the limit of {limit}; {remedy}"
                    raise InputError(message, text.name, line + block.count("\n") - 1)
                kept.write(block)
            kept.seek(0)
        except OSError as error:
            message = f"a temporary copy of it failed ({error.strerror}); set TMPDIR to a free disk"
            raise InputError(message, text.name) from None
        yield Text(text.name, iter(partial(kept.read, BLOCK_BYTES), ""))
