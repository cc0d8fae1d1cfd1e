"""Every command, as a real process, with streams that are closed or full and with no memory."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
THREE = ">A a\n1 2 3 4 |\n>B\n1 -2 3 4 |\n>C\n1 -2 3 -4 5 |\n"

needs_full = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="no device is always full")


@pytest.fixture
def shell(tmp_path):
    """Run `dcjilp LINE` in a folder that holds the files `two` and `three`."""
    (tmp_path / "three").write_text(THREE)
    (tmp_path / "two").write_text(THREE[: THREE.index(">C")])

    def run(line, before="", stdout=subprocess.PIPE):
        return subprocess.run(
            f"{before} {shlex.quote(sys.executable)} -m dcjilp {line}",
            shell=True,
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(ROOT)},
            stdout=stdout,
            stderr=subprocess.PIPE,
            text=True,
        )

    return run


@pytest.fixture
def unread():
    """A pipe whose reader has left."""
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def assert_one_error(run, words):
    errors = [line for line in run.stderr.splitlines() if line.startswith("error: ")]
    assert (run.returncode, len(errors)) == (2, 1), run.stderr
    assert words in errors[0]
    assert "Traceback" not in run.stderr
    assert "Exception" not in run.stderr


@needs_full
@pytest.mark.parametrize("command", ["distance", "import", "matrix", "scenario"])
def test_a_full_standard_output_is_one_line(shell, command):
    assert_one_error(shell(f"{command} two >/dev/full"), "standard output: cannot write")


@pytest.mark.parametrize("line", ["distance two", "import two", "--version"])
def test_a_closed_standard_output_is_one_line(shell, line):
    assert_one_error(shell(f"{line} >&-"), "standard output: cannot write")


def test_closed_streams_that_nothing_needs_do_no_harm(shell, tmp_path):
    assert shell("matrix three --threads 1 --out table <&- >&- 2>&-").returncode == 0
    assert len((tmp_path / "table").read_text().splitlines()) == 4


def test_a_closed_standard_input_is_one_line(shell):
    assert_one_error(shell("distance - <&-"), "standard input")


def test_a_reader_that_leaves_is_no_error_to_report(shell, unread):
    run = shell("distance two", stdout=unread)
    assert (run.returncode, run.stderr) == (141, "")


def test_files_are_written_though_the_reader_has_left(shell, unread, tmp_path):
    assert shell("matrix three --threads 1 --square square", stdout=unread).returncode == 141
    assert len((tmp_path / "square").read_text().splitlines()) == 4


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("m.names.tsv --phylip m", "destroy an input"),
        ("three --phylip m --out m.names.tsv", "two outputs"),
    ],
)
def test_the_side_file_of_phylip_overwrites_nothing(shell, tmp_path, line, words):
    before = THREE if "input" in words else "genome_1\tgenome_2\tdistance\n"
    (tmp_path / "m.names.tsv").write_text(before)
    assert_one_error(shell(f"matrix {line}"), words)
    assert (tmp_path / "m.names.tsv").read_text() == before


@pytest.mark.parametrize(
    "line", ["matrix - --out two", "distance - --mapping two", "distance two --mapping /dev/fd/0"]
)
def test_standard_input_is_not_overwritten(shell, tmp_path, line):
    before = (tmp_path / "two").read_text()
    assert_one_error(shell(f"{line} <two"), "destroy an input")
    assert (tmp_path / "two").read_text() == before


@pytest.mark.parametrize("redirection", [">", "2>"])
def test_a_file_is_not_both_an_output_and_the_screen(shell, redirection):
    assert shell(f"distance two --mapping log {redirection}log").returncode == 2


@pytest.mark.parametrize(("name", "redirection"), [("stdout", ">"), ("stderr", "2>")])
def test_what_is_printed_does_not_overwrite_an_output(shell, tmp_path, name, redirection):
    assert shell(f"simulate --out o --events /dev/{name} {redirection}log").returncode == 0
    assert (tmp_path / "log").read_text().startswith("genome\tgenes\t")


def test_the_standard_streams_may_be_joined(shell, tmp_path):
    assert shell("simulate --events /dev/stderr >log 2>&1").returncode == 0
    assert {">G2", "genome", "G2:"} <= set((tmp_path / "log").read_text().split())


def test_an_output_on_standard_output_moves_the_answer(shell):
    run = shell("distance two --mapping /dev/stdout")
    assert (len(run.stdout.splitlines()), "Distance" in run.stderr) == (5, True)


def test_a_name_that_is_too_long_is_refused_before_any_work(dcjilp):
    run = dcjilp("distance", "absent", "--mapping", "x" * 300)
    assert (run.status, "cannot write" in run.err) == (2, True)


@pytest.mark.parametrize(
    "error",
    [
        MemoryError(),
        RuntimeError("can't start new thread"),
        ImportError("libscip.so: failed to map segment from shared object"),
    ],
)
def test_lack_of_memory_is_one_line(dcjilp, monkeypatch, error):
    def fail(*_):
        raise error

    monkeypatch.setattr("dcjilp._core.Collection", fail)
    run = dcjilp("distance", "three", "--pair", "B", "C", files={"three": THREE})
    assert (run.status, run.err.count("\n"), "error: out of memory" in run.err) == (2, 1, True)


def test_a_full_disk_under_a_pdf_is_one_line(shell, tmp_path):
    run = shell("matrix three --no-checkpoint --heatmap full.pdf", before="ulimit -f 4;")
    assert_one_error(run, "full.pdf: cannot write")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["three", "two"]
