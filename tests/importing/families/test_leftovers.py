"""No cell or column of a table is dropped or guessed in silence."""

import pytest

from dcjilp import InputError, InputWarning, read_genomes
from tests.importing.annotations.samples import gff, spelled
from tests.importing.families.test_reading import CAT, DOG, TABLES
from tests.importing.families.test_source import SAME_IDS, genes

pytestmark = pytest.mark.filterwarnings("error", "ignore:.*(on one strand|no topology)")
WIDE = "family\tcat\tdog\nA\tc1\td1\nB\t{}\td2\n"
PLAIN = "c1\tA\nd1\tA\nc2\tB\nd2\tB\nd3\tC\n"


@pytest.mark.parametrize(
    "table",
    [
        *TABLES.values(),
        WIDE.format("c2;0_refound_1"),
        "family\tcat\tdog\trat\nA\tc1\td1\tr1\nB\tc2\td2\tr2\n",
        PLAIN + "r1\tA\nr2\tB\nr3\tC\n",
        "protein\tortho\n" + PLAIN,
        "family\tcat\tdog\tkind\nA\tc1\td1\tcore\nB\tc2\td2\tcore\n",
        "group\tcluster\tcat\tdog\nX\tA\tc1\td1\nX\tB\tc2\td2\n",
        PLAIN.replace("\n", "\t0.7\n"),
        "c1\td1\tortholog\nc2\td2\tparalog\n",
        "A: c1(cat) d1(dog)\nB: c2:1 d2:0.85\n",
    ],
)
def test_other_genomes_scores_and_known_notes_get_no_warning(orders, table):
    cat, dog = (set(order.split()) for order in orders(table, cat=CAT, dog=DOG))
    assert len(cat & dog - {"|"}) == 2


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (WIDE.format("c2|c3"), r"no single gene .*'c2\|c3'"),
        (PLAIN + "c3x\tC\n", "no single gene .*'c3x'"),
        (PLAIN + "r1\tA\nr2\tB\nr3+c3\tC\n", r"1 id of the table \('r3\+c3'\)"),
        (WIDE.format("c1,c2").replace("d2", "d1,d2"), "2 ids in several families"),
        ("family\tcat\tdog\tcat\nA\tc1\td1\tc3\nB\tc2\td2\t\n", r"now lack a family \('cat'\)"),
        ("family\tcat\tdog\t\nA\tc1\td1\tc3\nB\tc2\td2\t\n", "column 4 has genes and no heading"),
        ("c1 A X\nd1 A Y\nc2 B Y\nd2 B X\n", "may be in column 2 or 3"),
        ("id group family\nc1 A X\nd1 A Y\nc2 B Y\nd2 B X\n", "column 'group' or 'family'"),
        ("family\tcat\tdog\nA\tc1\td1,d2\n", "match 1 of the 3 genes.*--core"),
    ],
)
def test_what_is_not_understood_is_refused_unless_as_written(orders, tmp_path, table, cause):
    with pytest.raises(InputError, match=cause):
        orders(table, cat=CAT, dog=DOG)
    with pytest.warns(InputWarning, match=cause):
        read_genomes(
            tmp_path / "cat", tmp_path / "dog", families=tmp_path / "table", as_written=True
        )


@pytest.mark.parametrize("cell", ["c2,c9", "c2,absent"])
def test_an_id_of_no_annotated_gene_is_only_noted(orders, cell):
    with pytest.warns(InputWarning, match="no gene for 1 id of the table"):
        assert orders(WIDE.format(cell), cat=CAT, dog=DOG)[0] == "A B cat:c3 |"


@pytest.mark.parametrize("rows", ["c3\tA,B\n", "c3\tA\nc3\tB\n"])
def test_a_gene_in_two_families_is_put_in_the_first(orders, caplog, rows):
    assert orders(PLAIN + rows, cat=CAT, dog=DOG)[0] == "A B A |"
    assert "in several families" in caplog.text


@pytest.mark.parametrize(
    "table",
    [
        "family\tcat\tdog\nA\t(c1:c2)\td1\nB\tc3\t(d2:d3)\n",
        "Gene,Non-unique Gene name,Annotation,cat,dog\nA,,,c1;c2_len,d1\nB,,,c3,d2;d3\n",
    ],
)
def test_the_pieces_of_a_split_gene_are_one_gene(orders, table):
    assert orders(table, cat=CAT, dog=DOG) == ["A B |", "A B |"]


def test_a_table_of_proteins_makes_no_indels_of_other_genes(orders, tmp_path):
    kinds = "CDS", "tRNA", "CDS", "pseudogene", "CDS"
    text = gff(*(f"1 {kind} {n}00 {n}50 + ID=c{n}" for n, kind in enumerate(kinds, 1)))
    assert orders("c1 A\nc3 B\n", cat=text) == ["A B cat:c5 |"]
    [written] = read_genomes(tmp_path / "cat", families=tmp_path / "table", as_written=True)
    assert spelled(written) == "A cat:c2 B cat:c4 cat:c5 |"


def test_a_genome_that_the_table_lacks_takes_no_other_column(orders):
    with pytest.raises(InputError, match="the column 'Felis' serves both"):
        orders("Orthogroup\tFelis\trat\nOG1\tg1\tr1\nOG2\tg2\tr2\n", **SAME_IDS)


@pytest.mark.parametrize("header", ["group\tcat\tdog\n", "group\tgene1\tgene2\n"])
def test_linkage_groups_in_the_place_of_families_are_doubted(orders, header):
    cat, dog = (genes(*(f"{letter}{n}" for n in range(1, 21))) for letter in "cd")
    table = header + "".join(f"LG{n % 2}\tc{n}\td{n}\n" for n in range(1, 21))
    with pytest.raises(InputError, match="column 'group', whose names fill many rows"):
        orders(table, cat=cat, dog=dog)


@pytest.mark.parametrize(
    ("table", "name"),
    [
        ("family\tcat\tdog\nA\tc1\t\nB\tc2\t\n", "dog"),
        ("family\tcat\tCanis\trat\nA\tc1\t\tr1\nB\tc2\t\tr2\n", "Canis"),
        ("# Species\tGenes\tAlg.-Conn.\tcat.faa\tdog.faa\n1\t2\t1\tc1,c2\t*\n", "dog.faa"),
        ("rbh\tcat_gene\tdog_gene\nA\tc1\t\nB\tc2\t\n", "dog"),
    ],
)
def test_an_empty_column_is_named(orders, table, name):
    with pytest.raises(InputError, match=f"the column '{name}' is empty"):
        orders(table, cat=CAT, dog=DOG)


def test_a_genome_with_an_empty_column_takes_no_other_with_its_ids(orders):
    with pytest.raises(InputError, match=r"the column 'dog\.pep\.all' is empty"):
        orders("Orthogroup\tcat.pep.all\tdog.pep.all\nOG1\tg1, g2\t\n", **SAME_IDS)
