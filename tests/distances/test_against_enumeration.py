from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcjilp import Backend, Chromosome, Genome, Model, distance
from dcjilp.distances import solve
from dcjilp.distances.relabelling import relabel
from tests.enumeration import enumerated_distance, genome, resolved_distance
from tests.strategies import genomes, seeded

every_model = pytest.mark.parametrize("model", Model)
every_backend = pytest.mark.parametrize("backend", Backend)

KNOWN = [
    pytest.param("1 -2 3 -6 5 )", "1 2 3 7 4 |", "matching", 4, id="the paper's example"),
    pytest.param("1 )", "2 )", "matching", 2, id="no gene in common"),
    pytest.param("1 2 |", "1 -2 -1 2 |", "matching", 1, id="2-cycle of repeated genes"),
    pytest.param("-2 2 1 -2 |", "2 1 -2 |", "exemplar-indel", 2, id="forced cycle misleads"),
    pytest.param("1 9 2 | 3 9 4 |", "1 9 4 | 3 9 2 |", "matching", 1, id="head and tail agree"),
    pytest.param("1 2 2 2 2 3 |", "1 2 2 3 |", "matching", 1, id="tandem array"),
    pytest.param("1 2 2 2 2 3 |", "1 2 2 3 |", "exemplar", 0, id="tandem array vanishes"),
    pytest.param("1 2 | 1 2 )", "1 2 |", "matching", 1, id="circle left unmatched"),
    pytest.param("1 2 | 1 2 )", "1 2 |", "exemplar", 0, id="circle vanishes"),
    pytest.param("1 2 3 2 4 |", "1 2 3 4 | 2 )", "exemplar", 0, id="rings vanish"),
    pytest.param("1 5 2 | 3 4 | 5 )", "1 2 | 3 5 4 |", "matching", 2, id="ring, then lone circle"),
    pytest.param("5 ) 1 5 2 | 3 4 |", "1 2 | 3 5 4 |", "matching", 2, id="lone circle, then ring"),
    pytest.param("1 | 7 7 )", "1 |", "exemplar", 1, id="private family keeps a copy"),
]


@every_backend
@pytest.mark.parametrize(("first", "second", "model", "expected"), KNOWN)
def test_known_cases(first, second, model, expected, backend):
    a, b = genome(first), genome(second)
    assert enumerated_distance(a, b, model) == expected
    result = distance(a, b, model=model, backend=backend)
    assert (result.lower_bound, result.distance) == (expected, expected)


@every_backend
@every_model
@seeded(60)
@given(genomes("1234"), genomes("2345"))
def test_distance_is_the_least_over_all_choices(model, backend, a, b):
    result = distance(a, b, model=model, backend=backend)
    assert result.optimal
    assert result.distance == enumerated_distance(a, b, model)
    assert resolved_distance(*relabel(result)) == result.distance


@st.composite
def respelled(draw, original, names):
    """The same genome: chromosomes reordered, rotated and flipped, and the genes renamed."""
    chromosomes = []
    for chromosome in draw(st.permutations(original.chromosomes)):
        genes = [
            (names[f], s) for f, s in zip(chromosome.families, chromosome.forward, strict=True)
        ]
        if chromosome.circular:
            turn = draw(st.integers(0, len(genes)))
            genes = genes[turn:] + genes[:turn]
        if draw(st.booleans()):
            genes = [(family, not forward) for family, forward in reversed(genes)]
        chromosomes.append(Chromosome(*zip(*genes, strict=True), circular=chromosome.circular))
    return replace(original, chromosomes=tuple(chromosomes))


@every_backend
@every_model
@seeded(20)
@given(st.data())
def test_distance_is_symmetric_and_ignores_spelling(model, backend, data):
    a, b = (data.draw(genomes("123456", max_genes=10)) for _ in range(2))
    names = dict(zip("123456", data.draw(st.permutations("uvwxyz")), strict=True))
    other_a, other_b = (data.draw(respelled(g, names)) for g in (a, b))
    results = [
        solve.distance(*pair, model=model, backend=backend)
        for pair in [(a, b), (b, a), (other_a, other_b)]
    ]
    assert all(result.optimal for result in results)
    assert len({result.distance for result in results}) == 1


def test_empty_chromosomes_and_genomes_count_for_nothing():
    empty = Genome("empty", (Chromosome((), (), circular=True),))
    assert distance(empty, Genome("bare", ())).distance == 0
    assert distance(empty, genome("1 2 | 3 )")).distance == 2
