"""Paint, the names of groups and changes, and what is written."""

from dataclasses import replace

import pytest

from dcjilp import InputError, linkage, read_genomes, write_genomes, write_linkage
from dcjilp.linkages.paint import read_paint
from tests.linkages.made import genes, leaves, of_rows, paint, rows_of

TREE = "(((n,s)x,e)y,w)top;"
PLAIN = "a b c d"


def changes(tmp_path, north, tree=TREE, **options):
    own = leaves(n=north) if isinstance(north, str) else [north]
    genomes = own + leaves(s=PLAIN, e=PLAIN, w=PLAIN)
    result = linkage(genomes, tree, paint=paint(tmp_path), **options)
    return [f"{change.child}: {change}" for change in result.changes]


@pytest.mark.parametrize(
    ("north", "expected"),
    [
        ("a+b+d c", ["fusion of A, B and D"]),
        ("a1 a2 b c d", ["fission into A (50%) and A (50%) #2"]),
        ("a1+b a2 c d", ["fission into A (50%) and A (50%) #2", "fusion of A (50%)"]),
        ("a1+b1 a2+b2 c d", ["translocation between A and B"]),
    ],
)
def test_changes_are_named_by_their_elements(tmp_path, north, expected):
    found = changes(tmp_path, north)
    assert len(found) == len(expected)
    assert all(one.startswith(f"n: {other}") for one, other in zip(found, expected, strict=True))


def test_a_draft_shows_a_fusion_once_and_no_fission(tmp_path):
    draft = of_rows("n", rows_of("a1+b1 a2+b2 c1 c2 d"), draft=True)
    assert changes(tmp_path, draft) == ["n: fusion of A and B"]


def test_an_unrooted_tree_gives_no_direction(tmp_path):
    tree = "((n,s),e,w);"
    assert changes(tmp_path, "a+b c d", tree) == ["n: fusion or fission of A and B"]
    assert changes(tmp_path, "a+b c d", tree, outgroup="w") == ["n: fusion of A and B"]
    assert changes(tmp_path, "a+b c d", tree, rooted=True) == ["n: fusion of A and B"]


def test_without_paint_the_oldest_groups_name_the_others():
    result = linkage(leaves(n="a+e+b c", s="a+e+b c", e="a+e b c", w="a+e b c"), TREE)
    assert [group.name for group in result.groups["top"]] == ["L1", "L2", "L3"]
    assert [group.name for group in result.groups["x"]] == ["L1+L2", "L3"]


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("", "{0}\t{1}\n"),
        ("Orthogroup\tnigon\n", "{0}\t{1}\n"),
        ("My elements\n\nelement;gene\n", '"{1}";"{0}"\r\n'),
        ("# id status element start end\n", "{0}\tComplete\t{1}\t{2}0\t{2}9\n"),
        ("c.0 -\nc.1 NA\nunknown M7\n", "{0} {1}\n"),
    ],
)
def test_a_table_is_read_as_people_save_it(tmp_path, head, row):
    pairs = [(g, name) for e, name in (("b", "M10"), ("a", "M2")) for g in genes(e)]
    table = tmp_path / "paint.txt"
    table.write_text(head + "".join(row.format(*pair, n) for n, pair in enumerate(pairs, 1)))
    found = read_paint(table, leaves(n=PLAIN)).chromosomes
    assert [(c.name, set(c.families)) for c in found] == [
        ("M2", set(genes("a"))),
        ("M10", set(genes("b"))),
    ]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("x\tA\n", "names none of the genomes' families, such as 'a.0'"),
        ("a.0\na.1\n", "no one column"),
        ("a.0\tA\ta\na.1\tB\tb\n", "no one column"),
        ("a.0\tA\na.0\tB\n", "line 2: 'a.0' has a second element"),
        ("a.0\tNA\n", "0 elements"),
    ],
)
def test_a_bad_table_is_refused(tmp_path, text, complaint):
    (table := tmp_path / "paint.txt").write_text(text)
    with pytest.raises(InputError, match=complaint):
        read_paint(table, leaves(n=PLAIN))


def test_a_block_has_the_element_of_its_genes(tmp_path):
    genome = leaves(n=PLAIN)[0]
    write_genomes([genome, replace(genome, name="s")], tmp_path / "two.unimog")
    blocks = read_genomes(tmp_path / "two.unimog", min_block=5)
    found = read_paint(paint(tmp_path), blocks).chromosomes
    assert [c.name for c in found] == list("ABCD")
    assert [c.families for c in found] == [c.families for c in blocks[0].chromosomes]


def test_names_stay_text_in_tables_and_pages(tmp_path):
    table = tmp_path / "paint.tsv"
    table.write_text("".join(f"{g}\t=<b>$x^$\n" for g in genes("a")))
    result = linkage(leaves(n="a+b c d", s=PLAIN, e=PLAIN, w=PLAIN), TREE, paint=table)
    for kind in "families", "groups", "events", "report":
        write_linkage(result, tmp_path / kind, kind)
    assert "top\t'=<b>$x^$\ta.0\n" in (tmp_path / "families").read_text()
    assert "top\tother #2\t40\t1.0\tyes\n" in (tmp_path / "groups").read_text()
    assert "x\tn\tfusion\t'=<b>$x^$; other\t1.0\n" in (tmp_path / "events").read_text()
    page = (tmp_path / "report").read_text()
    assert "<b>" not in page
    assert "=&lt;b&gt;$x^$</text>" in page
