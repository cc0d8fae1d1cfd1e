"""SCIP's own optimum of the small components, which the native search must then agree with."""

import pyscipopt
from pyscipopt import SCIP_PARAMSETTING

from dcjilp import _core
from dcjilp.distances.backends.scip import SETTINGS, load
from dcjilp.distances.component import Component
from dcjilp.distances.formulations.choose import MAX_COEFFICIENTS
from dcjilp.distances.formulations.compact import add_compact
from dcjilp.distances.formulations.linear import Program

# Work is coefficients and simplex iterations, which take about as long, and so much for starting.
# Counted in seconds, the cap would let the clock decide who proves what. This one allows about a
# hundred components of a few copies, or two of the hardest.
MOST_WORK, STARTING_WORK = 10_000, 30
SMALL_SETTINGS = {
    "limits/nodes": 50,  # nearly all need one
    "branching/pscost/priority": 1_000_000,  # ahead of strong branching, which is not counted
}


def find_optima(components: list[Component], stop: _core.Stop) -> None:
    """Give SCIP the components in turn, until its work or the time is used up."""
    # Making a model takes longer than solving most of these, so one serves them all.
    model = pyscipopt.Model()
    try:
        model.hideOutput()
        for set_effort in (model.setHeuristics, model.setPresolve, model.setSeparating):
            set_effort(SCIP_PARAMSETTING.OFF)
        model.setParams(SETTINGS | SMALL_SETTINGS)
        work = 0
        for component in components:
            if work >= MOST_WORK or stop.reached:
                return
            program, search = Program(MAX_COEFFICIENTS), component.search
            add_compact(program, search.graph, search.solution().tolist())
            load(program, model)
            model.setParam("limits/time", stop.remaining)
            model.optimizeNogil()
            if model.getStatus() == "optimal":
                component.scip_optimum = round(model.getObjVal())
            work += STARTING_WORK + MAX_COEFFICIENTS - program.room + model.getNLPIterations()
            model.freeProb()
            model.createProbBasic()
    finally:
        model.free()
