"""Histories whose events are known, and how many of them `--history` names rightly."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from random import Random

from dcjilp import Chromosome, Genome
from dcjilp.genomes.tree import Tree
from dcjilp.scenarios.history import Event

# Two neighbouring signed genes, the same from either side, and all that one inversion exchanges.
Join = tuple[int, int]
Exchange = frozenset[frozenset[Join]]
REPEAT_PAIRS = 3


def circle(name: str, order: Sequence[int]) -> Genome:
    families, forward = tuple(str(abs(g)) for g in order), tuple(g > 0 for g in order)
    return Genome(name, (Chromosome(families, forward, True),))


def with_coordinates(genome: Genome, rng: Random) -> Genome:
    """Genes and gaps of bacterial sizes."""
    chromosomes = []
    for number, chromosome in enumerate(genome.chromosomes, 1):
        end, spans = 0, []
        for _ in chromosome.families:
            spans.append(
                (start := end + rng.randint(2, 300), end := start + rng.randint(300, 1500))
            )
        chromosomes.append(
            replace(chromosome, name=f"c{number}", spans=tuple(spans), length=end + 100)
        )
    return replace(genome, chromosomes=tuple(chromosomes))


def inverted(
    tree: Tree, genes: int, most: int, recurring: float, rng: Random
) -> tuple[list[Genome], list[tuple[str, Exchange]]]:
    """Leaves after up to `most` inversions a branch, and each inversion with the node below it.

    A `recurring` share is between one of a few pairs of repeats, and so comes again.
    """
    orders, truth = {tree.names[0]: list(range(1, genes + 1))}, []
    repeats = [sorted(rng.sample(range(2, genes), 2)) for _ in range(REPEAT_PAIRS)]
    for parent, child in tree.branches:
        order, unused = list(orders[parent]), list(repeats)
        for _ in range(rng.randint(0, most)):
            i, j = sorted(rng.sample(range(1, genes), 2))
            if unused and rng.random() < recurring:
                left, right = unused.pop(rng.randrange(len(unused)))
                place = {abs(gene): at for at, gene in enumerate(order)}
                i, j = sorted(place[abs(g)] + (order[place[abs(g)]] == g) for g in (left, -right))
            if 0 < i < j < genes:
                cut = _joins(order, i, j)
                order[i:j] = [-gene for gene in reversed(order[i:j])]
                truth.append((child, frozenset([cut, _joins(order, i, j)])))
        orders[child] = order
    return [with_coordinates(circle(name, orders[name]), rng) for name in tree.leaves], truth


def rightly_told(
    events: Iterable[Event], leaves: Sequence[Genome], truth: Sequence[tuple[str, Exchange]]
) -> int:
    """The inversions with their branch, their count, and the place of each join that a leaf has."""
    gaps, found = {leaf.name: _gaps(leaf) for leaf in leaves}, set()
    kept, times = set[Join]().union(*gaps.values()), Counter(exchange for _, exchange in truth)
    for event in events:
        sides: dict[str, set[Join]] = {"cut": set(), "joined": set()}
        right = event.kind == "inversion"
        for point in event.breakpoints:
            flanks = filter(None, (point.left, point.right))
            join = _join(*(int(family) * (1 if forward else -1) for family, forward in flanks))
            sides[point.role].add(join)
            site = point.site
            right &= (
                gaps[site.genome].get(join) == (site.start, site.end) if site else join not in kept
            )
        exchange = frozenset(map(frozenset, sides.values()))
        if right and event.times == times[exchange]:
            found.add((event.child, exchange))
    return sum(event in found for event in truth)


def tdrl_and_inversion(rng: Random, genes: int = 37) -> tuple[Genome, Genome]:
    """The two do not overlap, but may touch. The TDRL is more than a transposition."""
    before = [gene * rng.choice((1, -1)) for gene in range(1, genes + 1)]
    while True:
        copied = before[: rng.randint(6, genes // 2)]
        first = [gene for gene in copied if rng.random() < 0.5]
        order = [*first, *(gene for gene in copied if gene not in first), *before[len(copied) :]]
        if len(_joins(order, *range(genes)) - _joins(before, *range(genes))) > 3:
            break
    i, j = sorted(rng.sample(range(len(copied), genes), 2))
    order[i:j] = [-gene for gene in reversed(order[i:j])]
    origin = rng.randrange(genes)
    made = circle("before", before), circle("after", order[origin:] + order[:origin])
    return replace(made[0], organelle="mitochondrion"), replace(made[1], organelle="mitochondrion")


def _join(left: int, right: int) -> Join:
    return max((left, right), (-right, -left))


def _joins(order: Sequence[int], *places: int) -> frozenset[Join]:
    return frozenset(_join(order[at - 1], order[at]) for at in places)


def _gaps(genome: Genome) -> dict[Join, tuple[int, int]]:
    (own,) = genome.chromosomes
    signed = (
        int(f) if forward else -int(f) for f, forward in zip(own.families, own.forward, strict=True)
    )
    genes = list(zip(signed, own.spans or (), strict=True))
    return {_join(a, b): (x[1] + 1, y[0] - 1) for (a, x), (b, y) in pairwise(genes + genes[:1])}
