"""The kinds of picture file."""

from pathlib import Path

from dcjilp.common.errors import InputError
from dcjilp.common.libraries import require

FORMATS = ("svg", "png", "pdf")
# With more, the names would be too small to read on the longest page.
MAX_DRAWN_LEAVES = 1000


def picture_format(target: str) -> str:
    """The format that the end of a file's name asks for, if it can be drawn."""
    suffix = Path(target).suffix[1:].lower()
    if suffix not in FORMATS:
        raise InputError("unknown kind of picture; end the name with .svg, .png or .pdf", target)
    require("matplotlib")
    return suffix


def check_drawable(leaves: int) -> None:
    if leaves > MAX_DRAWN_LEAVES:
        raise InputError(
            f"{leaves:,} genomes are past the limit of {MAX_DRAWN_LEAVES:,} for --plot and "
            "--report; leave these out, and open --tree-out in a tree viewer"
        )
