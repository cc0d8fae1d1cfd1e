"""What the name and the title of a sequence say."""

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase

_WHOLE = re.compile(r"complete genome", re.IGNORECASE)
_PART = re.compile(r"chromosome|plasmid|segment|replicon|contig|scaffold|[DR]NA[- ]?[AB\d]", re.I)


def is_whole_genome(description: str) -> bool:
    return bool(_WHOLE.search(description)) and not _PART.search(description)


def name_matches(name: str, patterns: Iterable[str]) -> bool:
    """Match with wildcards. The prefix "chr" and an accession's version may be left out."""
    forms = {name, name.removeprefix("chr"), f"chr{name}", name.rpartition(".")[0] or name}
    return any(pattern == name or fnmatchcase(f, pattern) for pattern in patterns for f in forms)
