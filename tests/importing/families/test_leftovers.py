"""No cell or column of a table is dropped or guessed in silence."""

import pytest

from dcjilp import InputError, InputWarning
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
    ],
)
def test_other_genomes_scores_and_known_notes_get_no_warning(orders, table):
    assert len(orders(table, cat=CAT, dog=DOG)) == 2


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (WIDE.format("c2,c9"), r"no single gene is found for 1 id of the table \('c9'\)"),
        (WIDE.format("c2") + "C\tabsent\td3\n", "'absent'"),
        (WIDE.format("c2|c3"), r"no single gene .*'c2\|c3'"),
        (PLAIN + "c3x\tC\n", "no single gene .*'c3x'"),
        (PLAIN + "r1\tA\nr2\tB\nr3+c3\tC\n", r"1 id of the table \('r3\+c3'\)"),
        (PLAIN + "c3\tA,B\n", "'A,B' is read as one family"),
        (WIDE.format("c1,c2"), r"1 id in several families \('c1'\)"),
        ("family\tcat\tdog\tcat\nA\tc1\td1\tc3\nB\tc2\td2\t\n", r"now lack a family \('cat'\)"),
        ("family\tcat\tdog\t\nA\tc1\td1\tc3\nB\tc2\td2\t\n", r"1 column \(4\)"),
        ("family\tcat\tdog\tkind\nA\tc1\td1\tcore\nB\tc2\td2\tcore\n", r"1 column \('kind'\)"),
        ("group\tcluster\tcat\tdog\nA\t1\tc1\td1\nB\t2\tc2\td2\n", "column 'group'.*'cluster'"),
        (PLAIN.replace("\n", "\t7\n"), r"taken from column 2, .* \(3\)"),
        ("id\tgroup\tfamily\n" + PLAIN.replace("\n", "\t7\n"), "column 'group'.*'family'"),
        ("c1\td1\tortholog\nc2\td2\tparalog\n", r"dcjilp does not recognise 1 column \(3\)"),
    ],
)
def test_what_is_not_understood_is_named(orders, table, cause):
    with pytest.warns(InputWarning, match=cause):
        orders(table, cat=CAT, dog=DOG)


@pytest.mark.parametrize("header", ["group\tcat\tdog\n", "group\tgene1\tgene2\n"])
def test_linkage_groups_in_the_place_of_families_are_doubted(orders, header):
    cat, dog = (genes(*(f"{letter}{n}" for n in range(1, 21))) for letter in "cd")
    table = header + "".join(f"LG{n % 2}\tc{n}\td{n}\n" for n in range(1, 21))
    with pytest.warns(InputWarning, match="column 'group', whose names fill many rows"):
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
