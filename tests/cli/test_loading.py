"""Start-up is most of a short run, so a command loads only what it uses."""

import subprocess
import sys
from pathlib import Path

import pytest

import dcjilp
from dcjilp.common.libraries import LIBRARIES

ROOT = Path(dcjilp.__file__).parents[1]
PROGRAM = """
import sys
from dcjilp.cli import main
try:
    main()
finally:
    print(*sys.modules, file=sys.stderr)
"""
FILES = {
    "pair": "# a remark on each strand\n>a\n1 2 3 | 4 x |\n>b\n1 -2 3 | 4 |\n",
    "repeats": ">a\nx r y r z )\n>b\nx -r z -r y w r )\n",
    "three": ">a\n1 2 3 4 |\n>b\n1 -2 3 4 |\n>c\n1 2 -3 4 |\n",
}
PLASTOME = ROOT / "examples/plastomes/alpinum.gb"
# Those of our parts that only some commands need.
PARTS = "ancestry clusters linkages matrices medians reports scenarios simulation verification"


@pytest.fixture
def loaded(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)

    def run(command):
        arguments = [sys.executable, "-c", PROGRAM, *command.split()]
        done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True, check=True)
        return set(done.stderr.splitlines()[-1].split())

    return run


@pytest.mark.parametrize(
    ("command", "libraries"),
    [
        ("--version", ""),
        ("--help", ""),
        ("distance --help", ""),
        ("distance pair", ""),
        ("distance pair --json --mapping pairs.tsv --relabelled both.unimog", ""),
        ("distance repeats --ilp-up-to 0", ""),
        ("distance repeats", "numpy pyscipopt"),
        ("import pair", ""),
        (f"import {PLASTOME} --as-written", "Bio"),
        ("scenario pair", "numpy"),
        ("matrix three --threads 1", "numpy"),
        ("median three", "numpy"),
        ("ancestors three --tree ((a,b),c);", "numpy"),
        ("simulate --genes 10", "numpy"),
    ],
)
def test_a_command_loads_only_the_libraries_that_it_uses(loaded, command, libraries):
    assert loaded(command) & LIBRARIES.keys() == set(libraries.split())


def test_a_plain_distance_loads_no_other_command_or_format(loaded):
    modules = loaded("distance pair")
    unused = f"{PARTS} formats.gredo formats.delimited importing.convert importing.decisions"
    assert "dcjilp._core" in modules
    assert modules.isdisjoint(f"dcjilp.{part}" for part in unused.split())
    assert modules.isdisjoint(
        {"logging", "tempfile", "fractions", "json", "pickle", "lazy_loader", "concurrent"}
    )


def test_the_version_loads_no_command(loaded):
    assert loaded("--version").isdisjoint({"dcjilp.cli.distance", "dcjilp.importing"})


def test_the_quick_exit_comes_after_the_handlers_of_libraries():
    program = (
        "import atexit, dcjilp.cli.app\n"
        "dcjilp.cli.app.run = lambda *_: atexit.register(print, 'tidied', flush=True) and 0\n"
        "dcjilp.cli.main()"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "tidied\n")
