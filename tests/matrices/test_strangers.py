import pickle
import random
import warnings
from itertools import combinations

import pytest

import dcjilp
from dcjilp.matrices.ledger import Ledger
from dcjilp.matrices.pairs import select
from dcjilp.matrices.result import MatrixResult
from dcjilp.matrices.strangers import _groups
from dcjilp.plots.heatmap import draw
from tests.matrices.support import read_table
from tests.matrices.test_solve import SETTINGS

TEXT = ">a\n1 2 3 4 )\n>stray\n7 8 9 )\n>b\n1 -2 3 4 5 )\n>c\n1 3 2 6 6 )\n"


@pytest.fixture
def genomes(tmp_path):
    (tmp_path / "in").write_text(TEXT)
    return dcjilp.read_genomes(tmp_path / "in")


@pytest.fixture
def plain(genomes):
    with pytest.warns(dcjilp.InputWarning):
        return dcjilp.matrix(genomes, threads=1)


@pytest.mark.parametrize("seed", range(10))
def test_shares_are_those_of_counting_and_no_group_holds_a_skipped_pair(seed):
    rng = random.Random(seed)
    orders = [rng.choices("abcdefgh", k=rng.randrange(7)) for _ in range(8)]
    genomes = [
        dcjilp.Genome(at, [dcjilp.Chromosome(order, [True] * len(order))])
        for at, order in enumerate(orders)
    ]
    result = MatrixResult(Ledger(select(genomes, None), SETTINGS, 0.5), 0)
    for row, (a, b) in zip(result, combinations(genomes, 2), strict=True):
        smaller = min(len(a), len(b))
        assert row.shared == ((a.content() & b.content()).total() / smaller if smaller else 0)
        assert (row.status == "skipped") == (row.shared < 0.5)
    groups = [[result.names[at] for at in group] for group in _groups(result.skipped())]
    assert sorted(name for group in groups for name in group) == list(result.names)
    skipped = {row[:2] for row in result if row.status == "skipped"}
    assert skipped.isdisjoint(pair for group in groups for pair in combinations(group, 2))


def test_strangers_are_named_with_what_they_share(genomes):
    with pytest.warns(dcjilp.InputWarning, match="3 of the 6 pairs, such as a and stray"):
        result = dcjilp.matrix(genomes, threads=1)
    assert [row.shared for row in result] == [0, 1, 0.75, 0, 0, 0.6]
    assert (result.counts()["optimal"], result.counts()["skipped"]) == (6, 0)
    with pytest.warns(dcjilp.InputWarning, match="a and stray have no gene in common"):
        assert pickle.loads(pickle.dumps(dcjilp.distance))(*genomes[:2]).distance == 2


def test_skipped_pairs_stay_empty_though_a_checkpoint_has_them(genomes, tmp_path):
    options = {"checkpoint": tmp_path / "log", "threads": 1}
    dcjilp.matrix(genomes, min_shared="0%", **options)
    with warnings.catch_warnings(action="error"):
        result = dcjilp.matrix(genomes, min_shared="60%", **options)
    assert (result.resumed, result.counts()["skipped"]) == (3, 3)
    dcjilp.write_matrix(result, tmp_path / "out")
    assert [
        (row["distance"], row["status"], row["shared"]) for row in read_table(tmp_path / "out")
    ] == [
        ("", "skipped", "0.0"),
        ("2", "optimal", "1.0"),
        (str(dcjilp.distance(genomes[0], genomes[3]).distance), "optimal", "0.75"),
        ("", "skipped", "0.0"),
        ("", "skipped", "0.0"),
        (str(dcjilp.distance(*genomes[2:]).distance), "optimal", "0.6"),
    ]
    with pytest.raises(dcjilp.InputError, match=r"skips 3;.*\(a, b, c\), \(stray\)"):
        dcjilp.write_matrix(result, tmp_path / "tree", "tree")


def test_no_stranger_is_within_a_threshold(genomes, caplog):
    genomes.append(dcjilp.Genome("empty", []))
    result = dcjilp.matrix(genomes, threshold=4, threads=1)
    assert [row[:2] for row in result if row.within_threshold] == list(combinations("abc", 2))
    assert {row.within_threshold for row in result if row.status == "skipped"} == {False}
    assert result.min_shared == 0.25
    assert "7 pairs sharing under 25%" in caplog.text
    for override in ({"as_written": True}, {"min_shared": 0}):
        assert dcjilp.matrix(genomes, threshold=4, threads=1, **override).counts()["within"] == 10


@pytest.mark.parametrize("format", ["tree", "phylip"])
def test_no_tree_is_made_of_strangers(plain, genomes, tmp_path, format):
    with pytest.raises(dcjilp.InputError, match=r"--min-shared 0%.*\(a, b, c\), \(stray\)"):
        dcjilp.write_matrix(plain, tmp_path / "out", format)
    for override in ({"as_written": True}, {"min_shared": 0}):
        dcjilp.write_matrix(dcjilp.matrix(genomes, threads=1, **override), tmp_path / "out", format)
        assert "stray" in (tmp_path / "out").read_text()


def test_a_heatmap_sets_a_stranger_apart(plain):
    axes = draw(plain).axes[0]
    assert [label.get_text() for label in axes.get_yticklabels()].index("stray") in (0, 3)
    assert axes.images[0].get_array().mask.sum() == 6
