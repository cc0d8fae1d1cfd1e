from collections import Counter
from itertools import combinations
from random import Random

import pytest

from dcjilp import Model, median
from dcjilp.ancestry.search.bound import detour
from dcjilp.medians.instance import Star
from tests.enumeration import enumerated_distance, genome
from tests.medians.enumeration import all_scores, shuffled, unequal_triple

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")


@pytest.mark.parametrize("model", Model)
def test_no_median_is_below_the_bound_and_the_search_finds_the_best(model):
    rng, tight = Random(model), 0
    for trial in range(30):
        genomes = unequal_triple("1234", 4, rng)
        content = Star(genomes, None, model).content
        if trial % 2 or content.total() > 3:
            content = Counter(["1", *rng.choices("1234", k=2)])
        result = median(*genomes, model=model, content=content, threads=1)
        assert (
            result.lower_bound <= min(all_scores(genomes, content, model).values()) == result.score
        )
        tight += result.optimal
    assert tight >= 2


@pytest.mark.parametrize("model", Model)
def test_no_way_through_any_genome_is_shorter_than_the_detour(model):
    rng, tight = Random(model), 0
    for _ in range(400):
        a, b, middle = (shuffled(rng.choices("123", k=rng.randint(1, 5)), rng) for _ in range(3))
        through = sum(enumerated_distance(middle, end, model) for end in (a, b))
        direct = enumerated_distance(*detour(Star([a, b, b], middle.content(), model), 1, 2), model)
        assert direct <= through
        tight += direct == through
    assert tight > 10


def test_genes_that_the_median_lacks_are_not_compared():
    """One deletion removes them in any order, which breaks the triangle inequality."""
    a, b, c = genome("0 1 2 3 4 5 6 |"), genome("0 1 -3 5 2 -6 4 |"), genome("0 6 3 1 -4 2 5 |")
    result = median(a, b, c, content={"0": 1})
    assert result.lower_bound == result.score == 3
    assert sum(enumerated_distance(*pair) for pair in combinations((a, b, c), 2)) > 2 * 3


def test_indels_count_towards_the_bound():
    result = median(genome("1 x 2 3 |"), genome("1 2 y 3 |"), genome("1 2 3 z |"))
    assert result.lower_bound == result.score == 3
