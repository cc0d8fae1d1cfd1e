import warnings
from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from dcjilp import Chromosome, Genome, InputError, InputWarning, distance, parse_genome
from dcjilp.genomes.sharing import refuse_strangers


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


def genomes(*orders):
    return [Genome(f"g{at}", [Chromosome(list(o), [True] * len(o))]) for at, o in enumerate(orders)]


def refused(given, every_pair=False):
    try:
        refuse_strangers(given, "a tree", every_pair)
    except InputError as error:
        return str(error)
    return ""


@pytest.mark.parametrize(
    ("stranger", "cause"),
    [
        ("uvwxyz", "g0 and g2 have no gene in common ('a' is in one, 'u' in the other), so a tree"),
        ("avwxyz", "g0 and g2 share only 1 of the smaller one's 6 genes"),
        ("", "g2 has no genes"),
    ],
)
def test_a_stranger_is_named_unless_read_as_written(stranger, cause):
    three = genomes("abcdefgh", "abcdefg", stranger)
    assert cause in refused(three)
    assert not refused([replace(genome, reading={"as_written": True}) for genome in three])


def test_the_refusals_are_those_of_comparing_all_pairs():
    rng, seen = Random(1), set()
    for _ in range(500):
        orders = [rng.choices("abcdefghij", k=rng.randrange(1, 12)) for _ in range(4)]
        graph = nx.empty_graph(given := genomes(*orders))
        for a, b in combinations(given, 2):
            if 4 * (a.content() & b.content()).total() >= min(len(a), len(b)):
                graph.add_edge(a, b)
        verdicts = not refused(given), not refused(given, every_pair=True)
        assert verdicts == (nx.is_connected(graph), len(graph.edges) == 6)
        seen.add(verdicts)
    assert len(seen) == 3
