import pytest

from dcjilp import InputError
from dcjilp.formats.bounds_table import read_bounds


@pytest.fixture
def read(tmp_path):
    def entries(text, families=("r", "s"), encoding="utf-8"):
        (tmp_path / "table").write_bytes(text.encode(encoding))
        return [entry[:3] for entry in read_bounds(tmp_path / "table", families)]

    return entries


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        "Gene\tLower\tUpper\nr\t1\t2\ns\t0\t3\n",
        "r\t1\t2\ns\t0\t3",
        'GENE;lower;upper\r\n"r";1.0;2.0\r\n;;\r\ns;0;3\r\n',
        "Bounds for run 2\n\nFamily,Min,Max,Note\nr,1,2,a repeat\n# s,1,1\ns,0,3,\n",
        "Upper  Gene  Lower\n2  r  1\n3  s  0\n",
        ",Gene,Lower,Upper\n0,r,1,2\n1,s,0,3\n",
        "#Gene\tLower\tUpper\nr\t1\t2\nGene\tLower\tUpper\ns\t0\t3\n",
        "r\t1\t2\nGene\tLower\tUpper\ns\t0\t3\n",
    ],
)
def test_a_table_as_people_save_it(read, text, encoding):
    assert read(text, encoding=encoding) == [("r", 1, 2), ("s", 0, 3)]


def test_names_stay_as_written(read):
    names = "#1", "'=x", "=y", "007", "Gene"
    text = "#1\t1\t1\n'=x\t1\t1\n'=y\t1\t1\n007\t1\t1\nGene\t1\t1\n"
    assert tuple(family for family, _, _ in read(text, names)) == names


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("s\t1", "the row 's 1' lacks a cell"),
        ("s\t\t2", "the row 's 2' lacks a cell"),
        ("s\t-1\t2", "'-1' is no number of pairs"),
        ("s\t0.5\t1", "'0.5' is no number of pairs"),
    ],
)
def test_a_bad_row_is_named_by_its_line(read, row, cause):
    with pytest.raises(InputError, match=f"table, line 3: {cause}; write a family"):
        read(f"Gene\tLower\tUpper\nr\t1\t2\n{row}\n")
