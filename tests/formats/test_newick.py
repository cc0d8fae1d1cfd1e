import pytest

from dcjilp.common.errors import InputError
from dcjilp.formats.newick import newick, parse_newick, read_tree
from dcjilp.genomes.tree import Tree

PLAIN = parse_newick("((a,b),(c,d),e);")


@pytest.mark.parametrize(
    "text",
    [
        "((a:1,b:2e-3)100:1.,(c:-0.1,d:.5)0.95:1,e:0):0.0;",
        "((a,b)NaN,(c,d)-nan,e);",
        "((a:NaN,b:NA)NA:Inf,(c:-1.#IND00,d:)1:1e999,e:None);",
        "((a:1 #1,b:1{0}):1{Foreground},(c,d):2$1,e);",
        "((a,b)'#1',(c,d)'#1',e);",
        "((a,b)98.2/100,(c,d)0/0.333/47,e);",
        "((a,b)'[q1=0.9;q2=0.1]',(c,d)'[q1=0.9;q2=0.1]',e);",
        "((a:1,b:1):1[100],(c:1,d:1):1[73],e:1);",
        "[&U] ((a[&&NHX:S=x:B=1],b:[&rate={1,2}]1),(c[it's (so);\n],d[a [b] c]),e);",
        " (\n ( 'a' , \"b\" ) ,\n (c : 1,d),\n e\n)\n",
        "5 1\n\n((a,b),(c,d),e);;\n[the end]",
        "((((a),b),(c,d),e));",
        "#nexus\nbegin trees; tree * 'my; tree' [&lnP=-3] = [&U] ((a,b),(c,d),e);\nend;",
        "#NEXUS [it's; a note]\nBegin trees;\n Translate\n 1 a,\n 2 'b', 3 c [x], 4 d, 5 e\n;\n"
        'tree con=((1[&prob(percent)="100",range={1,2}]:1[&x=1],2)1:1,(3,4)1,5);\n'
        "tree con=((1,2),(3,4),5);\nEnd;\nbegin figtree; set tree.order=true; end;",
    ],
)
def test_what_programs_add_changes_nothing(text):
    tree = parse_newick(text)
    assert (tree.names, tree.parents) == (PLAIN.names, PLAIN.parents)


def test_names_stay_as_written():
    tree = parse_newick("(a_b,Homo sapiens ,Kozak's,'x''y (z)',7,50%25)Mus;")
    assert tree.names == ("Mus", "a_b", "Homo sapiens", "Kozak's", "x'y (z)", "7", "50%25")


def test_a_written_tree_reads_back():
    names = ["top", "a_b", "'", "é;\\", "[x]:1", '"q"', "c"]
    tree = Tree.build(names, [-1, 0, 0, 0, 3, 3, 3], [None, 1, 0, 2.5, 1234567, None, 3])
    assert parse_newick(newick(tree)) == tree
    assert newick(parse_newick("((a,b)x:1,c:1)top;")) == "((a,b)x:1,c:1);\n"


@pytest.mark.parametrize(
    "text, message",
    [
        ("((a,b),\nc;", "line 2: broken Newick: the tree ends with 1 '(' not closed"),
        ("((a,b),", "cut short"),
        ("(a,b),c);", "a '(' is missing"),
        ("(a,b,c));", "one too many"),
        ("((a,b)(c,d),e);", "a ',' is missing"),
        ("(a\nb,c,d);", "line 2: broken Newick: a ',' is missing"),
        ("(a:1 b:1,c,d);", "a ',' is missing"),
        ("(a,,b);", "a leaf has no name"),
        ("(a,'',b);", "a leaf has no name"),
        ("(a:0,5,b:1x,c);", "needs a number"),
        ("(a,'b,c);", "quote is never closed"),
        ("(a,b[,c);", "comment is never closed"),
        ("(a,b,c);\n(a,c,b);", "line 2: a second tree"),
        ("(a,b,c); d", "text follows"),
        ("(a,b,(c,a));", "2 nodes are named 'a'"),
        ("#nexus\nbegin trees;", "this NEXUS file has no tree"),
        ("#NEXUS\ntree s1 = (a,b,c);\ntree s2 = (a,b,c);", "line 3: a second tree"),
        ("#NEXUS\ntree t = ((a,b),c,d);\ntree t = ((a,c),b,d);", "line 3: a second tree"),
        ("#NEXUS\ntree t = (a,b,c);end;\nbegin trees;tree t = (a,b,c);", "line 3: a second tree"),
        ("#NEXUS\ntree t = (a,b,c);\n#NEXUS tree u = (a,b,c);", "line 3: a second tree"),
        ("#NEXUS\ntranslate 1 a;tree t = (1,b,c);\ntranslate 1 d;", "line 3: a second TRANSLATE"),
        ("#NEXUS\ntranslate 1 a;end;\nbegin trees;tree t = (1,2,3);", "line 2: this TRANSLATE"),
        ("#NEXUS\ntree t = (1,2,3);end;\nbegin trees;translate 1 a;", "line 3: this TRANSLATE"),
        ("#NEXUS\n\ntree one = ((a,b,c);", "line 3: broken Newick"),
        ("#NEXUS\ntree (a,b,c);", "line 2: TREE needs"),
        ("#NEXUS\ntranslate 1 a, 2 Homo sapiens, 3 c;", "line 2: TRANSLATE needs"),
        (">a\n1 2 3 |\n", "not Newick"),
    ],
)
def test_a_broken_tree_is_never_read_as_another(text, message, tmp_path):
    path = tmp_path / "t.nwk"
    path.write_text(text)
    with pytest.raises(InputError) as error:
        read_tree(path)
    assert str(error.value).startswith(str(path)) and message in str(error.value)


def test_a_deep_tree_is_read_and_written():
    tree = parse_newick("(" * 3000 + "x" + "".join(f",n{k})" for k in range(3000)))
    assert parse_newick(newick(tree)) == tree


def test_inner_labels_that_only_python_takes_for_numbers_are_names():
    assert parse_newick("((a,b)1_2,(c,d)Inf,(e,f)1e2);").ancestors == ("A1", "1_2", "Inf", "A2")


@pytest.mark.parametrize(
    "text, directed",
    [
        ("(a,b,c);", False),
        ("[&R] (a,b,c);", True),
        ("((a,b),c);", True),
        ("[&U] ((a,b),c);", False),
    ],
)
def test_a_mark_of_rooting_is_read_and_written(text, directed):
    assert parse_newick(f"#NEXUS\ntree t = {text.lower()}").directed is directed
    assert newick(parse_newick(text), inner_names=False) == f"{text}\n"
