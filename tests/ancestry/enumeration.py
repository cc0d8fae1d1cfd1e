"""Ancestors by trying every genome at every inner node, and tiny random trees to try it on."""

from dataclasses import replace
from functools import cache
from itertools import product

from dcjilp.formats.newick import parse_newick
from tests.enumeration import enumerated_distance
from tests.medians.enumeration import assemble, matchings, shuffled

TREES = "((a,b),(c,d));", "(a,b,(c,d));", "((a,b),c,(d,e));", "(a,b,c,d);", "((a,b,c),d,e);"


def tiny_tree(rng, families="123", most_genes=4, trees=TREES):
    """A tree, and leaves with repeats and private genes, or else with equal content."""
    tree, equal = parse_newick(rng.choice(trees)), rng.random() < 0.25
    circular = rng.choice((None, None, False, True))
    return tree, [
        shuffled(
            list(families) if equal else rng.choices(families, k=rng.randint(1, most_genes)),
            rng,
            name,
            circular,
        )
        for name in tree.leaves
    ]


def some_drafts(leaves, rng, shape="any"):
    """At least one leaf becomes a draft. One stays finished if the shape is to follow those."""
    drafts = rng.sample(leaves, rng.randint(1, len(leaves) - (shape == "inputs")))
    return [replace(leaf, draft=leaf in drafts) for leaf in leaves]


def parsimonious_contents(tree, leaves):
    """Each content with the fewest gains and losses, as a tuple of genes by ancestor."""
    counts = {genome.name: genome.content() for genome in leaves}
    families = sorted(set().union(*counts.values()))
    best = []
    for family in families:
        given = {name: own[family] for name, own in counts.items()}
        changes = {}
        for copies in product(range(max(given.values()) + 1), repeat=len(tree.ancestors)):
            at = given | dict(zip(tree.ancestors, copies, strict=True))
            changes[copies] = sum(abs(at[a] - at[b]) for a, b in tree.branches)
        best.append([copies for copies, n in changes.items() if n == min(changes.values())])
    return [
        {
            name: tuple(
                f for f, copies in zip(families, choice, strict=True) for _ in range(copies[i])
            )
            for i, name in enumerate(tree.ancestors)
        }
        for choice in product(*best)
    ]


def fits(genome, shape, leaves):
    def circles(genome):
        return sum(chromosome.circular for chromosome in genome.chromosomes)

    def one_circle(genome):
        return len(genome.chromosomes) == circles(genome) <= 1

    leaves = [leaf for leaf in leaves if not leaf.draft]
    if shape == "circular" or (shape == "inputs" and all(map(one_circle, leaves))):
        return one_circle(genome)
    return shape == "any" or circles(genome) <= (shape == "inputs") * max(
        map(circles, leaves), default=0
    )


@cache
def _genomes(genes):
    return list({assemble(genes, edges): None for edges in matchings(list(range(2 * len(genes))))})


_distance = cache(enumerated_distance)


def least_score(tree, leaves, model, shape):
    """Over all most parsimonious contents, by Sankoff's recursion with genomes as the states."""
    scores = []
    for content in parsimonious_contents(tree, leaves):
        below = {genome.name: {genome: 0} for genome in leaves}
        for name, genes in content.items():
            below[name] = {genome: 0 for genome in _genomes(genes) if fits(genome, shape, leaves)}
        for parent, child in reversed(tree.branches):
            for genome in below[parent]:
                below[parent][genome] += min(
                    score + _distance(genome, other, model) for other, score in below[child].items()
                )
        scores.append(min(below[tree.branches[0][0]].values()))
    return min(scores)


def small_enough(rng, most_ancestral, **options):
    """A tiny tree in which no ancestor can have more genes than this."""
    while True:
        tree, leaves = tiny_tree(rng, **options)
        contents = parsimonious_contents(tree, leaves)
        if max(len(genes) for content in contents for genes in content.values()) <= most_ancestral:
            return tree, leaves
