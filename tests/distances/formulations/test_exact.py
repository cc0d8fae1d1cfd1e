"""Each formulation alone, with no help from the native bounds, against enumeration."""

import operator
from functools import partial

import numpy as np
import pyscipopt
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dcjilp import Model, _core
from dcjilp.distances.backends import scip
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.formulations.compact import add_compact
from dcjilp.distances.formulations.linear import Program
from dcjilp.distances.formulations.packing import add_packing
from dcjilp.distances.graph import build_graph
from tests.enumeration import enumerated_distance, genome
from tests.strategies import bounded_pairs, genomes, seeded, with_drafts


def all_walks(program, graph, start):
    return add_packing(program, graph, start, _core.Search(graph, 0).walks(_core.Stop(60), 10**5))


def pruned_walks(program, graph, _start):
    search = _core.Search(graph, 0)
    search.bound(_core.Stop(60), 1)
    walks = search.walks(_core.Stop(60), 10**5)
    return add_packing(program, graph, search.solution().tolist(), walks)


FORMS = {
    "all walks": all_walks,
    "pruned walks": pruned_walks,
    "labels": partial(add_compact, effort=0),
    "labels and short cycles": partial(add_compact, effort=8),
    "all cycles": add_compact,
}
HOLDS = {"<=": operator.le, "=": operator.eq, ">=": operator.ge}


def optimum(form, graph):
    """The program's optimum, once its start and its solution have been checked."""
    start = _core.Search(graph, 0).solution()
    program = Program(10**6)
    choices = FORMS[form](program, graph, start.tolist())
    assert all(v.lower <= v.start <= v.upper for v in program.variables)
    for row in program.rows:
        total = program.at_start(zip(row.variables, row.coefficients, strict=True))
        assert HOLDS[row.sense](total, row.bound), row.name
    assert program.at_start(program.objective) == graph.score(np.array(choices.start, np.int32))

    model = pyscipopt.Model()
    model.hideOutput()
    model.setSeparating(pyscipopt.SCIP_PARAMSETTING.OFF)
    variables = scip.load(program, model)
    model.optimize()
    assert model.getStatus() == "optimal"
    value = round(model.getObjVal())
    assert graph.score(choices.fates(lambda index: model.getVal(variables[index]))) == value
    return value


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("model", Model)
@seeded(20)
@given(genomes("1234"), genomes("2345"))
def test_optimum_is_the_distance_before_and_after_reduction(model, form, a, b):
    assert_exact(form, build_graph(a, b, model), enumerated_distance(a, b, model))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("model", Model)
@seeded(6)
@given(with_drafts(st.tuples(genomes("1234"), genomes("2345"))))
def test_optimum_is_the_distance_of_drafts(model, form, pair):
    assert_exact(form, build_graph(*pair, model), enumerated_distance(*pair, model))


@pytest.mark.parametrize("form", FORMS)
@seeded(30)
@given(bounded_pairs())
def test_optimum_is_the_distance_under_any_bounds(form, problem):
    a, b, bounds = problem
    graph = build_graph(a, b, Model.MATCHING, CopyBounds(families=bounds))
    assert_exact(form, graph, enumerated_distance(a, b, bounds=bounds))


@pytest.mark.parametrize("form", FORMS)
def test_an_upper_bound_below_the_copy_count_holds(form):
    a = genome("1 r 2 r 3 r 4 |")
    assert_exact(form, build_graph(a, a, Model.MATCHING, CopyBounds(families={"r": (1, 2)})), 2)


def assert_exact(form, graph, expected):
    assert optimum(form, graph) == expected
    _, constant, parts = graph.decompose()
    assert constant + sum(optimum(form, part) for part in parts) == expected
