from dcjilp import _core
from dcjilp.ancestry.search.stability import Comparison, Variant, adjacencies
from dcjilp.formats.newick import parse_newick
from tests.ancestry.test_native import instance_of
from tests.enumeration import genome


def written(genes):
    return [
        pair for chromosome in genome(genes, "a").chromosomes for pair in adjacencies(chromosome)
    ]


def turned(pair):
    return tuple(side and (side[0], not side[1]) for side in reversed(pair))


def shares(best, *others):
    """The stability of `best`. All are put in its numbering by a leaf that is outvoted."""
    tree, first = parse_newick("(a,b,c);"), genome(best, "a")
    instances = [
        instance_of(tree, [first, genome(genes, "b"), genome(genes, "c")])
        for genes in (best, *others)
    ]
    own, *rest = (instance.problem.start(0, _core.Stop(60)) for instance in instances)
    spellings = instances[0].spell(own)
    spelled = instances[0].named(spellings)[0]
    assert spelled.chromosomes == first.chromosomes
    variants = [Variant.of(instances[0].families[0], own.mates(0), one.mates(0)) for one in rest]
    compared = Comparison.of(instances[0], own, [variants], [0] * len(rest))
    found = compared.stability(spelled.name)
    assert len(found) == len(written(best))
    wanted = [pair for genes in (best, *others) for pair in written(genes)]
    assert compared.times(spelled.name, wanted).tolist() == [
        [sum(own in (pair, turned(pair)) for own in written(genes)) for pair in wanted]
        for genes in (best, *others)
    ]
    return found


def test_each_adjacency_has_the_share_of_solutions_with_it():
    assert shares("1 2 3 |", "-3 -2 -1 |", "1 -2 3 |", "1 -2 3 |") == (1, 0.5, 0.5, 1)
    assert shares("1 2 3 ) 4 |", "1 2 3 | 4 |") == (1, 1, 0.5, 1, 1)


def test_copies_are_not_told_apart():
    assert shares("1 2 | 1 2 |", "1 2 | 1 -2 |") == (1, 0.75, 0.75) * 2


def test_direction_and_rotation_do_not_matter():
    assert set(shares("1 2 -3 | 4 5 )", "-4 -5 ) 3 -2 -1 |")) == {1}
