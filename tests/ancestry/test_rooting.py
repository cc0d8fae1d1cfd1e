import warnings
from dataclasses import replace

import pytest

import dcjilp
from dcjilp.ancestry import tables
from dcjilp.ancestry.history.saturation import warn_of_long_branches
from dcjilp.ancestry.result import karyotype_changes, summary_rows
from dcjilp.ancestry.search.runs import Runs
from dcjilp.formats.newick import newick, parse_newick

ORDERS = {
    "a": "1 -2 3 4 5 6 | 7 8 9 |",
    "b": "1 2 3 4 5 6 | 7 -9 -8 x |",
    "c": "1 2 3 | 4 -5 6 y | 8 7 9 |",
    "d": "1 2 3 | 4 5 6 y | 7 8 | 9 |",
    "e": "3 2 1 | 4 5 6 y | 9 8 7 2 |",
}
LEAVES = [dcjilp.parse_genome(genes, name) for name, genes in ORDERS.items()]


def history(tree, **options):
    return dcjilp.ancestors(LEAVES, tree, threads=1, seed=3, **options)


def facts(result):
    reference = result.reference_genome()
    return (
        result.score,
        set(result.ancestors),
        result.stability,
        dict(zip(result.tree.branches, result.events, strict=True)),
        sorted(map(str, tables.piece_rows(result.branches, reference))),
        sorted(karyotype_changes(result, reference)),
        summary_rows(result)[:-1],
    )


@pytest.mark.parametrize("outgroup", [None, "c"])
@pytest.mark.parametrize(
    "trees",
    [
        ["((a,b)x,((c,d)y,e)z);", "((e,(d,c)y)z,(b,a)x);", "(((c,d)y,e)z,(a,b)x);"],
        ["((a,b)x,(c,d)y,e)z;", "(e,(d,c)y,(b,a)x)z;"],
        ["(a,(b,((c,d)y,e)z)x);", "(((e,(d,c)y)z,b)x,a);"],
    ],
)
def test_the_order_of_the_newick_changes_nothing(trees, outgroup):
    first, *others = (facts(history(tree, outgroup=outgroup)) for tree in trees)
    assert all(other == first for other in others)


def test_an_outgroup_turns_the_events_and_leaves_the_ancestors():
    tree = "((a,b)x,((c,d)y,e)z);"
    plain, from_a, from_e = (history(tree, outgroup=name) for name in (None, "a", "e"))
    assert set(plain.ancestors) == set(from_a.ancestors) == set(from_e.ancestors)
    assert "between x and z: fusion or fission of 1 (50%) and 1 (50%)" in plain.summary()
    assert "1 fusion or fission, 1 insertion or deletion\n" in plain.summary()
    assert "x to z: fission into 1 (50%) and 1 (50%)" in from_a.summary()
    assert "z to x: fusion of 1 (50%) and 1 (50%)" in from_e.summary()
    events = from_e.events[from_e.tree.branches.index(("z", "x"))]
    assert (events["fusion"], events["fission"], events["deletion"]) == (1, 0, 1)
    assert dcjilp.verify(from_e, LEAVES)


def test_no_event_of_an_unrooted_inferred_tree_has_a_direction():
    assert not any(history(None).directed)


@pytest.mark.parametrize(
    "tree, options, directed",
    [
        ("((a,b),(c,d),e);", {}, False),
        ("[&U] ((a,b),((c,d),e));", {}, False),
        ("((a,b),((c,d),e),pruned);", {"prune": True}, False),
        ("(((a,b),(c,d),e),pruned);", {"prune": True}, True),
        ("[&R] ((a,b),(c,d),e);", {}, True),
        ("((a,b),(c,d),e);", {"rooted": True}, True),
        ("((a,b),(c,d),e);", {"as_written": True}, True),
    ],
)
def test_only_a_rooted_tree_gives_events_a_direction(tree, options, directed, caplog):
    result = history(tree, **options)
    assert set(result.directed) == {directed} and dcjilp.verify(result, LEAVES)
    assert ("--rooted" not in caplog.text) == (" or fission" not in result.summary()) == directed


@pytest.mark.parametrize("outgroup", [None, "g0"])
def test_a_branch_without_an_event_is_not_resolved(outgroup, caplog):
    # Each leaf has one inversion of its own, and only the last two share another.
    orders = [[-g if g == 2 * n + 2 else g for g in range(1, 16)] for n in range(6)]
    orders[4][13] = orders[5][13] = -14
    texts = (" ".join(map(str, order)) + " r r )" for order in orders)
    leaves = [dcjilp.parse_genome(text, f"g{n}") for n, text in enumerate(texts)]
    result = dcjilp.ancestors(leaves, outgroup=outgroup, threads=1)
    assert [branch.distance for branch in result.branches] == [1] * 7
    assert len(result.ancestors) == 2 and dcjilp.verify(result, leaves)
    assert "2 branches of the inferred tree had no event" in caplog.text
    assert len(dcjilp.ancestors(leaves, resolved=True, threads=1).ancestors) == 4


def test_rooting_keeps_names_and_finds_a_free_one_for_the_root():
    tree = parse_newick("((a,b)root,c,d,e)top;").rooted_on("a")
    assert newick(tree) == "((b,(c,d,e)top)root,a);\n" and tree.names[0] == "A1"


def test_the_range_of_scores_is_that_of_the_compared_reconstructions(monkeypatch):
    seen, equals = [], Runs.equals
    monkeypatch.setattr(Runs, "equals", lambda *args: seen.extend(equals(*args)) or seen)
    result = history("((a,b),(c,d),e);")
    assert seen and result.variant_scores == tuple(solution.score for solution in seen)
    worse = replace(result, variant_scores=(result.score + 2, result.score), runs=3)
    wanted = f"2 variants from separate runs (they score {result.score} to {result.score + 2})"
    assert wanted in worse.summary()


def test_long_branches_get_a_warning_unless_two_short_ones_hold_the_ancestor():
    far, near = (dcjilp.simulate(200, theta=rate, genomes=3).genomes for rate in (0.4, 0.05))
    with pytest.warns(dcjilp.InputWarning, match="around A1 have over 0.28 events a gene"):
        dcjilp.ancestors(far, time_limit=0.2, threads=1)
    held = dcjilp.ancestors([*near[:2], far[2]], time_limit=0.2, threads=1)
    with warnings.catch_warnings(action="error"):
        warn_of_long_branches(held.branches, held.tree.ancestors)
