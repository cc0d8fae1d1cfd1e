"""Who is given which component, and who is said to have proved it."""

import pytest

from dcjilp import _core, distance
from dcjilp.distances.backends import external
from dcjilp.distances.formulations import choose
from dcjilp.simulation import simulate


@pytest.fixture(scope="module")
def pair():
    return simulate(300, theta=0.1, gamma=0.05, phi=0.2, chromosomes=3, seed=2).genomes


@pytest.fixture
def given_to_a_solver(monkeypatch):
    sizes = []

    def spy(search, *rest, formulate=external.formulate):
        sizes.append(search.graph.copies)
        return formulate(search, *rest)

    monkeypatch.setattr(external, "formulate", spy)
    return sizes


@pytest.mark.parametrize("backend", ["ilp", "cpsat"])
def test_an_unaided_solver_proves_every_component_itself(pair, backend, monkeypatch):
    expected = distance(*pair).distance
    for native in ("anneal", "bound", "walks", "run"):
        monkeypatch.setattr(_core.Search, native, None)
    result = distance(*pair, backend=backend, unaided=True)
    assert result.lower_bound == result.distance == expected
    assert {component.backend for component in result.components} == {backend}


def test_ilp_up_to_divides_the_components_by_size(pair, given_to_a_solver):
    plain = distance(*pair, ilp_up_to=0)
    assert given_to_a_solver == []
    sizes = sorted(component.copies for component in plain.components)
    most = sizes[0]
    assert most < sizes[-1]

    result = distance(*pair, ilp_up_to=most)
    assert result.lower_bound == result.distance == plain.distance
    assert sorted(given_to_a_solver) == [size for size in sizes if size <= most]
    assert all((c.backend == "ilp") == (c.copies <= most) for c in result.components)


def test_the_native_search_takes_what_scip_declines(pair, monkeypatch):
    monkeypatch.setattr(choose, "MAX_COEFFICIENTS", 1)
    result = distance(*pair, ilp_up_to=10**6)
    assert result.lower_bound == result.distance == distance(*pair).distance
    assert not any(c.backend == "ilp" or c.too_large for c in result.components)


def test_a_declined_component_is_offered_once(pair, given_to_a_solver, monkeypatch):
    monkeypatch.setattr(choose, "MAX_COEFFICIENTS", 1)
    result = distance(*pair, backend="ilp", unaided=True)
    assert not result.optimal
    assert [c.too_large for c in result.components] == [True] * len(given_to_a_solver)
