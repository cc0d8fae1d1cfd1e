import pytest

from dcjilp.common.errors import InputError
from dcjilp.matrices.pair_file import read_pairs

NAMES = ["p1", "p2", "p3", "E. coli K-12", "a,b", '5" end', "=sum", "#7", "Zoé"]


def read(tmp_path, text, names=NAMES, encoding="utf-8"):
    (path := tmp_path / "pairs.txt").write_bytes(text.encode(encoding))
    return list(read_pairs(path, names))


@pytest.mark.parametrize(
    "text",
    [
        "p1\tp2\np3\tp1\n",
        "p1 p2\r\n  p3   p1  ",
        "genome_1\tgenome_2\tmatching\np1\tp2\t4\np3\tp1\t\n",
        "plasmid_1,plasmid_2\np1,p2\n,\np3, p1\n",
        'sep=;\n"Query";"Reference"\n"p1";"p2"\n"p3";"p1"\n',
        "My pairs, 2 March\n\nStamm 1\tStamm 2\np1\tp2\n\n# more\np3\tp1\n",
        "#first second\np1 p2 0.5\np3 p1 0.7\n",
        ",genome_1,genome_2\n0,p1,p2\n1,p3,p1\n",
        "name_a\t\tname_b\np1\t\tp2\np3\t\tp1\n",
        "A|B\np1|p2\np3|p1\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_lists_as_people_save_them(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding=encoding) == [("p1", "p2"), ("p3", "p1")]


@pytest.mark.parametrize(
    ("line", "pair"),
    [
        ("E. coli K-12\ta,b", ("E. coli K-12", "a,b")),
        ("E. coli K-12 p1", ("E. coli K-12", "p1")),
        ('"a,b","5"" end"', ("a,b", '5" end')),
        ("5\" end\t'=sum", ('5" end', "=sum")),
        ("Zoe\u0301\tE.\xa0coli K-12", ("Zoé", "E. coli K-12")),
        ("#7\t=sum", ("#7", "=sum")),
    ],
)
def test_odd_names(tmp_path, line, pair):
    assert read(tmp_path, line) == [pair]


def test_genomes_named_like_columns_are_a_pair(tmp_path):
    assert read(tmp_path, "A\tB\n", ["A", "B"]) == [("A", "B")]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("genome_1\tgenome_2\np1\tp2\n\np1\tP3\n", "line 4: no genome is named 'P3'; did you mean"),
        ("p1\tq9\np1\tp2\n", "line 1: no genome is named 'q9'"),
        ("q8\tq9\np1\tp2\n", "line 1: no genome is named 'q8'"),
        ("plasmid_17,plasmid_4\np1,p2\n", "line 1: no genome is named 'plasmid_17'"),
        ("p1,p2\nE. coli K-12,q9\n", "line 2: no genome is named 'q9'"),
        ("p1 p2\np3\n", "line 2: 'p3' is not two names"),
        ("genome_1\tgenome_2\n", "no pair is listed"),
        ("", "empty"),
    ],
)
def test_mistakes_are_reported_with_their_line(tmp_path, text, complaint):
    with pytest.raises(InputError, match=complaint):
        read(tmp_path, text)


def test_an_ambiguous_line_is_refused(tmp_path):
    with pytest.raises(InputError, match="with a tab between"):
        read(tmp_path, "u v w x\n", ["u v", "w x", "u", "v w x"])
