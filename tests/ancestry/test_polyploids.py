"""Polyploids that no --wgd has named."""

import pytest

from dcjilp import InputError, InputWarning, ancestors, median, simulate
from dcjilp.ancestry.polyploids import place_duplications
from dcjilp.importing.leaves import fit_tree

TREE = "(((a,b),c)abc,d,e);"


def leaves(*wgd):
    return simulate(600, theta=0.005, chromosomes=4, tree=TREE, wgd=wgd, loss=0.6).genomes


def placed(genomes, tree=TREE):
    return place_duplications(genomes, tree and fit_tree(tree, genomes))


@pytest.mark.parametrize("wgd", [["a"], ["a+b"], ["c:3"], ["a", "d"]])
def test_the_only_way_is_taken_and_told(wgd, caplog):
    assert placed(leaves(*wgd)) == wgd
    [line] = caplog.messages
    assert all(f"--wgd {value}" in line for value in wgd)


@pytest.mark.parametrize(
    ("wgd", "tree", "complaint"),
    [
        (["a", "a"], TREE, r"a \(4-fold\).* one or several.* --wgd a --wgd a;"),
        (["a", "b"], TREE, r"a, b \(2-fold\).* their own.* --wgd a\+b;"),
        (["a+b"], "(a,b,(c,(d,e)));", "a and b may share one"),
        (["a"], None, r"a \(2-fold\); give --tree, and --wgd"),
    ],
)
def test_several_ways_are_refused(wgd, tree, complaint):
    with pytest.raises(InputError, match=complaint):
        placed(leaves(*wgd), tree)


def test_three_genomes_need_no_tree():
    assert placed(leaves("b")[:3], None) == ["b"]
    assert placed(leaves("a+c")[:3], None) == []


def test_ancestors_get_the_duplication_unless_as_written():
    three = simulate(30, theta=0, genomes=3, wgd="G2").genomes
    result = ancestors(three, threads=1)
    assert (result.options["wgd"], result.score) == (["G2"], 0)
    assert ancestors(three, threads=1, as_written=True).score == 1


def test_a_polyploid_that_the_option_leaves_out_is_named():
    three = simulate(30, theta=0, genomes=3, wgd=["G2", "G3:3"]).genomes
    with pytest.warns(InputWarning, match=r"in G3 \(3-fold\)"):
        ancestors(three, wgd="G2", threads=1)


def test_a_median_is_refused_unless_as_written():
    three = simulate(30, theta=0, genomes=3, wgd="G2").genomes
    with pytest.raises(InputError, match=r"G2 \(2-fold\).*'dcjilp ancestors'"):
        median(*three)
    assert median(*three, as_written=True, threads=1).score == 1
