import pickle
import warnings
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcjilp import InputError, InputWarning, Model, Scenario, distance
from dcjilp.distances.copy_bounds import checked_bounds
from dcjilp.distances.relabelling import relabel
from tests.enumeration import enumerated_distance, genome, resolved_distance
from tests.strategies import bounded_pairs, genomes, seeded

WITH_INDELS = [model for model in Model if model is not Model.EXEMPLAR]
METHODS = [
    {"backend": "auto"},
    {"backend": "bnb"},
    {"backend": "ilp"},
    {"backend": "cpsat"},
    {"backend": "ilp", "unaided": True},
    {"backend": "cpsat", "unaided": True},
    {"ilp_up_to": 6},
]
PAIR = genome("a r b r c r x |"), genome("a r b r c r r |")
quiet = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")


@quiet
@pytest.mark.parametrize("method", METHODS, ids=str)
@seeded(50)
@given(bounded_pairs(), st.sampled_from(WITH_INDELS))
def test_the_distance_is_the_least_within_the_bounds(method, problem, model):
    a, b, bounds = problem
    result = distance(a, b, model=model, copy_bounds=bounds, **method)
    assert result.lower_bound == result.distance == enumerated_distance(a, b, model, bounds)
    assert resolved_distance(*relabel(result)) == len(list(Scenario(result).steps()))


@quiet
@seeded(30)
@given(genomes("123"), genomes("123"))
def test_the_models_with_indels_are_ranges(a, b):
    ranges = {"matching": (1, 1), "intermediate": (0.01, 1), "exemplar-indel": (0.01, 0.01)}
    for model, shares in ranges.items():
        assert distance(a, b, pair_range=shares, ilp_up_to=0).distance == enumerated_distance(
            a, b, model
        )


@pytest.mark.parametrize(
    ("share", "copies", "pairs"),
    [
        (0.28, 25, 7),
        ("28%", 25, 7),
        (0.2800001, 25, 8),
        (5 / 6, 6, 5),
        ("5/6", 6, 5),
        (Fraction(5, 6), 6, 5),
        (np.float64(0.5), 5, 3),
        (1e-300, 5, 1),
    ],
)
def test_a_share_is_rounded_up_exactly(share, copies, pairs):
    a, b = genome("r " * copies + "|"), genome("r " * (copies + 1) + "|")
    assert distance(a, b, pair_range=(share, share), time_limit=0).witness.pairs == pairs


def test_the_table_comes_before_the_range_and_the_range_before_the_model():
    with pytest.warns(InputWarning, match="the exemplar-indel model has no effect"):
        ranged = distance(*PAIR, model="exemplar-indel", pair_range=(0.5, 0.5))
    listed = distance(*PAIR, pair_range=(0.5, 0.5), copy_bounds={"r": (1, 1)})
    assert (ranged.witness.pairs, listed.witness.pairs) == (3 + 2, 3 + 1)


def test_a_result_keeps_its_bounds_through_pickle():
    result = distance(*PAIR, pair_range=(0.5, 1), copy_bounds={"r": (1, 1)})
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.distance, copy.bounds, copy.components) == (
        result.distance,
        result.bounds,
        result.components,
    )
    assert distance(*copy.genomes, copy_bounds=copy.bounds).witness.pairs == 4


@pytest.mark.parametrize(
    ("options", "warning", "pairs"),
    [
        ({"copy_bounds": {"r": (4, 10**30)}}, "trimmed to it, for 'r'$", 6),
        ({"copy_bounds": {"x": (1, 1)}}, "trimmed to it, for 'x'$", 6),
        ({"copy_bounds": {"r": (0, 0), "x": (0, 0)}}, "lower bound is 0 for 'r', which", 3),
        ({"pair_range": (0, 0)}, "starts at 0", 0),
    ],
)
def test_warnings(options, warning, pairs):
    with pytest.warns(InputWarning, match=warning) as caught:
        assert distance(*PAIR, **options).witness.pairs == pairs
    assert len(caught) == 1


def test_bounds_for_a_collection_are_checked_once():
    third = genome("a y y |")
    with pytest.warns(InputWarning, match="trimmed to it, for 'y'"):
        bounds = checked_bounds([*PAIR, third], Model.MATCHING, None, {"y": (1, 2)})
    with warnings.catch_warnings(action="error"):
        assert distance(*PAIR, copy_bounds=bounds).witness.pairs == 6


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"model": "exemplar", "pair_range": (0.5, 1)}, "under the exemplar model they vanish"),
        ({"model": "exemplar", "copy_bounds": {"r": (1, 1)}}, "under the exemplar model"),
        ({"pair_range": (1, 0.5)}, "the range 1 to 0.5 is reversed"),
        ({"pair_range": (1, 2)}, "each end of the range must be a share"),
        ({"pair_range": ("1/0", float("nan"))}, "each end of the range must be a share"),
        ({"pair_range": 0.5}, "pair_range must be"),
        ({"pair_range": "01"}, "pair_range must be two shares"),
        ({"copy_bounds": {"r": (9, 8)}}, "the bounds of 'r' are reversed"),
        ({"copy_bounds": {"R": (1, 1)}}, "no genome has it; write 'r'"),
        ({"copy_bounds": {"r": (-1, 1)}}, "must be a whole number, 0 or more"),
        ({"copy_bounds": {"r": (0.5, 1)}}, "must be a whole number"),
        ({"copy_bounds": {"r": (1, 2, 3)}}, "must be two numbers of pairs"),
        ({"copy_bounds": [("r", 1, 2)]}, "copy_bounds must be a dict"),
    ],
)
def test_errors(options, cause):
    with pytest.raises(InputError, match=cause):
        distance(*PAIR, **options)


def test_numbered_families_and_numpy_bounds():
    pair = genome("7 7 7 |"), genome("7 7 7 |")
    assert distance(*pair, copy_bounds={np.int64(7): np.array([2, 2])}).witness.pairs == 2


def test_an_accent_may_be_saved_apart_from_its_letter():
    pair = genome("\u00e9 \u00e9 |"), genome("\u00e9 \u00e9 |")
    assert distance(*pair, copy_bounds={"e\u0301": (1, 1)}).witness.pairs == 1


def test_a_table_without_rows_gets_a_warning(tmp_path):
    (tmp_path / "table").write_text("Gene\tLower\tUpper\n")
    with pytest.warns(InputWarning, match="lists no family"):
        assert distance(*PAIR, copy_bounds=tmp_path / "table").bounds is None
