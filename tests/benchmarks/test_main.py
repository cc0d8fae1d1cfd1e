import pytest

from benchmarks.tables import read_rows

pytest.importorskip("matplotlib")


def test_a_suite_writes_its_rows_report_and_figures(tmp_path):
    from benchmarks.__main__ import main

    selection = ["--only", "theta10_seed1", "--models", "matching", "--tools", "auto,gredo"]
    assert main(["paper", *selection, "--out", str(tmp_path)]) == 0
    folder = tmp_path / "paper"
    whole, ours, theirs = read_rows(folder / "rows.tsv")
    assert [row["status"] for row in (whole, ours, theirs)] == ["proved"] * 3
    assert (theirs["tool"], theirs["distance"]) == ("gredo", ours["distance"])
    assert float(whole["ede"]) >= int(whole["distance"])
    assert "[on 1 of the 60 runs]" in (folder / "report.md").read_text()
    assert {path.name for path in folder.glob("*.png")} == {"ede.png", "solved.png", "times.png"}


@pytest.mark.parametrize("suite", ["hard", "drafts", "blocks-real", "ancestors-yeast"])
def test_missing_data_gives_one_line_that_points_to_the_table(tmp_path, capsys, suite):
    from benchmarks.__main__ import main

    with pytest.raises(SystemExit) as stop:
        main([suite, "--data", str(tmp_path), "--out", str(tmp_path / "out")])
    (line,) = capsys.readouterr().err.splitlines()
    assert stop.value.code == 2
    assert "(--data) lacks" in line
    assert line.endswith("docs/benchmarks/index.md#data")
