import re
import shlex

import pytest

from benchmarks.__main__ import build_parser, find_parts, main, module_of
from benchmarks.process import ROOT
from benchmarks.tables import read_rows

pytest.importorskip("matplotlib")


@pytest.mark.parametrize("name", find_parts())
def test_each_part_loads(name):
    assert callable(module_of(find_parts()[name]).run)


def test_the_commands_of_the_manual_are_understood():
    pages = [ROOT / "README.md", *ROOT.glob("benchmarks/*.md"), *ROOT.glob("docs/**/*.md")]
    text = "\n".join(page.read_text("utf-8") for page in pages)
    commands = re.findall(r"(?m)^ *python -m benchmarks (\w.*)", text)
    assert commands
    for command in commands:
        words = shlex.split(re.sub(r"--[\w-]+ DIR", "", command), comments=True)
        build_parser(find_parts()).parse_args(words)


def test_a_part_writes_its_rows_report_and_figures(tmp_path):
    selection = ["--only", "theta10_seed1", "--models", "matching", "--tools", "auto,gredo"]
    assert main(["distance/paper", *selection, "--out", str(tmp_path)]) == 0
    folder = tmp_path / "distance" / "paper"
    whole, ours, theirs = read_rows(folder / "rows.tsv")
    assert [row["status"] for row in (whole, ours, theirs)] == ["proved"] * 3
    assert (theirs["tool"], theirs["distance"]) == ("gredo", ours["distance"])
    assert float(whole["ede"]) >= int(whole["distance"])
    assert "| 1 of 1 " in (folder / "report.md").read_text()
    assert {path.name for path in folder.glob("*.png")} == {"ede.png", "solved.png", "times.png"}


@pytest.mark.parametrize(
    "suite", ["distance/hard", "distance/drafts", "import/blocks", "ancestors/yeasts"]
)
def test_missing_data_gives_one_line_that_points_to_the_table(tmp_path, capsys, suite):
    with pytest.raises(SystemExit) as stop:
        main([suite, "--data", str(tmp_path), "--out", str(tmp_path / "out")])
    (line,) = capsys.readouterr().err.splitlines()
    assert stop.value.code == 2
    assert "(--data) lacks" in line
    assert line.endswith("docs/benchmarks/index.md#data")
