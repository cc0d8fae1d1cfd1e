import pytest

from dcjilp import InputError
from dcjilp.formats.text import Text
from dcjilp.importing.annotations.readers.gff import read_gff
from tests.importing.annotations.samples import gff

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")

GENES = [
    "1 gene 500 900 - ID=g2;Name=b",
    "1 mRNA 500 900 - ID=t2;Parent=g2",
    "1 exon 500 900 - Parent=t2",
    "1 CDS 500 900 - ID=c2;Parent=t2;protein_id=p2",
    "1 gene 100 400 + ID=g1;Name=a",
    "1 mRNA 100 400 + ID=t1;Parent=g1",
    "1 mRNA 100 300 + ID=t1b;Parent=g1",
    "1 exon 100 200 + Parent=t1,t1b",
    "1 CDS 100 200 + ID=c1;Parent=t1;protein_id=p1",
    "1 CDS 100 150 + ID=c1b;Parent=t1b;protein_id=p1b",
]
GTF = [
    '1 exon 100 200 + gene_id "g1"; transcript_id "t1"; gene_name "a";',
    '1 CDS 300 400 + gene_id "g1"; transcript_id "t1b"; protein_id "p1b"; note "x; y=z";',
    '1 CDS 500 900 - gene_id "g2"; transcript_id "t2"; gene_name "b"; protein_id "p2";',
]


@pytest.mark.parametrize(
    "text",
    [
        gff(*GENES),
        gff(*reversed(GENES)),
        gff(*GENES).replace("\t", " "),
        "##gff-version 3\n" + gff(*GENES) + "###\n\n##FASTA\n>1\nACGT\n",
        "My annotation\n" + gff(*GENES) + ">1\nACGT\n",
        gff(*GENES).replace("\tgene\t", "\tSO:0000704\t"),
        gff("1 operon 1 900 + ID=o", *(line + ";Parent=o" * ("gene" in line) for line in GENES)),
        gff(*GTF),
        gff(*GTF).rstrip(),
        gff(*GENES).rstrip(),
        gff('1 gene 100 400 + gene_id "g1"; gene_name "a";', *GTF),
        gff(*(f'{line} # was gene_id "g0"; gene_name "z"; see notes!' for line in GTF)).rstrip(),
        gff('1 inter 1 99 + gene_id ""; transcript_id "";', *GTF).replace("x; y", "x # y"),
        gff(*GTF).replace('"g1"', "1").replace('"g2"', "2"),
        gff(*GENES).replace("Name=a", "Name=a;Note=its gene_id changed"),
    ],
    ids=range(15),
)
def test_a_gene_counts_once_and_is_found_by_its_protein(orders, text):
    assert orders(x=text) == ["a -b |"]
    assert orders("p1b A\np2 B\n", x=text) == ["A -B |"]


@pytest.mark.parametrize(
    ("features", "expected"),
    [
        (["c region 1 1000 + Is_circular=true", "c gene 990 1100 + Name=o"], "o a )"),
        (["c gene 1 90 + Name=x%3By%20z%2Bw+v"], "x_y_z+w+v a |"),
        (["c gene 1 90 . Name=x"], "a |"),
        (["c pseudogene 1 90 - Name=x"], "-x a |"),
        (["c CDS 1 40 + ID=c;gene=x", "c CDS 60 90 + ID=c;gene=x"], "x a |"),
        (["c CDS 200 300 + gene=a"], "a |"),
        (["c gene 1 90 + ID=L1;Name=L1;locus_tag=L1"], "a |"),
        (["c gene 1 90 - ID=r;Name=r", "c gene 900 990 + ID=r;Name=r"], "-r a r |"),
        (["c gene 1 90 + ID=g;Name=x", "c gene 400 490 + ID=g;Name=y"], "x a y |"),
        (["d gene 1 90 + ID=a;Name=x"], "x | a |"),
    ],
)
def test_rules_for_features(orders, features, expected):
    assert orders(x=gff(*features, "c gene 200 300 + ID=a;Name=a")) == [expected]


def exon(start, end, gene, transcript):
    return f'1 exon {start} {end} + gene_id "{gene}"; transcript_id "{transcript}";'


def test_distant_transcripts_of_one_gene_id_are_copies(orders):
    long_intron = [exon(1, 90, "a", "t1"), exon(50000, 50090, "a", "t1")]
    text = gff(*long_intron, exon(70000, 70090, "b", "t2"), exon(900000, 900090, "a", "t1_2"))
    assert orders("a A\nb B\n", x=text) == ["A B A |"]


def test_isoforms_that_are_their_own_gene_ids_count_once(orders):
    text = gff(exon(1, 90, "t1", "t1"), exon(1, 190, "t2", "t2"), exon(300, 390, "t3", "t3"))
    assert orders("t1 A\nt2 A\nt3 A\n", x=text) == ["A A |"]


