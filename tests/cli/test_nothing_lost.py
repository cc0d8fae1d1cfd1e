"""No output destroys a file of another kind, or another output."""

import bz2
import gzip
import os
from dataclasses import replace
from pathlib import Path

import pytest

import dcjilp as package
from dcjilp import InputError, parse_genome, write_genomes
from dcjilp.formats.tsv import save_tsv
from dcjilp.formats.written import Written, start_of
from dcjilp.importing.result import ImportResult

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")

TWO = ">A\n1 2 3 4 5 6 |\n>B\n1 2 -4 -3 5 6 |\n"
FILES = {"two": TWO, "three": TWO + ">C\n1 2 3 4 -6 -5 |\n"}
FOREIGN = {
    "GFF": b"##gff-version 3\nchr\t.\tgene\t1\t900\t.\t-\t.\tID=g1\n",
    "FASTA": b">A\nACGTACGT\nACGT\n",
    "FASTA on one line": b">A\n" + b"ACGT" * 300_000 + b"\n",
    "FASTA with comments": b">A plasmid (complete)\n# (v2)\nACGT ACGT\n",
    "families": b"gene\tfamily\ng1\tF1\n",
    "metadata": b"genome\thost\tyear\nA\tcow\t2020\n",
    "trees": b"(A,B,C);\n(A,C,B);\n",
    "checkpoint": b"dcjilp matrix checkpoint, version 1\n",
    "result": b'{"distance": 1}\n',
    "gzip": gzip.compress(b"", mtime=0) + gzip.compress(b">A\nACGT\n", mtime=0),
    "bzip2": bz2.compress(TWO.encode()),
    "UTF-16": "LOCUS A\n".encode("utf-16"),
}
OUTPUTS = [
    ("import two --out x", Written.UNIMOG),
    ("import two --out x.gz", Written.UNIMOG),
    ("import two --format table --out x", Written.GENES),
    ("import two --min-block 2 --blocks x", Written.BLOCKS),
    ("distance two --relabelled x", Written.UNIMOG),
    ("distance two --mapping x", Written.MAPPING),
    ("distance two --write-model x.lp", Written.MODEL),
    ("distance two --write-model x.mps.gz", Written.MODEL),
    ("distance two --plot x.svg", Written.PICTURE),
    ("distance two --report x", Written.REPORT),
    ("scenario two --out x", Written.UNIMOG),
    ("median three --out x", Written.UNIMOG),
    ("median three --plot x.pdf", Written.PICTURE),
    ("ancestors three --out x", Written.UNIMOG),
    ("ancestors three --tree-out x", Written.TREE),
    ("ancestors three --events x", Written.EVENTS),
    ("ancestors three --history x", Written.HISTORY),
    ("ancestors three --stability x", Written.STABILITY),
    ("ancestors three --karyotypes x", Written.KARYOTYPES),
    ("matrix three --threads 1 --no-checkpoint --out x", Written.PAIRS),
    ("matrix three --threads 1 --no-checkpoint --square x", Written.SQUARE),
    ("matrix three --threads 1 --no-checkpoint --phylip x", Written.PHYLIP),
    ("matrix three --threads 1 --no-checkpoint --tree-out x", Written.TREE),
    ("matrix three --threads 1 --no-checkpoint --heatmap x.png", Written.PICTURE),
    ("cluster three --threads 1 --no-checkpoint --out x", Written.TYPES),
    ("cluster three --threads 1 --no-checkpoint --links x", Written.PAIRS),
    ("cluster three --threads 1 --no-checkpoint --report x", Written.REPORT),
    ("simulate --genes 9 --ancestor x", Written.UNIMOG),
    ("simulate --genes 9 --events x", Written.TRUE_EVENTS),
    ("simulate --genes 9 --tree-out x", Written.TREE),
]


@pytest.mark.parametrize(("line", "kind"), OUTPUTS)
def test_an_output_replaces_only_its_own_kind(dcjilp, line, kind):
    *_, target = arguments = line.split()
    run = dcjilp(*arguments, files=FILES | {target: FOREIGN["GFF"].decode()})
    assert (run.status, Path(target).read_bytes()) == (2, FOREIGN["GFF"])
    assert f"error: {target}: this file is not" in run.err
    assert dcjilp(*arguments, files={target: ""}).status == 0
    assert [other for other in Written if other.starts(start_of(target, target))] == [kind]
    assert dcjilp(*arguments).status == 0


@pytest.mark.parametrize("name", ["x", "x.gz"])
@pytest.mark.parametrize("kind", FOREIGN)
def test_a_writer_leaves_a_foreign_file_alone(tmp_path, kind, name):
    (path := tmp_path / name).write_bytes(FOREIGN[kind])
    assert not any(ours.starts(start_of(path, path)) for ours in Written)
    with pytest.raises(InputError, match="would destroy it"):
        write_genomes([parse_genome("1 2 |", "A")], path)
    assert (path.read_bytes(), os.listdir(tmp_path)) == (FOREIGN[kind], [name])


