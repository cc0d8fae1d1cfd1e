"""Drafts as leaves of a tree, and as inputs of a median."""

import json
from dataclasses import replace
from random import Random

import pytest

from dcjilp import InputError, Model, ancestors, median, read_genomes, verify
from dcjilp.ancestry.search.inference import _breakpoints
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.formats.newick import parse_newick
from dcjilp.genomes.shapes import Limits, Shape, count_chromosomes
from dcjilp.medians.instance import Star
from tests.ancestry.enumeration import (
    least_score,
    small_enough,
    some_drafts,
)
from tests.enumeration import genome
from tests.medians.enumeration import all_scores, equal_triple, unequal_triple

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")


def leaves_of(*texts):
    """Named a, b, c..., and drafts where the text starts with a question mark."""
    return [
        genome(text.removeprefix("?"), name, draft=text[0] == "?")
        for text, name in zip(texts, "abcde", strict=False)
    ]


@pytest.mark.parametrize("model", Model)
def test_no_ancestors_are_below_the_bound_and_the_search_finds_the_best(model):
    rng = Random(model)
    for shape in [*Shape] * 3:
        tree, leaves = small_enough(rng, 2, families=rng.choice(("12", "123")))
        leaves = some_drafts(leaves, rng, shape)
        result = ancestors(leaves, tree, model=model, shape=shape, threads=1, as_written=True)
        assert result.lower_bound <= least_score(tree, leaves, model, shape) == result.score
        assert verify(result, leaves)


@pytest.mark.parametrize("model", Model)
def test_no_median_is_below_the_bound_and_the_search_finds_the_best(model):
    rng, tight = Random(model), 0
    for trial in range(12):
        genomes = unequal_triple("123", 4, rng) if trial % 3 else equal_triple(3, rng)
        genomes = some_drafts(genomes, rng)
        if (content := Star(genomes, None, model).content).total() <= 3:
            result = median(*genomes, model=model, threads=1, as_written=True)
            least = min(all_scores(genomes, content, model).values())
            assert result.lower_bound <= least == result.score
            assert verify(result, genomes)
            tight += result.optimal
    assert tight >= 2


def test_a_draft_that_the_bound_cuts_down_to_circles_stays_a_draft():
    leaves = leaves_of("?1 ) 2 2 |", "1 ) 3 |", "1 ) 2 2 | 3 |")
    result = median(*leaves, model="exemplar")
    assert result.lower_bound <= result.score == 1


def test_shared_breaks_are_not_inherited():
    draft = "?1 2 | 3 4 | 5 6 |"
    leaves = leaves_of(draft, draft, draft, "1 2 3 4 5 6 )", draft)
    result = ancestors(leaves, "((a,b),c,(d,e));", threads=1)
    assert (result.score, result.optimal) == (0, True)
    assert {count_chromosomes(genome) for genome in result.ancestors} == {(0, 1)}
    assert "24 contig ends of 4 drafts" in result.summary()


def test_the_typical_chromosomes_are_those_of_the_finished_genomes():
    tree, draft = parse_newick("((a,b),c,(d,e));"), "?1 | 2 | 3 | 4 |"
    leaves = leaves_of(draft, draft, draft, "1 2 | 3 4 |", draft)
    instance = Instance(leaves, NumberedTree.of(tree), tree.ancestors, Model.MATCHING, Limits())
    assert instance.typical == [(2, 0)] * 3


def test_drafts_that_show_no_shape_need_one_and_get_only_the_joins_that_one_of_them_has():
    leaves = leaves_of("?1 2 | 3 4 | 5 | 6 |", "?1 | 2 3 | 4 | 5 | 6 |", "?1 2 3 | 4 | 5 6 |")
    for refused in lambda: ancestors(leaves), lambda: median(*leaves):
        with pytest.raises(InputError, match=r"all genomes are drafts.*--shape"):
            refused()
    for seed in range(3):
        (found,) = ancestors(leaves, shape="linear", threads=1, seed=seed).ancestors
        assert found.chromosomes == genome("1 2 3 4 | 5 6 |").chromosomes
        free = median(*leaves, threads=1, seed=seed, as_written=True)
        assert (free.shape, free.genome.chromosomes) == ("any", found.chromosomes)


@pytest.mark.parametrize("solve", [ancestors, lambda leaves: median(*leaves)])
@pytest.mark.parametrize(
    ("bases", "plasmid", "reading", "shape", "chromosomes"),
    [
        (1000, "", None, "circular", (0, 1)),
        (1000, " p )", None, "any", (0, 2)),
        (3_000_000, "", None, "linear", (1, 0)),
        (3_000_000, "", {"topology": "circular"}, "circular", (0, 1)),
    ],
)
def test_drafts_alone_take_the_shape_that_they_show(
    caplog, solve, bases, plasmid, reading, shape, chromosomes
):
    texts = "?1 2 | 3 4 |", "?2 3 | 4 1 |", "?1 2 3 | 4 |"
    leaves = [
        replace(
            leaf,
            chromosomes=[replace(c, length=bases * len(c)) for c in leaf.chromosomes],
            reading=reading,
        )
        for leaf in leaves_of(*(text + plasmid for text in texts))
    ]
    result = solve(leaves)
    assert result.shape == shape and f"--shape {shape}" in caplog.text
    assert count_chromosomes(result.branches[0].genomes[0]) == chromosomes
    assert result.score == (shape == "linear")


def test_a_median_of_marked_orders_finds_the_draft_unless_taken_as_written(tmp_path):
    genes = list(map(str, range(1, 466)))
    contigs = (genes[n * (n - 1) // 2 :][:n] for n in range(1, 31))
    whole, pieces = f"{' '.join(genes)} )", "\n".join(f"{' '.join(own)} |" for own in contigs)
    (file := tmp_path / "three").write_text(f">a\n{whole}\n>b\n{whole}\n>c\n{pieces}\n")
    genomes = read_genomes(file)
    assert (median(*genomes).score, median(*genomes, as_written=True).score) == (0, 30)


def test_verify_takes_the_shape_from_the_finished_genomes():
    leaves = leaves_of("?1 | 2 |", "1 2 )", "?1 | 2 |")
    stored = json.loads(ancestors(leaves, threads=1).to_json())
    assert (stored["format_version"], stored["drafts"]) == (3, [True, False, True])
    finished = [replace(leaf, draft=False) for leaf in leaves]
    assert verify(json.dumps(stored), finished)
    stored["ancestors"][0]["chromosomes"][0]["circular"] = False
    assert verify(json.dumps(stored), finished).fault.startswith("shape")


def test_the_exact_median_refuses_a_draft():
    with pytest.raises(InputError, match="b is a draft; use the method lk"):
        median(*leaves_of("1 2 |", "?1 | 2 |", "2 1 |"), method="exact")


def test_only_the_adjacencies_that_a_draft_denies_are_breakpoints():
    leaves = leaves_of("1 2 3 4 5 6 |", "?1 2 | 4 5 | 6 |", "?1 | 2 -3 4 | 5 6 |", "1 2 -3 4 5 6 |")
    assert _breakpoints(leaves).tolist() == [[0, 0, 2, 2], [0, 0, 0, 0], [2, 0, 0, 0], [2, 0, 0, 0]]
