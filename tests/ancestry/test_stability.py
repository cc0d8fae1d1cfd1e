from functools import partial

import numpy as np
import pytest

from benchmarks.suites.ancestors.stability import reproduced
from dcjilp import ancestors
from dcjilp.ancestry.search import tiling, tuning
from dcjilp.ancestry.search.runs import Runs
from dcjilp.ancestry.search.stability import (
    Comparison,
    Variant,
    adjacencies,
    variants_of,
    written_numbers,
)
from dcjilp.ancestry.search.steps import Timer
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.formats.newick import parse_newick
from dcjilp.simulation import random_tree, simulate
from tests.ancestry.test_native import FOREVER, instance_of
from tests.enumeration import genome


def outvoted(first, genes):
    """The first leaf gives the numbering, and the two others the ancestor."""
    return instance_of(parse_newick("(a,b,c);"), list(map(genome, (first, genes, genes), "abc")))


def start_at(first, genes):
    return outvoted(first, genes).problem.start(0, FOREVER)


def shares(best, *others):
    instance = outvoted(best, best)
    own, *rest = (start_at(best, genes) for genes in (best, *others))
    spelled = instance.named(instance.spell(own))[0]
    assert spelled.chromosomes == genome(best).chromosomes
    variants = [Variant.of(instance.families[0], own.mates(0), one.mates(0)) for one in rest]
    compared = Comparison.of(instance, own, [variants], [0] * len(rest))
    found = compared.stability(spelled.name)
    assert len(found) == sum(len(list(adjacencies(c))) for c in spelled.chromosomes)
    return found


def test_each_adjacency_has_the_share_of_solutions_with_it():
    assert shares("1 2 3 |", "-3 -2 -1 |", "1 -2 3 |", "1 -2 3 |") == (1, 0.5, 0.5, 1)
    assert shares("1 2 3 ) 4 |", "1 2 3 | 4 |") == (1, 1, 0.5, 1, 1)


def test_copies_are_not_told_apart():
    assert shares("1 2 | 1 2 |", "1 2 | 1 -2 |") == (1, 0.75, 0.75) * 2


def test_direction_and_rotation_do_not_matter():
    assert set(shares("1 2 -3 | 4 5 )", "-4 -5 ) 3 -2 -1 |")) == {1}


@pytest.fixture
def cut_short(monkeypatch):
    """Like a time limit: two rounds, then a long run, and one visit a window."""
    in_turn, search = tiling._in_turn, tiling.Tiling.search

    def rounds(self, stop):
        for _ in range(2):
            yield self.round(stop)
        self._anneal(tuning.LONG_RUNS, stop, 4 * self._sweeps, 1)

    def once(windows, stop):
        yield from in_turn(windows, stop)
        stop.request()

    def visit_once(*arguments):
        with monkeypatch.context() as patch:
            patch.setattr(tiling, "_in_turn", once)
            return search(*arguments)

    monkeypatch.setattr(Runs, "rounds", rounds)
    monkeypatch.setattr(tiling.Tiling, "search", visit_once)
    monkeypatch.setattr(TreeSearch, "tidy", lambda *_: None)
    monkeypatch.setattr(tuning, "POLISH_LENGTH", 0)


def two_seeds(leaves, genes, theta):
    made = simulate(genes, theta=theta, tree=random_tree(leaves))
    options = {"threads": 1, "time_limit": 1e5, "shape": "any"}
    return [ancestors(made.genomes, made.tree, seed=seed, **options) for seed in (1, 2)]


@pytest.mark.parametrize(("leaves", "genes", "theta"), [(6, 200, 0.35), (30, 100, 0.35)])
def test_what_a_hasty_search_calls_stable_is_found_with_another_seed(
    cut_short, leaves, genes, theta
):
    one, other = two_seeds(leaves, genes, theta)
    stable, found = reproduced(one, other)
    assert one.stopped == "time" and found >= 0.9 * stable > genes


def test_a_few_runs_on_unrelated_orders_agree_only_by_luck(cut_short):
    assert reproduced(*two_seeds(8, 60, 2)) == (0, 0)


def test_a_run_without_time_stands_for_itself_and_one_alone_is_not_compared():
    made = simulate(50, theta=0.5, tree=random_tree(5))
    search = TreeSearch(instance_of(made.tree, made.genomes), 1, 0, None, Timer(FOREVER))
    runs = Runs(search, 10)
    runs.round(FOREVER)
    search.timer.shorten(0)
    assert runs.equals() == list(runs.latest) != []
    runs.latest.pop()
    assert runs.equals() == []


@pytest.mark.parametrize(("missing", "lacking"), [(2, 0), (3, 3), (10, 10)])
def test_runs_that_offer_no_alternative_do_not_confirm_what_they_missed(missing, lacking):
    same, worse = (start_at("1 2 |", genes) for genes in ("1 2 |", "1 | 2 |"))
    against = partial(Variant.of, np.arange(2), same.mates(0))
    found = variants_of(0, against, [worse] * missing + [same] * (10 - missing), [same] * 10)
    assert [len(variant.lost) for variant in found] == [1] * lacking + [0] * (10 - lacking)


def test_a_tile_that_had_no_time_to_stall_shares_the_doubts_of_its_fixed_neighbours(monkeypatch):
    monkeypatch.setattr(tuning, "TILE_EVENTS", 0)
    monkeypatch.setattr(tuning, "MARGIN_EVENTS", 0)
    tree, none = random_tree(30), np.empty(0, np.int64)
    instance = instance_of(tree, [genome("1 2 |", name) for name in tree.leaves])
    tiles = tiling.Tiling(TreeSearch(instance, 1, 0, None, Timer(FOREVER)))
    doubt, inside = written_numbers(instance.leaves[0])[:1], tiles._windows[0]
    tiles._variants = [[Variant(none if node in inside else doubt, none)] for node in range(28)]
    assert tiles.variants()[inside[0]][0].lost.tolist() == doubt.tolist()
    tiles._waiting.clear()
    assert tiles.variants()[inside[0]][0].lost.tolist() == []
