from itertools import combinations
from random import Random

import pytest

import dcjilp
from dcjilp.matrices import candidates, content, pairs, solve


def genomes(orders):
    return [
        dcjilp.Genome(f"g{at}", [dcjilp.Chromosome(order, [True] * len(order), True)])
        for at, order in enumerate(orders)
    ]


def lineages(count):
    """Pairs of relatives, and a transposase in all."""
    return genomes([["tnpA", *(f"{at // 2}{gene}" for gene in "abcd"), at] for at in range(count)])


@pytest.mark.parametrize("least", [0.01, 0.25, 1 / 3, 0.5, 0.7, 0.9, 1])
def test_the_index_finds_what_comparing_all_pairs_does(least, monkeypatch):
    monkeypatch.setattr(candidates, "_GENOMES_AT_ONCE", 7)
    rng = Random(least)
    for families in (4, 12, 40, 300):
        weights = [1 / rank for rank in range(1, families + 1)]
        given = genomes(
            rng.choices(range(families), weights, k=rng.randrange(21)) for _ in range(40)
        )
        expected = [
            (first, second)
            for (first, a), (second, b) in combinations(enumerate(given), 2)
            if (a.content() & b.content()).total() / max(1, min(len(a), len(b))) >= least
        ]
        selection = pairs.select_related(given, least)
        assert list(zip(*selection.named, strict=True)) == expected
        assert selection.omitted == 780 - len(expected)


def test_a_gene_that_all_have_makes_no_candidates(monkeypatch):
    looked_at, shared = [], content.Content.shared
    monkeypatch.setattr(
        content.Content, "shared", lambda self, keys: shared(self, looked_at.extend(keys) or keys)
    )
    assert len(pairs.select_related(lineages(200), 0.5).named[0]) == len(looked_at) == 100


@pytest.mark.parametrize("listed", [None, [("g0", "g1"), ("g0", "g2"), ("g3", "g2")]])
def test_omitting_leaves_the_other_rows_and_the_counts(listed, tmp_path):
    options = {"min_shared": "50%", "pairs": listed, "checkpoint": tmp_path / "log", "threads": 1}
    whole = dcjilp.matrix(lineages(4), **options)
    short = dcjilp.matrix(lineages(4), omit_skipped=True, **options)
    assert list(short) == [row for row in whole if row.status != "skipped"]
    assert (len(short), short.counts()) == (2, whole.counts())
    with pytest.raises(dcjilp.InputError, match=r"\(g0, g1\), \(g2, g3\)"):
        dcjilp.write_matrix(short, tmp_path / "tree", "tree")


def test_only_related_pairs_count_towards_the_limit(monkeypatch, tmp_path):
    for module in (pairs, solve):
        monkeypatch.setattr(module, "MAX_PAIRS", 9)
    assert len(dcjilp.matrix(lineages(18), min_shared=0.5, threads=1)) == 9
    with pytest.raises(dcjilp.InputError, match="over 9 pairs share 50%"):
        dcjilp.matrix(lineages(20), min_shared=0.5)
    dcjilp.write_matrix(dcjilp.matrix(lineages(20), min_shared=1), tmp_path / "none", "square")
