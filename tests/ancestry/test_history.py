"""The events on a tree: their branches, how often they come, and their support."""

import pickle
import re
from dataclasses import replace
from random import Random

import numpy as np

from benchmarks.histories import inverted, rightly_told
from dcjilp import ancestors, parse_genome
from dcjilp.ancestry.search.stability import Variant, written_numbers
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.plots.orders import Orders
from dcjilp.plots.phylogeny import phylogeny_svg
from dcjilp.simulation import random_tree


def solved(tree, **orders):
    leaves = [parse_genome(text, name) for name, text in orders.items()]
    return ancestors(leaves, tree, rooted=True, threads=1)


def with_variants(result, name, *texts):
    """As if the other reconstructions had these genomes for one ancestor."""
    compared = result.comparison
    best, variants = written_numbers(compared.genomes[name]), []
    for genome in map(parse_genome, texts):
        families = np.array([compared.families[f] for f in genome.families()], np.int32)
        own = written_numbers(NumberedGenome.of(genome, families))
        variants.append(Variant(np.setdiff1d(best, own), np.setdiff1d(own, best)))
    scores = (result.score,) * len(texts)
    return replace(result, comparison=replace(compared, variants={name: variants}, scores=scores))


def test_simulated_inversions_have_their_branch_and_their_places():
    tree = random_tree(8, 1)
    leaves, truth = inverted(tree, 600, 3, 0, Random(1))
    result = ancestors(leaves, tree, threads=1)
    assert rightly_told(result.history, leaves, truth) >= 0.95 * len(truth) > 15
    assert pickle.loads(pickle.dumps(result)).history == result.history


def test_an_inversion_and_its_reversal_are_one_event_on_two_branches():
    plain, turned = "1 2 3 4 5 6 )", "1 -3 -2 4 5 6 )"
    tree = "((((a,b),c),d),e,f);"
    result = solved(tree, a=plain, b=turned, c=turned, d=turned, e=plain, f=plain)
    assert [(event.name, event.times) for event in result.history] == [("E1", 2)] * 2
    assert re.search(
        r"Recurrent  E1, inversion at .*, on 2 branches\nReuse .* 2.00 times", result.summary()
    )
    assert b"E1: inversion, on 2 branches" in phylogeny_svg(result, "a")


def test_the_summary_names_the_other_reading():
    plain = "1 2 3 4 5 6 )"
    result = solved("(a,b,c);", a=plain, b=plain, c="1 3 4 -2 5 6 )")
    assert "(2 steps)\n           --prefer inversion reads 1 otherwise\n" in result.summary()


def test_support_is_the_share_of_the_reconstructions_with_the_event():
    plain = "1 2 3 4 5 6 7 |"
    result = solved("(a,b,c)x;", a="1 -2 3 4 5 6 7 |", b="1 2 3 4 -5 6 7 |", c=plain)
    others = with_variants(result, "x", "1 -2 3 4 5 6 7 |", plain, "1 2 3 4 5 6 -7 |")
    assert [(event.child, event.support) for event in others.history] == [("a", 0.75), ("b", 1)]
    assert {event.support for event in replace(result, comparison=None).history} == {None}


def test_a_fusion_is_supported_by_any_ancestor_that_has_the_chromosomes_apart():
    apart = "1 2 3 | 4 5 6 |"
    result = solved("(a,b,c)x;", a=apart, b=apart, c="1 2 3 4 5 6 |")
    others = with_variants(result, "x", "1 -3 -2 | 5 4 6 |", "4 5 6 1 2 3 |", apart)
    assert "x to c: fusion of 1 and 2; support 75%\n" in others.summary()


def test_small_genomes_have_a_row_for_each_order_with_the_moved_genes_marked():
    result = solved("(a,b,c)x;", a="p q cox1 r s )", b="-r -cox1 -q -p -s )", c="p q cox1 -r s )")
    rows = Orders(result, result.genomes[0]).rows
    assert [[family for family, _ in order] for order in rows] == [["cox1", *"rspq"]] * 2
    same, other = rows.values()
    assert (same.names, other.names) == (["x", "a", "b"], ["c"])
    assert other.kinds == [None, "inversion", None, None, None]
