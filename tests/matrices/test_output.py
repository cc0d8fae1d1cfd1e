import csv
from dataclasses import replace
from io import StringIO
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from Bio import Phylo

import dcjilp
from dcjilp.formats.tsv import from_text
from dcjilp.matrices.joining import newick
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
    return dcjilp.matrix([replace(g, name=n) for g, n in zip(genomes, NAMES, strict=True)], jobs=1)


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
    with pytest.warns(dcjilp.InputWarning, match="names as written"):
        dcjilp.write_matrix(result, tmp_path / "m.phy", "phylip")
    count, *rows = map(str.split, (tmp_path / "m.phy").read_text("utf-8").splitlines())
    key = {
        from_text(row["label"]): from_text(row["genome"])
        for row in read_table(tmp_path / "m.phy.names.tsv")
    }
    assert count == [str(len(NAMES))]
    assert [key[row[0]] for row in rows] == NAMES
    assert [row[0] for row in rows[3:5]] == NAMES[3:5]
    assert np.array_equal(np.array([row[1:] for row in rows], float), result.square())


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


def test_small_and_large_collections_are_joined_alike_even_in_ties(monkeypatch):
    rng = np.random.default_rng(1)
    halves = [np.triu(rng.integers(0, 4 * count, (count, count)), 1) for count in range(3, 25)]
    cases = [([f"t{at}" for at in range(len(half))], 1.0 * half + half.T) for half in halves]
    small = [newick(*case) for case in cases]
    monkeypatch.setattr("dcjilp.matrices.joining.MOST_FOR_NUMPY", 0)
    assert small == [newick(*case) for case in cases]


def test_the_heatmap_shows_names_as_written(result, tmp_path):
    dcjilp.write_matrix(result, tmp_path / "map.svg", "heatmap")
    texts = ElementTree.parse(tmp_path / "map.svg").findall(".//{*}text")
    assert set(NAMES) <= {text.text for text in texts}


def test_the_heatmap_marks_exactly_the_unproved_cells():
    hasty = dcjilp.matrix(collection(8), time_limit=0, jobs=1)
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
    partial = dcjilp.matrix(collection(3), pairs=[("G1", "G2"), ("G2", "G3")], jobs=1)
    dcjilp.write_matrix(partial, tmp_path / "square", "square")
    assert read_table(tmp_path / "square")[0]["G3"] == ""
    assert draw(partial).axes[0].images[0].get_array().mask.sum() == 2
    with pytest.raises(dcjilp.InputError, match="lacks 1"):
        dcjilp.write_matrix(partial, tmp_path / "tree", "tree")
