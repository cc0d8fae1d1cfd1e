import shutil
from pathlib import Path

import pytest
from Bio import Phylo

from dcjilp import read_genomes, write_genomes
from dcjilp.cli import main
from tests.matrices.support import Tap, collection, hard_pair, read_table


def run(*arguments, command="matrix"):
    with pytest.raises(SystemExit) as stop:
        main([command, *map(str, arguments)])
    return stop.value.code


@pytest.fixture
def trio(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "trio").write_text(">A\n1 2 3 4 |\n>B\n1 -2 3 4 |\n>C\n1 -2 3 -4 5 |\n")
    return "trio"


def test_the_table_goes_to_standard_output_and_leaves_no_file(trio, tmp_path, capsys):
    assert run(trio, "--threads", 1) == 0
    printed = capsys.readouterr()
    assert printed.out == (
        "genome_1\tgenome_2\tdistance\tlower_bound\tstatus\terror\tshared\n"
        "A\tB\t1\t1\toptimal\t\t1.0\nA\tC\t3\t3\toptimal\t\t1.0\nB\tC\t2\t2\toptimal\t\t1.0\n"
    )
    assert printed.err.endswith(": 3 proved\n")
    assert [path.name for path in tmp_path.iterdir()] == [trio]


def test_the_published_plasmid_distances(shared, tmp_path):
    folder, out = shared / "data" / "plasmids", tmp_path / "out.tsv"
    assert run(folder / "pairs.unimog", "--pairs", folder / "pairs.tsv", "--out", out) == 0
    published = [[*row.values(), row["matching"]] for row in read_table(folder / "pairs.tsv")]
    assert len(published) == 88
    assert [list(row.values())[:4] for row in read_table(out)] == published


def test_plastomes_to_a_tree_and_a_heatmap(shared, tmp_path):
    source = shared / "data" / "plastomes" / "geraniales.unimog"
    tree, heatmap = tmp_path / "tree.nwk", tmp_path / "map.png"
    assert run(source, "--tree-out", tree, "--heatmap", heatmap, "--time-limit", 0.02) == 0
    leaves = Phylo.read(tree, "newick").get_terminals()
    assert sorted(leaf.name for leaf in leaves) == sorted(g.name for g in read_genomes(source))
    assert heatmap.read_bytes().startswith(b"\x89PNG")


def test_threshold_rows(trio, capsys):
    assert run(trio, "--threshold", 2, "--out", "out", "--threads", 1) == 0
    assert [row["within_threshold"] for row in read_table("out")] == ["yes", "no", "yes"]
    assert "2 at most 2, 1 above 2" in capsys.readouterr().err
    write_genomes(hard_pair(), "hard")
    assert run("hard", "--time-limit", 0, "--out", "out") == 0
    (bounds,) = read_table("out")
    assert run("hard", "--time-limit", 0, "--threshold", bounds["lower_bound"], "--out", "out") == 0
    (row,) = read_table("out")
    assert (row["distance"], row["within_threshold"]) == ("", "unknown")
    assert row["upper_bound"] == bounds["distance"]


def test_corrected_rows_flag_saturation(tmp_path, capsys):
    source, out = tmp_path / "in", tmp_path / "out"
    assert run("--genes", 100, "--theta", 5, "--out", source, command="simulate") == 0
    assert run(source, "--correct", "EDE", "--out", out) == 0
    (row,) = read_table(out)
    assert float(row["corrected"]) > int(row["distance"])
    assert row["saturated"] == "yes"
    assert "1 pair saturated" in capsys.readouterr().err


def test_a_failed_pair_sets_the_status_and_is_retried(tmp_path):
    write_genomes(collection(3), source := tmp_path / "in")
    arguments = source, "--out", tmp_path / "out", "--phylip", tmp_path / "phy", "--threads", 1
    status, errors = Tap(tmp_path, "if names == {'G1', 'G3'}: raise MemoryError").run(*arguments)
    assert status == 1
    assert "error: G1 and G3: MemoryError" in errors
    assert [row["status"] for row in read_table(tmp_path / "out")] == [
        "optimal",
        "failed",
        "optimal",
    ]
    assert not (tmp_path / "phy").exists()
    assert (tap := Tap(tmp_path)).run(*arguments)[0] == 0
    assert tap.pairs() == [{"G1", "G3"}]


