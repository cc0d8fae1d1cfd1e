"""Solving a linear program within a time limit."""

from concurrent.futures import ThreadPoolExecutor, wait

from dcjilp import _core
from dcjilp.distances.formulations.linear import Program, StoppedError


def relax(program: Program, stop: _core.Stop) -> list[float]:
    """An optimal solution of the relaxation, by GLOP. Every row must be an upper limit."""
    if stop.reached:
        raise StoppedError
    from ortools.linear_solver import pywraplp

    solver = pywraplp.Solver.CreateSolver("GLOP")
    variables = [solver.NumVar(v.lower, v.upper, "") for v in program.each_variable()]
    for row in program.each_row():
        constraint = solver.Constraint(-solver.infinity(), row.bound)
        for variable, coefficient in zip(row.variables, row.coefficients, strict=True):
            constraint.SetCoefficient(variables[variable], coefficient)
    objective = solver.Objective()
    for variable, coefficient in program.objective:
        objective.SetCoefficient(variables[variable], coefficient)
    solver.SetTimeLimit(1 + int(1000 * stop.remaining))
    # In a thread, so that Ctrl-C reaches this one.
    with ThreadPoolExecutor(1) as pool:
        solving = pool.submit(solver.Solve)
        try:
            status = solving.result()
        finally:
            while not solving.done():  # GLOP forgets a request that came before it started.
                solver.InterruptSolve()
                wait([solving], 0.02)
    if status not in (solver.OPTIMAL, solver.FEASIBLE):
        raise StoppedError
    return [variable.solution_value() for variable in variables]
