import pickle
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from dcjilp import InputError, Interrupted, Model, _core, distance
from dcjilp.ancestry.search import inference, instance, reconstruction, runs, steps, tuning
from dcjilp.ancestry.search.stability import adjacencies
from dcjilp.ancestry.search.steps import Timer
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.ancestry.solve import ancestors
from dcjilp.distances import graph
from dcjilp.distances.collection import Collection
from dcjilp.formats.newick import parse_newick
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import Limits
from dcjilp.genomes.tree import Tree
from dcjilp.simulation import random_tree, simulate
from tests.ancestry.test_native import instance_of
from tests.enumeration import genome

TREE = "((a,b),(c,d));"
LEAVES = list(map(genome, ("1 -2 3 4 |", "1 -2 3 4 x |", "1 2 -3 4 |", "1 2 3 4 2 |"), "abcd"))


def splits(tree):
    below = {leaf: {leaf} for leaf in tree.leaves}
    for parent, child in reversed(tree.branches):
        below.setdefault(parent, set()).update(below[child])
    sides = (below[child] for _, child in tree.branches)
    return {
        frozenset(set(tree.leaves) - side if min(tree.leaves) in side else side) for side in sides
    }


@pytest.mark.parametrize("circular", [False, True])
def test_a_simulated_history_is_matched_or_beaten(circular):
    made = simulate(120, theta=0.03, gamma=0.01, phi=0.01, circular=circular, tree=random_tree(7))
    result = ancestors(made.genomes, made.tree, threads=2)
    named = {node.name: node for node in made.nodes}
    assert result.score <= sum(distance(named[a], named[b]).distance for a, b in made.tree.branches)
    assert 0.9 * result.score <= result.lower_bound <= result.score
    assert [tuple(g.name for g in b.genomes) for b in result.branches] == list(made.tree.branches)
    assert all(branch.optimal for branch in result.branches)
    for ancestor in result.ancestors:
        (chromosome,) = ancestor.chromosomes
        assert chromosome.circular == circular
        assert len(result.stability[ancestor.name]) == len(list(adjacencies(chromosome)))


def test_adjacencies_that_tie_are_unstable():
    leaves = list(map(genome, ("1 2 3 4 5 |", "1 -2 3 4 5 |") * 2, "abcd"))
    result = ancestors(leaves, TREE, threads=1)
    assert (result.score, result.stopped) == (2, "bound") and result.runs > 10
    for shares in result.stability.values():
        assert [share < 1 for share in shares] == [False, True, True, False, False, False]


def test_the_same_seed_gives_the_same_result_which_survives_pickle():
    made = simulate(30, theta=0.3, tree=random_tree(5))
    one, other = (ancestors(made.genomes, made.tree, seed=s, threads=2) for s in (7, np.int64(7)))
    other = pickle.loads(pickle.dumps(other))
    assert (one.ancestors, one.stability, one.stopped) == (
        other.ancestors,
        other.stability,
        "stalled",
    )


@pytest.mark.parametrize("tree", [TREE, None])
def test_no_time_still_gives_ancestors_of_the_shape(tree):
    result = ancestors(LEAVES, tree, shape="circular", time_limit=0)
    assert result.stopped == "time" and result.inferred == (tree is None)
    assert all([c.circular for c in a.chromosomes] == [True] for a in result.ancestors)


@pytest.mark.parametrize("leaves", [6, 24])
def test_ancestors_are_searched_even_without_time(leaves, monkeypatch):
    monkeypatch.setattr(steps, "SECONDS_OVERTIME", 1000)
    made = simulate(100, theta=0.1, tree=random_tree(leaves))
    start = instance_of(made.tree, made.genomes, limits=Limits(0)).problem.start(0, _core.Stop(0))
    named = {node.name: node for node in made.nodes}
    true = sum(distance(named[a], named[b]).distance for a, b in made.tree.branches)
    result = ancestors(made.genomes, made.tree, time_limit=0)
    assert result.score - true < (start.score - true) / 2
    assert (result.runs, result.unsearched) == (1, ())


@pytest.mark.parametrize("leaves", [6, 24])
def test_a_first_guess_is_named_and_gives_no_change_of_karyotype(leaves, monkeypatch):
    monkeypatch.setattr(steps, "SECONDS_OVERTIME", 0)
    made = simulate(300, chromosomes=5, theta=0.1, tree=random_tree(leaves))
    result = ancestors(made.genomes, made.tree, time_limit=0)
    assert set(result.unsearched) == set(result.tree.ancestors)
    assert "no time to search" in result.summary()
    assert "Changes of karyotype" not in result.summary()
    assert leaves > 6 or "Changes of karyotype" in replace(result, unsearched=()).summary()


@pytest.mark.parametrize("given", [True, False])
def test_ctrl_c_keeps_the_best_so_far(given):
    made, seen = simulate(300, theta=0.3, tree=random_tree(6)), []

    def progress(lower, score):
        seen.append(score)
        if len(seen) == 3:
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as stop:
        ancestors(made.genomes, made.tree if given else None, progress=progress)
    assert stop.value.result.stopped == "interrupt"
    assert stop.value.result.score <= min(seen)


