from dataclasses import replace
from random import Random

import pytest

from benchmarks.mitogenomes import evolved
from dcjilp import Interrupted, Model, _core, distance, verify
from dcjilp._ancestry import Regrafting
from dcjilp.ancestry.search import regrafting, tuning
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.regrafting import Outcome, agree, trails
from dcjilp.ancestry.solve import ancestors
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.genomes.shapes import Limits, Shape
from dcjilp.simulation import random_tree, simulate
from tests.ancestry.enumeration import some_drafts, tiny_tree
from tests.enumeration import genome

NEVER, CIRCLE = _core.Stop(1e6), Limits(1, one_circle=True)


def native(leaves, limits=CIRCLE):
    star = NumberedTree.star(len(leaves))
    return Regrafting(Instance(leaves, star, [""], Model.MATCHING, limits).problem)


def scores(leaves, sweeps, runs):
    search = native(leaves)
    return [search.grow(sweeps, seed, NEVER).score for seed in range(runs)]


def genome_at(search, tree, node):
    chromosomes = (
        Chromosome(tuple(str(e >> 1) for e in row), tuple(e % 2 == 0 for e in row), circular)
        for row, circular in search.rows(tree, node)
    )
    return Genome(str(node), tuple(chromosomes))


@pytest.fixture
def brief(monkeypatch):
    monkeypatch.setattr(tuning, "TELLING_SWEEPS", 50)
    monkeypatch.setattr(tuning, "MOST_TREE_SWEEPS", 100)


def test_the_score_is_that_of_the_branches_and_with_copies_no_lower():
    rng, exact = Random(1), 0
    for seed in range(150):
        _, leaves = tiny_tree(rng, "123456", 7, ["((a,b),(c,d),(e,f));"])
        shape = rng.choice(list(Shape))
        leaves = some_drafts(leaves, rng, shape) if seed % 3 == 0 else leaves
        search = native(leaves, shape.limits(leaves))
        one, other = (search.grow(3, seed + more, NEVER) for more in (0, 1))
        tree = search.completed(search.cross(one, other, seed))
        nodes = [genome_at(search, tree, node) for node in range(2 * len(leaves) - 2)]
        nodes[: len(leaves)] = (
            replace(a, draft=b.draft) for a, b in zip(nodes, leaves, strict=False)
        )
        true = sum(distance(nodes[a], nodes[b], threads=1).distance for a, b in tree.branches)
        plain = all(len(leaf) == len(leaf.content()) for leaf in leaves)
        assert true == tree.score if plain else true <= tree.score
        exact += plain
    assert exact > 20


@pytest.mark.parametrize("model", Model)
def test_every_result_is_verified(model, brief):
    rng = Random(model)
    for seed in range(3):
        _, leaves = tiny_tree(rng, "123456", 8, ["((a,b),(c,d),(e,f));"])
        shape = rng.choice(list(Shape))
        leaves = some_drafts(leaves, rng, shape) if seed % 3 == 0 else leaves
        result = ancestors(leaves, model=model, shape=shape, threads=1, as_written=True)
        assert verify(result, leaves, as_written=True)


def test_subtrees_move_and_ancestors_are_nudged():
    # Without the one, runs end near 102, and without the other near 95.
    assert set(scores(evolved(30, 1, seed=1).genomes, 200, 5)) == {93}


def test_a_nudge_spreads_to_neighbours_that_must_change_with_it():
    assert sum(scores(evolved(12, 1.5, seed=4).genomes, 200, 30)) < 30 * 49.2


def test_gains_and_losses_shift_to_other_branches():
    rates = {"theta": 0.05, "gamma": 0.05, "phi": 0.05}
    made = simulate(20, **rates, segment=3, circular=True, tree=random_tree(7, 0))
    assert sum(scores(made.genomes, 100, 10)) < 10 * 34


def test_copies_are_paired_by_their_neighbours():
    rows = "1 2 x 3 4 x 5 )", "4 x 5 1 2 x 3 )", "-3 -x -2 -1 -5 -x -4 )"
    assert scores(list(map(genome, rows, "abc")), 0, 1) == [0]


