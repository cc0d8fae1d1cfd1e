"""Simulated animal mitogenomes: most branches have no event, some have many, and events recur."""

from dataclasses import dataclass
from random import Random

from dcjilp import Chromosome, Genome
from dcjilp.genomes.tree import Tree
from dcjilp.simulation import random_tree

GENES, TRNAS = 37, 22
# A branch's events are exponential, times a rate that a lineage inherits and now and then redraws.
REDRAWN, RATE_SHAPE = 0.3, 0.5
# The weights of the kinds of event. A lone tRNA moves most often, and mostly not far.
KINDS = {"trna": 50, "transposition": 15, "inversion": 15, "tdrl": 8, "again": 12}
CONTENT = {"loss": 3, "duplication": 3}
NEARBY, LONGEST_SEGMENT, LONGEST_TDRL = 4, 6, 14


@dataclass(frozen=True)
class Mitogenomes:
    genomes: list[Genome]
    tree: Tree


def evolved(leaves: int, events: float, seed: int, unequal: bool = False) -> Mitogenomes:
    """With so many `events` on an average branch. With `unequal`, tRNAs are lost and copied."""
    random, tree = Random(seed), random_tree(leaves, seed)
    kinds = KINDS | CONTENT if unequal else KINDS
    root = [gene * random.choice((1, 1, -1)) for gene in range(1, GENES + 1)]
    random.shuffle(root)
    rates, moves, orders = [1.0], list[tuple[int, int]](), [root]
    for parent in tree.parents[1:]:
        redrawn = random.random() < REDRAWN
        rates.append(random.gammavariate(RATE_SHAPE, 1) if redrawn else rates[parent])
    lengths = [rate * random.expovariate(1) for rate in rates[1:]]
    for parent, length in zip(tree.parents[1:], lengths, strict=True):
        order = orders[parent]
        for _ in range(int(events * length * len(lengths) / sum(lengths) + random.random())):
            (kind,) = random.choices(list(kinds), list(kinds.values()))
            order = _changed(order, kind, moves, random)
        orders.append(order)
    named = dict(zip(tree.names, orders, strict=True))
    return Mitogenomes([_genome(name, named[name]) for name in sorted(tree.leaves)], tree)


def _changed(
    order: list[int], kind: str, moves: list[tuple[int, int]], random: Random
) -> list[int]:
    """`moves` has each tRNA that has moved, with the gene that it came to follow."""
    if kind == "again" and moves and set(move := random.choice(moves)) <= set(order):
        rest = [gene for gene in order if gene != move[0]]
        rest.insert(rest.index(move[1]) + 1, move[0])
        return rest
    anywhere = kind in ("transposition", "inversion", "tdrl")
    start = random.choice([at for at, gene in enumerate(order) if anywhere or abs(gene) <= TRNAS])
    order = order[start:] + order[:start]
    size = random.randint(1, LONGEST_SEGMENT) if anywhere else 1
    if kind == "tdrl":
        size = random.randint(4, LONGEST_TDRL)
        return sorted(order[:size], key=lambda _: random.random() < 0.5) + order[size:]
    segment, rest = order[:size], order[size:]
    if kind == "inversion":
        return [-gene for gene in reversed(segment)] + rest
    if kind == "loss":
        return rest
    near = random.choice((1, -1)) * random.randint(1, NEARBY) % len(rest)
    place = near if random.random() < 0.5 else random.randrange(1, len(rest))
    if not anywhere and segment[0] != rest[place - 1]:
        moves.append((segment[0], rest[place - 1]))
    return segment * (kind == "duplication") + rest[:place] + segment + rest[place:]


def _genome(name: str, order: list[int]) -> Genome:
    families, forward = tuple(f"g{abs(gene)}" for gene in order), tuple(g > 0 for g in order)
    return Genome(name, (Chromosome(families, forward, True),))
