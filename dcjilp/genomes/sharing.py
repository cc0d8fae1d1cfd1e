"""Genomes that share little of their gene content.

One deletion and one insertion turn any chromosome into any other, so the distance of genomes that
share little is small, and says nothing of their kinship.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, warn
from dcjilp.genomes.genome import Genome, read_as_written

# Relatives share most of the smaller genome. Strangers seldom share more than a transposon or two.
LITTLE = 0.25
CONSEQUENCE = "a run of unshared genes costs only 1, so unrelated genomes look close"


def warn_of_strangers(compared: Iterable[tuple[Genome, Genome, int]]) -> None:
    """Each has two genomes and the pairs of their witness, which clear most cases at no cost."""
    for a, b, pairs in compared:
        if pairs < LITTLE * min(len(a), len(b)) and not _related(a.content(), b.content()):
            remedy = "If they are related, check that their genes are named alike"
            warn(f"{_what_they_share(a, b)}; {CONSEQUENCE}. {remedy}")


def refuse_strangers(genomes: Sequence[Genome], what: str, every_pair: bool = False) -> None:
    """Refuse `what`, such as "a median", unless a chain of relatives joins all of the genomes.

    A tree that is inferred from their distances needs `every_pair` to be related.
    """
    if read_as_written(genomes):
        return
    contents = [genome.content() for genome in genomes]
    if strangers := _any_strangers(contents) if every_pair else _across_a_gap(contents):
        a, b = (genomes[at] for at in sorted(strangers))
        raise InputError(
            f"{_what_they_share(a, b)}, so {what} would mean nothing: {CONSEQUENCE}. If they are "
            "related, name their genes alike, as with --families; if not, leave one out "
            f"('dcjilp matrix --min-shared {LITTLE:.0%}' finds the relatives), or give --as-written"
        )


def _related(a: Counter[str], b: Counter[str]) -> bool:
    least = max(1, LITTLE * min(a.total(), b.total()))
    return len(a.keys() & b.keys()) >= least or (a & b).total() >= least  # The first is quicker.


def _across_a_gap(contents: Sequence[Counter[str]]) -> tuple[int, int] | None:
    reached, left = [0], list(range(1, len(contents)))
    for one in reached:
        reached += [other for other in left if _related(contents[one], contents[other])]
        if not (left := sorted(set(left).difference(reached))):
            return None
    return 0, left[0]


def _any_strangers(contents: Sequence[Counter[str]]) -> tuple[int, int] | None:
    # Two genomes that each have most of a third's genes must have some of the same, which spares
    # nearly all comparisons among relatives.
    sizes = [content.total() for content in contents]
    held = [(content & contents[0]).total() for content in contents]
    for a, b in combinations(range(len(contents)), 2):
        assured = held[a] + held[b] - sizes[0] >= max(1, LITTLE * min(sizes[a], sizes[b]))
        if not assured and not _related(contents[a], contents[b]):
            return a, b
    return None


def _what_they_share(a: Genome, b: Genome) -> str:
    smaller = min(a, b, key=len)
    if not len(smaller):
        return f"{smaller.name} has no genes"
    if pairs := (a.content() & b.content()).total():
        return (
            f"{a.name} and {b.name} share only {pairs:,} of the smaller one's "
            f"{len(smaller):,} genes"
        )
    one, other = (excerpt(next(genome.families())) for genome in (a, b))
    return f"{a.name} and {b.name} have no gene in common ({one} is in one, {other} in the other)"
