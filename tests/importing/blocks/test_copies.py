"""The core and the blocks of polyploids."""

from dataclasses import replace
from itertools import pairwise

import pytest

from benchmarks.drafts import cut
from dcjilp import InputError, distance, read_genomes, simulate, verify, write_genomes
from dcjilp.importing.blocks.copies import find_repeated_blocks
from dcjilp.importing.settings.block_size import BlockSize

FIVE = BlockSize(5, False)
TEXT = ">one\na b c d e f g h i t |\n>two\na b c -f -e -d g h i t t t |\na c d e f h i |\n"


def numbers(genome):
    """Its chromosomes, as signed numbers of blocks."""
    return [
        [int(f[5:]) * (1 if ahead else -1) for f, ahead in zip(c.families, c.forward, strict=True)]
        for c in genome.chromosomes
    ]


def joins(genome):
    return {max((x, y), (-y, -x)) for own in numbers(genome) for x, y in pairwise(own)}


@pytest.fixture
def file(tmp_path):
    (tmp_path / "in").write_text(TEXT)
    return tmp_path / "in"


def test_the_core_allows_each_genome_its_ploidy(file):
    one, two = read_genomes(file, core=True, ploidy="two:2")
    assert ("".join(one.families()), len(two)) == ("abcdefghi", 16)


def test_a_copy_with_lost_genes_has_the_block(file):
    one, two = read_genomes(file, min_block=2, ploidy="two:2")
    assert numbers(one) == [[1, 2, 3]]
    assert numbers(two) == [[1, -2, 3], [1, 2, 3]]
    assert two.chromosomes[1].ids == ("a..c", "d..f", "h..i")


@pytest.mark.parametrize(("value", "complaint"), [("two", "maize:2"), ("tow:2", "mean 'two'")])
def test_a_wrong_ploidy_is_refused(file, value, complaint):
    with pytest.raises(InputError, match=complaint):
        read_genomes(file, core=True, ploidy=value)


@pytest.mark.parametrize("stranded", [True, False])
@pytest.mark.parametrize(("wgd", "ploidies"), [(["G2"], [1, 2]), (["G1", "G2:3"], [2, 3])])
def test_losses_and_stray_genes_make_no_rearrangement(wgd, ploidies, stranded):
    made = simulate(600, theta=0, phi=0.02, gamma=0.02, chromosomes=3, wgd=wgd, loss=0.5)
    found = find_repeated_blocks(made.genomes, ploidies, FIVE, stranded)
    for blocks, ploidy in zip(found, ploidies, strict=True):
        assert len(blocks.genome.chromosomes) == 3 * ploidy
        assert len(blocks.genes) > 0.6 * len(blocks.source)
        assert all(y > x for x, y in joins(blocks.genome))
        assert max(blocks.genome.content().values()) == ploidy


@pytest.mark.parametrize("seed", range(3))
def test_each_large_inversion_breaks_two_joins(seed):
    made = simulate(3000, theta=0.001, chromosomes=2, wgd="G2", loss=0.7, seed=seed)
    pair = made.ancestors[1], made.genomes[1]
    before, after = (blocks.genome for blocks in find_repeated_blocks(pair, [1, 2], FIVE, True))
    assert len(joins(after) - joins(before)) == 2 * made.events[1].inversions == 4


def test_a_block_may_cross_the_origin_of_a_circle(file):
    file.write_text(">one\nc d e f a b )\n>two\n-b -a -f -e -d -c )\ne f a b c d )\n")
    found = read_genomes(file, min_block=2, ploidy="two:2")
    assert list(map(numbers, found)) == [[[1]], [[-1], [1]]]


def test_the_ends_of_contigs_cut_no_block():
    one, two = simulate(300, theta=0, wgd="G2").genomes
    found = find_repeated_blocks([one, cut(two, 12, 1, False)], [1, 2], FIVE, True)
    assert [len(blocks.genome) for blocks in found] == [1, 2]


def test_names_and_order_decide_no_block():
    genomes = simulate(400, theta=0.01, chromosomes=3, genomes=3, wgd="G3", loss=0.6).genomes
    found = find_repeated_blocks(genomes, [1, 1, 2], FIVE, True)
    renamed = [replace(g, name=name) for g, name in zip(genomes, "zyx", strict=True)]
    again = find_repeated_blocks(renamed[::-1], [2, 1, 1], FIVE, True)[::-1]
    assert [numbers(own.genome) for own in again] == [numbers(own.genome) for own in found]


def test_a_duplication_that_all_share_multiplies_the_ploidy(tmp_path):
    (file := tmp_path / "in").write_text(">one\n" + "a b |\n" * 2 + ">two\n" + "a b |\n" * 4)
    assert list(map(len, read_genomes(file, core=True, ploidy="two:2"))) == [4, 8]


@pytest.mark.filterwarnings("ignore:some genomes are polyploid")
@pytest.mark.parametrize("option", [{"core": True}, {"min_block": 5}])
def test_the_ploidy_is_decided_recorded_and_verified(tmp_path, option):
    made = simulate(200, theta=0.01, chromosomes=2, wgd="G2")
    write_genomes(made.genomes, file := tmp_path / "in")
    one, two = read_genomes(file, **option)
    assert len(two) == 2 * len(one) > 0
    assert one.reading["ploidy"] == ["G2:2"] and "G2 (2-fold)" in one.reading.decisions[0]
    (tmp_path / "json").write_text(distance(one, two, threads=1).to_json())
    assert verify(tmp_path / "json", file)
    with pytest.raises(InputError, match=r"no family is|leaves nothing"):
        read_genomes(file, as_written=True, **option)
