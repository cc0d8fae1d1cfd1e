import json
import os
import sys

import pytest

from benchmarks import tools
from benchmarks.baselines.dcj_sat import cycles
from benchmarks.bench import Bench, Options
from benchmarks.pairs import Pair
from benchmarks.runs import Run, compare
from benchmarks.suites.distance import paper, peers
from benchmarks.tables import read_rows
from dcjilp.common.errors import InputError
from dcjilp.formats.unimog import parse_genome

EQUAL = Pair("equal", (parse_genome("1 2 |", "A"), parse_genome("1 -2 |", "B")))
UNEQUAL = Pair("unequal", (parse_genome("1 2 -1 | 3 )", "A"), parse_genome("2 4 1 |", "B")))


@pytest.fixture
def bench(tmp_path):
    return Bench("suite", Options(out=tmp_path))


@pytest.fixture
def answers(monkeypatch):
    """Tools that print the (lower, upper) put here, and crash without one."""
    given = {}

    def command(tool, *_):
        if tool not in given:
            return [sys.executable, "-Sc", "raise SystemExit('broken')"]
        return [
            "echo",
            json.dumps(dict(zip(("lower_bound", "distance"), given[tool], strict=True))),
        ]

    monkeypatch.setattr(tools, "command", command)
    return given


def finished(tool, seconds, proved=True):
    return Run("p", "matching", tool, 20, seconds, 1, "proved" if proved else "interval")


@pytest.mark.parametrize(
    ("ours", "theirs", "conflicts"),
    [((5, 5), (5, 5), 0), ((5, 5), (6, 6), 1), ((6, 9), (2, 5), 1), ((4, 6), (5, None), 0)],
)
def test_a_bound_above_a_solution_fails_the_run(bench, answers, ours, theirs, conflicts):
    answers.update(auto=ours, ding=theirs)
    compare(bench, EQUAL, "matching", ["auto", "ding"])
    assert len(bench.failures) == conflicts
    assert [row["tool"] for row in read_rows(bench.folder / "rows.tsv")] == ["auto", "ding"]


def test_published_values_are_checked_too(bench, answers):
    answers["auto"] = 7, 7
    compare(bench, Pair("p", EQUAL.genomes, {"matching": (5, 6)}), "matching", ["auto"])
    assert "the reference table attains 6" in bench.failures[0]


def test_our_crash_fails_the_run_and_a_peers_does_not(bench, answers):
    assert [r.status for r in compare(bench, EQUAL, "matching", ["bnb", "ding"])] == ["failed"] * 2
    assert bench.failures == ["- **FAILED**: equal (matching): bnb gave no answer: broken"]


def test_peers_that_need_balance_are_compared_on_a_balanced_copy(tmp_path, answers):
    answers.update(auto=(1, 1), gredo=(1, 1))
    done = paper.solve(bench := Bench("part", Options(tmp_path, tools=("auto", "gredo"))), UNEQUAL)
    assert [(run.pair, run.model, run.tool) for run in done] == [
        ("unequal", "matching", "auto"),
        ("unequal", "exemplar", "auto"),
        ("unequal.balanced", "matching", "gredo"),
    ]
    assert [row["tool"] for row in bench.rows[2:]] == ["auto", "gredo"]
    assert UNEQUAL.balanced_copy().genomes == (
        parse_genome("1 2 |", "A"),
        parse_genome("2 1 |", "B"),
    )


def test_a_peer_cannot_be_chosen_without_its_path():
    assert tools.chosen(Options()) == ["auto", "ilp", "bnb", "cpsat", "gredo"]
    with pytest.raises(InputError, match="--dcj-sat"):
        tools.chosen(Options(tools=("auto", "dcj-sat")))


def test_dcj_sat_cycles_are_summed():
    assert cycles("9 cycles found\nOptimal Cycles: 9\nSimplified Cycles: 30\n") == 39
    assert cycles("Simplified Cycles: 30\n") == 30


def test_the_speed_up_counts_caps_and_draws():
    duels = [
        (finished("auto", 0.5), finished("ding", 21, proved=False)),
        (finished("auto", 20, proved=False), finished("ding", 21, proved=False)),
        (finished("auto", 0.2), finished("ding", 5)),
        (finished("auto", 0.3), finished("ding", 0.2)),
    ]
    _, *counts, speed_up = peers.tally("all", duels).values()
    assert counts == [4, 3, 2, 3]
    assert speed_up == pytest.approx(10)  # The cube root of 40 * 1 * 25.


@pytest.mark.skipif(not hasattr(os, "sched_getaffinity"), reason="the system cannot pin a process")
def test_one_core_holds_dcjilp_as_it_does_the_peers(bench, monkeypatch):
    def command(tool, pair, model, options, folder):
        """Answers with its threads and its CPUs."""
        answer = f"dict(lower_bound={options.threads or 0}, distance=len(os.sched_getaffinity(0)))"
        return [sys.executable, "-Sc", f"import json, os; print(json.dumps({answer}))"]

    monkeypatch.setattr(tools, "command", command)
    for one_core, ours in (False, (0, len(os.sched_getaffinity(0)))), (True, (1, 1)):
        done = compare(bench, EQUAL, "matching", ["auto", "ding"], one_core)
        assert [(run.lower_bound, run.distance) for run in done] == [ours, (1, 1)]
