import pickle
from collections import Counter
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from dcjilp import (
    Genome,
    InputError,
    InputWarning,
    Interrupted,
    Model,
    distance,
    median,
    read_genomes,
    verify,
)
from dcjilp.ancestry.search import tree_search as search
from dcjilp.distances.relabelling import relabel
from dcjilp.formats.newick import parse_newick
from dcjilp.medians import seed as seeds
from dcjilp.medians.options import MAX_MEDIAN_GENES
from dcjilp.simulation import simulate
from tests.ancestry.enumeration import fits, least_score
from tests.enumeration import genome, resolved_distance
from tests.medians.enumeration import equal_triple

TRIPLE = genome("1 2 2 3 3 3 |", "a"), genome("1 -2 4 |", "b"), genome("3 3 1 4 5 |", "c")


def assert_attained(result):
    for branch in result.branches:
        assert branch.genomes[0] == result.genome
        assert branch.lower_bound <= branch.distance == resolved_distance(*relabel(branch))
    assert result.lower_bound <= result.score


@pytest.mark.parametrize("model", Model)
@pytest.mark.parametrize("options", [{}, {"method": "kopt", "init": "random", "delta": 3}])
def test_the_true_ancestor_is_never_better(model, options):
    made = simulate(40, theta=0.15, gamma=0.1, phi=0.1, genomes=3, chromosomes=2, seed=3)
    result = median(*made.genomes, model=model, content=made.ancestor, threads=1, **options)
    assert_attained(result)
    assert result.genome.content() == made.ancestor.content()
    assert result.score <= sum(
        distance(made.ancestor, g, model=model).distance for g in made.genomes
    )
    solved = tuple(distance(result.genome, g, model=model).distance for g in made.genomes)
    assert result.distances == solved


@pytest.mark.parametrize("circular", [False, True])
def test_the_median_is_shaped_like_its_inputs(circular):
    """Where the ancestor is a median, it shows that no further chromosome is needed."""
    shapes = []
    for seed in range(40):
        made = simulate(50, theta=0.2, genomes=3, circular=circular, seed=seed)
        result = median(*made.genomes, threads=1, shape="any")
        assert result.optimal and result.search.stopped == "bound"
        if result.score == sum(distance(made.ancestor, g).distance for g in made.genomes):
            shapes.append([c.circular for c in result.genome.chromosomes])
    assert len(shapes) > 20 and shapes == [[circular]] * len(shapes)


def test_a_majority_is_returned_as_it_was_written():
    twice = genome("a -b c b | -d e | f g )", "median")
    result = median(twice, twice, genome("a c d e b b f g |"))
    assert result.optimal and result.distances[:2] == (0, 0)
    assert result.genome.name == "median_"
    assert result.genome.chromosomes == twice.chromosomes


def test_each_family_gets_the_median_of_its_counts():
    assert median(*TRIPLE).genome.content() == {"1": 1, "2": 1, "3": 2, "4": 1}


def test_given_content_may_have_a_gene_of_its_own():
    with pytest.warns(InputWarning, match="such as 'new'"):
        result = median(*TRIPLE, content={"1": 2, "2": 0, "new": 1})
    assert result.genome.content() == {"1": 2, "new": 1}


def test_a_seed_repeats_itself():
    genomes = simulate(30, theta=0.4, gamma=0.1, phi=0.1, genomes=3).genomes
    for threads in (1, 2):
        one, two = (median(*genomes, seed=5, restarts=3, threads=threads) for _ in range(2))
        assert (one.genome, one.search) == (two.genome, two.search)
        assert (one.search.restarts, one.search.stopped) == (3, "restarts")


def test_no_time_still_gives_a_median():
    result = median(*simulate(200, theta=0.3, gamma=0.1, phi=0.1, genomes=3).genomes, time_limit=0)
    assert_attained(result)
    assert (result.optimal, result.search.stopped) == (False, "time")


@pytest.mark.parametrize("calls", [1, 4, 12])
def test_ctrl_c_keeps_the_best_median(calls):
    seen = []

    def progress(lower, score):
        seen.append((lower, score))
        if len(seen) == calls:
            raise KeyboardInterrupt

    genomes = simulate(100, theta=0.3, gamma=0.1, phi=0.1, genomes=3).genomes
    with pytest.raises(Interrupted) as stop:
        median(*genomes, restarts=10**6, progress=progress)
    result = stop.value.result
    assert_attained(result)
    assert result.search.stopped == "interrupt"
    assert all(lower <= result.lower_bound and result.score <= score for lower, score in seen)


