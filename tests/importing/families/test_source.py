"""Family tables, and how their ids find genes."""

import pytest

from dcjilp import InputError
from tests.importing.annotations.samples import gff


def genes(*ids):
    return gff(*(f"1 gene {at}00 {at}50 + ID={label}" for at, label in enumerate(ids, 1)))


ROARY = (
    "Gene,Non-unique Gene name,Annotation,No. isolates,No. sequences,Avg sequences per isolate,"
    "Genome Fragment,Order within Fragment,Accessory Fragment,Accessory Order with Fragment,QC,"
    "Min group size nuc,Max group size nuc,Avg group size nuc,cat,dog\n"
)
SAME_IDS = {"cat": genes("g1", "g2", "g3"), "dog": genes("g1", "g2", "g3")}


@pytest.mark.parametrize(
    "table",
    [
        "Orthogroup\tcat\tdog\nOG1\tg1, g2\tg3\nOG2\t\tg1\n",
        "Orthogroup\tdog.pep.all\tcat.pep.all\nOG1\tg3\tg1, g2\nOG2\tg1\t\n",
        "dog\tcat\tOrthogroup\ng3\tg1, g2\tOG1\ng1\t\tOG2\n",
        "\tcat\tdog\r\nOG1\tg1, g2\tg3\r\nOG2\t\tg1\r\n",
        'My run\nOrthogroup,cat,dog\nOG1,"g1, g2",g3\nOG2,,g1\n',
        "HOG\tOG\tGene Tree Parent Clade\tcat\tdog\nOG1\tX\tn0\tg1, g2\tg3\nOG2\tX\tn1\t\tg1\n",
        ROARY + f'OG1,,"a, b"{",1" * 11},"g1\tg2",g3\nOG2,,c{",1" * 11},,g1___7\n',
        "Gene,Non-unique Gene name,Annotation,cat,dog\nOG1,,a,g1 g2_len,g3\nOG2,,,0_refound_1,g1\n",
        "OG1: cat|g1 cat|g2 dog|g3\nOG2: dog|g1\n",
        "cat_g1 OG1\ncat_g2 OG1\ndog_g3 OG1\ndog_g1 OG2\n",
        "cat\tg1\tOG1\ncat\tg2\tOG1\ndog\tg3\tOG1\ndog\tg1\tOG2\n",
        "family,gene,species\nOG1,g1,cat\nOG1,g2,cat\nOG1,g3,dog\nOG2,g1,dog\n",
    ],
)
def test_every_table_keeps_the_same_id_in_two_species_apart(orders, table):
    assert orders(table, **SAME_IDS) == ["OG1 OG1 cat:g3 |", "OG2 dog:g2 OG1 |"]


@pytest.mark.parametrize(
    "table",
    [
        "a1\tF\nb1\tF\n",
        "F,a1\nF,b1\n",
        "gene id;family\na1;F\nb1;F\n",
        "# note\n\na1  F\nb1 F\n",
        "F: a1 b1\n",
        "Orthogroup\tFelis\tCanis\nOG0\t\t\nF\ta1\tb1\n",
    ],
)
def test_tables_that_do_not_name_the_files(orders, table):
    assert orders(table, cat=genes("a1"), dog=genes("b1")) == ["F |", "F |"]


@pytest.mark.parametrize(
    "label",
    [
        *["gene:G1", "G1", "gene_G1", "G1.4", "LT_1", "T1.2", "transcript:T1.2", "T1", "T1.3"],
        *["XP_9.1", "XP_9", "gi|77|ref|XP_9.1|", "lcl|NC_1.1_prot_XP_9.1_5", "G1-PA", "abc"],
    ],
)
def test_a_gene_is_found_by_any_of_its_ids(orders, label):
    annotation = gff(
        "1 gene 1 90 + ID=gene:G1;locus_tag=LT_1;Name=abc",
        "1 mRNA 1 90 + ID=transcript:T1.2;Parent=gene:G1",
        "1 CDS 1 90 + ID=cds-1;Parent=transcript:T1.2;protein_id=XP_9.1",
        "1 gene 100 190 + ID=gene:G11",
    )
    assert orders(f"{label}\tF\n", x=annotation) == ["F x:gene:G11 |"]


def test_a_number_that_tells_genes_apart_is_no_version(orders):
    assert orders("peg.1 A\npeg.3 B\n", x=genes("peg.1", "peg.2")) == ["A x:peg.2 |"]


def test_isoforms_vote_and_a_shared_protein_names_every_copy(orders):
    isoforms = [f"1 mRNA 100 150 + ID=t{number};Parent=g" for number in range(3)]
    assert orders("t0 A\nt1 B\nt2 B\n", x=genes("g") + gff(*isoforms)) == ["B |"]
    assert orders("WP_1 A\n", x=genes("a;protein_id=WP_1", "b;protein_id=WP_1")) == ["A A |"]


def test_different_families_keep_different_labels(orders):
    assert orders("a,x y\nb,x_y\nc,aac(6')\n", x=genes("a", "b", "c")) == ["x_y x_y_ aac[6'] |"]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("XP_1 A\nXP_2 B\n", "match 0 of the 3 genes in .*cat: the table has 'XP_1', .* 'g1'"),
        ("Orthogroup\tcat\tdog\nOG1\tg1,g2\tXP_1\n", "0 of the 3 genes in .*dog: .* 'XP_1'"),
        ("g1 A\ng1 B\n", "'g1' is in the families 'A' and 'B'; add a column"),
        ("OG1: Fc|g1\nOG2: Cf|g1\n", "'g1' is in the families"),
        ("Orthogroup\tFc\tCf\nOG1\tg1\tg2\nOG2\tg2\tg1\n", "name that file after its column"),
        ('Orthogroup,cat,dog\nOG1,g1,"g1, g', "line 2: a quoted cell is not closed"),
        ("Orthogroup\tcat\tdog\n", "lists no genes"),
        ("g1\ng2\n", "lists no genes"),
    ],
)
def test_refusals(orders, table, cause):
    with pytest.raises(InputError, match=cause):
        orders(table, **SAME_IDS)


def test_ncbi_files_find_the_columns_of_their_proteins(orders):
    table = "Orthogroup\tGCF_1_protein\tGCF_2_protein\nA\tp1\tp2\nB\tp2\tp1\n"
    same = genes("p1", "p2")
    assert orders(table, GCF_1_genomic=same, GCF_2_genomic=same) == ["A B |", "B A |"]
