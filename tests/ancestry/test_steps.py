"""Every step of the search earns its place: on some inputs the answer is worse without it."""

import json
from dataclasses import asdict, replace
from functools import reduce
from math import inf
from operator import attrgetter

import numpy as np
import pytest

from dcjilp import Chromosome, Genome, ancestors, median
from dcjilp.ancestry.search import course, tuning
from dcjilp.ancestry.search.bound import Bound
from dcjilp.ancestry.search.steps import Timer
from dcjilp.ancestry.search.tiling import Tiling
from dcjilp.ancestry.search.tree_search import TreeSearch
from dcjilp.formats.newick import parse_newick
from dcjilp.genomes.extremities import mates_of
from dcjilp.genomes.shapes import Shape
from dcjilp.medians import seed as seeds
from dcjilp.medians.search import MedianSearch
from dcjilp.simulation import random_tree, simulate
from tests.ancestry.test_native import FOREVER, instance_of
from tests.enumeration import genome

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")


BRIEF = {
    **dict.fromkeys(("FIRST_SWEEPS", "WINDOW_SWEEPS"), 10),
    **dict.fromkeys(("FIRST_RESTART_SWEEPS", "MOST_RESTART_SWEEPS"), 50),
    **{"FEWEST_RUNS": 2, "PATIENCE": 1, "LEAST_SWEEPS": 1, "GROWTH": 1},
}
SMALL_TILES = {"MOST_UNTILED": 2, "TILE": 2, "TILE_EVENTS": 0, "MARGIN_EVENTS": 0}


@pytest.fixture(autouse=True)
def tune(monkeypatch):
    """Short runs, as on genomes too large for long ones, and no step ends by the clock."""
    allot = Timer.allot

    def untimed(self, budget, within=None):
        return allot(self, replace(budget, seconds=inf), within)

    def tune(**values):
        for name, value in values.items():
            monkeypatch.setattr(tuning, name, value)

    monkeypatch.setattr(Timer, "allot", untimed)
    tune(**BRIEF)
    return tune


def nothing(*_):
    pass


def on_tree(leaves, genes, shape=Shape.LINEAR, parts=1, **rates):
    """The `parts` of a genome evolve apart, as most real events are local."""

    def solve(seed):
        tree = random_tree(leaves, seed)
        made = [simulate(genes, **rates, tree=tree, seed=seed + 9 * at) for at in range(parts)]
        genomes = [
            Genome(
                name,
                [
                    Chromosome([f"{at}_{family}" for family in own.families], own.forward)
                    for at, part in enumerate(made)
                    for own in part.genomes[leaf].chromosomes
                ],
            )
            for leaf, name in enumerate(tree.leaves)
        ]
        instance = instance_of(tree, genomes, limits=shape.limits(genomes))
        search = TreeSearch(instance, 1, seed, None, Timer(FOREVER))
        steps = course.course_of(search)
        steps.search(FOREVER)
        steps.finish()
        return search

    return solve


def of_three(genes, restarts, **rates):
    def solve(seed):
        genomes = simulate(genes, **rates, genomes=3, seed=seed).genomes
        return median(
            *genomes, restarts=restarts, shape="any", threads=1, seed=seed, time_limit=1e6
        )

    return solve


@pytest.fixture
def worse(monkeypatch):
    """Whether a measure of the answers rises once something is replaced."""

    def worse(solve, measure, owner, name, replacement=nothing):
        before = [measure(solve(seed)) for seed in range(4)]
        monkeypatch.setattr(owner, name, replacement)
        after = [measure(solve(seed)) for seed in range(4)]
        return sum(after) > sum(before)

    return worse


score, breaks = attrgetter("best.score"), attrgetter("best.breaks")


def misfit(search):
    return search.problem.misfit(search.best)


def test_recombining_keeps_what_each_run_does_better(worse):
    assert worse(on_tree(5, 15, parts=12, theta=0.4), score, TreeSearch, "absorb")


def test_runs_that_disagree_grow_longer(worse, tune):
    tune(GROWTH=2, FEWEST_RUNS=8)
    assert worse(on_tree(6, 100, theta=0.3), score, tuning, "GROWTH", 1)


def test_leaning_keeps_the_number_of_chromosomes_beside_indels(worse, tune, monkeypatch):
    tune(POLISH_LENGTH=0, FIRST_SWEEPS=100)
    monkeypatch.setattr(TreeSearch, "tidy", nothing)
    solve = on_tree(8, 80, Shape.ANY, theta=0.15, gamma=0.3, segment=1, chromosomes=10)
    assert worse(solve, misfit, tuning, "LEANING", 0)


def test_the_solver_finds_pairings_that_short_runs_miss(worse, tune):
    tune(POLISH_LENGTH=0)
    solve = on_tree(4, 14, parts=10, theta=0.3, gamma=0.3, segment=1, families=7)
    assert worse(solve, score, TreeSearch, "measure")


