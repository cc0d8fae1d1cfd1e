"""Ancestors across whole-genome duplications."""

import csv
import json
import random
from collections import Counter
from dataclasses import replace
from math import inf

import numpy as np
import pytest

import dcjilp
from dcjilp import InputError, _core, ancestors, read_genomes, simulate, verify
from dcjilp.ancestry.search.duplicates import parsimonious_duplicates, typical_chromosomes
from dcjilp.ancestry.search.instance import Instance
from dcjilp.ancestry.search.numbered_tree import NumberedTree
from dcjilp.ancestry.search.runs import run
from dcjilp.distances.options import Model
from dcjilp.formats.newick import newick, parse_newick, read_tree
from dcjilp.genomes.duplications import parse_duplications
from dcjilp.genomes.shapes import Limits
from tests.ancestry.enumeration_of_duplications import contents, least_score, tiny_polyploids
from tests.enumeration import genome

NEVER = _core.Stop(inf)
TREE = parse_newick("(((a,b_1)ab,c),d,'e:3');")
SISTERS = {
    "a": "1 2 3 4 5 | 6 7 |",
    "b": "1 2 3 4 5 | 6 7 |",
    "c": "1 -3 -2 4 5 | 1 2 4 | 6 7 | 6 7 |",
    "d": "1 -3 -2 5 | 1 2 3 x 4 5 | 6 7 6 |",
}


def solved(texts, tree, wgd, **options):
    leaves = [genome(text, name) for name, text in texts.items()]
    return ancestors(leaves, tree, wgd=wgd, threads=1, **options)


def checked(result, folder, change=lambda stored: None):
    change(stored := json.loads(result.to_json()))
    (folder / "result.json").write_text(json.dumps(stored))
    return verify(folder / "result.json", result.inputs)


@pytest.fixture(scope="module")
def sisters():
    return solved(SISTERS, "(a,b,(c,d)cd);", "c+d")


@pytest.mark.parametrize(
    ("values", "wanted"),
    [
        (["a"], {"a": (2,)}),
        (["ab:3", "d"], {"ab": (3,), "d": (2,)}),
        (["a+b 1:3", "ab"], {"ab": (3, 2)}),
        (["c + a"], {"A2": (2,)}),
        (["e:3", "e:3:4"], {"e:3": (2, 4)}),
    ],
)
def test_nodes_are_leaves_labels_or_common_ancestors(values, wanted):
    assert parse_duplications(values, TREE) == wanted


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (["zzz"], "no node 'zzz'"),
        (["a+zzz"], "no node 'zzz'"),
        (["a:1"], "from 2 to 8"),
        (["a:2.5"], "from 2 to 8"),
        (["a+d"], "top of the tree"),
        (["ab:8", "a:8", "a"], "128-fold"),
    ],
)
def test_values_that_are_refused(values, words):
    with pytest.raises(InputError, match=words):
        parse_duplications(values, TREE)


def test_each_duplication_gets_an_ancestor_before_it():
    tree = parse_newick("((a,b)ab,pre-ab);").duplicated({"ab": (3,), "a": (2, 2)})
    assert newick(tree) == "(((((a)pre2-a)pre1-a,b)ab)pre-pre-ab,pre-ab);\n"
    assert tree.branches[0] == ("pre-pre-ab", "pre-ab")
    assert tree.multiplicities == (1, 1, 3, 1, 2, 2, 1, 1)
    assert tree.ploidies == (1, 1, 3, 3, 6, 12, 3, 1)


@pytest.mark.parametrize(
    ("tree", "options", "words"),
    [
        (None, {}, "give --tree"),
        ("(a,b,(c,d));", {"model": "exemplar"}, "leave out --model exemplar"),
        ("(a,b,(c,d));", {"repeats": "apart"}, "leave out --repeats apart"),
        ("(a,b,(c,d));", {"outgroup": "c"}, "lies below the duplication"),
    ],
)
def test_options_that_do_not_fit(tree, options, words):
    with pytest.raises(InputError, match=words):
        solved(SISTERS, tree, "c+d", **options)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(40))
def test_the_score_and_the_bound_against_enumeration(seed, tmp_path):
    rng = random.Random(seed)
    plain, wgd, tree, leaves = tiny_polyploids(rng)
    shape = rng.choice(["any", "linear", "circular"])
    if shape != "circular" and rng.random() < 0.3:
        leaves[0] = replace(leaves[0], draft=True)
    result = ancestors(leaves, plain, wgd=wgd, shape=shape, threads=1, as_written=True)
    assert result.lower_bound <= least_score(tree, leaves, shape) == result.score
    assert checked(result, tmp_path)


