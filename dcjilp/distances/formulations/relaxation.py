"""Solving a linear program within a time limit."""

from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate

import numpy as np

from dcjilp import _core
from dcjilp.common.libraries import explained
from dcjilp.distances.formulations.linear import Program, StoppedError


def relax(program: Program, stop: _core.Stop) -> list[float]:
    """An optimal solution of the relaxation, by HiGHS. Every row must be an upper limit."""
    if stop.reached:
        raise StoppedError
    with explained():
        import highspy

    costs = np.zeros(len(program.variables))
    for variable, coefficient in program.objective:
        costs[variable] = coefficient
    rows = program.rows
    model = highspy.HighsLp()
    model.num_col_, model.num_row_, model.col_cost_ = len(costs), len(rows), costs
    model.col_lower_ = [variable.lower for variable in program.variables]
    model.col_upper_ = [variable.upper for variable in program.variables]
    model.row_lower_ = [-highspy.kHighsInf] * len(rows)
    model.row_upper_ = [row.bound for row in rows]
    matrix = model.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_ = [0, *accumulate(len(row.variables) for row in rows)]
    matrix.index_ = [variable for row in program.each_row() for variable in row.variables]
    matrix.value_ = [value for row in program.each_row() for value in row.coefficients]

    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, value in {"output_flag": False, "threads": 1, "time_limit": stop.remaining}.items():
        solver.setOptionValue(name, value)
    solver.passModel(model)
    solver.HandleUserInterrupt = True
    # In a thread, so that Ctrl-C reaches this one.
    with ThreadPoolExecutor(1) as pool:
        try:
            pool.submit(solver.run).result()
        finally:
            solver.cancelSolve()  # type: ignore[no-untyped-call]
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise StoppedError
    return list(solver.getSolution().col_value)
