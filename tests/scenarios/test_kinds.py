"""Events get the names that people would give them."""

import json
import pickle
from collections import Counter
from itertools import product

import pytest

from dcjilp import Genome, Scenario, ancestors, distance
from tests.enumeration import genome
from tests.scenarios.histories import history, turned
from tests.scenarios.test_scenario import check


def kinds(a, b):
    return Counter(Scenario(distance(a, b)).kinds())


def spelled(rows, end):
    return genome(" ".join(f"{' '.join(map(str, row))} {end}" for row in rows))


@pytest.mark.parametrize("end", "|)")
@pytest.mark.parametrize("size", [1, 2])
def test_a_segment_that_moves_anywhere_is_a_transposition(size, end):
    rows = [list(range(1, 11)), list(range(11, 21))]
    for start, host, at, turn in product((0, 1, 4), (0, 1), range(11), (list, turned)):
        moved = [rows[0][:start] + rows[0][start + size :], rows[1][:]]
        moved[host][at:at] = turn(rows[0][start : start + size])
        result = distance(spelled(rows, end), spelled(moved, end))
        if result.distance > 1:
            out, back = Scenario(result).steps()
            assert (out.operation, back.operation) == ("excision", "integration"), moved
            assert out.transposition and back.transposition and len(out.genes) <= size


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("1 2 3 4 |", "3 4 1 2 |", "transposition transposition"),
        ("1 2 3 4 | 5 6 |", "1 2 | 3 4 5 6 |", "fusion fission"),
        ("1 2 3 |", "1 2 3 )", "fusion"),
        ("1 2 3 4 ) 5 6 )", "1 ) 5 2 3 4 6 )", "transposition transposition"),
        ("1 2 3 4 | 5 )", "1 3 5 4 | 2 )", "integration excision"),
        # To move the long segment would move more genes than the inversions do.
        ("1 2 3 4 5 6 7 |", "1 6 -5 -4 -3 -2 7 |", "inversion inversion"),
        ("1 2 3 4 | 5 6 7 8 |", "1 -7 -2 8 | 5 6 3 4 |", "translocation inversion"),
        ("1 u 2 v 3 | 4 5 |", "1 3 | 4 2 5 |", "transposition transposition deletion"),
    ],
)
def test_names(first, second, expected):
    result = distance(genome(first), genome(second))
    check(result)
    assert list(Scenario(result).kinds()) == expected.split()


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("events", "circular"),
    [
        ({"transposition": 8, "inversion": 8, "insertion": 3, "deletion": 3}, True),
        ({"transposition": 8, "fusion": 2, "insertion": 3, "deletion": 3}, False),
        ({"transposition": 8, "inversion": 5, "fission": 2}, False),
        ({"transposition": 8, "inversion": 5, "translocation": 1}, False),
    ],
)
def test_a_simulated_history_is_told_as_it_was(events, circular, seed):
    found = kinds(*history(seed, events, genes=3000, circular=circular))
    assert found == events | {"transposition": 2 * events["transposition"]}


@pytest.mark.parametrize("window", [3, 4096])
def test_tangled_histories_replay(window, monkeypatch):
    monkeypatch.setattr("dcjilp.scenarios.sorting._CANDIDATES", window)
    events = dict.fromkeys(("transposition", "inversion", "insertion", "deletion"), 4)
    for seed in range(20):
        between = {} if seed % 2 else {"translocation": 2, "fusion": 1, "fission": 1}
        pair = history(seed, events | between, 3, 20, circular=not between, longest=3)
        check(distance(*pair))


def test_a_transposition_in_the_text_and_the_json():
    scenario = Scenario(distance(genome("1 x 2 | 3 4 |"), genome("1 2 | 3 -x 4 |")))
    assert scenario.summary().splitlines()[2:6] == [
        "1  excision       x_1 at [1_1 2_1] (a transposition, with the next step)",
        "2  integration    -x_1 at [3_1 4_1]",
        "",
        "1 transposition (2 steps)",
    ]
    steps = json.loads(scenario.to_json())["steps"]
    assert [(s["operation"], s["transposition"]) for s in steps] == [
        ("excision", True),
        ("integration", True),
    ]


def test_ancestors_keep_eight_kinds_and_name_the_transposition():
    texts = {"a": "1 x 2 | 3 4 |", "b": "1 x 2 | 3 4 |", "c": "1 2 | 3 x 4 |"}
    leaves = [Genome(name, genome(text).chromosomes) for name, text in texts.items()]
    result = pickle.loads(pickle.dumps(ancestors(leaves, "(a,b,c);", threads=1)))
    assert "Events     1 transposition (2 steps)\n" in result.summary()
    events = json.loads(result.to_json())["branches"][-1]["events"]
    assert len(events) == 8 and +Counter(events) == {"excision": 1, "integration": 1}