@pytest.mark.parametrize("seed", range(40))
def test_the_range_of_contents_against_enumeration(seed):
    rng = random.Random(seed)
    plain = parse_newick(rng.choice(["(((a,b),c),d,e);", "((a,b),(c,d));"]))
    tree = plain.duplicated(parse_duplications(rng.sample(["a+b", "a", "c:3"], 2), plain))
    counts = [rng.randint(0, 2) for _ in tree.leaves]
    counts[0] += not any(counts)
    leaves = [genome("1 |" * n, name) for n, name in zip(counts, tree.leaves, strict=True)]
    seen = np.array([[len(own[name]) for name in tree.ancestors] for own in contents(tree, leaves)])
    fewest, most = parsimonious_duplicates(NumberedTree.of(tree), np.array(counts)[:, None])
    single = [tree.ploidies[tree.names.index(name)] == 1 for name in tree.ancestors]
    assert fewest.ravel().tolist() == seen.min(axis=0).tolist()
    assert most.ravel()[single].tolist() == seen.max(axis=0)[single].tolist()


def test_the_polyploid_with_most_chromosomes_speaks_for_its_clade():
    tree = parse_newick("((a,b),c);").duplicated({"A1": (2,), "c": (3,)})
    typical = typical_chromosomes(NumberedTree.of(tree), np.array([[9], [13], [21]]), ())
    assert dict(zip(tree.ancestors, typical.ravel(), strict=True)) == {
        "pre-A1": 7,
        "A1": 13,
        "pre-c": 7,
    }


def test_one_polyploid_and_one_outgroup_are_enough():
    result = solved({"out": "1 2 3 4 |", "poly": "1 2 4 | 1 -3 -2 4 |"}, None, "poly")
    assert [(a.name, *a.families()) for a in result.ancestors] == [("pre-poly", *"1234")]
    assert (result.score, result.multiplicities, result.lost_duplicates) == (1, (1, 2), (0, 1))


def test_a_circle_doubles_into_two_circles():
    assert solved({"out": "1 2 3 )", "poly": "1 2 3 ) 1 2 3 )"}, None, "poly").score == 0
    assert solved({"out": "1 2 3 )", "poly": "1 2 3 1 2 3 )"}, None, "poly").score == 1


def test_sisters_lose_different_copies_for_nothing():
    texts = {"out": "1 2 3 |", "a": "1 2 -3 | 1 3 |", "b": "1 -3 | 1 2 3 |"}
    result = solved(texts, "((a,b)ab,out);", "ab")
    assert (result.score, result.reference_genome("ab").content()["2"]) == (1, 2)


def test_a_copy_that_no_descendant_has_is_lost_at_once():
    texts = {"out": "1 2 3 |", "a": "1 2 3 | 1 3 |", "b": "1 2 3 | 1 3 |"}
    assert solved(texts, "((a,b)ab,out);", "ab").lost_duplicates == (0, 1, 0, 0)


def test_an_outgroup_changes_no_score(sisters, tmp_path):
    result = solved(SISTERS, "(a,b,(c,d)cd);", "cd", outgroup="a")
    assert (result.score, result.tree.rooted) == (sisters.score, True)
    assert checked(result, tmp_path)


def test_the_outputs(sisters, tmp_path):
    stored = json.loads(sisters.to_json())
    assert [b["multiplicity"] for b in stored["branches"]] == [1, 1, 1, 2, 1, 1]
    assert [b["directed"] for b in stored["branches"]] == [False] * 3 + [True] * 3
    assert "doubling above cd: pre-cd has 2 chromosomes" in sisters.summary()
    kinds = Counter((event.child, event.kind) for event in sisters.history)
    assert kinds == {("cd", "inversion"): 1, ("d", "insertion"): 1, ("d", "fusion"): 1}
    sisters.write_karyotypes(tmp_path / "pieces")
    with (tmp_path / "pieces").open() as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["node"] == "c"]
    assert [row["reference_chromosome"] for row in rows] == ["1", "1", "2", "2"]
    dcjilp.write_report(sisters, tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert "\N{MULTIPLICATION SIGN}2" in page
    assert "place in pre-cd" in page


def test_ties_give_a_range_of_chromosomes():
    # A join that only one of the two copies has costs as much as none.
    texts = {"a": "1 2 | 3 4 | 1 2 3 4 |", "b": "1 2 | 3 4 | 1 2 3 4 |"}
    result = solved(texts, "(a,b);", ["a", "b"])
    assert result.chromosome_ranges == {"pre-a": (1, 2), "pre-b": (1, 2)}


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("multiplicity", 3, "pairing"),
        ("multiplicity", 1, "tree"),
        ("lost_duplicates", 7, "duplicates"),
    ],
)
def test_verify_rejects_a_false_duplication(sisters, tmp_path, key, value, words):
    verdict = checked(sisters, tmp_path, lambda stored: stored["branches"][3].update({key: value}))
    assert not verdict
    assert words in str(verdict)


