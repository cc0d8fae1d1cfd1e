"""The layouts of clustering and orthology programs."""

import pytest

from dcjilp import InputError, read_genomes
from tests.importing.families.test_source import genes

CAT, DOG = genes("c1", "c2", "c3"), genes("d1", "d2", "d3")


def shape(orders):
    """The gene orders with their families numbered as they come."""
    numbers = {}
    words = (order.split()[:-1] for order in orders)
    return [[numbers.setdefault(word, len(numbers)) for word in some] for some in words]


def clusters(*groups):
    return "".join(
        f">Cluster {number}\n"
        + "".join(
            f"{at}\t90aa, >{label}... {'at 98.50%' if at else '*'}\n"
            for at, label in enumerate(group.split())
        )
        for number, group in enumerate(groups)
    )


HIT = "\t0.9\t90\t9\t0\t1\t90\t1\t90\t1E-40\t150\n"
TABLES = {
    "MMseqs2": "c1\tc1\nc1\tc2\nc1\td3\nd1\td1\nd1\tc3\nd2\td2\n",
    "MMseqs2 by a third genome": "r1\tr1\nr1\tc1\nr1\tc2\nr1\td3\nr2\tr2\nr2\tc3\nr2\td1\n",
    "CD-HIT": clusters("c1 c2 d3", "d1 c3", "d2"),
    "Proteinortho": "# Species\tGenes\tAlg.-Conn.\tcat.faa\tdog.faa\n"
    "2\t3\t0.5\tc1,c2\td3\n2\t2\t1\tc3\td1\n1\t1\t0\t*\td2\n",
    "Proteinortho graph": "# file_a\tfile_b\n# a\tb\tevalue_ab\tbitscore_ab\n# cat.faa\tdog.faa\n"
    "# 1e-9\t90\t1e-9\t90\nc1\td3\t1e-9\t90\nc2\td3\t1e-9\t90\nc3\td1\t1e-9\t90\n",
    "pairs": "c1\td3\nc2\td3\nc3\td1\n",
    "pairs with a header and scores": "cat,dog,score\nc1,d3,1\nc2,d3,1\nc3,d1,1\n",
    "pairs with gaps": "c1\td3\nc2\td3\nc3\td1\nNA\td2\n",
    "best hits": f"c1\td3{HIT}c2\td3{HIT}c3\td1{HIT}",
    "OrthoFinder's orthologues": "Orthogroup\tcat\tdog\nOG1\tc1, c2\td3\nOG2\tc3\td1\n",
    "InParanoid": "OrtoID\tScore\tOrtoA\tOrtoB\n1\t90\tc1 1.000 c2 0.5\td3 1.000\n"
    "2\t80\tc3 1.000\td1 1.000\n",
    "ids with descriptions": "c1 IS3 protein\td3 IS3\nc2 x\td3 IS3\nc3 IS3-like IS3\td1 y\n",
    "MCL": "c1\tc2\td3\nc3\td1\nd2\n",
    "PIRATE": "allele_name\tcluster_family\tconsensus_gene_name\tcluster\tcat\tdog\n"
    "g1_1\tg1\tNA\t1\tc1;c2\td3\ng2_1\tg2\tabc\t1\tc3\td1\n",
    "odp": "rbh\tdog_gene\tcat_gene\tgene_group\tcat_scaf\tcat_pos\twhole_FET\tcolor\n"
    "r1\td3\tc1,c2\tNone\tc\t1\t0.1\t#000000\nr2\td1\tc3\tNone\tc\t9\t0.1\t#000000\n",
    "odp without names": "gene_group\tF_gene\tF_scaf\tC_gene\tC_scaf\n"
    "A1\tc1,c2\tc\td3\tc\nA1\tc3\tc\td1\tc\n",
    "a row twice": "c1 A\nc1 A\nc2 A\nd3 A\nc3 B\nd1 B\n",
}


@pytest.mark.parametrize("layout", TABLES)
def test_every_layout_gives_the_same_families(orders, layout):
    assert shape(orders(TABLES[layout], cat=CAT, dog=DOG)) == [[0, 0, 1], [1, 2, 0]]


@pytest.mark.filterwarnings("ignore:.*on one strand")
@pytest.mark.parametrize("size", [3, 999, 2100])
@pytest.mark.parametrize("rows", ["c{0}\tc{0}\nc{0}\td{0}\n", "c{0}\td{0}\n"])
def test_the_length_of_a_table_changes_nothing(orders, rows, size):
    cat, dog = (genes(*(f"{letter}{n}" for n in range(1, size + 1))) for letter in "cd")
    table = "".join(map(rows.format, range(1, size + 1)))
    assert shape(orders(table, cat=cat, dog=dog)) == [[*range(size)]] * 2


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("Gene\tcat\tdog\ndnaA\t1\t1\ngroup_2\t1\t0\n", r"\.Rtab.*gene_presence_absence\.csv"),
        ("Orthogroup\tcat\tdog\tTotal\nOG0000000\t2\t1\t3\n", "GeneCount.*give Orthogroups.tsv"),
        ("Orthogroup\tcat\tdog\nOG0000007\tc1\t\nOG0000008\t\td1\n", "unassigned genes"),
        ("family\tcat\tdog\n" + "F\t1\t2\n" * 9, "counts the genes"),
        (">c1\n>c1\nMKVLAAGIVGLL\n", "FASTA sequence; give the clusters"),
        ("#query\tseed_ortholog\tevalue\nc1\tx\t1\n", "eggNOG-mapper"),
        ("##gff-version 3\n" + CAT, "an annotation; name it among the genomes"),
        (f"c1\td1{HIT}c1\td2{HIT}c2\td3{HIT}", "hits, as from BLAST.*several for 'c1'"),
        ("cat_scaf\tdog_scaf\trbh\tcount\n1\t1\t['rbh2way_1']\t1\n", "groupby.*give the .rbh"),
        (clusters("x" * 19, "x" * 19), "CD-HIT has cut 2 ids.*-d 0"),
        (clusters("c1 d1") + "1\t90a", "line 4: .* no line of a CD-HIT"),
    ],
)
def test_a_file_that_cannot_give_families_is_refused_under_its_name(orders, table, cause):
    with pytest.raises(InputError, match=cause):
        orders(table, cat=CAT, dog=DOG)


def test_a_pair_is_in_doubt_if_two_genomes_have_its_id(orders):
    with pytest.raises(InputError, match="a gene of both cat and dog"):
        orders("c1\tc2\nc3\tc1\n", cat=CAT, dog=CAT)


@pytest.mark.parametrize("layout", ["CD-HIT", "Proteinortho", "Proteinortho graph", "odp"])
def test_a_table_among_the_genomes_is_named(tmp_path, layout):
    (tmp_path / "table").write_text(TABLES[layout])
    with pytest.raises(InputError, match=f"{layout}.*; give it with --families"):
        read_genomes(tmp_path / "table")
