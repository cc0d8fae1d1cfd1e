import json
from pathlib import Path

from dcjilp import write_genomes
from tests.linkages.made import leaves, paint, rows_of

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
