"""How much gene content genomes share.

One deletion and one insertion turn any chromosome into any other, so the distance of genomes that
share little is small, and says nothing of their kinship.
"""

from dcjilp.genome import Genome
from dcjilp.messages import excerpt, warn

# Relatives share most of the smaller genome. Strangers seldom share more than a transposon or two.
LITTLE = 0.25
CONSEQUENCE = "a run of unshared genes costs only 1, so unrelated genomes look close"


def warn_if_little_is_shared(a: Genome, b: Genome) -> None:
    genes = min(len(a), len(b))
    # Each shared family makes a pair, which settles most cases without counting copies.
    if len(set(a.families()).intersection(b.families())) >= LITTLE * genes:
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
