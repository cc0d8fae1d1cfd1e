import numpy as np
import pytest

from dcjilp import Chromosome, Genome, InputError, distance, parse_genome

NAMES, STRANDS = ("1", "2", "3"), (True, False, True)


@pytest.mark.parametrize(
    ("families", "forward"),
    [
        (NAMES, np.array([1, -1, 1])),
        (NAMES, [1, -1, 1]),
        (NAMES, (1, 0, 1)),
        (NAMES, "+-+"),
        (NAMES, np.array(["+", "-", "+"])),
        (NAMES, np.array([1.0, -1.0, 1.0])),
        (NAMES, tuple(np.array(STRANDS))),
        ((1, 2, 3), STRANDS),
        (np.arange(1, 4), STRANDS),
        (tuple(np.array(NAMES)), iter(STRANDS)),
        (np.array(NAMES, "S"), STRANDS),
    ],
)
def test_every_unambiguous_spelling_is_the_same_genome(families, forward):
    genome = Genome("genome", [Chromosome(families, forward, np.False_)])
    assert distance(genome, parse_genome("1 2 3 |")).distance == 1
    assert repr(genome) == repr(parse_genome("1 -2 3 |"))


def test_ids_spans_and_names_become_plain():
    given = Chromosome([1], [1], 1, np.int64(2), np.array([7]), np.array([[10, 20]]))
    assert repr(given) == repr(Chromosome(("1",), (True,), True, "2", ("7",), ((10, 20),)))


@pytest.mark.parametrize(
    ("columns", "named"),
    [
        ({"forward": (1, 0, -1)}, "forward has both -1 and 0"),
        ({"forward": (1, 2, 1)}, "forward .* not 2"),
        ({"forward": ("+", ".", "-")}, r"forward .* not '\.'"),
        ({"forward": (True, None, True)}, "forward .* not None"),
        ({"forward": True}, "forward must be a sequence"),
        ({"forward": (True,)}, "families has 3 entries and forward has 1"),
        ({"families": (1, -2, 3)}, "families must be without a sign"),
        ({"families": ("1", None, "3")}, "families .* not None"),
        ({"families": (1, float("nan"), 3)}, "families .* not nan"),
        ({"families": set(NAMES)}, "families must be a sequence"),
        ({"circular": "no"}, "circular must be True or False"),
        ({"spans": ((1, 2), (3, 4), (5,))}, r"spans .* not \(5,\)"),
    ],
)
def test_the_rest_is_refused_by_name(columns, named):
    with pytest.raises(InputError, match=named):
        Chromosome(**{"families": NAMES, "forward": STRANDS} | columns)


@pytest.mark.parametrize("chromosomes", [Chromosome(NAMES, STRANDS), [NAMES], "1 2 3 |"])
def test_a_genome_holds_chromosomes(chromosomes):
    with pytest.raises(InputError, match="chromosomes must be"):
        Genome("genome", chromosomes)
