from collections import Counter
from random import Random

import pytest

from dcjilp import InputError, Model, _core, median
from dcjilp._ancestry import Cooling, Exact
from dcjilp.ancestry.search.steps import Timer
from dcjilp.medians.instance import Star
from dcjilp.medians.search import MedianSearch
from dcjilp.medians.seed import to_mates
from dcjilp.simulation import simulate
from tests.enumeration import genome
from tests.medians.enumeration import all_scores, equal_triple, matchings

FOREVER = _core.Stop(float("inf"))


def search_of(genomes, content=None):
    instance = Star(genomes, content or genomes[0].content(), Model.MATCHING)
    return MedianSearch(instance, (2, 3, 2), 1, 0, None, Timer(FOREVER))


def native_scores(search):
    """As `all_scores`, but fast enough for five genes."""
    size = search.star.extremities
    return {
        frozenset(edges): search.star.rejoined(search.best, to_mates(size, edges)).score
        for edges in matchings(list(range(size)))
    }


def best_with(scores, fixed):
    fixed = {tuple(sorted(edge)) for edge in fixed}
    return min(score for edges, score in scores.items() if fixed <= edges)


def test_branch_and_bound_and_shrinking_keep_the_optimum():
    rng, shrunk, raised = Random(1), 0, 0
    for genes, circular in [(3, None), (4, None), (4, False), (4, True)] * 40 + [(5, None)] * 15:
        search = search_of(equal_triple(genes, rng, circular))
        scores, exact = native_scores(search), Exact(search.problem)
        root = exact.lower
        # No incumbent, so the heuristic cannot hide a fault.
        mates = exact.run(3 * genes + 1, 2**62, FOREVER)
        found = search.star.rejoined(search.best, mates).score
        assert found == exact.lower == min(scores.values()) == best_with(scores, search.fixed)
        shrunk, raised = shrunk + bool(search.fixed), raised + (root < found)
    assert shrunk > 100 and raised > 10


@pytest.mark.parametrize("seed", range(6))
def test_the_method_is_optimal_by_plain_enumeration(seed):
    genomes = equal_triple(4, Random(seed))
    result = median(*genomes, method="exact", init="random", restarts=0, threads=1)
    assert result.optimal
    assert result.score == min(all_scores(genomes, genomes[0].content()).values())


@pytest.mark.parametrize("seed", range(20))
def test_annealing_confirms_the_optimum_where_the_tree_is_deep(seed):
    search = search_of(equal_triple(14, Random(seed)))
    exact = Exact(search.problem)
    while (mates := exact.run(99, 200, FOREVER)) is None:  # in many short turns
        pass
    assert search.star.rejoined(search.best, mates).score == exact.lower
    annealed = search.problem.anneal(search.best, [], Cooling(5000, 0.3, 0.15), 0, seed, FOREVER)
    assert annealed.score == exact.lower


def test_shrinking_can_lose_beside_an_indel_and_the_search_recovers():
    """So the paper's Lemma 1 fails, and no proof here rests on it."""
    genomes = genome("-1 3 -2 |"), genome("-4 3 1 2 )"), genome("-1 -4 ) -3 -2 )")
    content = Counter("1324")
    scores = all_scores(genomes, content)
    assert (min(scores.values()), best_with(scores, search_of(genomes, content).fixed)) == (5, 6)
    assert median(*genomes).score == 5


def test_out_of_time_it_gives_an_interval():
    result = median(*simulate(60, theta=1, genomes=3).genomes, method="exact", time_limit=0)
    assert (result.optimal, result.search.stopped) == (False, "time")
    assert 0 < result.lower_bound < result.score


@pytest.mark.parametrize(
    ("third", "content", "cause"),
    [
        ("1 2 2 |", None, "c has 2 copies of '2'"),
        ("1 |", None, "c has no copy of '2'"),
        ("1 2 3 |", None, "a has no copy of '3'"),
        ("1 2 |", {"1": 1}, "the content has no copy of '2'"),
    ],
)
def test_other_input_is_refused_with_its_cause(third, content, cause):
    genomes = genome("1 2 |", "a"), genome("2 1 |", "b"), genome(third, "c")
    with pytest.raises(InputError, match=f"one copy of each, but {cause}"):
        median(*genomes, method="exact", content=content)
