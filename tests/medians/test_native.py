"""The incremental scores of the native search, against scores from scratch."""

from collections import Counter
from itertools import combinations
from random import Random

import numpy as np
import pytest

from dcjilp import Model, _core
from dcjilp.ancestry.search.steps import Timer
from dcjilp.medians.instance import Star
from dcjilp.medians.options import Init
from dcjilp.medians.search import MedianSearch
from dcjilp.medians.seed import to_mates
from dcjilp.simulation import simulate
from tests.enumeration import genome
from tests.medians.enumeration import unequal_triple

FOREVER = _core.Stop(float("inf"))


def random_starts(model, count):
    rng = Random(model)
    for seed in range(count):
        content = Counter(rng.choices("123456", k=rng.randint(1, 7)))
        instance = Star(unequal_triple("12345", 9, rng), content, model)
        yield (
            instance,
            MedianSearch(instance, (1, 1, 0), 1, seed, None, Timer(FOREVER)).start(
                Init.RANDOM, FOREVER
            ),
        )


def neighbours(instance, solution):
    """The solution after each possible DCJ."""
    mates = solution.mates(0).tolist()
    for u, w in combinations(range(-1, len(mates)), 2):
        after = [*mates, -1]  # the last place takes what is written to a telomere
        v, x = after[u], after[w]
        if x != u:
            after[v], after[x] = x, v
            after[u], after[w] = w, u
            yield instance.rejoined(solution, after[:-1])


@pytest.mark.parametrize("model", Model)
def test_an_unfiltered_descent_ends_where_no_dcj_improves(model):
    for seed, (instance, start) in enumerate(random_starts(model, 100)):
        end = instance.problem.descend(start, [], (1, 1, 0), 2**62, -1, seed, FOREVER)
        assert end.score <= min(other.score for other in [start, *neighbours(instance, end)])


@pytest.mark.parametrize("model", Model)
def test_tidying_leaves_no_small_circle_that_one_free_dcj_would_mend(model):
    mended = 0
    for seed, (instance, start) in enumerate(random_starts(model, 60)):
        problem = instance.problem
        start = problem.descend(start, [], (2, 3, 2), 2**62, -1, seed, FOREVER)
        end = problem.tidy(start, seed, FOREVER)
        assert (end.score, problem.misfit(end)) <= (start.score, problem.misfit(start))
        mended += problem.misfit(end) < problem.misfit(start)
        circles = sum(circular for _, circular in instance.rows(end, 0))
        for other in neighbours(instance, end):
            if other.score <= end.score and problem.misfit(other) < problem.misfit(end):
                assert sum(circular for _, circular in instance.rows(other, 0)) >= circles
    assert mended > 5


def test_longer_chains_and_a_looser_filter_reach_lower():
    totals = Counter()
    for seed in range(10):
        genomes = simulate(40, theta=0.7, genomes=3, seed=seed).genomes
        search = MedianSearch(
            Star(genomes, genomes[0].content(), Model.MATCHING),
            (1, 1, 0),
            1,
            seed,
            None,
            Timer(FOREVER),
        )
        start = search.start(Init.RANDOM, FOREVER)
        for levels in (1, 1, 3), (1, 1, 2), (2, 2, 2), (2, 3, 2):
            totals[levels] += search.problem.descend(
                start, [], levels, 2**62, 0, seed, FOREVER
            ).score
    assert totals[1, 1, 3] > totals[1, 1, 2] > totals[2, 2, 2] > totals[2, 3, 2]


@pytest.mark.parametrize("mates", [[0, -1], [1, -1], [2, -1], [-2, -1], [-1]])
def test_a_broken_matching_is_refused(mates):
    instance = Star(unequal_triple("1", 1, Random(0)), Counter("1"), Model.MATCHING)
    with pytest.raises(ValueError, match="do not fit"):
        instance.solution(mates, [np.array([1, 0], np.int32)] * 3)


def test_recombining_takes_the_better_half_of_each():
    right = "1 2 3 4 5 6 7 8 |"
    search = MedianSearch(
        Star([genome(right)] * 3, genome(right).content(), Model.MATCHING),
        (1, 1, 0),
        1,
        0,
        None,
        Timer(FOREVER),
    )
    edges = [(e, e + 1) for e in range(1, 15, 2)]
    first, second = (
        search.star.rejoined(search.best, to_mates(16, wrong + edges))
        for wrong in ([(1, 3), (2, 4)], [(9, 11), (10, 12)])
    )
    assert (first.score, second.score) == (3, 3)
    assert search.problem.recombine(first, second, False, FOREVER).score == 0
    assert search.problem.recombine(search.best, first, True, FOREVER).score == 0
