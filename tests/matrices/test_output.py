import csv
import shutil
import subprocess
from dataclasses import replace
from io import StringIO
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from Bio import Phylo

import dcjilp
from dcjilp.formats.tsv import from_text
from dcjilp.matrices import joining
from dcjilp.matrices.joining import newick
from dcjilp.matrices.tables import phylip_labels
from dcjilp.plots.heatmap import draw
from tests.matrices.support import collection, read_table

NAMES = [
    "E. coli K-12",
    "E._coli_K-12",
    'it\'s "odd"',
    "p(1)[x]:2;a,b",
    "=1+1",
    "$a_b$ <é&>",
    "007",
]


@pytest.fixture(scope="module")
def result():
    genomes = collection(len(NAMES))
    return dcjilp.matrix(
        [replace(g, name=n) for g, n in zip(genomes, NAMES, strict=True)], threads=1
    )


def test_the_tables_keep_names_as_text(result, tmp_path):
    dcjilp.write_matrix(result, tmp_path / "long")
    dcjilp.write_matrix(result, tmp_path / "square", "square")
    rows = read_table(tmp_path / "long")
    names = [(from_text(row["genome_1"]), from_text(row["genome_2"])) for row in rows]
    assert names == list(combinations(NAMES, 2))
    with open(tmp_path / "square", newline="", encoding="utf-8") as file:
        header, *square = csv.reader(file, delimiter="\t")
    assert header[1:] == [row[0] for row in square] == [*NAMES[:4], "'=1+1", *NAMES[5:]]
    for (a, b), row in zip(combinations(range(len(NAMES)), 2), rows, strict=True):
        assert square[a][b + 1] == square[b][a + 1] == row["distance"]


def test_phylip_has_one_word_a_name_and_a_key(result, tmp_path):
    dcjilp.write_matrix(result, tmp_path / "m.phy", "phylip")
    count, *rows = map(str.split, (tmp_path / "m.phy").read_text("utf-8").splitlines())
    key = {
        from_text(row["label"]): from_text(row["genome"])
        for row in read_table(tmp_path / "m.phy.names.tsv")
    }
    assert count == [str(len(NAMES))]
    assert [key[row[0]] for row in rows] == NAMES
    assert [row[0] for row in rows[:5]] == [
        "E._coli__1",
        "E._coli__2",
        'it_s_"odd"',
        "p_1__x___4",
        "=1+1",
    ]
    assert np.array_equal(np.array([row[1:] for row in rows], float), result.square())


def test_a_label_never_takes_another_genome_s_name():
    names = ["a b", "a_b", "a_b_1", "NZ_CP027199.1", "NZ_CP027_4"]
    assert phylip_labels(names) == ["a_b_6", "a_b", "a_b_1", "NZ_CP027_9", "NZ_CP027_4"]


@pytest.mark.skipif(not shutil.which("phylip"), reason="needs PHYLIP")
def test_phylip_itself_finds_the_same_tree(result, tmp_path):
    dcjilp.write_matrix(result, tmp_path / "infile", "phylip")
    subprocess.run(["phylip", "neighbor"], input=b"Y\n", cwd=tmp_path, check=True, timeout=60)
    theirs = Phylo.read(tmp_path / "outtree", "newick")
    labels = phylip_labels(NAMES)
    assert sorted(leaf.name for leaf in theirs.get_terminals()) == sorted(labels)
    ours = Phylo.read(StringIO(newick(labels, result.square())), "newick")
    assert theirs.total_branch_length() == pytest.approx(ours.total_branch_length(), rel=0.01)


def test_biopython_reads_the_names_back(result, tmp_path):
    dcjilp.write_matrix(result, tmp_path / "tree", "tree")
    tree = Phylo.read(StringIO((tmp_path / "tree").read_text("utf-8")), "newick")
    assert sorted(leaf.name for leaf in tree.get_terminals()) == sorted(NAMES)


@pytest.mark.parametrize("count", [2, 3, 9])
def test_distances_along_a_tree_give_that_tree(count):
    rng = np.random.default_rng(count)
    along, twig = rng.integers(0, 50, count), rng.integers(1, 9, count)
    square = abs(along - along[:, None]) + twig + twig[:, None] - np.diag(2.0 * twig)
    names = [f"t{at}" for at in range(count)]
    tree = Phylo.read(StringIO(newick(names, square)), "newick")
    for a, b in combinations(range(count), 2):
        assert tree.distance(names[a], names[b]) == pytest.approx(square[a, b])


def test_ties_go_to_the_first_pair():
    assert newick("abcde", 2 - 2 * np.eye(5)) == "(((a:1,b:1):0,e:1):0,d:1,c:1);\n"


@pytest.mark.parametrize("seed", range(30))
def test_the_search_by_bounds_finds_a_pair_as_good_as_any(seed, monkeypatch):
    monkeypatch.setattr(joining, "MOST_SCANNED_WHOLE", 3)
    monkeypatch.setattr(joining, "_ROWS_AT_ONCE", 1 + seed % 2)
    rng = np.random.default_rng(seed)
    points = rng.integers(0, 2 + seed, (60, 3))
    half = np.triu(rng.integers(0, 2 + seed, (60, 60)), 1)
    table = joining._Table(half + half.T if seed % 3 else abs(points - points[:, None]).sum(axis=2))
    for count in range(60, 3, -1):
        totals = table.apart.sum(axis=1)
        criterion = (count - 2) * table.apart - totals - totals[:, None]
        np.fill_diagonal(criterion, np.inf)
        a, b = table.neighbours()
        assert criterion[a, b] == pytest.approx(criterion.min(), abs=1e-7)
        assert table.totals == pytest.approx(totals, abs=1e-7)
        table.join(a, b)


def test_the_heatmap_shows_names_as_written(result, tmp_path):
    dcjilp.write_matrix(result, tmp_path / "map.svg", "heatmap")
    texts = ElementTree.parse(tmp_path / "map.svg").findall(".//{*}text")
    assert set(NAMES) <= {text.text for text in texts}


def test_the_heatmap_marks_exactly_the_unproved_cells():
    hasty = dcjilp.matrix(collection(8), time_limit=0, threads=1)
    axes = draw(hasty).axes[0]
    names = [label.get_text() for label in axes.get_yticklabels()]
    marked = {(names[int(x)], names[int(y)]) for x, y in axes.lines[0].get_xydata()}
    unproved = {row[:2] for row in hasty if row.status == "interval"}
    assert 0 < len(unproved) < len(hasty)
    assert marked == unproved | {pair[::-1] for pair in unproved}
    shown = axes.images[0].get_array()
    for row in hasty:
        assert shown[names.index(row.genome_1), names.index(row.genome_2)] == row.distance


def test_missing_pairs_are_blank_in_a_square_and_refused_in_a_tree(tmp_path):
    partial = dcjilp.matrix(collection(3), pairs=[("G1", "G2"), ("G2", "G3")], threads=1)
    dcjilp.write_matrix(partial, tmp_path / "square", "square")
    assert read_table(tmp_path / "square")[0]["G3"] == ""
    assert draw(partial).axes[0].images[0].get_array().mask.sum() == 2
    with pytest.raises(dcjilp.InputError, match="lacks 1"):
        dcjilp.write_matrix(partial, tmp_path / "tree", "tree")
