"""Noticing polyploids."""

from dataclasses import replace
from random import Random

import pytest

from dcjilp import Chromosome, Genome, InputWarning, distance, matrix, read_genomes, simulate
from dcjilp.genomes.ploidy import find_ploidies, lost_apart

RATES = {"theta": 0.005, "translocations": 0.002, "gamma": 0.01, "phi": 0.02, "chromosomes": 5}


def leaves(*wgd, loss=0.7, genes=1000):
    return simulate(genes, tree="(((a,b),c),d,e);", wgd=wgd, loss=loss, **RATES).genomes


def genome(name, *chromosomes):
    return Genome(name, [Chromosome(own, [True] * len(own)) for own in chromosomes])


@pytest.mark.parametrize("loss", [0, 0.5, 0.8])
@pytest.mark.parametrize(
    ("wgd", "expected"),
    [(["a"], {"a": 2}), (["a+b:3"], {"a": 3, "b": 3}), (["a+c", "b"], {"a": 2, "b": 4, "c": 2})],
)
def test_the_ploidy_is_found_however_many_copies_are_lost(wgd, expected, loss):
    assert find_ploidies(leaves(*wgd, loss=loss)).polyploids == expected


def test_a_polyploid_needs_no_duplicate():
    made = simulate(1000, theta=0.005, chromosomes=5, wgd="G1", loss=1)
    assert len(made.genomes[0]) == 1000
    assert find_ploidies(made.genomes).polyploids == {"G1": 2}


def test_polyploids_are_told_apart_without_a_diploid():
    a, _, c, d, _ = leaves("a:3", "c", "d", "d")
    assert find_ploidies([a, c, d]).polyploids == {"a": 3, "c": 2, "d": 4}


def test_a_duplication_that_all_share_is_none():
    assert find_ploidies(leaves("a+c")[:3]).polyploids == {}


def test_names_and_order_decide_nothing():
    genomes = leaves("a+b", loss=0.9, genes=300)
    found = find_ploidies(genomes)
    renamed = [replace(g, name=name) for g, name in zip(genomes, "zyxwv", strict=True)]
    again = find_ploidies(renamed[::-1])
    assert [again.copies[name] for name in "zyxwv"] == [found.copies[name] for name in "abcde"]
    assert again.sure == found.sure


@pytest.mark.parametrize(
    "options",
    [
        {"phi": 1},
        {"phi": 0.5, "tandem": 1},
        {"phi": 0.03, "segment": 30},
        {"theta": 0.5, "fusions": 0.01},
        {"theta": 0.1, "translocations": 0.1, "families": 200},
    ],
)
def test_duplicated_genes_and_scrambled_chromosomes_are_no_polyploidy(options):
    made = simulate(600, chromosomes=8, tree="(a:1,b:0,c:0.1);", by_length=True, **options)
    assert find_ploidies(made.genomes).polyploids == {}


def test_few_blocks_tell_by_their_copies():
    blocks = [Random(seed).sample(range(15), 15) for seed in range(3)]
    one, twice = genome("one", blocks[0]), genome("twice", *blocks[1:])
    assert find_ploidies([one, twice]).polyploids == {"twice": 2}
    assert find_ploidies([one, genome("arm", blocks[0], blocks[0][:7])]).polyploids == {}
    assert find_ploidies([one, genome("dimer", blocks[0] * 2)]).polyploids == {}


def test_a_genome_that_matches_none_leaves_the_rest_unsure():
    strangers = [genome("empty"), genome("x", ["x"], ["y"])]
    assert find_ploidies(strangers).polyploids == {}
    found = find_ploidies([*leaves("a"), *strangers])
    assert (found.polyploids, found.sure) == ({"a": 2}, False)


def test_the_lost_copies_tell_one_duplication_from_two():
    assert lost_apart(*leaves("a", "b")[:2])
    assert not lost_apart(*leaves("a+b")[:2])


def test_distances_are_given_with_a_note():
    pair = simulate(30, theta=0, wgd="G2").genomes
    with pytest.warns(InputWarning, match=r"G2 \(2-fold\)"):
        assert distance(*pair).distance == 1
    with pytest.warns(InputWarning, match=r"G2 \(2-fold\)"):
        matrix(pair, threads=1)


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("polyploids/eudicots", [3, 3, 2, 4]),
        ("polyploids/grasses", [2, 1, 1, 1, 1]),
        ("trees/ygob", [1] * 8 + [2] * 12),
        ("trees/mammals6", [1] * 6),
        ("trees/pathgroups5", [1] * 5),
    ],
)
def test_public_genomes(shared, file, expected):
    genomes = read_genomes(shared / "data" / file / "genomes.unimog")
    assert list(find_ploidies(genomes).copies.values()) == expected
