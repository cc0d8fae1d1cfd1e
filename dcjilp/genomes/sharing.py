"""The warnings that genomes share little of their gene content.

One deletion and one insertion turn any chromosome into any other, so the distance of genomes that
share little is small, and says nothing of their kinship.
"""

from collections.abc import Sequence
from itertools import combinations, islice

from dcjilp.common.messages import excerpt, listed, warn
from dcjilp.genomes.genome import Genome

# Relatives share most of the smaller genome. Strangers seldom share more than a transposon or two.
LITTLE = 0.25
CONSEQUENCE = "a run of unshared genes costs only 1, so unrelated genomes look close"
# As many as a line can hold and still be read.
PAIRS_NAMED, GENOMES_NAMED = 3, 10

# Two genomes, and the pairs of a witness between them, which clear nearly every case at no cost.
Compared = tuple[Genome, Genome, int]


def warn_of_strangers(compared: Sequence[Compared]) -> None:
    """One warning, for the two genomes that share least, if that is little."""
    if not (filled := [(a, b, pairs) for a, b, pairs in compared if len(a) and len(b)]):
        return
    a, b, pairs = min(filled, key=lambda one: one[2] / min(len(one[0]), len(one[1])))
    genes = min(len(a), len(b))
    if pairs >= LITTLE * genes:
        return
    pairs = (a.content() & b.content()).total()
    if pairs == 0:
        one, other = (excerpt(next(genome.families())) for genome in (a, b))
        warn(
            f"{a.name} and {b.name} have no gene in common; their gene names may not match "
            f"({one} in one, {other} in the other). They share nothing, but {CONSEQUENCE}"
        )
    elif pairs < LITTLE * genes:
        warn(
            f"{a.name} and {b.name} share only {pairs:,} of the smaller one's {genes:,} genes; "
            f"{CONSEQUENCE}. If they are related, check that their genes are named alike"
        )


def warn_of_branches(branches: Sequence[Compared]) -> None:
    """For the branches from a median, or between ancestors, whose genes follow from the leaves'."""
    leaves = [child for _, child, _ in branches]
    if empty := [genome.name for ends in branches for genome in ends[:2] if len(genome) == 0]:
        warn(f"{empty[0]} has no genes, as the genomes share too few; check their genes' names")
    elif len(leaves) == 3 and (outsider := _outsider(leaves)):
        example = excerpt(next(outsider.families()))
        warn(f"{outsider.name} shares no gene with the others; its names ({example}) may not match")
    else:
        warn_of_strangers(branches)


def warn_of_collection(
    examples: Sequence[tuple[str, str]], count: int, total: int, alone: Sequence[str]
) -> None:
    """For the `count` pairs of a matrix that share little, and the genomes without a relative."""
    pairs = listed([f"{a} and {b}" for a, b in examples], PAIRS_NAMED, count)
    message = (
        f"{count:,} of the {total:,} pairs share{'s' * (count == 1)} under {LITTLE:.0%} of "
        f"the smaller genome's genes ({pairs}); {CONSEQUENCE}."
    )
    if alone:
        message += f" Without any relative here: {listed(alone, GENOMES_NAMED)}."
    warn(
        f"{message} Check that genes are named alike, or skip such pairs: --min-shared {LITTLE:.0%}"
    )


def _outsider(three: Sequence[Genome]) -> Genome | None:
    related = [(a, b) for a, b in combinations(three, 2) if _share_genes(a, b)]
    if len(related) != 1:
        return None
    return next(one for one in three if all(one is not other for other in related[0]))


def _share_genes(a: Genome, b: Genome) -> bool:
    # The first few genes of related genomes settle it.
    return any(not set(islice(a.families(), most)).isdisjoint(b.families()) for most in (100, None))
