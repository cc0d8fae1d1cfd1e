"""Leaving out the repeated families where they would bend the ancestors, and counting them apart.

It is not enough to read each branch without them: an ancestor that suits the transposases may
have an inversion that no leaf has.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dcjilp.ancestry.search.content import parsimonious
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.common.errors import InputError, Interrupted
from dcjilp.distances.options import Model
from dcjilp.distances.solve import distance
from dcjilp.formats.digest import genome_digest
from dcjilp.genomes.genome import Genome, thinned
from dcjilp.genomes.tree import Tree
from dcjilp.scenarios.counts import RepeatCounts
from dcjilp.scenarios.options import Repeats
from dcjilp.scenarios.repeats import LEAST_BACKBONE, invent_rearrangements

# The evidence is a few pairs of leaves, and fewer of large genomes.
MOST_PAIRS, GENES_IN_PAIRS = 12, 50_000
# Their distances need not be proved, and so take a moment each, and little of a short limit.
GAP, SECONDS_A_PAIR, SHARE_OF_TIME = 0.1, 0.3, 0.1


def repeated_families(leaves: Sequence[Genome]) -> set[str]:
    return {family for leaf in leaves for family, n in leaf.content().items() if n > 1}


def backbones(
    leaves: Sequence[Genome], model: Model, repeats: Repeats, seconds: float
) -> list[Genome] | None:
    """The leaves without any family that one repeats, if the search is to have only those."""
    if repeats == Repeats.PAIRED or not (repeated := repeated_families(leaves)):
        return None
    if repeats == Repeats.AUTO and not _mislead(leaves, model, seconds):
        return None
    thin = [
        replace(thinned(g, (f not in repeated for f in g.families())), source=g.source or g)
        for g in leaves
    ]
    if repeats == Repeats.AUTO:
        enough = (len(a) >= LEAST_BACKBONE * len(b) for a, b in zip(thin, leaves, strict=True))
        return thin if all(enough) else None
    if bare := [genome.name for genome in thin if not len(genome)]:
        raise InputError(f"{bare[0]} has only repeated families; leave out --repeats apart")
    return thin


def count_apart(tree: Tree, leaves: Sequence[Genome]) -> tuple[RepeatCounts, ...]:
    """By branch, the fewest gains and losses of copies at their places. Drafts have no say."""
    named = {leaf.name: leaf for leaf in leaves}
    leaves, repeated = [named[name] for name in tree.leaves], repeated_families(leaves)
    core = set.intersection(*(set(leaf.families()) for leaf in leaves)) - repeated
    columns: dict[tuple[str, str, bool], int] = {}
    copies = [
        [columns.setdefault(copy, len(columns)) for copy in _copies(leaf, repeated, core)]
        for leaf in leaves
    ]
    known = np.array([np.bincount(own, minlength=len(columns)).astype(np.int16) for own in copies])
    drafts = {at for at, leaf in enumerate(leaves) if leaf.draft}
    inner = parsimonious(NumberedTree.of(tree), known, drafts)[0]
    rows = dict(zip(tree.ancestors + tree.leaves, [*inner, *known], strict=True))
    families = np.array([family for family, _, _ in columns], object)
    counts = []
    for parent, child in tree.branches:
        change = (rows[child] - rows[parent]) * (child not in named or not named[child].draft)
        lost, gained = (Counter(families.repeat((sign * change).clip(0))) for sign in (-1, 1))
        counts.append(RepeatCounts.of(lost, gained))
    return tuple(counts)


def _mislead(leaves: Sequence[Genome], model: Model, seconds: float) -> bool:
    """Whether they invent rearrangements in half of some pairs, whatever the order of files."""
    leaves = sorted(leaves, key=genome_digest)
    pairs = list(pairwise([*leaves, leaves[0]]))
    count = max(1, min(MOST_PAIRS, len(pairs), GENES_IN_PAIRS // max(map(len, leaves))))
    each = min(SECONDS_A_PAIR, SHARE_OF_TIME * seconds / count)
    results = (
        distance(
            *pairs[at * len(pairs) // count],
            model=model,
            gap=GAP,
            time_limit=each,
            threads=1,
        )
        for at in range(count)
    )
    try:
        return 2 * sum(map(invent_rearrangements, results)) >= count
    except Interrupted:
        # What it holds is a distance, and there are no ancestors yet.
        raise KeyboardInterrupt from None


def _copies(genome: Genome, repeated: set[str], core: set[str]) -> Iterator[tuple[str, str, bool]]:
    """Each copy's family, the `core` gene that is upstream of it, and whether their strands agree.

    An inversion between two copies leaves these as they were.
    """
    for chromosome in genome.chromosomes:
        genes = list(zip(chromosome.families, chromosome.forward, strict=True))
        for way, row in ((True, genes), (False, genes[::-1])):
            behind = (gene for gene in reversed(row) if chromosome.circular and gene[0] in core)
            upstream, strand = next(behind, ("", way))
            for family, forward in row:
                if family in core:
                    upstream, strand = family, forward
                elif forward == way and family in repeated:
                    yield family, upstream, strand == way
