import pytest

from dcjilp import read_genomes
from tests.importing.annotations.samples import genbank, gff

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")

COPIES = gff("c CDS 1 90 + ID=x;gene=tuf_1", "c CDS 200 290 - ID=y;gene=tuf_2")
MITO = "organelle=mitochondrion"


def by(source, text):
    return text.replace("c\t.\t", f"c\t{source}\t")


def bed(*rows):
    return "".join("m\t" + "\t".join(row.split()) + "\n" for row in rows)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param(COPIES, "tuf_1 -tuf_2 |", id="unsigned"),
        pytest.param(by("Prodigal:002006", COPIES), "tuf -tuf |", id="Prokka"),
        pytest.param(by("funannotate", COPIES), "tuf -tuf |", id="funannotate"),
        pytest.param(
            genbank("CDS 1..90 gene=tuf_1|inference=ab initio prediction:Prodigal:2.60"),
            "tuf )",
            id="Prokka in an archive",
        ),
        pytest.param(
            by("Bakta", gff("c CDS 1 90 + Name=Some toxin", "c CDS 200 290 + Name=Tuf;gene=tuf")),
            "tuf |",
            id="Bakta",
        ),
        pytest.param(
            gff("c region 1 900 + gbkey=Src", "c CDS 1 90 + gbkey=CDS;Name=WP_1.1")
            + gff("c gene 200 290 + gbkey=Gene;Name=tuf"),
            "tuf |",
            id="PGAP",
        ),
        pytest.param(
            bed("0 90 nad5-b 9.1 +", "99 160 trnL1(---) 1e-9 -", "900 990 OH_0 2.5 +")
            + bed("1000 1400 cox1_0 7.5 +", "1500 1900 cox1_1 7.5 +", "15000 40 nad5-a 9.1 +"),
            "nad5 -trnL-UAG cox1 cox1 )",
            id="MITOS",
        ),
        pytest.param(
            by(
                "mitofinder",
                gff("c gene 1 90 + Name=COX1_1 gene", "c gene 500 590 + Name=COX1_2 gene")
                + gff("c gene 700 770 + Name=tRNA-Ser2 gene", "c gene 800 990 + Name=COX1@2 gene"),
            ),
            "cox1 trnS cox1 |",
            id="MitoFinder",
        ),
        pytest.param(
            genbank("tRNA 1..70 product=tRNA-Leu2", name="ptg1l_rotated").replace(
                "PLN 01-JAN-2020", "UNK 01-JAN-1980"
            ),
            "trnL )",
            id="MitoHiFi",
        ),
        pytest.param(
            genbank("gene 1..90 gene=ND1", topology="linear").replace(
                "VERSION", "DEFINITION  topology=circular.\nVERSION"
            ),
            "nad1 )",
            id="MitoZ",
        ),
        pytest.param(
            genbank(
                "gene 10..83 gene=trnM-CAU|annotator=tRNAscan-SE",
                "gene 12..84 gene=trnI-CAU|annotator=blatN",
                "gene 500..900 gene=ycf1-fragment|annotator=blatX",
                "gene 950..999 gene=BOTH|annotator=Chloe, blatN; merged",
            ).replace("BOTH", "trnfM-CAU | trnM"),
            "trnI-CAU ycf1 trnfM-CAU )",
            id="GeSeq",
        ),
        pytest.param(
            genbank("tRNA 1..70 product=L1", "tRNA 90..160 product=F", source=f"{MITO}|User_Note"),
            "trnL-UAG trnF )",
            id="PhyloSuite",
        ),
        pytest.param(
            genbank(
                "CDS 1..900 label=lacI",
                "CDS 950..967 label=6xHis|product=6xHis affinity tag",
                name="Exported",
            ),
            "lacI )",
            id="SnapGene",
        ),
        pytest.param(
            genbank("misc_feature 1..90 note=Geneious type: ncRNA|standard_name=ssrS").replace(
                "ORIGIN",
                '     CDS             200..290\n                     /label="repA CDS"\nORIGIN',
            ),
            "ssrS repA )",
            id="Geneious",
        ),
        pytest.param(
            genbank("CDS 1..90 locus_tag=AmpR|label=AmpR|ApEinfo_fwdcolor=cyan"), "AmpR )", id="ApE"
        ),
    ],
)
def test_habits_are_undone_where_the_program_left_its_mark(orders, text, expected):
    assert orders(x=text) == [expected]


def test_prodigals_genbank_flavour_has_its_proteins_ids(orders):
    text = (
        'DEFINITION  seqnum=1;seqlen=900;seqhdr="ctg7 x";version=Prodigal.v2.6.3;run_type=Single\n'
        "FEATURES             Location/Qualifiers\n"
        "     CDS             complement(<1..90)\n"
        '                     /note="ID=1_1;partial=10;"\n//\n'
    )
    assert orders("ctg7_1 A\n", x=text) == ["-A |"]


def test_constructs_in_one_file_are_genomes_named_after_it(tmp_path):
    texts = (
        genbank(f"CDS 1..90 label={name}", name=name, organism="synthetic DNA construct")
        for name in "ab"
    )
    text = "".join(texts).replace("FEATURES", "  ORGANISM  synthetic DNA construct\nFEATURES")
    (tmp_path / "lab").write_text(text)
    assert [genome.name for genome in read_genomes(tmp_path / "lab")] == ["lab_a.1", "lab_b.1"]
