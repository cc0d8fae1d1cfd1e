from itertools import combinations, pairwise
from random import Random

import pytest

from dcjilp import Model, _core
from dcjilp.ancestry.search.bound import detour, packing_bound, tour_bound
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.solve import ancestors
from dcjilp.genomes.shapes import Limits, Shape
from tests.ancestry.enumeration import (
    least_score,
    parsimonious_contents,
    small_enough,
    some_drafts,
    tiny_tree,
)
from tests.enumeration import enumerated_distance
from tests.medians.enumeration import shuffled


@pytest.mark.parametrize("shape", Shape)
@pytest.mark.parametrize("model", Model)
def test_no_ancestors_are_below_the_bound_and_the_search_finds_the_best(model, shape):
    rng = Random(f"{model} {shape}")
    for _ in range(6):
        tree, leaves = small_enough(rng, 2, families=rng.choice(("12", "123")))
        result = ancestors(leaves, tree, model=model, shape=shape, threads=1, as_written=True)
        assert result.lower_bound <= least_score(tree, leaves, model, shape) == result.score


@pytest.mark.parametrize("drafts", [False, True])
@pytest.mark.parametrize("model", Model)
def test_no_way_through_any_ancestors_is_shorter_than_the_detour(model, drafts):
    rng, tight = Random(model), 0
    for _ in range(60):
        tree, leaves = tiny_tree(rng, most_genes=5)
        leaves = some_drafts(leaves, rng) if drafts else leaves
        topology = NumberedTree.of(tree)
        instance = Instance(leaves, topology, tree.ancestors, model, Limits())
        content = rng.choice(parsimonious_contents(tree, leaves))
        nodes = [shuffled(list(content[name]), rng) for name in tree.ancestors] + leaves
        for ends in combinations(range(topology.ancestors, len(nodes)), 2):
            way = pairwise(nodes[node] for node in topology.path(*ends))
            through = sum(enumerated_distance(a, b, model) for a, b in way)
            direct = enumerated_distance(*detour(instance, *ends), model)
            assert direct <= through
            tight += direct == through
    assert tight > (5 if drafts else 10)


def test_the_paths_between_all_leaves_can_prove_more_than_the_round_trip():
    lengths = dict.fromkeys(combinations(range(1, 5), 2), 2) | {(1, 3): 4, (2, 4): 3}
    assert tour_bound(lengths[pair] for pair in ((1, 2), (2, 3), (3, 4), (1, 4))) == 4
    assert packing_bound(NumberedTree.star(4), lengths, _core.Stop(60)) == 7
    odd = dict.fromkeys(combinations(range(1, 4), 2), 1)
    assert packing_bound(NumberedTree.star(3), odd, _core.Stop(60)) == 2
