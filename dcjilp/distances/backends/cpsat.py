"""The `cpsat` backend: OR-Tools' CP-SAT, which reasons in whole numbers alone."""

from functools import partial

from ortools.sat.python import cp_model

from dcjilp import _core
from dcjilp.common.messages import PLEASE_REPORT
from dcjilp.distances.backends.external import report_bound, solve_with
from dcjilp.distances.backends.interrupt import Callback, interrupting
from dcjilp.distances.component import Component
from dcjilp.distances.formulations.choices import Choices
from dcjilp.distances.formulations.linear import Program

SETTINGS = {
    "catch_sigint_signal": False,
    "num_workers": 1,
    # The proof comes from the relaxation, so it has every row from the start.
    "linearization_level": 2,
    "add_lp_constraints_lazily": False,
    "root_lp_iterations": 100_000,
    # These cost more than they save, and are slow to notice a request to stop.
    "cp_model_presolve": False,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}


class _Reporter(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    """Defined once: a class of OR-Tools' is never freed, nor is anything that it refers to."""

    def __init__(self, report: Callback) -> None:
        super().__init__()
        self._report = report

    def on_solution_callback(self) -> None:
        self._report(self)


def solve(component: Component, stop: _core.Stop, threads: int) -> None:
    solve_with(optimise, component, stop, threads)


def optimise(choices: Choices, search: _core.Search, stop: _core.Stop, seed: int) -> None:
    """Solve the program of `choices`, on one thread, and tell `search` of each improvement."""
    model = _load(choices.program)
    solver = cp_model.CpSolver()
    settings = {**SETTINGS, "random_seed": seed, "max_time_in_seconds": stop.remaining}
    for name, value in settings.items():
        setattr(solver.parameters, name, value)

    def report_solution(reporter: _Reporter) -> None:
        search.offer(choices.fates(list(reporter.response_proto.solution).__getitem__))

    with interrupting(solver.stop_search, search, stop) as guarded:
        solver.best_bound_callback = guarded(partial(report_bound, search))
        status = solver.solve(model, _Reporter(guarded(report_solution)))
    if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
        raise RuntimeError(f"CP-SAT ended as {status.name}; {PLEASE_REPORT}")
    # Without a solution the response's bound is a default, and means nothing.
    if status != cp_model.UNKNOWN:
        report_bound(search, solver.best_objective_bound)


def _load(program: Program) -> cp_model.CpModel:
    model = cp_model.CpModel()
    proto = model.proto
    for variable in program.each_variable():
        proto.variables.add().domain.extend((variable.lower, variable.upper))
    for row in program.each_row():
        linear = proto.constraints.add().linear
        linear.vars.extend(row.variables)
        linear.coeffs.extend(row.coefficients)
        linear.domain.append(cp_model.INT_MIN if row.sense == "<=" else row.bound)
        linear.domain.append(cp_model.INT_MAX if row.sense == ">=" else row.bound)
    for index, cost in program.objective:
        proto.objective.vars.append(index)
        proto.objective.coeffs.append(cost)
    proto.solution_hint.vars.extend(range(len(program.variables)))
    proto.solution_hint.values.extend([variable.start for variable in program.variables])
    return model
