"""The incremental scores and the moves of the native search, against plain Python."""

from random import Random

import numpy as np
import pytest

from benchmarks.ancestors import share_found
from dcjilp import Model, _core
from dcjilp._ancestry import Cooling
from dcjilp.ancestry.search import tuning
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.runs import run
from dcjilp.formats.newick import parse_newick
from dcjilp.genomes.shapes import Limits, Shape
from dcjilp.simulation import random_tree, simulate
from dcjilp.verification import pairing
from tests.ancestry.enumeration import fits, parsimonious_contents, some_drafts, tiny_tree
from tests.enumeration import genome

FOREVER = _core.Stop(float("inf"))


def instance_of(tree, leaves, model=Model.MATCHING, limits=None):
    return Instance(leaves, NumberedTree.of(tree), tree.ancestors, model, limits or Limits())


def content_of(instance, solution):
    ancestors = instance.named(instance.spell(solution))[: len(instance.names)]
    return {genome.name: tuple(sorted(genome.families())) for genome in ancestors}


@pytest.mark.parametrize("model", Model)
def test_scores_contents_and_shapes_stay_true_through_hot_walks_and_recombination(model):
    rng = Random(model)
    for seed in range(180):
        tree, leaves = tiny_tree(rng, "12345", 9)
        shape = rng.choice(list(Shape))
        leaves = leaves if seed < 120 else some_drafts(leaves, rng, shape)
        instance = instance_of(tree, leaves, model, shape.limits(leaves))
        problem, start = instance.problem, instance.problem.start(seed, FOREVER)
        hot, warm = (
            problem.anneal(start, [], Cooling(30, t, t), -1, seed, FOREVER) for t in (5, 0.5)
        )
        mixed = problem.recombine(hot, warm, False, FOREVER)
        assert mixed.score <= hot.score
        fates = [hot.fates(at) for at in range(len(tree.branches))]
        afresh = problem.evaluate([hot.mates(at) for at in range(len(tree.ancestors))], fates)
        assert (afresh.score, afresh.breaks) == (hot.score, hot.breaks)
        contents = parsimonious_contents(tree, leaves)
        for solution in (start, hot, mixed):
            assert content_of(instance, solution) in contents
            spellings = instance.spell(solution)
            named = instance.named(spellings)
            assert all(fits(genome, shape, leaves) for genome in named[: len(tree.ancestors)])
            for at, ends in enumerate(instance.tree.ends):
                genomes = tuple(named[node] for node in ends)
                witness = instance.witness(solution, at, spellings)
                fates = witness.first.tolist(), witness.second.tolist()
                assert not any(pairing.faults(genomes, fates, model))
                assert pairing.distance(genomes, fates) == solution.distances[at]


def test_the_range_of_each_count_is_that_of_the_most_parsimonious_contents():
    rng, tied = Random(0), 0
    for _ in range(100):
        tree, leaves = tiny_tree(rng, "12", 6)
        instance, contents = instance_of(tree, leaves), parsimonious_contents(tree, leaves)
        for node, name in enumerate(tree.ancestors):
            for number, family in enumerate(instance.family_names):
                copies = [content[name].count(family) for content in contents]
                assert instance.fewest[node, number] == min(copies)
                assert instance.most[node, number] == max(copies)
        tied += len(contents) > 1
    assert tied > 20


def quartet(*genes):
    tree = parse_newick("((a,b),(c,d));")
    return instance_of(tree, [genome(*leaf) for leaf in zip(genes, "abcd", strict=True)])


def test_the_search_chooses_among_tied_contents():
    """x may be ancestral or gained twice. Gained, it comes for free with p and with q."""
    instance = quartet("1 x p 2 y 3 4 5 |", "1 2 3 r 4 5 |", "1 x q 2 3 4 5 |", "1 2 y 3 r 4 5 |")
    for seed in range(4):
        start = instance.problem.start(seed, FOREVER)
        end = instance.problem.anneal(start, [], Cooling(200, 0.26, 0.12), -1, seed, FOREVER)
        assert end.score == 6
        assert not any("x" in genes for genes in content_of(instance, end).values())


def test_ancestors_move_together_where_each_alone_would_lose():
    """A chain of ancestors, each with a leaf of either order. Only the two ends break the tie."""
    tree = parse_newick("((a,b,(c,d,e)),f,g,(h,i,(j,k,l)));")
    right, wrong = "1 2 3 |", "1 -2 3 |"
    leaves = [genome(wrong if name in "begil" else right, name) for name in tree.leaves]
    problem = instance_of(tree, leaves).problem
    mates = np.array([-1, 3, 4, 1, 2, -1], np.int32)
    start = problem.evaluate([mates] * 5, [mates[:0]] * 16)
    assert start.score == 7
    # One sweep that cannot climb is too short to pass the DCJ from one ancestor to the next.
    ends = [
        problem.anneal(start, [], Cooling(1, 0, 0), -1, seed, FOREVER).score for seed in range(20)
    ]
    assert min(ends) == 5


@pytest.mark.parametrize("others", [{}, {"gamma": 0.02, "phi": 0.01, "chromosomes": 4}])
def test_on_long_branches_a_run_by_the_likelihood_ends_at_a_lower_score(others):
    made = simulate(500, theta=0.25, tree=random_tree(8, 1), seed=1, **others)
    instance = instance_of(made.tree, made.genomes)
    likely, short = (run(instance, 1000, 0, FOREVER, likelihood) for likelihood in (True, False))
    assert likely.score < short.score - 5


def test_on_long_branches_habits_find_more_of_the_true_adjacencies():
    made = simulate(1000, theta=0.3, tree=random_tree(12, 1), seed=1)
    instance, truth = instance_of(made.tree, made.genomes), {g.name: g for g in made.nodes}
    problem, names = instance.problem, np.array(list(instance.family_names), object)

    def found(habit):
        cooling = Cooling(1500, *tuning.HABIT_HEATS, likelihood=True, habit=habit)
        end = problem.anneal(problem.start(0, FOREVER), [], cooling, -1, 0, FOREVER)
        ours = {node.numbered.name: node.numbered.genome(names) for node in instance.spell(end)}
        return share_found({name: ours[name] for name in made.tree.ancestors}, truth)

    assert found(tuning.HABIT) > found(0)


def test_a_run_without_sweeps_starts_from_the_fullest_content_and_lasts_until_its_stop():
    instance = quartet("1 x 2 |", "1 2 |", "1 x 2 |", "1 2 |")

    def sizes(solutions):
        return {len(genes) for one in solutions for genes in content_of(instance, one).values()}

    assert sizes(run(instance, 0, seed, FOREVER) for seed in range(8)) == {2, 3}
    assert sizes(run(instance, None, seed, _core.Stop(0)) for seed in range(8)) == {3}
    run(instance, None, 0, stop := _core.Stop(0.05))
    assert stop.reached
