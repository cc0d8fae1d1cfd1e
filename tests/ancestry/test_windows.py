from random import Random

import pytest

from dcjilp import Interrupted, Model, _core, ancestors, distance
from dcjilp._ancestry import Cooling
from dcjilp.ancestry.search import tiling, tuning
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.stability import Variant, adjacency_numbers
from dcjilp.ancestry.search.window import Patchwork, Window
from dcjilp.formats.newick import parse_newick
from dcjilp.genomes.shapes import Shape
from dcjilp.simulation import random_tree, simulate
from dcjilp.verification.ancestors import check_ancestors
from dcjilp.verification.stored import parse_stored
from tests.ancestry.test_chimeras import STAR, TEMPTING
from tests.ancestry.test_native import (
    content_of,
    instance_of,
    parsimonious_contents,
    some_drafts,
    tiny_tree,
)
from tests.ancestry.test_solve import splits
from tests.enumeration import genome

FOREVER = _core.Stop(1e6)
CLOSE = {"theta": 0.01, "gamma": 0.02, "phi": 0.01, "segment": 4}


def hot_walk(instance, seed):
    problem = instance.problem
    return problem.anneal(problem.start(seed, FOREVER), [], Cooling(3, 1, 1), -1, seed, FOREVER)


def verify(result):
    stored = parse_stored(result.to_json(), "result")
    assert list(check_ancestors(stored, result.genomes, result.model.value))


@pytest.mark.parametrize("model", Model)
def test_any_solution_of_a_window_keeps_its_distances_and_variants_in_the_whole(model):
    rng, contracted, doubted = Random(model), 0, 0
    for seed in range(12):
        layout = {"circular": seed % 2 == 0, "chromosomes": rng.choice((1, 1, 3))}
        made = simulate(100, **CLOSE, **layout, seed=seed, tree=random_tree(7, seed))
        shape = rng.choice([Shape.ANY, Shape.LINEAR, Shape.CIRCULAR])
        leaves = some_drafts(made.genomes, rng, shape) if seed % 3 == 0 else made.genomes
        whole = instance_of(made.tree, leaves, model, shape.limits(leaves))
        patchwork = Patchwork.of(whole, whole.problem.start(seed, FOREVER))
        inside = tiling.with_margin(whole.tree, [rng.randrange(5)], [100] * 5)
        window = Window(whole, patchwork, inside)
        contracted += len(window.instance.genomes[0]) < 70

        small = [window.start(), *(hot_walk(window.instance, draw) for draw in range(2))]
        patchworks = list(map(window.put_back, small))
        large = [one.solution(whole) for one in patchworks]
        assert [one.distances for one in large] == [one.distances for one in patchworks]
        families = whole.families[inside[0]]
        before, best, *others = (
            one.mates(inside[0]) for one in (patchwork.solution(whole), *large)
        )
        assert sorted(adjacency_numbers(families, best)) == sorted(
            adjacency_numbers(families, before)
        )
        for solution, other in zip(small[1:], others, strict=True):
            found, true = (
                window.variant(0, small[0].mates(0), solution.mates(0)),
                Variant.of(families, best, other),
            )
            assert sorted(found.lost) == sorted(true.lost)
            assert sorted(found.gained) == sorted(true.gained)
        doubted += bool(len(found.lost))
    assert contracted > 6 and doubted > 6


def test_the_content_stays_most_parsimonious():
    rng = Random(0)
    for seed in range(100):
        tree, leaves = tiny_tree(rng, "12345", 9)
        whole = instance_of(tree, leaves)
        patchwork = Patchwork.of(whole, hot_walk(whole, seed))
        window = Window(whole, patchwork, [rng.randrange(len(tree.ancestors))])
        solution = window.put_back(hot_walk(window.instance, seed)).solution(whole)
        assert content_of(whole, solution) in parsimonious_contents(tree, leaves)


def test_tiles_hold_each_ancestor_once_and_are_connected():
    tree = NumberedTree.of(random_tree(300))
    tiles = tiling.tiles(tree, [100] * 298)
    assert sorted(node for tile in tiles for node in tile) == list(range(298))
    assert all(
        len(tree.part(tile)[0].ends) == 2 * len(tile) + 1 < 6 * tuning.TILE for tile in tiles
    )


def test_a_branch_keeps_its_direction_in_a_window():
    def older(tree, names):
        known = (branch for branch in tree.branches if branch.older is not None)
        return {(names[b.nodes[b.older]], names[b.nodes[1 - b.older]]) for b in known}

    rooted = parse_newick("((((a,b)x,c)y,d)z,e);")
    tree, names = NumberedTree.of(rooted), rooted.ancestors + rooted.leaves
    assert older(tree, names) == set(rooted.branches) - {("z", "e")}
    part, nodes, _ = tree.part([names.index("x"), names.index("y")])
    assert older(part, [names[n] for n in nodes]) == set(map(tuple, ["xa", "xb", "yx", "yc", "zy"]))
    assert not older(NumberedTree.of(parse_newick("((a,b),c,d);")), names)


@pytest.mark.parametrize("given", [True, False])
def test_a_large_tree_is_as_good_as_its_history(monkeypatch, given):
    made = simulate(500, theta=0.02, circular=True, tree=random_tree(24))
    monkeypatch.setattr(tuning, "TILE_EVENTS", 100)
    result = ancestors(made.genomes, made.tree if given else None, threads=1, time_limit=600)
    named = {node.name: node for node in made.nodes}
    assert result.score <= sum(distance(named[a], named[b]).distance for a, b in made.tree.branches)
    assert result.stopped != "time" and result.runs > 10 and result.lower_bound > 0.9 * result.score
    assert splits(result.tree) == splits(made.tree)
    verify(result)


def test_a_tie_that_spans_a_tree_of_few_events_is_unstable():
    names = [f"g{n}" for n in range(26)]
    leaves = list(map(genome, ("1 2 3 4 5 |", "1 -2 3 4 5 |") * 13, names))
    text = "(g0,g1)"
    for a, b in zip(names[2::2], names[3::2], strict=True):
        text = f"({text},({a},{b}))"
    result = ancestors(leaves, parse_newick(text + ";"), threads=1, time_limit=600)
    assert result.score == 13
    for shares in result.stability.values():
        assert [share < 1 for share in shares] == [False, True, True, False, False, False]


@pytest.mark.parametrize("calls", [1, 10, 25])
def test_ctrl_c_in_a_window_keeps_the_best_so_far(calls):
    made, seen = simulate(200, **CLOSE, tree=random_tree(40)), []

    def progress(lower, score):
        seen.append(score)
        if len(seen) == calls:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stop:
        ancestors(made.genomes, made.tree, progress=progress)
    assert stop.value.result.score <= min(seen)
    verify(stop.value.result)


def test_a_large_tree_without_time_or_shared_genes_still_has_ancestors():
    tree = random_tree(30)
    leaves = [genome(f"{name} |", name) for name in tree.leaves]
    for seconds in (0, 60):
        result = ancestors(leaves, tree, time_limit=seconds, threads=1, as_written=True)
        assert result.score == 30 and not any(map(len, result.ancestors))


def test_a_window_that_makes_a_chimera_is_searched_again_under_the_rule(monkeypatch):
    monkeypatch.setattr(tuning, "MOST_UNTILED", 0)
    free = ancestors(TEMPTING, STAR, shape="linear", threads=1)
    result = ancestors(TEMPTING, STAR, threads=1)
    assert result.no_chimeras.unconstrained_score == free.score < result.score
    assert result.stopped == "stalled" and result.runs > 10
    verify(result)
