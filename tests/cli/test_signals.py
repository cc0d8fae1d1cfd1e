"""Ctrl-C and SIGTERM, sent to a real process at chosen points of its run."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from dcjilp import simulate, write_genomes

pytestmark = pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])

# `stop` signals the process itself. Each test says when.
PROGRAM = """
import os, signal, sys, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
def stop(*_): os.kill(os.getpid(), {number:d})
{when}
from dcjilp.cli import main
main()
"""
LOADING = """
class Finder:
    def find_spec(name, *_):
        if name == {module!r}:
            try: stop()
            except KeyboardInterrupt: pass
            raise ImportError("initialization failed")
sys.meta_path.insert(0, Finder)
"""


@pytest.fixture
def run(tmp_path, number):
    def run(when, line):
        return subprocess.run(
            [sys.executable, "-c", PROGRAM.format(number=number, when=when), *line.split()],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])},
            capture_output=True,
            text=True,
        )

    return run


@pytest.mark.parametrize("module", ["typer", "dcjilp.cli.simulate", "dcjilp.simulation"])
def test_no_traceback_while_libraries_load(run, module):
    done = run(LOADING.format(module=module), "simulate")
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "")


def test_only_the_output_at_hand_is_given_up_and_leaves_nothing(run, tmp_path):
    (tmp_path / "a").write_text(">old\n1 |\n")
    when = "sync = os.fsync\ndef once(file): os.fsync = sync; stop()\nos.fsync = once"
    done = run(when, "simulate --out a --ancestor b")
    assert (done.returncode, done.stderr) == (130, "a: interrupted while it was being written\n")
    assert sorted(os.listdir(tmp_path)) == ["a", "b"]
    assert (tmp_path / "a").read_text() == ">old\n1 |\n"


def test_a_second_ctrl_c_counts_and_the_echo_of_sigterm_does_not(run, tmp_path, number):
    when = "import dcjilp.cli.interrupts as i; i.ECHO_SECONDS = 600; os.fsync = stop"
    assert run(when, "simulate --out a --ancestor b").returncode == 130
    assert os.listdir(tmp_path) == ["b"] * (number == signal.SIGTERM)


def test_a_search_keeps_its_best(run, tmp_path):
    write_genomes(simulate(2000, families=100, theta=1).genomes, tmp_path / "hard")
    when = "start = threading.Thread.start\nthreading.Thread.start = lambda t: (start(t), stop())"
    done = run(when, "distance hard --threads 1 --time-limit 200 --json --relabelled out")
    result = json.loads(done.stdout)
    assert (done.returncode, result["lower_bound"] < result["distance"]) == (130, True)
    assert sorted(os.listdir(tmp_path)) == ["hard", "out"]
