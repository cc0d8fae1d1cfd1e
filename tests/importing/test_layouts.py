import pytest

from dcjilp import InputError, read_genomes
from tests.importing.annotations.samples import spelled

GENES = [("b", 500, 900, "-"), ("a", 100, 400, "+"), ("c", 1000, 1200, "+")]


def table(row):
    return "".join(row.format(g=g, a=a, z=z, s=s, n=f"{s}1".strip("+")) for g, a, z, s in GENES)


@pytest.fixture
def with_columns(tmp_path):
    def read(text, columns):
        (tmp_path / "x").write_text(text)
        return spelled(read_genomes(tmp_path / "x", columns=columns)[0])

    return read


@pytest.mark.parametrize("separator", "\t,; ")
@pytest.mark.parametrize(
    "row",
    ["1 {a} {z} {n} {g}", "1 {a} {z} {n} {g} t{g}", "1 {g} {a} {z} {s} 7 o", "{g} c {a} {z} {s}"],
    ids=["AGORA", "AGORA with transcripts", "WGDI", "markers"],
)
def test_known_layouts(read, row, separator):
    [genome] = read("Genes\n\n" + table(f"{row}\n").replace(" ", separator))
    assert spelled(genome) == "a -b c |"
    assert genome.chromosomes[0].spans == ((100, 400), (500, 900), (1000, 1200))


@pytest.mark.parametrize("text", ["g1,12,30,1,x\ng2,15,30,1,y\n", "g1 12 30 1\ng2 15 30 1\n"])
def test_gredo_is_no_such_table(read, text):
    assert spelled(read(text)[0]) == "12 15 |"


@pytest.mark.parametrize(
    ("row", "columns"),
    [
        ("{s}\t{g}\t0.5\t{a}\tc\n", "strand,gene,-,start,chromosome"),
        ("{s},{g},0.5,{a},c,more\n", "Strand,family,,start,chr"),
        ("c\t{a}\t{z}\t{n}\tid{g}\t{g}\n", ["chromosome", "start", "end", "strand", "-", "block"]),
        ("c\t{a}\t{z}\t{g}\t{s}\n", "chromosome,start,end,name,strand"),
    ],
)
def test_columns_name_any_other(with_columns, row, columns):
    assert with_columns(table(row), columns) == "a -b c |"
    assert with_columns(row.format(g="G", a="A", z="Z", s="S", n="N") + table(row), columns) == (
        "a -b c |"
    )


def test_columns_leave_other_formats_alone(with_columns):
    assert with_columns(table("c\t{a}\t{z}\t{g}\t0\t{s}\n"), "gene,chr,start,strand") == "a -b c |"


def test_a_misspelt_column_is_not_dropped_in_silence(with_columns):
    with pytest.raises(InputError, match="'famly' is not read"):
        with_columns(table("{g}\tc\t{a}\t{s}\tF\n"), "gene,chromosome,start,strand,famly")


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ("chromosome,start,end,-,gene", "--columns names no strand"),
        ("chromosome,start,strand,-,gene", "line 1: the strand is '900'"),
        ("chromosome,gene,strand,-,start", "no row has a position or a strand"),
    ],
)
def test_wrong_columns(with_columns, columns, cause):
    with pytest.raises(InputError, match=cause):
        with_columns(table("c\t{a}\t{z}\t{s}\t{g}\n"), columns)
