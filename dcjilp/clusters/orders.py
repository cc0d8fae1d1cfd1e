"""The distinct gene orders of a collection, wherever each circle was opened."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from operator import not_

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.matrices.ledger import content_digest

Spelling = tuple[tuple[str, ...], tuple[bool, ...], bool]


def distinct_orders(genomes: Sequence[Genome]) -> tuple[list[Genome], NDArray[np.intp]]:
    """One genome for each order, sorted by content, and the place of each genome's among them."""
    orders: dict[tuple[str, str], Genome] = {}
    keys = []
    for genome in genomes:
        chromosomes = sorted(_spelling(one) for one in genome.chromosomes if len(one))
        order = replace(genome, chromosomes=tuple(Chromosome(*one) for one in chromosomes))
        # Nothing says that two plasmids without genes are the same.
        keys.append(key := (content_digest(order), "" if chromosomes else genome.name))
        orders.setdefault(key, order)
    places = {key: place for place, key in enumerate(sorted(orders))}
    return [orders[key] for key in places], np.array([places[key] for key in keys], np.intp)


def _spelling(chromosome: Chromosome) -> Spelling:
    """One of the ways to write it, and the same from whichever it is given in."""
    families, forward = chromosome.families, chromosome.forward
    sides = (families, forward), (families[::-1], tuple(map(not_, forward[::-1])))
    if not chromosome.circular:
        return *min(sides), False
    copies = Counter(families)
    _, rarest = min(zip(copies.values(), copies, strict=True))
    opened = (
        (names[at:] + names[:at], strands[at:] + strands[:at])
        for names, strands in sides
        for at, name in enumerate(names)
        if name == rarest and strands[at]
    )
    return *min(opened), True
