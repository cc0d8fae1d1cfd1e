import pytest

from dcjilp.cli import main
from dcjilp.importing.reading import read_genomes
from dcjilp.simulation import simulate


def run(*arguments):
    with pytest.raises(SystemExit) as stop:
        main(["simulate", *map(str, arguments)])
    return stop.value.code


def test_the_files_hold_the_simulation(tmp_path):
    out, ancestor, events = (tmp_path / name for name in ("out", "ancestor", "events"))
    shape = ["--genes", 60, "--genomes", 3, "--chromosomes", 2, "--circular", "--seed", 4]
    rates = ["--theta", "30%", "--gamma", "0.1", "--phi", "5%"]
    assert run(*shape, *rates, "--out", out, "--ancestor", ancestor, "--events", events) == 0
    made = simulate(
        60, theta=0.3, gamma=0.1, phi=0.05, genomes=3, chromosomes=2, circular=True, seed=4
    )
    assert read_genomes(out, ancestor) == [*made.genomes, made.ancestor]
    header, first, *_ = (line.split() for line in events.read_text().splitlines())
    gained = made.events[0].insertions
    assert dict(zip(header, first, strict=True)) == {
        "genome": "G1",
        "genes": str(len(made.genomes[0])),
        "inversions": "18",
        "insertions": str(gained),
        "deletions": str(6 - gained),
        "duplications": "3",
        "events": "27",
    }


def test_standard_output_holds_only_the_genomes(capsys):
    assert run("--genes", 3, "--theta", 0) == 0
    printed = capsys.readouterr()
    assert printed.out == ">G1\n1 2 3 |\n>G2\n1 2 3 |\n"
    assert "G2: 3 genes after 0 inversions" in printed.err


@pytest.mark.parametrize(
    "arguments",
    [
        ("--theta", "many%"),
        ("--phi", 10),
        ("--events", "-"),
        ("--by-length",),
        ("--tree", "random"),
        ("--tree", "(a,b,c);", "--genomes", 3),
        ("--tree", "(a);"),
    ],
)
def test_bad_options_get_one_line(arguments, capsys):
    assert run(*arguments) == 2
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)


def test_a_tree_gives_leaves_ancestors_and_its_true_lengths(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.nwk").write_text("((a,b)95,c,d);")
    files = ["--out", "out", "--ancestor", "inner", "--events", "events", "--tree-out", "true"]
    assert run("--tree", "in.nwk", "--genes", 30, *files) == 0
    assert [g.name for g in read_genomes("out", "inner")] == ["a", "b", "c", "d", "A1", "A2"]
    assert (tmp_path / "true").read_text() == "((a:3,b:3)A2:3,c:3,d:3)A1;\n"
    assert (tmp_path / "events").read_text().splitlines()[2] == "a\t30\t3\t0\t0\t0\t3\tA2"
    assert run("--tree", "in.nwk", "--tree-out", "in.nwk") == 2


def test_a_file_that_cannot_be_written_loses_no_other(tmp_path, monkeypatch):
    def fail(*_):
        raise OSError("the disk is full")

    monkeypatch.setattr("dcjilp.simulation.result.save_tsv", fail)
    assert run("--genes", 9, "--events", tmp_path / "events", "--out", tmp_path / "out") == 2
    assert len(read_genomes(tmp_path / "out")) == 2


def test_a_duplication_adds_an_ancestor_and_a_row(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = ["--out", "out", "--ancestor", "inner", "--events", "events"]
    assert run("--genes", 30, "--wgd", "G2:3", "--loss", "50%", *files) == 0
    assert [g.name for g in read_genomes("inner")] == ["ancestor", "pre-G2"]
    header, *_, last = (line.split() for line in (tmp_path / "events").read_text().splitlines())
    assert header[6:] == ["events", "parent", "multiplicity", "losses"]
    assert last == ["G2", "60", "2", "0", "0", "0", "2", "pre-G2", "3", "30"]
