"""The kinds of picture file."""

from pathlib import Path

from dcjilp.errors import InputError

FORMATS = ("svg", "png", "pdf")
# With more, the names would be too small to read on the longest page.
MAX_DRAWN_LEAVES = 1000


def picture_format(target: str) -> str:
    """The format that the end of a file's name asks for."""
    suffix = Path(target).suffix[1:].lower()
    if suffix not in FORMATS:
        raise InputError("unknown kind of picture; end the name with .svg, .png or .pdf", target)
    return suffix
