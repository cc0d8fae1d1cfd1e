from benchmarks.components import SOLVERS, Timing, parts, timed
from benchmarks.pairs import Pair
from benchmarks.suites.distance.solvers import kind_row
from dcjilp import Backend
from tests.enumeration import genome

PAIR = Pair("pair", (genome("1 2 1 3 2 1 |"), genome("2 -1 3 1 1 -2 |")))


def test_the_solvers_prove_the_same_distance():
    (part,) = parts([PAIR], "typed", "matching")
    timings = [timed(part, solver, 60) for solver in SOLVERS]
    assert all(timing.proved for timing in timings)
    assert len({timing.distance for timing in timings}) == 1


def test_a_win_needs_a_proof_and_may_be_lost_to_the_import():
    (part,) = parts([PAIR], "typed", "matching")
    timings = {
        Backend.BNB: Timing(3, 5, 5),
        Backend.ILP: Timing(1, 5, 5),
        Backend.CPSAT: Timing(2, 4, 5),
    }
    races = [(part, timings)]
    row = kind_row("all", races, {Backend.ILP: 2.5, Backend.CPSAT: 0})
    assert (row["SCIP faster"], row["CP-SAT faster"]) == ("1 (0 with import)", "0 (0 with import)")
