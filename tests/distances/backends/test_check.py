"""By default SCIP solves the small components too, and must agree with the native search."""

import numpy as np
import pytest

from dcjilp import Model, _core, distance, parse_genome
from dcjilp.distances import solve
from dcjilp.distances.backends import check
from dcjilp.distances.options import SMALL_COMPONENT
from dcjilp.simulation import simulate


@pytest.fixture(scope="module")
def pair():
    return simulate(300, theta=0.1, gamma=0.05, phi=0.2, chromosomes=3, seed=2).genomes


def repeated(times):
    """A pair with this many small components, in each of which the first pairing is not forced."""
    units = "x{0} r{0} y{0} r{0} z{0} )", "x{0} -r{0} z{0} -r{0} y{0} w{0} r{0} )"
    return [parse_genome(" ".join(map(unit.format, range(times)))) for unit in units]


def provers(result):
    return [component.backend for component in result.components]


@pytest.mark.parametrize("model", Model)
def test_scip_proves_the_small_components_and_changes_no_answer(pair, model):
    checked, plain = (distance(*pair, model=model, threads=1, ilp_up_to=n) for n in (None, 0))
    small = [component.copies <= SMALL_COMPONENT for component in checked.components]
    assert any(small)
    assert [prover == "ilp" for prover in provers(checked)] == small
    assert "ilp" not in provers(plain)
    assert checked.lower_bound == checked.distance == plain.distance
    assert np.array_equal(checked.witness.first, plain.witness.first)
    assert np.array_equal(checked.witness.second, plain.witness.second)


def test_the_inner_solver_and_a_chosen_backend_make_no_check(pair, monkeypatch):
    monkeypatch.setattr(check, "find_optima", None)
    assert solve.distance(*pair).optimal
    assert distance(*pair, backend="bnb").optimal
    assert distance(*pair, ilp_up_to=4).optimal


@pytest.mark.parametrize("error", [-1, 1])
def test_a_wrong_optimum_from_scip_is_an_error(pair, error, monkeypatch):
    def load(program, model, honest=check.load):
        honest(program, model)
        model.addObjoffset(error)

    monkeypatch.setattr(check, "load", load)
    with pytest.raises(RuntimeError, match="SCIP and the native search disagree"):
        distance(*pair)


def test_a_false_native_proof_is_an_error(monkeypatch):
    pair = simulate(1000, theta=0.1, gamma=0.05, phi=0.1, seed=2).genomes
    true = distance(*pair).distance
    monkeypatch.setattr(_core.Search, "anneal", lambda search, _: search.raise_lower(search.upper))
    assert distance(*pair, ilp_up_to=0).lower_bound > true
    with pytest.raises(RuntimeError, match="SCIP and the native search disagree"):
        distance(*pair)


def test_scip_proves_no_more_of_many_components_than_of_fewer():
    results = [distance(*repeated(times)) for times in (200, 2000)]
    assert [len(result.components) for result in results] == [200, 2000]
    assert all(result.optimal for result in results)
    fewer, many = (provers(result).count("ilp") for result in results)
    assert 0 < fewer == many < 200


def test_the_native_search_proves_what_scip_gives_up(pair, monkeypatch):
    monkeypatch.setitem(check.SMALL_SETTINGS, "limits/nodes", 0)
    result = distance(*pair)
    assert result.optimal
    assert "ilp" not in provers(result)


def test_a_search_that_ends_early_still_has_its_check(pair):
    result = distance(*pair, threshold=10**6)
    assert "ilp" in provers(result)
    assert result.lower_bound <= distance(*pair).distance <= result.distance