def test_equal_leaves_are_searched_as_one():
    made = evolved(10, 2, seed=1).genomes
    search = native(made + [replace(leaf, name=f"{leaf.name}_again") for leaf in made])
    tree = search.grow(10, 0, NEVER)
    whole = search.completed(tree)
    assert len(tree.branches) <= 17 and (len(whole.branches), whole.score) == (37, tree.score)


def test_two_trees_are_crossed_into_a_better_one():
    search = native(evolved(100, 1, seed=3).genomes)
    one, *others = sorted((search.grow(3, s, NEVER) for s in range(6)), key=lambda t: t.score)
    crossed = [search.cross(one, other, 0).score for other in others]
    assert min(crossed) < one.score and max(crossed) <= one.score


def test_runs_agree_by_their_trees_or_if_long_by_their_scores():
    def runs(count, score=5, sweeps=tuning.TELLING_SWEEPS):
        return [Outcome(score, splits, sweeps) for splits in range(count)]

    def agreed(outcomes):
        return agree(outcomes, best, 2)

    best, few = Outcome(5, -1, 1), 2 * tuning.FEWEST_AGREEING
    assert agreed([replace(best, score=6)] * few) and agreed(runs(few))
    assert not agreed(runs(few - 1)) and not agreed(runs(50, sweeps=1))
    assert not agreed(runs(few) + runs(1, score=6)) and not agree(runs(few), best, 3)
    assert agreed(runs(2 * tuning.MOST_AGREEING) + runs(50, score=6))


def test_seeds_give_one_score_that_interchanges_miss(monkeypatch, brief):
    made = evolved(35, 0.8, seed=6, unequal=True)
    found = [ancestors(made.genomes, seed=seed, threads=2) for seed in (0, 1, 1)]
    assert len({result.score for result in found}) == 1
    assert (found[1].tree, found[1].ancestors) == (found[2].tree, found[2].ancestors)
    assert verify(found[0], made.genomes) and found[0].stopped != "time"
    assert found[0].score <= ancestors(made.genomes, made.tree, threads=2).score
    monkeypatch.setattr(tuning, "MOST_REGRAFTING_WORK", 0)
    assert found[0].score < ancestors(made.genomes, threads=2).score


def test_runs_that_never_agree_end(monkeypatch, brief):
    monkeypatch.setattr(regrafting, "agree", lambda *_: False)
    assert ancestors(evolved(6, 2, seed=1).genomes, time_limit=1e6).stopped != "time"


def test_runs_that_trail_the_first_tree_soon_end(monkeypatch):
    # Under this model extra copies cost nothing, which the runs do not know.
    made, rounds = simulate(20, theta=0.05, phi=0.1, tree=random_tree(5)), []
    monkeypatch.setattr(
        regrafting, "agree", lambda outcomes, *_: rounds.append(outcomes[-1].sweeps)
    )
    ancestors(made.genomes, model="exemplar", time_limit=1e6)
    assert max(rounds) == tuning.TRIAL_SWEEPS


def test_a_small_lead_ends_only_long_runs():
    lengths = [tuning.TRIAL_SWEEPS * times for times in (1, 2, 8)]
    assert [trails(101, 100, sweeps) for sweeps in lengths] == [False, False, True]
    assert not trails(100, 100, 10**6) and not trails(200, 100, tuning.TRIAL_SWEEPS - 1)


def test_a_round_that_would_not_end_in_time_is_not_begun(monkeypatch):
    monkeypatch.setattr(tuning, "ROUND_MARGIN", 1e12)
    assert ancestors(evolved(12, 1.5, seed=4).genomes, time_limit=1e6).stopped == "time"


def test_ctrl_c_keeps_the_tree_of_the_rounds_so_far(monkeypatch):
    leaves, reached = evolved(40, 1, seed=1).genomes, []

    def interrupt(_outcomes, best, _in_a_round):
        reached.append(best.score)
        raise KeyboardInterrupt

    monkeypatch.setattr(regrafting, "agree", interrupt)
    with pytest.raises(Interrupted) as stop:
        ancestors(leaves, threads=2)
    assert stop.value.result.score <= reached[0] and verify(stop.value.result, leaves)
