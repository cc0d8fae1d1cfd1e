"""Medians by trying every genome of a given content, and tiny random triples to try it on."""

from collections import Counter
from functools import cache
from itertools import pairwise

from dcjilp.genomes.genome import Chromosome, Genome
from tests.enumeration import enumerated_distance


def matchings(vertices):
    """Every set of adjacencies on these extremities."""
    if len(vertices) < 2:
        yield []
        return
    first, *rest = vertices
    yield from matchings(rest)
    for other in rest:
        for edges in matchings([v for v in rest if v != other]):
            yield [(first, other), *edges]


def assemble(families, edges):
    """The genome in which gene g, of families[g], has the extremities 2g and 2g + 1."""
    mate = dict(edges) | {v: u for u, v in edges}
    left, chromosomes = set(range(len(families))), []
    for start in sorted(range(2 * len(families)), key=lambda e: e in mate):
        row, e = [], start
        while e is not None and e // 2 in left:
            left.remove(e // 2)
            row.append((families[e // 2], e % 2 == 0))
            e = mate.get(e ^ 1)
        if row:
            chromosomes.append(Chromosome(*zip(*row, strict=True), circular=e is not None))
    return Genome("m", tuple(chromosomes))


def all_scores(genomes, content, model="matching"):
    """The score of each 0-matching, with the genes numbered in the order of `content`."""
    families = list(Counter(content).elements())

    @cache
    def score(median):
        return sum(enumerated_distance(median, genome, model) for genome in genomes)

    return {
        frozenset(edges): score(assemble(families, edges))
        for edges in matchings(list(range(2 * len(families))))
    }


def shuffled(families, rng, name="g", circular=None):
    """The genes in any order and orientation, on up to three chromosomes."""
    genes = [(family, rng.random() < 0.5) for family in rng.sample(families, len(families))]
    cuts = {0, len(genes), *rng.choices(range(len(genes) + 1), k=rng.choice((0, 0, 1, 2)))}
    return Genome(
        name,
        tuple(
            Chromosome(
                *zip(*genes[start:end], strict=True),
                circular=rng.random() < 0.5 if circular is None else circular,
            )
            for start, end in pairwise(sorted(cuts))
        ),
    )


def equal_triple(genes, rng, circular=None):
    return [shuffled([str(g) for g in range(genes)], rng, name, circular) for name in "ABC"]


def unequal_triple(families, most_genes, rng):
    """Genomes with repeats and private genes. All three have the first family."""
    return [
        shuffled([families[0], *rng.choices(families, k=rng.randrange(most_genes))], rng, name)
        for name in "ABC"
    ]
