import subprocess
import sys
from pathlib import Path

import pytest

import dcjilp as package


def test_version_and_help(dcjilp):
    assert dcjilp("--version").out == f"dcjilp {package.__version__}\n"
    assert "distance" in dcjilp().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("distanse", "Did you mean 'distance'"),
        ("distance", "Missing argument"),
        ("distance a --model best", "'exemplar'"),
        ("distance a --time-limit -1", "0 or more"),
        ("distance a --time-limit nan", "0 or more"),
        ("distance a --threads 0", "--threads"),
        ("distance a --colour", "No such option"),
    ],
)
def test_usage_errors_take_one_line(dcjilp, arguments, cause):
    run = dcjilp(*arguments.split())
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err


def test_every_public_name_exists():
    assert all(getattr(package, name).__name__ == name for name in package.__all__)


def test_a_small_solve_loads_no_heavy_library(tmp_path):
    (tmp_path / "pair").write_text(">a\n1 2 |\n>b\n1 -2 |\n")
    command = [sys.executable, "-X", "importtime", "-m", "dcjilp", "distance", tmp_path / "pair"]
    root = Path(package.__file__).parents[1]
    run = subprocess.run(command, cwd=root, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"pyscipopt", "ortools", "networkx", "matplotlib", "Bio", "dask", "rich"}


def test_a_plain_distance_loads_nothing_that_it_does_not_need(tmp_path):
    (tmp_path / "pair").write_text(">a\n1 2 3 |\n>b\n1 -2 3 |\n")
    command = [sys.executable, "-X", "importtime", "-m", "dcjilp", "distance", tmp_path / "pair"]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "dcjilp._core" in loaded
    heavy = "pyscipopt scipy matplotlib Bio logging tempfile fractions dcjilp.importing.convert"
    assert loaded.isdisjoint(heavy.split())