@pytest.mark.parametrize(("step", "leaves"), [("tour", 3), ("all_pairs", 7)])
def test_each_bound_raises_the_lower_bound(worse, step, leaves):
    assert worse(on_tree(leaves, 40, theta=0.1, gamma=0.1), lambda s: -s.lower, Bound, step)


@pytest.mark.parametrize("tiles", [{}, SMALL_TILES], ids=["untiled", "tiled"])
def test_polishing_breaks_fewer_adjacencies(worse, tune, tiles):
    tune(**tiles, FIRST_SWEEPS=40, WINDOW_SWEEPS=40)
    assert worse(on_tree(6, 60, theta=0.15, gamma=0.1), breaks, course, "polish")


def test_tidying_finds_the_typical_chromosomes(worse):
    assert worse(on_tree(5, 40, Shape.ANY, theta=0.3), misfit, TreeSearch, "tidy")


def test_a_sketch_spares_thorough_visits(worse, tune, monkeypatch):
    tune(**SMALL_TILES, POLISH_LENGTH=0)
    visits = []
    monkeypatch.setattr(course, "choose_among_ties", lambda *_: visits.append(1))

    def count(_):
        found = len(visits)
        visits.clear()
        return found

    assert worse(on_tree(12, 60, theta=0.15), count, Tiling, "sketch")


def test_a_window_is_searched_again_when_a_gain_reaches_it(tune):
    """Deep in the tree the two orders tie, so they follow the top, which is searched later."""
    tune(**SMALL_TILES | {"TILE": 9})
    orders = ["1 2 3 |", "1 -2 3 |"] * 5 + ["1 2 3 |"] * 4
    leaves = [genome(order, f"g{at}") for at, order in enumerate(orders)]
    text = reduce(lambda text, at: f"({text},(g{at},g{at + 1}))", range(2, 14, 2), "(g0,g1)")
    instance = instance_of(parse_newick(f"{text};"), leaves)
    start = instance.problem.evaluate([mates_of(leaves[1])] * 12, [np.empty(0, np.int32)] * 25)
    tiling = Tiling(TreeSearch(instance, 1, 0, None, Timer(FOREVER), start))
    assert tiling.search(nothing, FOREVER) == "stalled" and tiling.score() == 5


def test_the_linear_program_gives_a_median_a_better_start(worse):
    solve, start = of_three(100, 0, theta=0.35), attrgetter("search.start_score")
    assert worse(solve, start, seeds, "lp_edges", lambda *_: [])


def test_the_inputs_own_pairings_give_a_better_start_among_many_copies(worse):
    solve, start = of_three(40, 0, theta=0.15, families=14), attrgetter("search.start_score")
    assert worse(solve, start, MedianSearch, "_consensus", lambda search, _: search.best)


def test_descents_lower_a_median(worse):
    solve = of_three(60, 0, theta=0.5)
    assert worse(solve, attrgetter("score"), MedianSearch, "_descend", lambda *given: given[1])


def test_restarts_lower_a_median(worse):
    solve = of_three(60, 2, theta=0.3, gamma=0.1, phi=0.1)
    assert worse(solve, attrgetter("score"), MedianSearch, "restart", lambda *_: [0])


@pytest.mark.parametrize(("step", "gamma"), [("compare_inputs", 0.1), ("prove", 0)])
def test_each_bound_raises_that_of_a_median(worse, step, gamma):
    solve = of_three(20, 2, theta=0.5, gamma=gamma)
    assert worse(solve, lambda result: -result.lower_bound, MedianSearch, step)


def test_tidying_finds_the_typical_chromosomes_of_a_median(worse):
    solve = of_three(30, 0, theta=0.4)
    assert worse(solve, lambda result: len(result.genome.chromosomes), TreeSearch, "tidy")


def test_the_gains_of_the_steps_add_up_to_what_the_search_gained():
    search = on_tree(6, 60, theta=0.2, gamma=0.1)(0)
    start = TreeSearch(search.instance, 1, 0, None, Timer(FOREVER)).best.score
    gains = {report.name: report.gain for report in search.timer.reports}
    assert gains["round trip"] + gains["all pairs"] == search.lower > 0
    assert sum(gains.values()) - search.lower == start - search.best.score > 0


def test_results_record_each_step():
    genomes = simulate(40, theta=0.3, genomes=3).genomes
    for result, step in (ancestors(genomes), "runs"), (median(*genomes), "descent"):
        steps = json.loads(result.to_json())["statistics"]
        assert steps == list(map(asdict, result.statistics)) and step in [s["name"] for s in steps]
        assert 0 < sum(s["seconds"] for s in steps) <= result.seconds
