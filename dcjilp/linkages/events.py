"""Naming chromosomes by their elements, and the fusions and fissions between two nodes."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from dcjilp.common.disjoint_sets import DisjointSets
from dcjilp.linkages.homes import NOWHERE, SMALL, Homes, Overlaps, overlaps, sizes_of, typical_size

# Transposition and wrong orthologs move a handful of genes at a time. So a piece has this many, or
# this share of a chromosome that is small itself.
PIECE_GENES, PIECE_SHARE = 10, 1 / 3
# The name of a chromosome that has no element.
OTHER = "other"


class Change(NamedTuple):
    """A fusion, a fission or translocations on the branch from `parent` to `child`.

    `kind` is one of those three words, or "fusion or fission" on an unrooted tree. `parts` names
    the chromosomes that fuse, that a fission leaves, or that trade pieces. `support` is the least
    of the ancestral groups that it concerns.
    """

    parent: str
    child: str
    kind: str
    parts: tuple[str, ...]
    support: float

    @property
    def times(self) -> int:
        """The fewest events that it takes."""
        return len(self.parts) - 1

    def __str__(self) -> str:
        word = {"fission": "into", "translocation": "between"}.get(self.kind, "of")
        return f"{self.kind} {word} {', '.join(self.parts[:-1])} and {self.parts[-1]}"


class Step(NamedTuple):
    """A change by the numbers of its chromosomes at both ends: `above[i]` gives to `below[i]`."""

    kind: str
    above: tuple[int, ...]
    below: tuple[int, ...]


def pieces(above: Homes, below: Homes) -> Overlaps:
    """The overlaps that are neither strays nor scaffolds."""
    found = overlaps(above, below)
    least = max(PIECE_GENES, SMALL * typical_size(sizes_of(below[above != NOWHERE])))
    whole = np.bincount(found.one, found.genes)[found.one]
    return found.only(found.genes >= np.minimum(least, PIECE_SHARE * whole))


def labels(elements: Homes, names: Sequence[str], homes: Homes, count: int) -> list[str]:
    """A name of its own for each of `count` chromosomes, such as "D+X" or "A (40%)+N"."""
    found = pieces(elements, homes)
    whole, parts = np.bincount(found.one, found.genes), [list[str]() for _ in range(count)]
    for element, home, genes in sorted(zip(*found, strict=True)):
        share = f" ({genes / whole[element]:.0%})" if genes < whole[element] else ""
        parts[home].append(names[element] + share)
    for element, home, _ in zip(*overlaps(elements, homes), strict=True) if [] in parts else ():
        parts[home] = parts[home] or [f"{names[element]} (a bit)"]
    seen, named = Counter[str](), []
    for label in ("+".join(part) or OTHER for part in parts):
        seen[label] += 1
        named.append(label if seen[label] == 1 else f"{label} #{seen[label]}")
    return named


def steps(above: Homes, below: Homes, draft: bool) -> Iterator[Step]:
    """Pieces that form a ring were exchanged. Others split from each other, and then fused.

    A contig shows what is joined, and its ends show nothing.
    """
    joined = set()
    for links in _connected(pieces(above, below)):
        ones, others = zip(*links, strict=True)
        if not draft and len(links) >= len(set(ones)) + len(set(others)):
            yield Step("translocation", ones, others)
            continue
        for end, kind in [(1, "fusion")] if draft else enumerate(("fission", "fusion")):
            for shared in sorted({link[end] for link in links}):
                step = Step(kind, *zip(*(k for k in links if k[end] == shared), strict=True))
                if len(step.above) > 1 and not (draft and step.above in joined):
                    joined.add(step.above)
                    yield step


def _connected(found: Overlaps) -> list[list[tuple[int, int]]]:
    links = sorted(zip(found.one.tolist(), found.other.tolist(), strict=True))
    sets, parts = DisjointSets[tuple[int, int]](), defaultdict(list)
    for one, other in links:
        sets.join((0, one), (1, other))
    for link in links:
        parts[sets.leader((0, link[0]))].append(link)
    return list(parts.values())