@pytest.mark.parametrize(
    ("pairs", "options", "complaint"),
    [
        ("A B\nA D\n", [], "pairs, line 2: no genome is named 'D'"),
        ("A B\nA C\n", ["--tree-out", "t"], "needs every pair of its genomes, and lacks 1"),
        ("A B\n", ["--tree-out", "t", "--threshold", 1], "--tree-out needs distances"),
        ("A B\n", ["--tree", "species.nwk"], "--tree-out"),
        ("A B\n", ["--heatmap", "map.doc"], "end the name with .svg, .png or .pdf"),
        ("A B\n", ["--square", "pairs"], "destroy an input"),
        ("A B\n", ["--checkpoint", "out"], "two outputs"),
        ("A B\n", ["--checkpoint", "-"], "plain file"),
        ("A B\n", ["--checkpoint", "c", "--no-checkpoint"], "contradict"),
        ("A B\n", ["--threads", 0], "--threads"),
        ("A B\n", ["--min-shared", 50], "with the % sign"),
        ("A B\n", ["--range", 1, 0.5], "reversed"),
        ("A B\n", ["--copy-bounds", "out"], "out: no such file"),
    ],
)
def test_bad_input_is_refused_before_any_work(trio, tmp_path, capsys, pairs, options, complaint):
    (tmp_path / "pairs").write_text(pairs)
    assert run(trio, "--pairs", "pairs", "--out", "out", *options) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert complaint in line
    assert sorted(path.name for path in tmp_path.iterdir()) == ["pairs", trio]


def test_a_tree_that_needs_a_skipped_pair_is_refused_before_any_work(trio, tmp_path, capsys):
    (tmp_path / "more").write_text(">X\n7 8 )\n>Y\n7 -8 9 )\n")
    assert run(trio, "more", "--min-shared", "10%", "--tree-out", "tree") == 2
    assert capsys.readouterr().err.endswith("belongs together: (A, B, C), (X, Y)\n")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["more", trio]
    assert run(trio, "more", "--min-shared", "10%", "--threads", 1) == 0
    printed = capsys.readouterr()
    assert printed.out.startswith(
        "genome_1\tgenome_2\tdistance\tlower_bound\tstatus\terror\tshared\n"
    )
    assert printed.err.endswith(": 4 proved, 6 skipped for sharing too little\n")


@pytest.mark.parametrize("other", ["--out", "--square", "--checkpoint"])
def test_phylip_s_key_shares_no_file(trio, tmp_path, capsys, other):
    (tmp_path / "more").write_text(">Escherichia_coli\n1 2 3 4 |\n")
    assert run(trio, "more", "--phylip", "m", other, "./m.names.tsv") == 2
    assert "two outputs" in capsys.readouterr().err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["more", trio]


def test_a_pair_within_the_gap_needs_no_longer_limit(trio, capsys):
    write_genomes(hard_pair(), "hard")
    assert run("hard", "--gap", "90%", "--time-limit", "inf") == 0
    assert capsys.readouterr().err.endswith(": 1 within the gap of 90%\n")


def test_a_stored_checkpoint_of_version_2_answers_both_of_its_runs(trio, tmp_path, capsys):
    stored = Path(__file__).resolve().parents[1] / "stored"
    shutil.copyfile(stored / "matrix-2.checkpoint", "old")
    (tmp_path / "bounds").write_text("Gene\tLower\tUpper\n2\t1\t1\n")
    bounds = "--range", 0.5, 1, "--copy-bounds", "bounds"
    for options, distances in (((), ["5", "1", "6"]), (bounds, ["6", "3", "7"])):
        assert run(stored / "genomes.unimog", "--checkpoint", "old", "--out", "out", *options) == 0
        assert "(3 from old)" in capsys.readouterr().err
        assert [row["distance"] for row in read_table("out")] == distances


def test_distance_points_to_matrix(trio, capsys):
    assert run(trio, command="distance") == 2
    assert "'dcjilp matrix'" in capsys.readouterr().err
