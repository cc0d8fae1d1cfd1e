"""The `ilp` backend: SCIP, through PySCIPOpt."""

import ctypes
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import pyscipopt
from pyscipopt import SCIP_EVENTTYPE, SCIP_PARAMSETTING
from pyscipopt.scip import Expr, ExprCons, Term

from dcjilp import _core
from dcjilp.distances.backends.external import report_bound, solve_with
from dcjilp.distances.backends.interrupt import interrupting
from dcjilp.distances.component import Component
from dcjilp.distances.formulations.choices import Choices
from dcjilp.distances.formulations.linear import Program

SOLUTION_EVENTS = [SCIP_EVENTTYPE.BESTSOLFOUND]
# Not DUALBOUNDIMPROVED: it also fires, with a false bound, as an unfinished tree is taken down.
BOUND_EVENTS = [SCIP_EVENTTYPE.LPEVENT, SCIP_EVENTTYPE.NODEFOCUSED]
SETTINGS = {
    "misc/catchctrlc": False,
    "limits/memory": 600,  # MB, besides the LP solver's and Python's
    "misc/usesymmetry": 0,  # its detection cannot be interrupted
}


def solve(component: Component, stop: _core.Stop, threads: int) -> None:
    solve_with(optimise, component, stop, threads)


def optimise(choices: Choices, search: _core.Search, stop: _core.Stop, seed: int) -> None:
    """Solve the program of `choices`, on one thread, and tell `search` of each improvement."""
    model = pyscipopt.Model()
    try:
        model.hideOutput()
        # The heuristics that this leaves out run a second SCIP, which no interrupt reaches.
        model.setHeuristics(SCIP_PARAMSETTING.FAST)
        # Full presolve spends seconds, and much memory, on implications that the LP already has.
        model.setPresolve(SCIP_PARAMSETTING.FAST)
        model.setParams({**SETTINGS, "randomization/randomseedshift": seed})
        variables = load(choices.program, model)

        def report_solution(*_: object) -> None:
            best = model.getBestSol()
            search.offer(choices.fates(lambda index: model.getSolVal(best, variables[index])))

        def report_dual(*_: object) -> None:
            report_bound(search, model.getDualbound())

        model.setParam("limits/time", stop.remaining)
        with interrupting(_interrupter(model), search, stop) as guarded:
            model.attachEventHandlerCallback(guarded(report_solution), SOLUTION_EVENTS)
            model.attachEventHandlerCallback(guarded(report_dual), BOUND_EVENTS)
            model.optimizeNogil()
        if model.getNSols():
            report_solution()
        report_dual()
    finally:
        # The callbacks and the model refer to each other, which would keep its memory.
        model.free()


def load(program: Program, model: Any) -> list[Any]:  # noqa: ANN401
    variables = [
        model.addVar(v.name, "I" if v.integer else "C", v.lower, v.upper)
        for v in program.each_variable()
    ]
    terms = [Term(variable) for variable in variables]
    for row in program.each_row():
        total = Expr(
            dict(zip(map(terms.__getitem__, row.variables), row.coefficients, strict=True))
        )
        lower = None if row.sense == "<=" else row.bound
        upper = None if row.sense == ">=" else row.bound
        model.addCons(ExprCons(total, lower, upper), row.name)
    model.setObjective(Expr({terms[index]: cost for index, cost in program.objective}))
    start = model.createSol()
    for variable, described in zip(variables, program.variables, strict=True):
        if described.start:
            model.setSolVal(start, variable, described.start)
    model.addSol(start)
    return variables


def _interrupter(model: Any) -> Callable[[], None]:  # noqa: ANN401
    """Takes SCIP's time away, and ends the current LP by SCIPinterruptLP, which has no wrapper.

    Both are allowed in every stage. `interruptSolve` is not: in INITSOLVE it prints and raises.
    """
    address = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
        ("PyCapsule_GetPointer", ctypes.pythonapi)
    )(model.to_ptr(give_ownership=False), b"scip")

    def interrupt() -> None:
        model.setParam("limits/time", 0.0)
        if model.getStage() == pyscipopt.SCIP_STAGE.SOLVING:
            # Windows does not look for a symbol in the libraries that a module links to.
            with suppress(AttributeError):
                ctypes.CDLL(pyscipopt.scip.__file__).SCIPinterruptLP(ctypes.c_void_p(address), 1)

    return interrupt
