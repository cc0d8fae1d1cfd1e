"""Families of proteins: those that a chain of similar pairs connects."""

from collections.abc import Iterable
from itertools import compress, groupby
from operator import itemgetter
from threading import Lock

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.importing.sequences.alignment import are_similar, match_without_gaps, may_be_similar
from dcjilp.importing.sequences.candidates import Candidates, likely_alleles
from dcjilp.importing.sequences.parallel import check_time, in_parallel

# Proteins this alike are alleles, and only the longest of them is compared with other proteins.
_ALLELE_IDENTITY, _ALLELE_COVERAGE = 0.95, 0.97
# With this many candidates, screening them all costs less than it saves.
_WORTH_A_SCREEN = 3


def cluster(proteins: Iterable[str], identity: float) -> dict[str, str]:
    """For each protein, the longest of its family. The order of the proteins does not matter."""
    distinct = sorted(set(proteins), key=lambda protein: (-len(protein), protein))
    if not distinct:
        return {}
    alleles = _Families()
    strict = max(identity, _ALLELE_IDENTITY)
    for one, other in likely_alleles(distinct):
        check_time()
        if alleles.are_apart(one, other) and match_without_gaps(
            distinct[one], distinct[other], strict, _ALLELE_COVERAGE
        ):
            alleles.join(one, other)
    longest = [protein for at, protein in enumerate(distinct) if alleles.first(at) == at]
    family_of = _by_alignment(longest, identity)
    return {protein: family_of[distinct[alleles.first(at)]] for at, protein in enumerate(distinct)}


def _by_alignment(proteins: list[str], identity: float) -> dict[str, str]:
    families, candidates = _Families(), Candidates(proteins, identity)

    def link(block: range) -> None:
        # Which pairs are skipped depends on the threads' timing, but what ends up joined does not.
        for one, pairs in groupby(candidates.pairs(block), itemgetter(0)):
            protein, others = proteins[one], [other for _, other in pairs]
            if len(others) >= _WORTH_A_SCREEN:
                screen = may_be_similar(protein, [proteins[at] for at in others], identity)
                others = list(compress(others, screen))
            for at in others:
                if families.are_apart(one, at) and are_similar(protein, proteins[at], identity):
                    families.join(one, at)

    in_parallel(link, candidates.blocks, "protein", len)
    return {protein: proteins[families.first(at)] for at, protein in enumerate(proteins)}


class _Families:
    """Disjoint sets of numbers, each known by its least, that threads can share."""

    def __init__(self) -> None:
        self._sets = DisjointSets[int]()
        self.first = self._sets.leader
        self._lock = Lock()

    def are_apart(self, one: int, other: int) -> bool:
        with self._lock:
            return self.first(one) != self.first(other)

    def join(self, one: int, other: int) -> None:
        with self._lock:
            self._sets.join(*sorted((self.first(one), self.first(other))))
