"""A solver stops when it should, whatever happens to the thread that watches it."""

import subprocess
import sys
import threading
import time

import pyscipopt

from dcjilp import _core, write_genomes
from dcjilp.distances.backends import cpsat, scip
from dcjilp.simulation import simulate
from tests.distances.backends.test_external import compact, every_solver, whole

# Far more than a stopped solver needs, and far less than this program does.
PATIENCE = 20


def solve_beside(solver, stop):
    """Solve a hard program on a thread, and return what it raised."""
    search = whole(*simulate(100, families=30, theta=0.5, seed=1).genomes).search
    choices, raised = compact(search, effort=0), [None]

    def work():
        try:
            solver.optimise(choices, search, stop(), 0)
        except Exception as error:
            raised[0] = error

    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    thread.join(PATIENCE)
    assert not thread.is_alive(), "the solver ran on"
    assert not search.solved
    return raised[0]


def test_a_stop_while_scip_initialises_its_solve(monkeypatch, capfd):
    stop = _core.Stop(600)

    class Lingering(pyscipopt.Eventhdlr):
        def eventinitsol(self):
            stop.request()
            time.sleep(0.1)

    class Model(pyscipopt.Model):
        def optimizeNogil(self):
            self.includeEventhdlr(Lingering(), "lingering", "")
            super().optimizeNogil()

    monkeypatch.setattr(pyscipopt, "Model", Model)
    assert solve_beside(scip, lambda: stop) is None
    assert stop.reached
    assert capfd.readouterr() == ("", "")


def break_interrupts(monkeypatch, fails):
    """Make the requests to stop raise, for as long as `fails` says."""

    def flaky(interrupt):
        def request(*arguments):
            if fails():
                raise RuntimeError("not now")
            interrupt(*arguments)

        return request

    interrupter, solver = scip._interrupter, cpsat.cp_model.CpSolver
    monkeypatch.setattr(scip, "_interrupter", lambda model: flaky(interrupter(model)))
    monkeypatch.setattr(solver, "stop_search", flaky(solver.stop_search))


@every_solver
def test_the_time_limit_needs_no_watcher(monkeypatch, solver):
    break_interrupts(monkeypatch, lambda: True)
    assert solve_beside(solver, lambda: _core.Stop(0.4)) is None


@every_solver
def test_a_refused_request_is_repeated(monkeypatch, solver):
    refusals = [True, True]
    break_interrupts(monkeypatch, lambda: refusals and refusals.pop())
    stop = _core.Stop(600)
    monkeypatch.setattr(solver, "report_bound", lambda *_: stop.request())
    assert solve_beside(solver, lambda: stop) is None
    assert not refusals


@every_solver
def test_an_error_in_a_callback_stops_the_solver_and_is_raised(monkeypatch, capfd, solver):
    def report_bound(*_):
        raise MemoryError

    monkeypatch.setattr(solver, "report_bound", report_bound)
    assert isinstance(solve_beside(solver, lambda: _core.Stop(600)), MemoryError)
    assert capfd.readouterr() == ("", "")


def test_cpsat_leaves_nothing_to_report_at_exit(tmp_path):
    write_genomes(simulate(40, families=10, theta=1, seed=1).genomes, tmp_path / "in")
    # Imported first, so that the whole limit goes to the solver.
    script = "import ortools.sat.python.cp_model, dcjilp.cli; dcjilp.cli.main()"
    options = "--backend", "cpsat", "--time-limit", "1"
    command = [sys.executable, "-c", script, "distance", tmp_path / "in", *options]
    run = subprocess.run(command, capture_output=True, text=True)
    assert (run.returncode, run.stderr, "cpsat: 1 component" in run.stdout) == (0, "", True)