def test_verify_lets_nothing_vanish_above_a_duplication(tmp_path):
    result = solved(
        {"a": "1 2 x |", "b": "1 2 x |", "c": "1 2 |", "d": "1 2 x | 1 |"}, "(a,b,c,d);", "d"
    )

    def hide_the_deletion(stored):
        witness = stored["branches"][2]["witness"]
        witness["first"] = [-2 if fate < 0 else fate for fate in witness["first"]]

    assert "left out" in str(checked(result, tmp_path, hide_the_deletion))


@pytest.mark.parametrize(
    ("tree", "wgd"),
    [("(((a,b),c),d,e);", ["a+c"]), ("((a,b),c,d);", ["a+b:3"]), ("(a,b,c);", ["a", "a"])],
)
def test_one_run_comes_near_the_truth(tree, wgd):
    made = simulate(
        3000, theta=0.002, translocations=0.001, chromosomes=4, tree=tree, wgd=wgd, loss=0.7, seed=1
    )
    leaves = [next(g for g in made.genomes if g.name == name) for name in made.tree.leaves]
    numbered, names = NumberedTree.of(made.tree), made.tree.ancestors
    instance = Instance(leaves, numbered, names, Model.MATCHING, Limits(0))
    assert run(instance, 400, 1, NEVER).score <= 1.1 * sum(own.total for own in made.history)


def test_polyploids_alone_give_their_ancestor(tmp_path):
    wgd = ["a", "b:3", "c", "c"]
    made = simulate(1000, theta=0.002, chromosomes=3, tree="(a,b,c);", wgd=wgd, loss=0.6, seed=1)
    result = ancestors(made.genomes, "(a,b,c);", wgd=wgd, threads=1, time_limit=3)
    found, true = (
        sorted(sorted(c.families) for c in one.chromosomes)
        for one in (result.ancestors[0], made.ancestors[0])
    )
    assert found == true
    assert checked(result, tmp_path)


@pytest.mark.parametrize("seed", range(3))
def test_a_start_joins_the_pieces_that_polyploids_have_on_one_chromosome(seed):
    wgd = ["a", "b:3", "c"]
    made = simulate(2000, theta=0.06, chromosomes=4, tree="(a,b,c);", wgd=wgd, loss=0.85, seed=1)
    leaves = [next(g for g in made.genomes if g.name == name) for name in made.tree.leaves]
    numbered, names = NumberedTree.of(made.tree), made.tree.ancestors
    instance = Instance(leaves, numbered, names, Model.MATCHING, Limits(0))
    start = instance.named(instance.spell(instance.problem.start(seed, NEVER)))[0]
    assert sum(len(chromosome) > 30 for chromosome in start.chromosomes) == 4


@pytest.mark.filterwarnings("ignore")
def test_the_grasses(shared, tmp_path):
    folder = shared / "data/polyploids/grasses"
    leaves = read_genomes(folder / "genomes.unimog")
    result = ancestors(leaves, folder / "tree.nwk", wgd="Zmays", threads=1)
    assert result.score <= 57
    assert checked(result, tmp_path)


def test_a_short_run_gives_the_eudicots_their_chromosomes(shared):
    folder = shared / "data/polyploids/eudicots"
    named = {leaf.name: leaf for leaf in read_genomes(folder / "genomes.unimog", as_written=True)}
    tree = read_tree(folder / "tree.nwk")
    tree = tree.duplicated({"core": (3,), "Buxus": (2,), "Tetracentron": (2, 2)})
    leaves, numbered = [named[name] for name in tree.leaves], NumberedTree.of(tree)
    instance = Instance(leaves, numbered, tree.ancestors, Model.MATCHING, Limits(0, syntenic=True))

    def finds_them(seed):
        before = instance.named(instance.spell(run(instance, 40, seed, NEVER)))[1]
        # A family's first digit is its curated chromosome.
        mains = [Counter(f[0] for f in c.families).most_common(1)[0] for c in before.chromosomes]
        digits, genes = zip(*mains, strict=True)
        return sorted(digits) == list("1234567") and sum(genes) > 0.97 * len(before)

    # About one such run in ten misplaces an arm or leaves a piece alone.
    assert any(map(finds_them, range(2)))
