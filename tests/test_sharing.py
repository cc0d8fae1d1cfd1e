import warnings

import pytest

from dcjilp import InputWarning, distance, parse_genome


def test_little_shared_content_is_named():
    a, b = parse_genome("t a b c d )", "one"), parse_genome("t t v w x y z )", "other")
    with pytest.warns(InputWarning, match="one and other share only 1 of the smaller one's 5"):
        distance(a, b)


@pytest.mark.parametrize(
    ("a", "b"),
    [("t a b c )", "t x y z )"), ("t t t t t a )", "t t t t t z )"), ("a )", "a b c d e f g )")],
)
def test_a_quarter_of_the_smaller_genome_is_enough(a, b):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        distance(parse_genome(a), parse_genome(b))
    assert not caught
