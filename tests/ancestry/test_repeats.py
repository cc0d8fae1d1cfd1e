import warnings

import pytest

from dcjilp import InputWarning, ancestors, parse_genome


def history(*orders):
    leaves = [parse_genome(genes, f"g{number}") for number, genes in enumerate(orders)]
    return ancestors(leaves, threads=1)


def test_moved_transposases_get_a_warning():
    with pytest.warns(
        InputWarning, match=r"have \d+ steps of rearrangement, .* need only 0 in all"
    ):
        history("t 1 t 2 3 4 5 6 )", "1 2 t 3 t 4 5 6 )", "1 2 3 4 t 5 t 6 )")


def test_rearranged_single_copies_get_none():
    with warnings.catch_warnings(action="error"):
        result = history("t -1 2 -3 4 5 6 t |", "t 1 -2 3 4 5 6 t |", "t 1 2 3 4 -5 6 t |")
    assert result.score == 4
