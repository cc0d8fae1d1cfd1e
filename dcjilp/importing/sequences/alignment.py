"""Whether two proteins are similar enough for one family."""

from operator import eq
from typing import NamedTuple

import pyopal
from rapidfuzz.distance import LCSseq

# The share of each protein that an alignment must span, so that a domain joins no families.
COVERAGE = 0.8
# BLAST's and MMseqs2's scores. Opal's `gap_open` includes the first residue of the gap.
_ALIGNER = pyopal.Aligner("BLOSUM62", gap_open=11, gap_extend=1)
# In BLOSUM62. Most matches score more, which leaves room for the cost of gaps.
_LEAST_MATCH, _USUAL_MISMATCH = 4, -1
# Opal keeps 12 bytes for each pair of residues, so giant proteins are aligned in pieces.
_MAX_CELLS = 2500**2
_ANCHOR = 12
# Each try reads both proteins, and in a long repeat all of them fail.
_MOST_ANCHORS = 200
# Opal takes square time, and 64 bytes of the stack for each residue of a protein.
_LONGEST_WHOLE = 20_000


class _Overlap(NamedTuple):
    matches: int
    columns: int
    of_one: int
    of_other: int


def match_without_gaps(one: str, other: str, identity: float, coverage: float = COVERAGE) -> bool:
    """The quick test. Alleles of a gene mostly differ by substitutions, and in where they start."""
    short, long = sorted((one, other), key=len)
    if len(short) < coverage * len(long):
        return False
    needed = identity * len(short)
    return sum(map(eq, short, long[-len(short) :])) >= needed or sum(map(eq, short, long)) >= needed


def are_similar(one: str, other: str, identity: float) -> bool:
    """A gap counts against the identity, as in BLAST and MMseqs2."""
    if match_without_gaps(one, other, identity):
        return True
    # No alignment has more matches than the longest common subsequence, which is quick to find.
    if LCSseq.similarity(one, other) < identity * COVERAGE * max(len(one), len(other)):
        return False
    found = _align(one, other)
    covered = found.of_one >= COVERAGE * len(one) and found.of_other >= COVERAGE * len(other)
    return covered and found.matches >= identity * found.columns


def may_be_similar(one: str, others: list[str], identity: float) -> list[bool]:
    """A screen by score alone, which Opal finds for many proteins in the time of one alignment."""
    if len(one) > _LONGEST_WHOLE:
        return [True] * len(others)
    per_residue = COVERAGE * (_LEAST_MATCH * identity + _USUAL_MISMATCH * (1 - identity))
    hits = _ALIGNER.align(one, pyopal.Database(others), mode="score", algorithm="sw")
    return [hit.score >= per_residue * len(one) for hit in hits]


def _align(one: str, other: str) -> _Overlap:
    # Where nothing scores, Opal would take the alignment's end from memory that it never wrote.
    if not set(one) & set(other) - {"X"}:
        return _Overlap(0, 0, 0, 0)
    if len(one) * len(other) > _MAX_CELLS or max(len(one), len(other)) > _LONGEST_WHOLE:
        here, there = _cut(one, other)
        halves = _align(one[:here], other[:there]), _align(one[here:], other[there:])
        return _Overlap(*map(sum, zip(*halves, strict=True)))
    [hit] = _ALIGNER.align(one, pyopal.Database([other]), mode="full", algorithm="sw")
    columns = hit.alignment
    spans = hit.query_end - hit.query_start + 1, hit.target_end - hit.target_start + 1
    return _Overlap(columns.count("M"), len(columns), *spans)


def _cut(one: str, other: str) -> tuple[int, int]:
    """Places near the middle that correspond: at a word that each has once, if there is any."""
    for here in range(len(one) // 2, 3 * len(one) // 4, _ANCHOR)[:_MOST_ANCHORS]:
        word = one[here : here + _ANCHOR]
        if other.count(word) == 1 == one.count(word) and (there := other.find(word)):
            return here, there
    return len(one) // 2, len(other) // 2
