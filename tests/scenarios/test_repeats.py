import json
from dataclasses import replace
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcjilp import Model, Scenario, distance, verify
from tests.enumeration import genome
from tests.scenarios.test_scenario import check
from tests.strategies import genomes, seeded

FIRST = genome("1 t 2 3 4 t 5 6 7 8 9 )")


def with_transposases(order, rng, copies=8):
    order = list(map(str, order))
    for _ in range(copies):
        order.insert(rng.randrange(len(order)), rng.choice(["t", "-t"]))
    return " ".join(order) + " )"


@seeded(100)
@given(genomes("123456", max_genes=10), genomes("123457", max_genes=10), st.sampled_from(Model))
def test_apart_the_rearrangements_are_those_of_the_backbone(a, b, model):
    result = distance(a, b, model=model, backend="bnb")
    steps = check(result, repeats="apart")
    once = {f for f, copies in a.content().items() if copies == 1 == b.content()[f]}
    if all(once & set(c.families) for c in a.chromosomes):
        moves = [step for step in steps if step.operation not in ("insertion", "deletion")]
        assert len(moves) == result.core_distance


@pytest.mark.parametrize("seed", range(5))
def test_one_inversion_among_moved_transposases_is_one_inversion(seed, caplog):
    rng, order = Random(seed), list(range(1, 61))
    a = genome(with_transposases(order, rng))
    b = genome(with_transposases([*order[:10], *range(-25, -10), *order[25:]], rng))
    b = replace(b, name="other")
    scenario = Scenario(result := distance(a, b, ilp_up_to=0))
    assert list(scenario.kinds()) == ["inversion"] and caplog.text.count("--repeats paired") == 1
    assert 0 < scenario.repeats.moved <= 8 and scenario.repeats[1:] == (0, 0)
    stored = json.loads(scenario.to_json())
    assert stored["distance"] == result.distance and verify(scenario.to_json(), a, b)
    assert stored["repeats"]["moved"] == scenario.repeats.moved
    for options in ({"repeats": "paired"}, {"as_written": True}):
        assert len(list(Scenario(result, **options).steps())) == result.distance


def test_copies_that_stayed_are_in_no_step_and_other_indels_remain():
    a, b = genome("1 t 2 3 4 t 5 6 x 7 t 8 9 )"), genome("1 2 3 t 4 5 6 7 t 8 t 9 )")
    lines = Scenario(distance(a, b)).summary().splitlines()
    assert lines[-3:-1] == [
        "1 deletion",
        "Repeats, counted apart: 2 copies moved, 0 gained, 0 lost",
    ]


@pytest.mark.parametrize("other", ["1 t 2 3 4 5 6 7 t 8 9 )", "1 t 3 2 4 t 5 7 6 9 8 )"])
def test_repeats_that_cause_few_rearrangements_stay_paired(other):
    assert Scenario(distance(FIRST, genome(other))).repeats is None


def test_copies_that_a_draft_lacks_are_not_lost():
    draft = replace(genome("2 3 4 | 5 6 7 8 9 1 |"), draft=True)
    scenario = Scenario(distance(FIRST, draft), repeats="apart")
    assert (len(scenario), scenario.repeats) == (0, (0, 0, 0))