def test_ctrl_c_in_a_final_distance_keeps_what_it_proved(monkeypatch):
    def halting(a, b, **options):
        found = distance(a, b, **options)
        if a.name == "median" and b.name == "b" and options["time_limit"] > 1:
            raise Interrupted(found)
        return found if options["time_limit"] > 1 else replace(found, lower_bound=0)

    monkeypatch.setattr(search.TreeSearch, "_settles", lambda *_: False)
    monkeypatch.setattr(search, "distance", halting)
    with pytest.raises(Interrupted) as stop:
        median(*TRIPLE, restarts=0)
    assert_attained(stop.value.result)
    assert [branch.optimal for branch in stop.value.result.branches] == [True, True, False]


def test_one_input_may_be_empty():
    result = median(genome("1 2 |"), genome("1 -2 |"), Genome("none", ()), as_written=True)
    assert result.score == 2


@pytest.mark.parametrize(
    "options",
    [
        {"l1": 0},
        {"l1": 4, "l2": 3},
        {"l2": 99},
        {"method": "kopt", "k": 0},
        {"delta": 4},
        {"restarts": -1},
        {"threads": 0},
        {"time_limit": float("nan")},
        {"init": "other"},
        {"content": {"1": -1}},
        {"content": {"1": 0.5}},
        {"content": {1.5: 1}},
        {"content": ["1"]},
        {"shape": "round"},
        {"seed": 0.5},
        {"content": {}},
        {"content": {"other": 1}},
        {"content": {"1": MAX_MEDIAN_GENES + 1}},
    ],
)
def test_bad_options_are_refused(options):
    with pytest.raises(ValueError):
        median(*TRIPLE, **options)


@pytest.mark.parametrize(("first", "genes"), [("a |", 0), ("b |", 1)])
def test_genomes_with_nothing_in_common_are_refused_unless_taken_as_written(first, genes):
    genomes = genome(first, "a"), genome("b |", "b"), genome("c |", "c")
    with pytest.raises(InputError, match="no gene in common"):
        median(*genomes)
    result = median(*genomes, as_written=True)
    assert len(result.genome) == genes and verify(result, genomes) and result.summary()


def test_the_median_has_no_circle_that_the_inputs_lack_unless_taken_as_written():
    orders = "1 3 4 5 2 6 7 8 |", "2 3 7 4 5 6 1 8 |", "6 1 2 3 4 7 8 5 |"
    for as_written, shape in (False, "inputs"), (True, "any"):
        result = median(*map(genome, orders, "abc"), threads=1, as_written=as_written)
        assert result.shape == shape
        assert any(c.circular for c in result.genome.chromosomes) == as_written


def test_seeds_agree_on_plastomes(shared):
    genomes = Random(0).sample(read_genomes(shared / "data/plastomes/geraniales.unimog"), 3)
    scores = [median(*genomes, seed=seed, restarts=1, threads=1).score for seed in (1, 2)]
    assert max(scores) - min(scores) <= 2


def test_numpy_arguments_are_taken_and_the_result_survives_pickle():
    numbers = {
        "seed": np.int64(3),
        "restarts": np.int8(1),
        "l2": np.int32(2),
        "threads": np.uint8(1),
    }
    content = dict(zip(np.arange(1, 4), np.ones(3, int), strict=True))
    given = median(*TRIPLE, content=content, time_limit=np.float32(30), **numbers)
    plain = median(*TRIPLE, content=Counter("123"), **{k: int(v) for k, v in numbers.items()})
    again = pickle.loads(pickle.dumps(given))
    assert (again.genome, again.search, again.score) == (plain.genome, plain.search, plain.score)


def test_steps_that_take_seconds_on_large_genomes_are_skipped_once_time_is_up(monkeypatch):
    def slow(*_, **__):
        raise AssertionError("called after the time limit")

    monkeypatch.setattr(seeds, "input_edges", slow)
    monkeypatch.setattr(seeds, "lp_edges", slow)
    genomes = simulate(50, theta=0.3, gamma=0.1, phi=0.1, genomes=3).genomes
    assert_attained(median(*genomes, time_limit=0))


@pytest.mark.parametrize("shape", ["linear", "circular", "inputs"])
@pytest.mark.parametrize("method", ["lk", "kopt", "exact"])
def test_a_shape_holds_and_the_median_is_the_best_of_it(method, shape):
    rng, tree = Random(method + shape), parse_newick("(A,B,C);")
    for init in ("lp", "random") * 2:
        genomes = equal_triple(3, rng)
        result = median(*genomes, shape=shape, method=method, init=init, threads=1)
        assert fits(result.genome, shape, genomes) and result.shape == shape
        assert result.lower_bound <= least_score(tree, genomes, "matching", shape) == result.score


def test_a_single_descent_stays_within_the_shape():
    genomes = [genome(f"{line} | 3 4 ) 5 6 )") for line in ("1 2", "1 -2", "-1 2")]
    for shape, circles in ("any", 2), ("linear", 0), ("circular", 1):
        result = median(*genomes, shape=shape, restarts=0)
        assert sum(c.circular for c in result.genome.chromosomes) == circles
