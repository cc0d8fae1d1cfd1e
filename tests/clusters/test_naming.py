import pytest

from dcjilp import InputError
from dcjilp.clusters.naming import Changes, name_groups
from dcjilp.clusters.previous import read_previous


def test_names_follow_most_of_their_plasmids():
    types = [*(f"T{number}" for number in "2213334555"), ""]
    previous = dict(zip("abcdefghijk", types, strict=True))
    names, changes = name_groups(["abcx", "de", "f", "yk", "hi"], "T", previous)
    assert names == ["T2", "T3", "T12", "T13", "T5"]
    assert changes == Changes(["T2", "T3", "T5"], ["T13"], {"T1": "T2"}, {"T12": "T3"}, ["T4"], [])
    assert name_groups(["abd", "ef"], "T", previous)[1].moved == ["d"]


def test_a_name_that_merged_away_is_not_given_again():
    first = {"a": "T1", "b": "T2"}
    (merged,), _ = name_groups(["abc"], "T", first)
    assert name_groups(["abc", "d"], "T", dict.fromkeys("abc", merged))[0] == ["T1", "T4"]


@pytest.mark.parametrize(
    "text",
    [
        "genome\tcommunity\ttype\thub\n'=a\tC1\tT1\tno\nb\u00e9\tC1\t\tyes\n",
        'March\r\n\r\n"";"Type";"Genome"\r\n1;"T1";"=a"\r\n2;NA;"be\u0301"\r\n',
        "plasmid,type\n# checked\n=a,T1\nb\u00e9\nplasmid,type\n=a,T1\n",
    ],
)
def test_a_table_as_people_save_it(tmp_path, text):
    (tmp_path / "types").write_text(text, "utf-8")
    previous = read_previous(tmp_path / "types").for_plasmids(["=a", "b\u00e9", "c"])
    assert previous.types == {"=a": "T1", "b\u00e9": ""}


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("a\tT1\n", "line 1: no columns are headed genome and type"),
        ("genome\ttype\n\tT1\n", "no plasmid has a type"),
        ("genome\ttype\na\tT1\na\tT2\n", "line 3: 'a' has a second type"),
        ("genome\ttype\na.fna\tT1\n", "none of its plasmids, such as 'a.fna', is in this run"),
    ],
)
def test_bad_tables(tmp_path, text, complaint):
    (tmp_path / "types").write_text(text)
    with pytest.raises(InputError, match=complaint):
        read_previous(tmp_path / "types").for_plasmids(["a"])
