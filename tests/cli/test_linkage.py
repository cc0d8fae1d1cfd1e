import json
import re
from pathlib import Path

import pytest

from dcjilp import read_genomes, write_genomes
from tests.linkages.made import genes, leaves, paint, rows_of

TREE = "((n,s)x,e)top;"


def test_the_summary_and_the_files(dcjilp, tmp_path):
    write_genomes(leaves(n="a+b c", s="a b c", e="a b c"), "in")
    options = "--paint", paint(tmp_path), "--out", "out", "--plot", "p.svg", "--events", "events"
    for _ in range(2):  # Its own files may be replaced.
        run = dcjilp("linkage", "in", "--tree", TREE, *options, "--groups", "groups")
        assert run.status == 0
    assert run.out.startswith("Groups     3 in the oldest ancestor, top\nChanges    1 fusion\n")
    assert "  x to n: fusion of A and B\n" in run.out
    assert Path("out").read_text().startswith("ancestor\tgroup\tfamily\ntop\tA\ta.0\n")
    assert ">A+B</text>" in Path("p.svg").read_text()


def test_the_paint_is_not_overwritten(dcjilp, tmp_path):
    write_genomes(leaves(n="a b", s="a b", e="a b"), "in")
    table = paint(tmp_path)
    assert dcjilp("linkage", "in", "--tree", TREE, "--paint", table, "--out", table).status == 2
    assert table.read_text().startswith("a.0\tA\n")


def markers(rows, scaffolds=()):
    named = [(f"chr{n}", row) for n, row in enumerate(rows, 1)]
    named += [(f"chrUn_{gene}", [gene]) for gene in scaffolds]
    places = ((gene, name, 10**5 * at) for name, row in named for at, gene in enumerate(row, 1))
    return "".join(f"{gene}\t{name}\t{at}\t{at + 9000}\n" for gene, name, at in places)


def test_tables_need_no_strands_and_a_scaffold_takes_no_gene_from_others(dcjilp):
    a, b = rows_of("a b")
    files = {"n": markers([a[15:], b[15:]], a[:15] + b[:15]), "s": markers([a, b])}
    run = dcjilp("linkage", *"nse", "--tree", TREE, "--out", "-", files=files | {"e": files["s"]})
    assert "left out unplaced scaffolds: 30 of n" in run.err
    assert run.out.count("\ntop\t") == 80


def test_ancestors_makes_blocks_of_tables_without_strands(dcjilp):
    files = dict.fromkeys("nse", markers(rows_of("a b")))
    run = dcjilp("ancestors", *"nse", "--json", files=files)
    assert "made blocks of 5 genes, as there are no strands in n, s, e" in run.err
    assert json.loads(run.out)["reading"] == {"min_block": 5}
    assert dcjilp("verify", "result", *"nse", files={"result": run.out}).status == 0
    assert dcjilp("ancestors", *"nse", "--as-written").status == 2
    assert dcjilp("distance", *"ns").status == 2


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: "marker\tsequence\tstart\tend\n" + text,
        lambda text: "\n\n" + text.replace("\t", ",").replace("\n", "\r\n"),
        lambda text: "".join(sorted(text.splitlines(keepends=True))),
        lambda text: (
            "# Busco id\tStatus\tSequence\tGene Start\tGene End\tScore\tLength\n"
            + re.sub(r"(?m)^(\S+)(.*\d)$", r"\1\tComplete\2\t55.5\t300", text)
        ),
    ],
)
def test_markers_read_alike_however_they_are_saved(tmp_path, saved):
    text = markers(rows_of("a b"))
    (tmp_path / "clean").write_text(text)
    (tmp_path / "other").write_text(saved(text), newline="")
    clean, other = read_genomes(tmp_path / "clean", tmp_path / "other", unordered=True)
    assert [(c.name, list(c.families)) for c in clean.chromosomes] == [
        ("chr1", genes("a")),
        ("chr2", genes("b")),
    ]
    assert other.chromosomes == clean.chromosomes


def test_a_bad_row_of_markers_is_named_by_its_line(dcjilp):
    text = markers(rows_of("a b"))
    files = dict.fromkeys("se", text) | {"n": f"{text}late\tchr1\tsoon\t5\n"}
    run = dcjilp("linkage", *"nse", "--tree", TREE, files=files)
    assert run.err.startswith("error: n, line 81: 'soon' is no position")