@pytest.mark.parametrize("genes", [0, 2, 300_000])
def test_genomes_replace_genomes_of_any_size(tmp_path, genes):
    (path := tmp_path / "x").write_text(">A\n" + "gene " * genes + "|\n" * bool(genes))
    write_genomes([parse_genome("1 2 )", "B")], path)
    assert package.read_genomes(path)[0].name == "B"


def test_a_table_that_is_not_listed_goes_by_its_header(tmp_path):
    for value in (1, 2):
        save_tsv([("new", "table"), (value, value)], tmp_path / "x")
    with pytest.raises(InputError, match="would destroy it"):
        save_tsv([("other", "table")], tmp_path / "x")
    assert (tmp_path / "x").read_text() == "new\ttable\n2\t2\n"


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_two_names_of_one_file_are_one_output(dcjilp, link):
    Path("a").touch()
    link("a", "b")
    run = dcjilp("simulate", "--out", "a", "--ancestor", "b")
    assert (run.status, "two outputs" in run.err, Path("a").read_text()) == (2, True, "")


@pytest.mark.parametrize("name", ["-", "/dev/stdout", "/dev/fd/1", "link"])
def test_standard_output_takes_one_output(dcjilp, name):
    os.symlink("/dev/stdout", "link")
    run = dcjilp("simulate", "--ancestor", name)
    assert (run.status, run.out, "two outputs" in run.err) == (2, "", True)


@pytest.mark.parametrize(
    ("failure", "status"), [(KeyboardInterrupt(), 130), (InputError("no room"), 2)]
)
@pytest.mark.parametrize(("failing", "kept"), [("write", "blocks"), ("write_blocks", "out")])
def test_an_output_that_fails_leaves_the_other(dcjilp, monkeypatch, failure, status, failing, kept):
    def fail(*_, **__):
        raise failure

    monkeypatch.setattr(ImportResult, failing, fail)
    run = dcjilp(
        *["import", "two", "--min-block", "2", "--out", "out", "--blocks", "blocks"],
        files={"two": TWO},
    )
    assert (run.status, sorted(os.listdir())) == (status, [kept, "two"])


def gredo(dcjilp, text, *options):
    return dcjilp("import", "in", "--format", "gredo", "--out", "g", *options, files={"in": text})


def folder():
    return {path.name: path.read_text() for path in Path("g").iterdir()}


def test_a_gredo_folder_holds_one_import(dcjilp):
    assert [gredo(dcjilp, text).status for text in (TWO, TWO, FILES["three"])] == [0, 0, 0]
    before = folder()
    run = gredo(dcjilp, ">A\n6 5 |\n>B\n5 6 |\n")
    assert (run.status, "(C.dcj)" in run.err, folder()) == (2, True, before)


@pytest.mark.parametrize("name", ["families.tsv", "A.dcj"])
def test_a_gredo_folder_keeps_foreign_files(dcjilp, name):
    os.mkdir("g")
    Path("g", name).write_bytes(FOREIGN["families"])
    assert (gredo(dcjilp, TWO).status, folder()) == (2, {name: FOREIGN["families"].decode()})


@pytest.mark.parametrize("name", ["g/families.tsv", "g/A.dcj"])
def test_a_gredo_folder_shares_no_file_with_the_blocks(dcjilp, name):
    os.mkdir("g")
    assert (gredo(dcjilp, TWO, "--min-block", 2, "--blocks", name).status, folder()) == (2, {})


def test_ctrl_c_does_not_split_a_gredo_folder(dcjilp, monkeypatch):
    gredo(dcjilp, ">A\n6 5 |\n>B\n5 6 |\n")
    move, moved = os.replace, []

    def interrupted(source, target):
        moved.extend([target] * (Path(target).parent == Path("g")))
        if moved[1:] == [target]:
            raise KeyboardInterrupt
        move(source, target)

    monkeypatch.setattr(os, "replace", interrupted)
    assert gredo(dcjilp, TWO).status == 130
    after = folder()
    assert (gredo(dcjilp, TWO).status, folder()) == (0, after)


def test_gredo_takes_a_draft_only_as_written(dcjilp):
    run = gredo(dcjilp, TWO, "--draft", "A")
    assert (run.status, "unimog or table" in run.err, os.listdir()) == (2, True, ["in"])
    assert gredo(dcjilp, TWO, "--draft", "A", "--as-written").status == 0
    with pytest.raises(InputError, match="as a draft"):
        write_genomes([replace(parse_genome("1 2 |"), draft=True)], "one", "gredo")


def test_gredo_export_is_linear_in_the_genomes(dcjilp, monkeypatch):
    """Counted in looks at the disk, of which each genome once took one for each input."""
    stat, looks, counts = os.stat, [], []
    monkeypatch.setattr(os, "stat", lambda *a, **k: looks.append(0) or stat(*a, **k))
    for size in (2, 20, 80):
        os.mkdir(f"g{size}")
        files = {f"in{n}": f">a{'?' * n}{'!' * 100}\n1 2 |\n" for n in range(size)}
        looks.clear()
        run = dcjilp("import", *files, "--format", "gredo", "--out", f"g{size}", files=files)
        counts.append(len(looks))
        assert (run.status, len(os.listdir(f"g{size}"))) == (0, size + 1)
    assert counts[2] < 5 * counts[1]
