"""Ancestors across duplications, by trying every content, genome and pairing."""

from dataclasses import replace
from functools import cache
from itertools import permutations, product

from dcjilp.formats.newick import parse_newick
from dcjilp.genomes.duplications import parse_duplications
from tests.ancestry.enumeration import _genomes, fits
from tests.enumeration import _labelled_distance, enumerated_distance
from tests.medians.enumeration import shuffled

# A tree, its duplications, and as many families as can be enumerated on it.
CASES = [
    ("(a,b);", ["a"], "123"),
    ("(a,b);", ["a:3"], "12"),
    ("(a,b);", ["a", "b"], "12"),
    ("(a,b,c);", ["a"], "123"),
    ("((a,b),c);", ["a+b"], "12"),
    ("(a,b);", ["a", "a"], "1"),
]


def tiny_polyploids(rng):
    """A tree, its --wgd, and leaves that have all their copies or else lost and gained some."""
    text, wgd, families = rng.choice(CASES)
    plain = parse_newick(text)
    tree = plain.duplicated(parse_duplications(wgd, plain))
    ploidy = dict(zip(tree.names, tree.ploidies, strict=True))
    kept, circular = rng.choice((1, 0.7, 0.7)), rng.choice((None, False, False, True))
    leaves = []
    for name in tree.leaves:
        genes = [family for family in families * ploidy[name] if rng.random() < kept] or ["1"]
        genes += rng.choices(
            families, k=kept < 1 and len(tree.ancestors) == 1 and rng.randint(0, 1)
        )
        leaves.append(shuffled(genes, rng, name, circular))
    return plain, wgd, tree, leaves


def contents(tree, leaves):
    """Each content with the fewest changes that count, as a tuple of genes by ancestor."""
    ploidy = dict(zip(tree.names, tree.ploidies, strict=True))
    counts = {genome.name: genome.content() for genome in leaves}
    families, best = sorted(set().union(*counts.values())), []
    for family in families:
        given = {name: own[family] for name, own in counts.items()}
        sets = max(-(-count // ploidy[name]) for name, count in given.items())
        changes = {}
        for copies in product(*(range(sets * ploidy[name] + 1) for name in tree.ancestors)):
            at = given | dict(zip(tree.ancestors, copies, strict=True))
            gains = [(at[b] - at[a] * ploidy[b] // ploidy[a], b) for a, b in tree.branches]
            changes[copies] = sum(max(n, 0) if ploidy[b] > 1 else abs(n) for n, b in gains)
        best.append([copies for copies, n in changes.items() if n == min(changes.values())])
    for choice in product(*best):
        yield {
            name: tuple(f for f, own in zip(families, choice, strict=True) for _ in range(own[at]))
            for at, name in enumerate(tree.ancestors)
        }


@cache
def lossy_distance(parent, child, times):
    """From so many copies of the parent, of which those that the child lacks vanish."""
    parent = replace(parent, chromosomes=parent.chromosomes * times)
    above, below, options = list(parent.families()), list(child.families()), []
    for family in set(above):
        ones, others = (
            [at for at, f in enumerate(row, first) if f == family]
            for first, row in enumerate((above, below))
        )
        if len(ones) > len(others):
            options.append(
                [dict(zip(p, others, strict=True)) for p in permutations(ones, len(others))]
            )
        else:
            options.append(
                [dict(zip(ones, p, strict=True)) for p in permutations(others, len(ones))]
            )
    pairings = ({a: b for pick in picks for a, b in pick.items()} for picks in product(*options))
    return min(
        _labelled_distance(
            (parent, child),
            ([pairs.get(at) for at in range(len(above))], list(range(1, len(below) + 1))),
        )
        for pairs in pairings
    )


_distance = cache(enumerated_distance)


def least_score(tree, leaves, shape):
    ploidy, scores = dict(zip(tree.names, tree.ploidies, strict=True)), []
    for content in contents(tree, leaves):
        below = {genome.name: {genome: 0} for genome in leaves}
        for name, genes in content.items():
            below[name] = {genome: 0 for genome in _genomes(genes) if fits(genome, shape, leaves)}
        for parent, child in reversed(tree.branches):
            times = ploidy[child] // ploidy[parent]
            for own in below[parent]:
                below[parent][own] += min(
                    score
                    + (
                        lossy_distance(own, one, times)
                        if ploidy[child] > 1
                        else _distance(own, one)
                    )
                    for one, score in below[child].items()
                )
        scores.append(min(below[tree.branches[0][0]].values()))
    return min(scores)
