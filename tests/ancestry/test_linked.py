"""Ancestors keep to linkage groups where order is erased."""

import json
from dataclasses import replace
from random import Random

import pytest

from benchmarks.scrambled import scrambled
from dcjilp import Chromosome, Genome, ancestors, verify, write_genomes, write_report
from tests.linkages.made import elements, leaves, of_rows, paint, rows_of

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
TREE = "((n,s)x,e,w)y;"
FUSED = {"n": "a+b c d", "s": "a+b c d", "e": "a b+c d", "w": "a b c+d"}


def solved(genomes, tree=TREE, **options):
    return ancestors(genomes, tree, **{"time_limit": 0.5, "threads": 1} | options)


def karyotypes(result):
    return {
        genome.name: " ".join(sorted(elements(c.families) for c in genome.chromosomes))
        for genome in result.ancestors
    }


@pytest.mark.parametrize("seconds", [0, 0.5])
def test_each_group_is_one_chromosome(seconds, tmp_path):
    result = solved(leaves(**FUSED), time_limit=seconds)
    assert karyotypes(result) == {"x": "a+b c d", "y": "a b c d"}
    assert "around y, x: the chromosomes can be trusted, and the order" in result.summary()
    assert json.loads(result.to_json())["no_chimeras"]["linked"] == ["y", "x"]
    write_genomes(result.genomes, tmp_path / "in")
    (tmp_path / "result").write_text(result.to_json())
    assert verify(tmp_path / "result", tmp_path / "in")


@pytest.mark.parametrize("options", [{"as_written": True}, {"shape": "linear"}])
def test_it_can_be_overridden(options):
    result = solved(leaves(**FUSED), **options)
    assert karyotypes(result) != {"x": "a+b c d", "y": "a b c d"}
    assert "Linkage" not in result.summary()


def test_order_that_is_kept_needs_no_groups():
    rows = of_rows("", rows_of("a b c d")).chromosomes
    assert solved([Genome(name, rows) for name in "nsew"]).no_chimeras.linked == ()


def test_genes_of_no_group_join_no_two_groups():
    genomes = []
    for name in "nsew":
        rows, random = rows_of("a b c d"), Random(name)
        for n in range(24):
            random.choice(rows).append(f"z{n}")
        genomes.append(of_rows(name, [*rows[:3], [*rows[3], "z0", "z1"]]))
    result = solved(genomes)
    assert 0.9 < result.no_chimeras.placed < 1
    for karyotype in karyotypes(result).values():
        assert karyotype.replace("+z", "") == "a b c d"


@pytest.mark.parametrize("size", [6, 26])
def test_small_and_tiled_trees_have_the_true_chromosomes(size):
    made = scrambled(size, 200, 4, events=0.3, astray=0, seed=1)
    for genome in solved(made.genomes, made.tree, time_limit=1).ancestors:
        homes = [
            {made.truth[genome.name][int(f[1:])] for f in c.families} for c in genome.chromosomes
        ]
        assert sorted(map(sorted, homes)) == [[h] for h in sorted(set(made.truth[genome.name]))]


def test_an_inferred_tree_has_them_too():
    result = solved(leaves(**dict.fromkeys("nsew", "a b c d")), None)
    assert set(karyotypes(result).values()) == {"a b c d"}


def test_paint_names_the_chromosomes_and_their_changes(tmp_path):
    result = solved(leaves(**FUSED), paint=paint(tmp_path), rooted=True)
    summary = result.summary()
    assert "\n  y: A, B, C, D\n  x: A+B, C, D\n" in summary
    assert "\n  y to x: fusion of A and B\n" in summary
    result.write_karyotypes(tmp_path / "pieces")
    rows = [line.split("\t") for line in (tmp_path / "pieces").read_text().splitlines()]
    assert sorted(row[5] for row in rows if row[0] == "y") == list("ABCD")
    write_report(result, tmp_path / "page")
    assert ">C+D</text>" in (tmp_path / "page").read_text()


def test_pieces_are_kept_to_and_said_to_be_pieces():
    made = scrambled(3, 1500, 6, events=0, translocations=5, astray=0, seed=4)
    result = solved(made.genomes, made.tree, time_limit=0)
    assert "only pieces of the chromosomes of" in result.summary()
    [genome] = result.ancestors
    assert len(genome.chromosomes) > 12


def test_order_that_is_half_kept_settles_a_tie():
    def leaf(name, text):
        rows = rows_of(text)
        # Each turns every third gene, so that a third of the adjacencies are left.
        strands = [[n % 3 != "nse".index(name) or name == "e" for n in range(len(r))] for r in rows]
        return Genome(name, tuple(map(Chromosome, rows, strands)))

    same = [leaf(name, "a b c") for name in "nse"]
    assert solved(same, "(n,s,e)x;", time_limit=0).no_chimeras.linked == ("x",)
    unsure = [leaf("n", "a+b c"), leaf("s", "a b c"), replace(leaf("e", "a b c"), draft=True)]
    assert solved(unsure, "(n,s,e)x;", time_limit=0).no_chimeras.linked == ()


def test_strays_are_no_translocations():
    made = scrambled(3, 3000, 4, events=0, astray=0.1)
    assert "Changes of karyotype" not in solved(made.genomes, made.tree, time_limit=0).summary()