SPAN = [
    "c gene 20000 50100 + ID=r;Name=r",
    "c mRNA 20000 50100 + ID=t;Parent=r",
    "c exon 20000 20800 + Parent=t",
    "c exon 50000 50100 + Parent=t",
    "c gene 30000 31000 + ID=b;Name=b",
]
SPAN_GTF = [
    'c CDS 20000 20800 + gene_id "r"; transcript_id "t"; gene "r";',
    'c CDS 50000 50100 + gene_id "r"; transcript_id "t"; gene "r";',
    'c CDS 30000 31000 + gene_id "b"; transcript_id "u"; gene "b";',
]


@pytest.mark.parametrize("features", [SPAN, SPAN_GTF])
def test_a_span_over_distant_exons_gives_way_on_an_organelle_only(orders, features):
    assert orders(x=gff(*features)) == ["b r |"]
    assert orders(x=gff(*features).replace("c\t", "Pt\t")) == ["r b r |"]


def test_an_organelle_shows_by_its_region_or_its_genes(orders):
    assert orders(x=gff("c region 1 99000 + Is_circular=true", *SPAN)) == ["r b r )"]
    known = (f"c gene {at}00 {at}50 + Name=ndh{x}" for at, x in enumerate("ABCDEFGHIJ", 1))
    assert orders(x=gff(*known, *SPAN))[0].endswith("ndhJ r b r |")


@pytest.mark.parametrize(
    ("label", "listed"), [("ENSG00000000001.3_2", "ENSG00000000001"), ("L.1:mRNA", "L.1_mRNA-p1")]
)
def test_suffixes_of_gencode_and_veupathdb(orders, label, listed):
    assert orders(f"{listed} F\n", x=gff(f"1 gene 1 90 + ID={label}")) == ["F |"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            gff(*GENES) + "1\t.\tgene\t95",
            "line 11: found 4 of the 9 columns; the file is truncated",
        ),
        (gff(*GENES, "1 gene 9 x + ID=z"), "line 11: 'x' is no position"),
        (gff(*GENES, "1 gene 5 9 + ID=z;Name=z")[:-5], "line 11: the last line breaks off"),
        (gff(*GTF)[:-4], "line 3: the last line breaks off"),
        (gff(*GENES, "1 gene 9 5 + ID=z"), "line 11: the start is after the end"),
        (gff(*GENES, "1 gene 5 9 f ID=z"), "line 11: the strand is 'f'"),
        ("##gff-version 3\n" + gff("1 region 1 9 + ID=r"), "no annotation"),
    ],
    ids=range(7),
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("before", [0, 1600])
def test_a_gene_is_read_alike_wherever_it_stands(orders, before):
    filler = (
        line
        for n in range(before)
        for line in (f"1 gene {n}00 {n}50 + ID=g{n};Name=x", f"1 mRNA {n}00 {n}50 + Parent=g{n}")
    )
    lines = [
        "2 gene 100 900 + ID=a",
        "2 mRNA 100 900 + ID=t;Parent=a",
        "2 exon 100 200 + Parent=t;gene=named",
        "2 gene 1100 1900 + ID=b;Name=b",
        "2 mRNA 1100 1900 + ID=u;Parent=b",
        "2 CDS 1100 1200 + ID=u.cds1;Parent=u",
        "2 CDS 1800 1900 + ID=u.cds2;Parent=u",
    ]
    text = gff(*filler, *lines)
    assert orders(x=text)[0].endswith("named b |")
    table = "".join(f"g{n} G{n}\n" for n in range(before))
    assert orders(f"{table}a A\nu.cds2 F\n", x=text)[0].endswith(" F |")


def test_every_exon_counts_where_no_line_gives_the_extent(orders):
    filler = [exon(f"{n}00", f"{n}50", f"g{n}", f"t{n}") for n in range(1, 500)]
    backwards = [exon(at, at + 50, "long", "t") for at in (90000, 80000, 60000)]
    text = gff(*filler, exon(81000, 81050, "short", "u"), *backwards)
    table = "".join(f"g{n} G{n}\n" for n in range(1, 500))
    assert orders(f"{table}long L\nshort S\n", x=text)[0].endswith(" L S |")


@pytest.mark.parametrize("rest", ["", ";rank=1"])
def test_only_the_lines_of_a_spared_transcript_are_passed_over(rest):
    lines = [
        "1 mRNA 1 900 + ID=t1",
        *[f"1 exon 1 90 + Parent=t1{rest}"] * 2,
        f"1 exon 1 90 + Parent=t10{rest}",
        *[f"1 exon 1 90 + Parent=t1{rest}"] * 2,
        f"2 exon 1 90 + Parent=t1{rest}",
        *[f"1 CDS 1 90 + Parent=t1{rest}"] * 2,
        f"1 CDS 1 90 + ID=c;Parent=t1{rest}",
    ]
    read = []
    for feature in read_gff(Text("x", iter([gff(*lines)]))).features:
        feature.spares = True
        read.append(feature.line)
    assert [line - read[0] for line in read] == [0, 3, 6, 7, 9]
