import pytest

from dcjilp.importing.annotations.organelle import standard_name
from tests.importing.annotations.samples import genbank, gff


@pytest.mark.parametrize(
    ("organelle", "name", "spellings"),
    [
        (
            "plastid",
            "trnH-GUG",
            "trnH-GTG,trnH(GUG),trnH_GUG,trnH,tRNA-His (GUG),trnh-gug,trnH-CAC",
        ),
        ("plastid", "trnfM-CAU", "trnfM,tRNA-fMet (CAT)"),
        ("plastid", "trnL", "trnL,tRNA-Leu"),
        ("plastid", "trnS-CGA", "trnS-CGA"),
        ("plastid", "rrn16", "rrn16S,16S rRNA,16S ribosomal RNA,rrnS"),
        ("plastid", "rrn4.5", "rrn4.5S,4.5S rRNA"),
        ("plastid", "ycf3", "Ycf3,pafI"),
        ("plastid", "ycf4", "pafII"),
        ("plastid", "cemA", "ycf10/cemA"),
        ("plastid", "rps12", "3' rps12,rps12_5end,rps12 (fragment)"),
        ("plastid", None, "trnT-GGU; trnT-UGU,hypothetical protein,COI"),
        ("mitochondrion", "cox1", "COX1,COI,CO1,MT-CO1,cytochrome c oxidase subunit I"),
        ("mitochondrion", "cox2", "COII"),
        ("mitochondrion", "rrnL", "16S ribosomal RNA,l-rRNA,MT-RNR2"),
        ("mitochondrion", "trnK", "trnK-CUU,trnK(ttt),MT-TK,tRNA-Lys"),
        ("mitochondrion", "trnL-UAA", "trnL2(taa),trnL2(tta),tRNA-Leu(UUR),MT-TL1"),
        ("mitochondrion", "trnS-GCU", "trnS1(tct),trnS(AGN)"),
        ("mitochondrion", "trnL1", "TRNL1"),
    ],
)
def test_spellings(organelle, name, spellings):
    assert {standard_name(spelling, organelle) for spelling in spellings.split(",")} == {name}


@pytest.mark.parametrize(
    ("name", "decoding", "expected"),
    [
        ("trnL", "anticodon (pos:1..3,aa:Leu,seq:caa)", "trnL-CAA"),
        ("trnL", "note codon recognized: CUA", "trnL-UAG"),
        ("trnI", "codon_recognized AUA", "trnI"),
        ("tRNA-Met", "note fMet", "trnfM-CAU"),
    ],
)
def test_qualifiers_settle_a_bare_trna_or_leave_it(name, decoding, expected):
    assert standard_name(name, "plastid", decoding) == expected


def test_a_bare_trnl_is_never_guessed(orders, caplog):
    assert orders(x=genbank("gene 1..80 gene=trnL", "gene 900..980 gene=trnL-UAA")) == [
        "trnL trnL )"
    ]
    assert "not all are told apart in Aus_bus" in caplog.text


@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
def test_nuclear_genes_keep_their_names(orders):
    names = ["COX1", "PBF1", *(f"g{number}" for number in range(500))]
    nuclear = [f"1 gene {at}00 {at}50 + Name={name}" for at, name in enumerate(names, 1)]
    [order] = orders(x=gff(*nuclear, "MT gene 1 90 + Name=MT-CO1"))
    assert order.startswith("COX1 PBF1 g0") and order.endswith("| cox1 |")


@pytest.mark.parametrize(
    ("organelle", "spelling", "name"),
    [
        ("plastid", "rpl2_2", "rpl2"),
        ("plastid", "ycf1-2", "ycf1"),
        ("plastid", "photosystem II protein D1", "psbA"),
        ("plastid", "tRNA", None),
        ("plastid", "tRNA1", None),
        ("plastid", "trnL-UAA; trnL", "trnL-UAA"),
        ("mitochondrion", "trnM_1(cat)", "trnM"),
        ("mitochondrion", "NADH-ubiquinone oxidoreductase chain 4L", "nad4L"),
        ("mitochondrion", "ATP synthase F0 subunit 6", "atp6"),
        ("mitochondrion", "tRNA-Glutamine", "trnQ"),
    ],
)
def test_copy_numbers_and_products(organelle, spelling, name):
    assert standard_name(spelling, organelle) == name


@pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")
@pytest.mark.parametrize(
    ("organelle", "one", "other", "expected"),
    [
        ("mitochondrion", "trnL1 trnL2", "trnL(tag) trnL(taa)", ["trnL trnL", "trnL trnL"]),
        ("mitochondrion", "trnL1 trnL2", "trnL2 trnL1", ["trnL1 trnL2", "trnL2 trnL1"]),
        ("mitochondrion", "trnM trnM", "trnM(cat) trnM(tat)", ["trnM trnM", "trnM trnM"]),
        ("mitochondrion", "D-loop trnF", "trnF OL", ["trnF", "trnF"]),
        ("plastid", "trnM trnM", "trnM trnfM", ["trnM-CAU trnM-CAU", "trnM-CAU trnM-CAU"]),
    ],
)
def test_names_are_as_fine_as_every_genome_makes_them(orders, organelle, one, other, expected):
    def record(names):
        genes = (f"gene {at}000..{at}070 gene={name}" for at, name in enumerate(names.split(), 1))
        return genbank(*genes, source=f"organelle={organelle}")

    assert orders(x=record(one), y=record(other)) == [f"{order} )" for order in expected]


def test_a_bacterial_contig_of_ribosomal_proteins_is_no_plastid(orders):
    genes = [
        f"c CDS {n}000 {n}900 + gene=rps{letter};product=30S ribosomal protein S{n}"
        for n, letter in zip((2, 3, 4, 7, 8, 11, 12, 14, 15, 16, 18), "BCDGHKLNOPR", strict=True)
    ]
    assert orders(x=gff(*genes))[0].startswith("rpsB rpsC")
