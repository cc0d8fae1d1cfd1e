from dataclasses import replace
from random import Random

import pytest

from dcjilp import Chromosome, Genome, distance, parse_genome
from dcjilp.ancestry.history.fusions import changes
from dcjilp.ancestry.history.karyotypes import Karyotypes


def genome(text, name):
    """Where "a0:30" stands for the genes a0 to a29."""
    words = []
    for word in text.split():
        first, _, end = word[1:].partition(":")
        words += [f"{word[0]}{n}" for n in range(int(first), int(end))] if end else [word]
    return parse_genome(" ".join(words), name)


THREE = genome("a0:100 | b0:100 | c0:100 |", "reference")


def pieces(text, reference=THREE):
    """Each as chromosome, first gene, genes, source, and the genes and bases from there."""
    other = genome(text, "other")
    rows = Karyotypes([distance(reference, other)], reference).rows(other)
    return [(row[1], *row[3:]) for row in rows]


def test_a_few_moved_or_new_genes_are_no_piece():
    assert pieces("c0:2 a0:50 b0:3 a50:100 x b3:100 | c2:50 | c50:100 | y z |") == [
        ("1", 1, 106, "1", 100, None),
        ("1", 107, 97, "2", 97, None),
        ("2", 1, 48, "3", 48, None),
        ("3", 1, 50, "3", 50, None),
        ("4", 1, 2, None, 0, None),
    ]


def test_a_piece_of_a_circle_runs_on_past_its_end():
    found = pieces("a95:100 b0:100 a0:95 ) c0:100 )")
    assert [row[1:5] for row in found] == [
        (6, 100, "2", 100),
        (106, 100, "1", 100),
        (1, 100, "3", 100),
    ]


def test_strays_do_not_break_a_piece_into_runs_too_short_to_stay():
    found = pieces("a0:50 b0:60 a50:56 b60 a56:62 b61 a62:68 b62:100 |")
    assert [row[1:4] for row in found] == [
        (1, 50, "1"),
        (51, 60, "2"),
        (111, 20, "1"),
        (131, 38, "2"),
    ]


def test_mixed_chromosomes_keep_both_sources_and_every_gene_is_counted_once():
    for seed in range(10):
        genes = [f"{letter}{n}" for letter in "ab" for n in range(100)]
        Random(seed).shuffle(genes)
        found = pieces(" ".join(genes) + (" |", " )")[seed % 2])
        assert {row[3] for row in found} == {"1", "2"} and sum(row[2] for row in found) == 200


@pytest.mark.parametrize("length, sources", [(1000, ["chrA"]), (5_000_000, ["chrA", "chrB"])])
def test_one_long_block_is_a_piece_and_has_its_bases(length, sources):
    spans = [(1 + n * length, (n + 1) * length) for n in range(20)]
    reference = Genome(
        "reference",
        [
            Chromosome(
                [f"{c}{n}" for n in range(20)], [1] * 20, name=f"chr{c.upper()}", spans=spans
            )
            for c in "ab"
        ],
    )
    *first, last = pieces("a0:20 b0 | b1:20 |", reference)
    assert [row[3] for row in first] == sources
    assert (first[0][5], last[5]) == (20 * length, 19 * length)


def named(parent, child, directed=True):
    branch = distance(parent, child)
    branches = [branch] if parent is THREE else [distance(THREE, parent), branch]
    return [change.text for change in changes(Karyotypes(branches, THREE), branch, directed)]


@pytest.mark.parametrize(
    "text, expected",
    [
        ("c0:100 a0:100 | b0:100 |", ["fusion of 1 and 3"]),
        ("c0:100 a0:100 b0:100 |", ["fusion of 1, 2 and 3"]),
        (
            "a0:100 b0:100 | c0:30 | c30:100 |",
            ["fusion of 1 and 2", "fission into 3 (30%) and 3 (70%)"],
        ),
        ("a0:50 b50:100 | b0:50 a50:100 | c0:100 |", ["translocation between 1 and 2"]),
        (
            "a0:50 b50:100 | b0:50 a50:100 c0:100 |",
            ["translocations and at least 1 fusion among 1, 2 and 3"],
        ),
        ("a0:20 a60:100 | a20:60 ) b0:100 | c0:100 |", ["excision into 1 (40%) and 1 (60%)"]),
        ("a0:100 b0:4 | b4:100 | c0:97 | c97:100 |", []),
        ("a0:100 | b0:100 | x y |", []),
    ],
)
def test_changes_are_named_by_the_reference(text, expected):
    assert named(THREE, genome(text, "child")) == expected


def test_a_change_without_a_direction_reads_the_same_from_both_ends():
    one = genome("a0:100 b0:100 | c0:100 |", "one")
    other = genome("c0:100 b0:100 a0:100 |", "other")
    assert (
        named(one, other, False) == named(other, one, False) == ["fusion or fission of 1+2 and 3"]
    )


def test_contigs_are_no_fissions():
    draft = replace(genome("a0:50 | a50:100 | b0:50 | b50:100 c0:50 | c50:100 |", "d"), draft=True)
    assert named(THREE, draft) == ["fusion or translocation of 2 and 3"]
