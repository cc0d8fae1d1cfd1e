"""Oversized input is refused without being parsed, and in little memory."""

import gzip
import subprocess
import sys

import pytest

from dcjilp import InputError, read_genomes
from dcjilp.formats import text as text_module
from dcjilp.formats.bounds_table import read_bounds
from dcjilp.formats.gene_table import COLUMNS
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.naming import read_synonyms

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")

# A header, a gene's line, and a line that is refused if it is ever parsed.
LAYOUTS = {
    "BED": ("", "c\t{0}0\t{0}9\tg{0}\t0\t+\n", "c\t0\t9\tg\t0\tx\n"),
    "GFF3": ("", "c\t.\tgene\t{0}0\t{0}9\t.\t+\t.\tName=g{0}\n", "c\t.\tgene\t1\t9\t.\tx\t.\t.\n"),
    "table": ("gene,chr,start,strand\n", "g{0},c,{0},+\n", "g,c,1,x\n"),
    "tbl": (">Feature c\n", "{0}0\t{0}9\tgene\n", "x\n"),
    "ours": ("\t".join(COLUMNS) + "\n", "a\tc\tlinear\t{0}\tg\tf{0}\t1\t1\t9\n", "a\tx\n"),
}
# Parsing two million genes takes three times as much.
MEMORY_CAP_KB = 450_000
PEAK = """
import atexit, sys, dcjilp.cli
atexit.register(lambda: print(*(l.split()[1] for l in open("/proc/self/status") if "VmHWM" in l)))
dcjilp.cli.main(sys.argv[1:])
"""


def bomb(path, start, line, millions):
    million = gzip.compress(line.encode() * 10**6, 1)
    path.write_bytes(gzip.compress(start.encode()) + million * millions)
    return path


def families(table):
    (genome := table.with_name("x.bed")).write_text("c\t1\t900\tg\t0\t+\n")
    read_genomes(genome, families=table)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_lines_are_counted_ahead_and_then_read_whole(read, monkeypatch, layout):
    header, line, fault = LAYOUTS[layout]
    for name, value in {"BLOCK_BYTES": 5000, "UNUSUAL": 500, "MAX_GENES": 2000}.items():
        monkeypatch.setattr(text_module, name, value)
    lines = [line.format(number) for number in range(1, 2500)]
    assert len(read("".join([header, *lines[:1500]]))[0]) == 1500
    with pytest.raises(InputError, match="past the limit"):
        read("".join([header, *lines[:1500], fault, *lines[1500:]]))


@pytest.mark.parametrize(
    ("read", "start", "row", "millions", "unit"),
    [
        (families, "", "g\tF\n", 10, "rows"),
        (families, "<orthoXML>\n", "<gene />\n", 10, "genes"),
        (lambda table: list(read_bounds(table, {"g"})), "", "g\t1\t1\n", 5, "rows"),
        (read_synonyms, "", "g\th\n", 1, "rows"),
    ],
)
def test_a_table_past_its_limit_is_refused(tmp_path, monkeypatch, read, start, row, millions, unit):
    monkeypatch.setattr(text_module, "UNUSUAL", 0)
    with pytest.raises(InputError, match=f"past the limit of {millions},000,000 {unit}"):
        read(bomb(tmp_path / "table", start + row, row, millions))


def test_a_table_at_its_limit_keeps_its_lines_and_their_numbers(monkeypatch):
    monkeypatch.setattr(text_module, "UNUSUAL", 0)
    text = Text("t", iter(["\n\n", "é\n", "b"])).limit_table(2, "")
    assert list(text.lines()) == [(3, "é"), (4, "b")]


def test_long_rows_are_limited_too(monkeypatch):
    monkeypatch.setattr(text_module, "MAX_TABLE", 4)
    with pytest.raises(InputError, match=r"line 1: .* 2 rows or 4 characters; cut it"):
        list(Text("t", iter(["abcdef\n"])).limit_table(2, "cut it").lines())


@pytest.mark.parametrize("filler", ["\n", " \t\n", "# a remark\n", "// a remark\n", ',"",;\n'])
def test_an_endless_stretch_without_data_is_refused(filler):
    with pytest.raises(InputError, match="holds no data"):
        for _ in Text("t", iter(lambda: filler * 10_000, None)).blocks():
            pass


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
@pytest.mark.parametrize(
    ("start", "line", "cause"),
    [
        ("", LAYOUTS["BED"][1].format(1), "2,000,000 genes"),
        ("", LAYOUTS["GFF3"][1].format(1), "2,000,000 genes"),
        (">a\n1 |\n", "#\n", "holds no data"),
        (">a\n", "1 -2 3 4 5 6", "line is past the limit"),
    ],
)
def test_a_refusal_needs_little_memory(tmp_path, start, line, cause):
    command = [sys.executable, "-c", PEAK, "import", bomb(tmp_path / "x", start, line, 100)]
    run = subprocess.run(command, capture_output=True, text=True)
    assert (run.returncode, cause in run.stderr) == (2, True), run.stderr
    assert int(run.stdout) < MEMORY_CAP_KB
