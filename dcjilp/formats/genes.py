"""What every gene-order format shares: signs and size limits."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import filterfalse

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt
from dcjilp.formats.text import TOO_MANY_GENES
from dcjilp.genomes.genome import MAX_COPIES, MAX_GENES

# Word processors and PDFs turn a hyphen into a minus sign or a dash.
MINUS = "-\u2212\u2013"
SIGNS = "+" + MINUS
_BUCKETS = 2**14  # few enough for the cache, and enough that only repeats can fill one
_CACHED = 2**12  # words that are still in the cache at a second pass
_MOST_REMEMBERED = 2**18  # words; it caps the waste where genomes have few names in common


def split_signs(words: Sequence[str]) -> tuple[tuple[str, ...], tuple[bool, ...]]:
    """The family and the direction of each signed gene."""
    families: list[str] = []
    forward: list[bool] = []
    for start in range(0, len(words), _CACHED):
        some = words[start : start + _CACHED]
        families += [word[1:] if word[0] in SIGNS else word for word in some]
        forward += [word[0] not in MINUS for word in some]
    return tuple(families), tuple(forward)


class Vocabulary:
    """`split_signs` for genomes that repeat each other's words, and so can share their strings."""

    def __init__(self) -> None:
        self._families: dict[str, str] = {}
        self._forward: dict[str, bool] = {}

    def split_signs(self, words: Sequence[str]) -> tuple[tuple[str, ...], tuple[bool, ...]]:
        if len(self._families) > _MOST_REMEMBERED:
            self._families, self._forward = {}, {}
        new = list(filterfalse(self._families.__contains__, words))
        families, forward = split_signs(new)
        self._families.update(zip(new, families, strict=True))
        self._forward.update(zip(new, forward, strict=True))
        return (
            tuple(map(self._families.__getitem__, words)),
            tuple(map(self._forward.__getitem__, words)),
        )


def signed(family: str, forward: bool) -> str:
    """Spell a gene. A plus sign protects a name that starts like a sign, comment or header."""
    if not forward:
        return f"-{family}"
    return f"+{family}" if family[:1] in SIGNS + '#/>("' else family


def check_gene_count(genes: int, source: str, line: int | None = None) -> None:
    if genes > MAX_GENES:
        raise InputError(TOO_MANY_GENES, source, line)


def _may_repeat(names: Sequence[str], most: int = MAX_COPIES) -> bool:
    """False only if no name comes more than `most` times. Counting each would outgrow the cache."""
    if len(names) <= most:
        return False
    import numpy as np

    hashes = np.fromiter(map(hash, names), np.int64, len(names))
    return bool(np.bincount(hashes % _BUCKETS).max() > most)


def check_copies(families: Iterable[str], name: str, source: str, line: int | None = None) -> None:
    """Refuse a genome that has too many copies of one gene."""
    families = tuple(families)
    if not _may_repeat(families):
        return
    counts = Counter(families)
    if max(counts.values(), default=0) > MAX_COPIES:
        [(family, _)] = counts.most_common(1)
        raise InputError(
            f"family {excerpt(family)} of {excerpt(name)} is past the limit of {MAX_COPIES:,} "
            "copies; drop or split that family",
            source,
            line,
        )


def check_flood(latest: Sequence[str], name: str, source: str, line: int) -> None:
    """Refuse early when the signed genes just read are too many copies on their own."""
    if _may_repeat(latest, MAX_COPIES // 2):  # half of them may have each sign
        check_copies(split_signs(latest)[0], name, source, line)
