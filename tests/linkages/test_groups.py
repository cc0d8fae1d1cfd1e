from itertools import product
from random import Random

import numpy as np
import pytest

from benchmarks.scrambled import accuracy, scrambled
from dcjilp import InputError, linkage, read_genomes
from dcjilp.linkages import groups, solve
from dcjilp.linkages.homes import homes_of
from dcjilp.linkages.parsimony import evidence_at
from tests.linkages.made import elements, genes, karyotype, leaves, of_rows, rows_of

TREE = "(((n,s)x,e)y,w)top;"
PLAIN = "a b c d"


def sets(result):
    return {name: {frozenset(g.families) for g in own} for name, own in result.groups.items()}


def test_a_fusion_of_two_sisters_is_their_ancestors():
    result = linkage(leaves(n="a+b c d", s="a+b c+d", e=PLAIN, w=PLAIN), TREE)
    assert [karyotype(result, n) for n in ("top", "y", "x")] == [PLAIN, PLAIN, "a+b c d"]
    assert {group.support for own in result.groups.values() for group in own} == {1}
    assert set(result.left_out.values()) == {0}


def test_a_tie_is_apart_with_half_the_support():
    result = linkage(leaves(n=PLAIN, s=PLAIN, e=PLAIN, w="a+b c d"), TREE)
    supports = {elements(group.families): group.support for group in result.groups["top"]}
    assert supports == {"a": 0.5, "b": 0.5, "c": 1, "d": 1}


def test_a_chromosome_that_split_in_two_ways_is_one_group():
    a = genes("a")
    other = of_rows("s", [a[::2], a[1::2], *rows_of("b c d")])
    result = linkage([*leaves(n="a1 a2 b c d", e=PLAIN, w=PLAIN), other], TREE)
    assert karyotype(result, "x") == PLAIN


@pytest.mark.parametrize("seed", range(20))
def test_each_pair_has_the_savings_of_all_labellings(seed):
    random, tree = Random(seed), scrambled(6, 10, 2, seed=seed).tree
    sides = {name: np.array(random.choices(range(3), k=5)) for name in tree.leaves}
    # A chromosome that never changes shows that no gene strays.
    texts = {
        name: "f "
        + " ".join("+".join("abcde"[e] for e in np.flatnonzero(own == k)) for k in {*own})
        for name, own in sides.items()
    }
    genomes = {genome.name: genome for genome in leaves(**texts)}
    numbers = groups.shared_families(list(genomes.values()))
    tips = {tree.names.index(n): (homes_of(g, numbers), False) for n, g in genomes.items()}
    inner = [node for node in range(len(tree.names)) if node not in tips]
    found = dict(evidence_at(tree, tips))
    for one, other in (0, 1), (1, 2), (3, 4):
        least = {}
        for states in product((False, True), repeat=len(inner)):
            state = {n: sides[tree.names[n]][one] == sides[tree.names[n]][other] for n in tips}
            state |= dict(zip(inner, states, strict=True))
            cost = sum(state[n] != state[parent] for n, parent in enumerate(tree.parents) if n)
            for key in zip(inner, states, strict=True):
                least[key] = min(cost, least.get(key, cost))
        first, second = (numbers[f"{'abcde'[at]}.0"] for at in (one, other))
        for node, evidence in found.items():
            saved = evidence.genes[evidence.homes[first], second]
            assert saved == least[node, False] - least[node, True]


def test_strays_missing_and_repeated_genes_are_placed_by_the_others():
    rows = rows_of(PLAIN)
    rows[1] += [rows[0].pop(), "a.0", "own"]
    del rows[2][:5]
    result = linkage([of_rows("n", rows), *leaves(s=PLAIN, e=PLAIN, w=PLAIN)], TREE)
    assert sets(result)["x"] == set(map(frozenset, rows_of(PLAIN)))
    assert result.changes == ()


def test_a_gene_that_no_two_branches_agree_on_is_left_out_and_counted():
    genomes = []
    for at, name in enumerate("nse"):
        rows = rows_of(PLAIN)
        rows[at].append("rover")
        genomes.append(of_rows(name, rows))
    result = linkage(genomes, "(n,s,e)x;")
    assert result.left_out == {"x": 1}
    assert sets(result)["x"] == set(map(frozenset, rows_of(PLAIN)))


