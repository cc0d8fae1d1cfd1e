"""One set of reading options serves every command, Python, and what is stored."""

import inspect
import json
import re
from pathlib import Path

import pytest

import dcjilp as api
from benchmarks.assemblies import Species
from dcjilp.cli.app import COMMANDS
from dcjilp.importing.sequences import parallel
from dcjilp.importing.settings.options import OPTIONS

READERS = [name for name in COMMANDS if name != "simulate"]
SOLVERS = {
    "distance": ["--pair", "a", "b"],
    "scenario": ["--pair", "a", "b"],
    "median": [],
    "ancestors": [],
}
# As circles, and without the second x, these are all the same.
ROTATED = {"in": ">a\n1 2 3 x x |\n>b\n3 x 1 2 |\n>c\n2 3 x 1 |\n"}
SHAPED = ["--topology", "circular", "--collapse-tandem"]
BEDS = {
    "a.bed": "c\t0\t90\tp\t0\t+\nc\t100\t190\tq\t0\t+\n",
    "b.bed": "c\t0\t90\tr\t0\t+\nc\t100\t190\ts\t0\t-\n",
    "table": "gene\tfamily\np\tF\nr\tF\nq\tG\ns\tG\n",
}


@pytest.mark.parametrize("command", READERS)
def test_every_command_that_reads_takes_every_option(dcjilp, command):
    listed = dcjilp(command, "--help").out
    [reading] = re.findall(r"\nReading:\n(.*?)(?:\n\n|\Z)", listed, re.DOTALL)
    flags = {f"--{option.name.replace('_', '-')}" for option in OPTIONS}
    assert flags <= set(re.findall(r"^  (--[\w-]+)", reading, re.MULTILINE))
    assert "  --threads N" in listed


@pytest.mark.parametrize("function", [api.read_genomes, api.import_genomes, api.verify])
def test_python_takes_them_too(function):
    assert {o.name for o in OPTIONS} | {"threads"} <= inspect.signature(function).parameters.keys()
    with pytest.raises(TypeError, match="topolgy"):
        function("in", topolgy="circular")


@pytest.mark.parametrize("command", SOLVERS)
def test_a_result_records_them_for_verify(dcjilp, command):
    run = dcjilp(command, "in", *SOLVERS[command], *SHAPED, "--json", files=ROTATED)
    result = json.loads(run.out)
    assert result.get("score", result.get("distance")) == 0
    assert result["reading"] == {"topology": "circular", "collapse_tandem": True}
    assert dcjilp("verify", "result", "in", files={"result": run.out}).status == 0
    assert dcjilp("verify", "result", "in", "--topology", "linear").status == 1
    assert json.loads(dcjilp(command, "in", *SOLVERS[command], "--json").out)["reading"] == {}


def test_verify_finds_the_table_of_families_or_asks_for_it(dcjilp):
    files = "a.bed", "b.bed"
    Path("result").write_text(
        dcjilp("distance", *files, "--families", "table", "--json", files=BEDS).out
    )
    assert dcjilp("verify", "result", *files).status == 0
    dcjilp("import", *files, "--families", "table", "--out", "imported")
    assert dcjilp("verify", "result", "imported").status == 0
    Path("table").rename("moved")
    lost = dcjilp("verify", "result", *files)
    assert lost.status == 2 and "made with --families table" in lost.err
    assert dcjilp("verify", "result", *files, "--families", "moved").status == 0


@pytest.mark.parametrize("reading", [{"later": 1}, {"topology": 5}, ["circular"]])
def test_verify_refuses_a_reading_that_it_cannot_follow(dcjilp, reading):
    result = json.loads(dcjilp("distance", "in", "--pair", "a", "b", "--json", files=ROTATED).out)
    run = dcjilp(
        "verify", "result", "in", files={"result": json.dumps(result | {"reading": reading})}
    )
    assert (run.status, run.err.count("\n")) == (2, 1)


def test_a_checkpoint_records_them(dcjilp):
    line = "matrix", "in", "--threads", 1, "--checkpoint", "kept"
    first = dcjilp(*line, *SHAPED, files=ROTATED)
    again = dcjilp(*line, *SHAPED)
    assert (again.out, "(3 from kept)" in again.err, "warning" in again.err) == (
        first.out,
        True,
        False,
    )
    other = dcjilp(*line)
    assert "read with --topology circular --collapse-tandem, and this run has no" in other.err
    assert other.out == dcjilp("matrix", "in", "--threads", 1).out != first.out


def test_the_content_of_a_median_is_read_like_its_inputs(dcjilp):
    files = ROTATED | {"content": ">m\n1 2 3 x x |\n"}
    run = dcjilp("median", "in", *SHAPED, "--content", "content", files=files)
    assert run.out.startswith("Score      0 ")


@pytest.mark.parametrize("command", ["import", "distance", "matrix"])
def test_threads_bind_the_calling_and_comparing_of_genes(dcjilp, monkeypatch, command):
    steps = []

    def thread(target, real=parallel.Thread, **options):
        steps.append(target)
        return real(target=target, **options)

    monkeypatch.setattr(parallel, "Thread", thread)
    species = Species(1)
    dna = "".join(f">c{n}\n{species.spell(species.genes(3))}\n" for n in range(4))
    assert dcjilp(command, "a", "b", "--threads", 3, files={"a": dna, "b": dna}).status == 0
    assert max(map(steps.count, steps)) == 3