def test_ctrl_c_before_there_is_a_tree_still_gives_ancestors(monkeypatch):
    def halting(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(Collection, "settle", halting)
    with pytest.raises(Interrupted) as stop:
        ancestors(LEAVES)
    assert len(stop.value.result.ancestors) == 2


def test_ancestors_and_leaves_may_be_empty():
    leaves = [genome("1 |", "a"), genome("2 )", "b"), Genome("c", ()), genome("3 |", "d")]
    result = ancestors(leaves, TREE, as_written=True)
    assert result.score == 3 and not any(map(len, result.ancestors))


@pytest.mark.parametrize("pairs", [0, 100])
def test_the_true_tree_is_inferred_from_distances_or_breakpoints(monkeypatch, pairs):
    monkeypatch.setattr(tuning, "MOST_SOLVED_PAIRS", pairs)
    made = simulate(100, theta=0.04, tree=random_tree(6))
    tree = inference.joined_tree(made.genomes, Model.MATCHING, _core.Stop(60))
    assert splits(tree) == splits(made.tree)


def test_easy_and_hard_pairs_both_reach_the_square_of_the_inferred_tree():
    hard = simulate(60, theta=0.05, families=4, seed=1).genomes
    genomes = [genome("x y z |", "a"), *hard, genome("x -y z |", "b")]
    square = inference._distances(genomes, Model.MATCHING, _core.Stop(600))
    results = [[distance(a, b, threads=1) for a in genomes] for b in genomes]
    assert results[1][2].components[0].copies > 40
    assert square.tolist() == [[result.distance for result in row] for row in results]


def test_interchanges_mend_a_wrong_first_tree(monkeypatch):
    true = Tree.from_branches(parse_newick("((A1,b),(c,d),((e,f),g));").branches)
    made = simulate(100, theta=0.04, tree=true)
    wrong = parse_newick("(((c,d),A1),b,((e,g),f));")
    monkeypatch.setattr(reconstruction, "joined_tree", lambda *_: wrong)
    monkeypatch.setattr(tuning, "MOST_REGRAFTING_WORK", 0)
    result = ancestors(made.genomes, threads=1)
    assert result.inferred and splits(result.tree) == splits(true)
    assert max(Counter(result.tree.names).values()) == 1


@pytest.mark.parametrize(
    ("module", "limit", "tree", "words"),
    [
        (reconstruction, "MAX_LEAF_GENES", TREE, "4 leaves times 4 genes"),
        (instance, "MAX_LEAVES_TIMES_GENES", TREE, "4 leaves times 6 distinct genes"),
        (instance, "MAX_LEAVES_TIMES_GENES", None, "4 leaves times 6 distinct genes"),
        (graph, "MAX_COPIES", TREE, "d has 2 copies of 2"),
        (reconstruction, "MAX_INFERRED_LEAVES", None, "4 genomes are over the limit"),
    ],
)
def test_too_large_an_input_is_refused(monkeypatch, module, limit, tree, words):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match=words):
        ancestors(LEAVES, tree)


@pytest.mark.parametrize(
    "options",
    [
        {"shape": "round"},
        {"model": 1},
        {"seed": "x"},
        {"threads": 0},
        {"time_limit": -1},
        {"prune": "no"},
    ],
)
def test_a_bad_argument_is_refused_by_name(options):
    with pytest.raises(InputError, match=next(iter(options))):
        ancestors(LEAVES, TREE, **options)


def test_ancestors_of_unrelated_gene_orders_are_not_called_stable(monkeypatch):
    # Short runs, so that the search ends by itself, however slow the machine.
    monkeypatch.setattr(tuning, "GROWTH", 1)
    made = simulate(100, theta=2, tree=random_tree(5))
    result = ancestors(made.genomes, made.tree, threads=1, time_limit=120)
    assert result.runs > tuning.FEWEST_RUNS
    assert np.mean(np.concatenate(list(result.stability.values()))) < 0.8


@pytest.mark.parametrize(("theta", "deep"), [(0.12, False), (2, True)])
def test_without_time_to_stall_each_thread_makes_one_run_as_long_as_the_rest(
    monkeypatch, theta, deep
):
    made, asked, real = simulate(1000, theta=theta, tree=random_tree(5)), [], runs.run
    limit = _core.Stop(6000)

    def run(instance, sweeps, seed, stop, likelihood):
        asked.append((sweeps, stop.remaining > 5000, likelihood))
        if len(asked) == 6:
            limit.request()
        return real(instance, sweeps or 1, seed, stop)

    monkeypatch.setattr(runs, "run", run)
    monkeypatch.setattr(tuning, "ROUNDS_TO_STALL", float("inf"))
    own = runs.Runs(TreeSearch(instance_of(made.tree, made.genomes), 3, 0, None, Timer(limit)), 5)
    assert len(list(own.rounds(_core.Stop(3000, limit)))) == 2 and not own.finished
    assert Counter(asked) == {(5, False, False): 2, (5, False, True): 1, (None, True, deep): 3}
    assert len(own.latest) == 6


def test_across_duplications_the_rest_goes_to_fresh_runs_and_then_to_reheating(monkeypatch):
    tree = parse_newick("((a,b),c,d);")
    made = simulate(200, theta=0.1, chromosomes=3, tree=tree, wgd="a", loss=0.5)
    search = TreeSearch(
        instance_of(tree.duplicated({"a": (2,)}), made.genomes), 2, 0, None, Timer(_core.Stop(600))
    )
    monkeypatch.setattr(runs, "run", lambda *_: search.best)
    own, start = runs.Runs(search, 5), search.best.score
    own._mix(_core.Stop(2))
    assert len(own.latest) == 2 * tuning.FRESH_TURNS and search.best.score < start