@pytest.mark.parametrize("size", [2, 5])
@pytest.mark.parametrize("broken", ["n", "w", "ns", "nsw"])
def test_the_breaks_of_drafts_say_nothing(broken, size):
    contigs = [row[at : at + size] for row in rows_of(PLAIN) for at in range(0, len(row), size)]
    genomes = [
        of_rows(name, contigs, draft=True) if name in broken else of_rows(name, rows_of(PLAIN))
        for name in "nsew"
    ]
    result = linkage(genomes, TREE)
    assert karyotype(result, "y") == karyotype(result, "top") == PLAIN
    assert result.changes == ()


def test_a_scaffold_is_no_group_and_no_fission():
    rows = rows_of("a+e+f b c d")
    scaffolded = of_rows("w", [rows[0][6:], rows[0][:6], *rows[1:]])
    result = linkage([*leaves(**dict.fromkeys("nse", "a+e+f b c d")), scaffolded], TREE)
    assert karyotype(result, "top") == "a+e+f b c d"
    assert (result.changes, result.left_out["top"]) == ((), 6)


def test_a_node_may_have_hundreds_of_children():
    texts = {f"t{n}": "a+b c d" if n % 3 else PLAIN for n in range(300)}
    inner = ",".join(f"(t{n},t{n + 3})p{n}" for n in (0, 1))
    rest = ",".join(f"t{n}" for n in range(300) if n not in (0, 1, 3, 4))
    result = linkage(leaves(**texts), f"({inner},{rest})top;")
    assert [karyotype(result, n) for n in ("top", "p0", "p1")] == ["a+b c d", PLAIN, "a+b c d"]


@pytest.mark.parametrize(
    ("size", "noise", "placed"), [(150, {}, 0.99), (8, {"astray": 0.3, "missing": 0.2}, 0.6)]
)
def test_many_leaves_and_many_strays(size, noise, placed):
    made = scrambled(size, 1500, 10, **noise)
    result = linkage(made.genomes, made.tree)
    index, share = accuracy(
        made, {n: [g.families for g in own] for n, own in result.groups.items()}
    )
    assert index > 0.9
    assert 1 - sum(result.left_out.values()) / (1500 * (size - 1)) > placed
    assert share > 0.8 * placed
    assert not result.in_pieces


def test_the_order_of_the_input_has_no_say():
    made = scrambled(12, 1000, 8, events=2)
    turned = made.tree.ordered(made.tree.leaves[::-1])
    others = [
        of_rows(genome.name, [c.families for c in genome.chromosomes[::-1]])
        for genome in made.genomes[::-1]
    ]
    assert linkage(others, turned).groups == linkage(made.genomes, made.tree).groups


def test_translocations_are_said_to_leave_too_little():
    made = scrambled(6, 3000, 6, events=0, translocations=8)
    result = linkage(made.genomes, made.tree)
    assert made.tree.names[0] in result.in_pieces
    assert "'dcjilp ancestors'" in result.summary()
    assert not any({c.parent, c.child} & set(result.in_pieces) for c in result.changes)


def test_chance_makes_no_group():
    made = scrambled(4, 2000, 8, astray=1)
    with pytest.raises(InputError, match="dcjilp ancestors"):
        linkage(made.genomes, made.tree)


def test_too_many_genes_are_refused(monkeypatch):
    monkeypatch.setattr(solve, "MAX_LEAVES_TIMES_FAMILIES", 600)
    with pytest.raises(InputError, match="4 genomes times 160 shared families"):
        linkage(leaves(**dict.fromkeys("nsew", PLAIN)), TREE)


def published(shared, name, **options):
    folder = shared / "data" / name
    genomes = read_genomes(*sorted(folder.glob("*.gz")), unordered=True)
    return linkage(genomes, folder / "tree.nwk", **options)


def test_the_nigon_elements(shared):
    table = shared / "data/linkage/nematodes/elements.tsv"
    result = published(shared, "linkage/nematodes", paint=table)
    for name, expected in ("Rhabditid", "A B C D E N X"), ("Filarial", "A B C D+X E N"):
        assert sorted(group.name for group in result.groups[name]) == expected.split()
        assert np.sum([len(group.families) for group in result.groups[name]]) >= 2700


def test_the_butterflies_have_31(shared):
    assert len(published(shared, "linkage/brenthis").groups["root"]) == 31
    changes = published(shared, "backbones/lepidoptera").changes
    assert [(c.child, c.kind, c.times) for c in changes] == [
        ("Apotomis_turbidana", "fusion", 1)
    ] * 3
