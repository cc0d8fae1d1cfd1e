"""Telling gene orders from other text, which may start with ">" or end its lines in brackets."""

import re
from collections.abc import Iterable
from itertools import chain, pairwise

from dcjilp.formats.genes import MINUS, SIGNS
from dcjilp.formats.unimog import HEADER

_SNIFFED = 100_000
# Splitting all of that into words would take longer than an easy pair does.
_GLANCED = 5_000
_COMMENT = re.compile(r"^[ \t]*//.*|(?<![^\s|)$@])#.*", re.MULTILINE)
# A mark stands apart, follows a number, or is the only "|" or bracket of a line's last word.
_MARK = re.compile(
    r"(?<![^\s,;])[|)$@](?![^\s,;])|(?<![^\s,;(])[-+]?\d++[|$@]|\w[$@][ \t,;]*$"
    r"|(?<![^\s,;])[^\s|,;]++\|[ \t,;]*$|^[ \t]*\(?[^()\n]*+\)(?:[ \t]*\(|[ \t,;]*$)",
    re.MULTILINE,
)
# Without a ">" line, the first line has to show what it is.
_CHROMOSOME = re.compile(r"\s*([^\n]*\s[|)$@]|[-+\d\s(|)$@]*[|)$@])[ \t]*\n")
_WORD = re.compile(r"[^\s,;|)($@]+")
_FRACTION = re.compile(r"\d*\.\d+(e[-+]?\d+)?")
# Of fewer words, a share says little.
_FEW = 20
# Genes are numbered from 1, and a genome has one in so many of the numbers. Positions are sparser.
_SPARSEST = 100


def is_gene_order(head: str) -> bool:
    """Whether a file that starts like this shows a sign of being UniMoG or GRIMM."""
    named = HEADER.search(head)
    if not named and not _CHROMOSOME.match(_COMMENT.sub("", head)):
        return False
    sample = head[named.start() if named else 0 :][:_SNIFFED]
    bodies = [body for part in HEADER.split(sample) if (body := _COMMENT.sub("", part).strip())]
    genes = _genes(_WORD.findall("\n".join(bodies)[:_GLANCED]))
    # Rules, dots and brackets of other kinds are no genes.
    if sum(not any(map(str.isalnum, gene)) for gene in genes) > max(1, len(genes) / 2):
        return False
    if not genes or not named or any(map(_MARK.search, bodies)):
        return True
    return _is_unmarked_order(bodies)


def _genes(words: Iterable[str]) -> list[str]:
    return [word.lstrip(SIGNS) for word in words if word not in SIGNS]


def _is_unmarked_order(bodies: list[str]) -> bool:
    """GRIMM needs no mark after a lone chromosome, but scores and positions have none either."""
    records = [_WORD.findall(body) for body in bodies]
    genes = _genes(chain.from_iterable(records))
    contents = [{word.lstrip(SIGNS) for word in words} for words in records]
    repetitive = len(records[0]) >= _FEW and 2 * len(contents[0]) < len(records[0])
    odd = sum(bool(_FRACTION.fullmatch(gene)) or not any(map(str.isalnum, gene)) for gene in genes)
    if repetitive or 10 * odd > len(genes) or any(map(_lists_positions, bodies)):
        return False
    if not any("\n" in body for body in bodies):
        return True
    if any(2 * len(one & other) > len(one | other) for one, other in pairwise(contents)):
        return True
    if all(gene.isdecimal() and len(gene) < 10 for gene in genes):
        return max(map(int, genes)) <= _SPARSEST * len(genes)
    return any(word[0] in MINUS and not word[1:].isdecimal() for word in records[0] if word[1:])


def _lists_positions(body: str) -> bool:
    """Whether this is a table with a column that rises faster than the numbers of genes would."""
    # The last line may be cut short.
    rows = [line.split() for line in body.split("\n")[:-1]]
    if len(rows) < 4 or len(set(map(len, rows))) > 1 or len(rows[0]) < 2:
        return False
    for column in zip(*rows, strict=True):
        if all(cell.isdecimal() and len(cell) < 19 for cell in column):
            steps = [b - a for a, b in pairwise(map(int, column))]
            if min(steps) >= 0 and sum(steps) > 2 * len(rows[0]) * len(steps):
                return True
    return False
