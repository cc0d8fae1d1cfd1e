"""A missing library is named in one line, or done without."""

import ast
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import dcjilp
from dcjilp.common.libraries import LIBRARIES, explained, explanation
from dcjilp.simulation import simulate

ROOT = Path(dcjilp.__file__).parents[1]
EXAMPLES = ROOT / "examples"
NOT_ON_CONDA_FORGE = "ortools", "pyrodigal", "pyopal"
FASTA, GENBANK = f"{EXAMPLES}/dna/pA.fasta {EXAMPLES}/dna/pB.fasta", EXAMPLES / "plastomes"
TREE = "((G1,G2),G3,(G4,G5));"


@pytest.fixture
def python(tmp_path):
    """Run Python, and its workers, with some libraries absent, or there but damaged."""
    dcjilp.write_genomes(simulate(20, theta=0.4, genomes=5).genomes, tmp_path / "five")
    repeats = simulate(24, theta=1, families=8, genomes=3).genomes
    dcjilp.write_genomes(repeats, tmp_path / "repeats")
    (tmp_path / "small").write_text(">a\nx r y r z )\n>b\nx -r z -r y w r )\n")
    (site := tmp_path / "site").mkdir()

    def run(*arguments, absent=(), damaged=()):
        blocking = f"import sys\nsys.modules.update(dict.fromkeys({list(absent)}))"
        (site / "sitecustomize.py").write_text(blocking)
        for name in damaged:
            (site / f"{name}.py").write_text("raise ImportError('lib.so: no such file')")
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (site, ROOT)))}
        command = [sys.executable, *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    return run


@pytest.mark.parametrize(
    ("absent", "command"),
    [
        # A file that does not exist shows that the refusal comes before the reading.
        ("ortools", "distance nothing --backend cpsat"),
        ("ortools", "matrix nothing --backend cpsat"),
        ("pyscipopt", "scenario nothing --backend ilp"),
        ("pyscipopt", "distance nothing --ilp-up-to 4"),
        ("matplotlib", "distance nothing --plot a.png"),
        ("matplotlib", "matrix nothing --heatmap a.png"),
        ("jinja2 matplotlib", "linkage nothing --tree nothing --report a.html"),
        ("distributed", "cluster nothing --scheduler nowhere"),
        ("scipy", "cluster nothing"),
        ("highspy", "ancestors nothing"),
        ("highspy networkx", "median nothing"),
        ("pyrodigal pyopal", f"distance {FASTA}"),
        ("pyopal", f"import {GENBANK}/alpinum.gb {GENBANK}/boreale.gb --cluster"),
        ("Bio", f"import {GENBANK}/alpinum.gb"),
        ("numpy", "matrix five"),
    ],
)
def test_a_command_says_what_to_install(python, absent, command):
    run = python("-m", "dcjilp", *command.split(), absent=absent.split())
    packages = " ".join(LIBRARIES[name].package for name in absent.split())
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)
    assert run.stderr.endswith(f"; run: pip install {packages}\n")


def test_a_library_that_fails_in_a_worker_ends_the_run_and_blames_no_pair(python):
    command = "-m", "dcjilp", "matrix", "repeats", "--checkpoint", "log", "--threads", "1"
    run = python(*command, "--backend", "cpsat", damaged=["ortools"])
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1)
    assert "(lib.so: no such file); reinstall ortools" in run.stderr
    assert python(*command).returncode == 0


@pytest.mark.parametrize(
    ("absent", "call"),
    [
        ("ortools", "distance(*genomes[:2], backend='cpsat')"),
        ("ortools", "matrix(genomes, backend='cpsat')"),
        ("highspy", "ancestors(genomes)"),
        ("networkx", "median(*genomes[:3])"),
        ("scipy", "cluster(genomes)"),
        ("matplotlib", "write_plot(dcjilp.distance(*genomes[:2]), 'a.svg')"),
        ("jinja2", "write_report(dcjilp.distance(*genomes[:2]), 'a.html')"),
        ("pyrodigal", f"read_genomes(*{FASTA.split()})"),
    ],
)
def test_python_says_what_to_install(python, absent, call):
    program = f"import dcjilp; genomes = dcjilp.read_genomes('five'); dcjilp.{call}"
    error = python("-c", program, absent=[absent]).stderr.splitlines()[-1]
    assert error.startswith("dcjilp.common.libraries.MissingLibrary: ")
    assert error.endswith(f"pip install {absent}")


@pytest.mark.parametrize("how", ["absent", "damaged"])
def test_without_scip_there_is_no_check_and_none_is_claimed(python, how):
    command = "-m", "dcjilp", "distance", "small", "--json"
    checked, plain = python(*command), python(*command, **{how: ["pyscipopt"]})
    assert plain.stderr == ""
    checked, plain = json.loads(checked.stdout), json.loads(plain.stdout)
    assert plain["optimal"] and plain["distance"] == checked["distance"]
    assert [part["backend"] for part in checked["components"]] == ["ilp"]
    assert [part["backend"] != "ilp" for part in plain["components"]] == [True]


@pytest.mark.parametrize(
    "command",
    [
        "matrix repeats --threads 1",
        "cluster five --threads 1",
        "median five --genomes G1 G2 G3 --time-limit 2",
        f"ancestors five --tree {TREE} --time-limit 2",
        f"linkage five --tree {TREE}",
    ],
)
def test_conda_forge_has_all_that_the_main_commands_need(python, command):
    run = python("-m", "dcjilp", *command.split(), absent=NOT_ON_CONDA_FORGE)
    assert run.returncode == 0, run.stderr


def test_highs_and_the_copy_of_it_in_or_tools_load_together(python):
    run = python("-c", "import highspy, ortools.sat.python.cp_model")
    assert run.returncode == 0, run.stderr


def test_every_library_is_listed():
    imported = {
        name.partition(".")[0]
        for file in (ROOT / "dcjilp").rglob("*.py")
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Import | ast.ImportFrom)
        for name in (
            [a.name for a in node.names] if isinstance(node, ast.Import) else [node.module]
        )
    }
    needed_to_start = {"dcjilp", "lazy_loader", "typer"}
    assert imported - sys.stdlib_module_names - needed_to_start == LIBRARIES.keys()


def test_a_wrong_import_of_our_own_stays_a_bug():
    with pytest.raises(ImportError) as caught, explained():
        from dcjilp import nothing  # noqa: F401
    assert explanation(caught.value) is None
