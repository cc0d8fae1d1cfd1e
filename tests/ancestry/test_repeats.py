import json
from random import Random

import pytest

from dcjilp import InputError, ancestors, parse_genome, verify
from tests.scenarios.test_repeats import with_transposases

ORDER = list(range(1, 61))


def leaves(*orders):
    return [parse_genome(genes, f"g{number}") for number, genes in enumerate(orders)]


@pytest.mark.parametrize("seed", range(3))
def test_moved_transposases_invent_no_inversion(seed, caplog):
    rng, inverted = Random(seed), [*ORDER[:10], *range(-25, -10), *ORDER[25:]]
    given = leaves(*(with_transposases(order, rng) for order in (ORDER, ORDER, inverted, inverted)))
    result = ancestors(given, "((g0,g1),g2,g3);", threads=1)
    assert "Events     1 inversion\n" in result.summary() and verify(result, given)
    assert caplog.text.count("--repeats paired") == 1
    stored = json.loads(result.to_json())
    assert not verify(json.dumps(stored | {"backbone": False}), given)


def test_copies_are_counted_on_their_branches_and_can_be_kept():
    given = leaves("t 1 t 2 3 4 5 6 )", "1 2 t 3 t 4 5 6 )", "1 2 3 4 t 5 t 6 )")
    result = ancestors(given, "(g0,g1,g2);", threads=1)
    assert (result.score, result.repeats) == (0, ((0, 2, 0),) * 3)
    for options in ({"repeats": "paired"}, {"as_written": True}):
        kept = ancestors(given, threads=1, **options)
        assert kept.score > 0 and not any(kept.repeats)


def test_one_branch_among_many_is_read_without_its_repeats():
    rng = Random(0)
    usual, odd = (with_transposases(ORDER, rng) for _ in range(2))
    given = leaves(*[usual] * 5, odd)
    result = ancestors(given, "((g0,g1),(g2,g3),(g4,g5));", threads=1)
    assert result.backbone is None and result.score > 0 and verify(result, given)
    assert "Events     none\nRepeats    " in result.summary()


def test_rearranged_single_copies_keep_their_repeats():
    given = leaves("t -1 2 -3 4 5 6 t |", "t 1 -2 3 4 5 6 t |", "t 1 2 3 4 -5 6 t |")
    result = ancestors(given, threads=1)
    assert result.score == 4 and not any(result.repeats)


def test_a_genome_of_repeats_alone_has_no_backbone():
    with pytest.raises(InputError, match="g0 has only repeated families"):
        ancestors(leaves("t t |", "t 1 |", "1 t |"), repeats="apart")
