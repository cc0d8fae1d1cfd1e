"""The options that `distance` and `scenario` share."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from dcjilp.cli import console, solving
from dcjilp.formats.genomes import write_genomes
from dcjilp.simulation import simulate
from tests.cli.test_write_model import optimum
from tests.enumeration import enumerated_distance, genome

FIRST, SECOND = "a r b r c r d r x |", "a r b r c r -d r r |"
FILES = {
    "pair": f">one\n{FIRST}\n>two\n{SECOND}\n",
    "third": ">three\na y |\n",
    "table": "Gene\tLower\tUpper\nr\t1\t2\n",
}
both_commands = pytest.mark.parametrize("command", ["distance", "scenario"])


@both_commands
@pytest.mark.parametrize(
    ("option", "pairs"), [("--copy-bounds table", (1, 2)), ("--range 25% 0.25", (1, 1))]
)
def test_a_result_with_bounds_is_least_and_verifies(dcjilp, command, option, pairs):
    run = dcjilp(command, "pair", *option.split(), "--json", files=FILES)
    result = json.loads(run.out)
    least = enumerated_distance(genome(FIRST), genome(SECOND), "matching", {"r": pairs})
    assert least != enumerated_distance(genome(FIRST), genome(SECOND), "matching")
    assert (run.err, result["distance"], result["format_version"]) == ("", least, 3)
    assert dcjilp("verify", "result", "pair", files={"result": run.out}).status == 0

    result["bounds"] = {"range": None, "families": {"r": [3, 4]}}
    assert dcjilp("verify", "result", "pair", files={"result": json.dumps(result)}).status == 1


@pytest.mark.parametrize("name", ["m.lp", "m.mps"])
def test_a_written_model_has_the_bounds(dcjilp, name):
    dcjilp("distance", "pair", "--copy-bounds", "table", "--write-model", name, files=FILES)
    least = enumerated_distance(genome(FIRST), genome(SECOND), "matching", {"r": (1, 2)})
    assert optimum(name) == least


def test_the_table_of_a_collection_serves_each_pair(dcjilp):
    files = FILES | {"table": "Gene\tLower\tUpper\ny\t1\t1\nr\t1\t1\n"}
    arguments = "pair third --pair one two --copy-bounds table"
    run = dcjilp("distance", *arguments.split(), files=files)
    assert (run.status, run.err) == (0, "")
    assert "Pairs      5" in run.out


@both_commands
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--range 0.5 1 --model exemplar", "under the exemplar model they vanish"),
        ("--range 1 0.5", "the range 1 to 0.5 is reversed"),
        ("--range 50 100", "a share from 0 to 1"),
        ("--copy-bounds unknown", "unknown, line 2: the family 'q' has bounds, but no genome"),
        ("--copy-bounds absent", "absent: no such file"),
        ("--unaided", "choose the backend ilp or cpsat"),
        ("--ilp-up-to 5 --backend bnb", "divides the work of the auto backend"),
        ("--gap 2", "with the % sign"),
        ("--gap 1", "this would be 100%"),
    ],
)
def test_bad_options_name_their_cause(dcjilp, command, arguments, cause):
    files = FILES | {"unknown": "Gene\tLower\tUpper\nq\t1\t1\n"}
    run = dcjilp(command, "pair", *arguments.split(), files=files)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err


@pytest.mark.parametrize(
    "arguments", ["distance --mapping", "distance --relabelled", "scenario --out"]
)
def test_no_output_replaces_the_table(dcjilp, arguments):
    run = dcjilp(*arguments.split(), "table", "pair", "--copy-bounds", "table", files=FILES)
    assert (run.status, "would destroy an input" in run.err) == (2, True)
    assert Path("table").read_text() == FILES["table"]


@pytest.mark.parametrize("arguments", ["distance --relabelled - --mapping", "scenario --out"])
def test_files_are_written_though_nobody_reads_the_answer(tmp_path, arguments):
    (tmp_path / "pair").write_text(FILES["pair"])
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer) as unread:
        command = [sys.executable, "-um", "dcjilp", *arguments.split(), tmp_path / "out"]
        subprocess.run([*command, tmp_path / "pair"], stdout=unread, stderr=subprocess.DEVNULL)
    assert (tmp_path / "out").read_text()


def test_a_gap_ends_the_search_with_an_interval(dcjilp):
    write_genomes(simulate(600, theta=2, families=100, seed=1).genomes, "hard")
    run = dcjilp("distance", "hard", "--gap", "90%", "--time-limit", "inf")
    assert "(not proved: within the gap of 90%)" in run.out


def test_a_solver_says_that_it_declined(dcjilp):
    files = {"huge": f">a\n{'1 ' * 700}|\n>b\n{'1 -1 ' * 350})\n"}
    run = dcjilp("distance", "huge", "--backend", "ilp", "--unaided", files=files)
    assert "(not proved: a component of 1,400 copies is too large for ilp;" in run.out


def test_a_stall_is_noticed_and_a_gain_ends_it():
    notice = solving.StallNotice()
    assert notice(970, 1001, 1) == notice(970, 1001, 4) == ""
    assert "no progress for 5 s; --gap 3.1% would" in notice(970, 1001, 6)
    assert notice(971, 1001, 50) == notice(971, 1001, 60) == ""
    assert "no progress for 20 s; --gap 3% would" in notice(971, 1001, 70)


def test_the_progress_line_of_a_stalled_search_mentions_the_gap(dcjilp, monkeypatch):
    terminal = io.StringIO()
    monkeypatch.setattr(terminal, "isatty", lambda: True)
    monkeypatch.setattr("sys.stderr", terminal)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(console, "QUIET_SECONDS", 0)
    monkeypatch.setattr(solving, "STALL_SECONDS", 0)
    monkeypatch.setattr(solving, "STALL_SHARE", 0)
    write_genomes(simulate(600, theta=2, families=100, seed=1).genomes, "hard")
    dcjilp("distance", "hard", "--time-limit", 0.2)
    assert "--gap" in terminal.getvalue()
