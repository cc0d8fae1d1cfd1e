import pytest

from dcjilp import InputError, InputWarning, read_genomes
from dcjilp.importing.inputs import Files
from dcjilp.importing.settings.options import ReadOptions
from tests.importing.annotations.samples import embl, genbank

pytestmark = pytest.mark.filterwarnings("ignore::dcjilp.InputWarning")

A, B = "gene 1000..2000 gene=a", "gene complement(30000..31000) gene=b"
EXON = "complement(50000..50100)"
CONTIG = "ORIGIN\n        1 acgt", "CONTIG      join(Z1.1:1..99990,\n            gap(10))"


@pytest.mark.parametrize("write", [genbank, embl])
@pytest.mark.parametrize(
    ("features", "expected"),
    [
        ([B, A, "CDS 1000..2000 gene=a"], "a -b )"),
        (["CDS join(10..90,500..900) gene=c", "tRNA complement(950..990) gene=t", A], "c -t a )"),
        ([A, "gene 5000..6000 gene=p|pseudo"], "a p )"),
        ([A, "gene 5000..6000 locus_tag=L1", "CDS 5000..6000 locus_tag=L1|gene=c"], "a c )"),
        ([A, "gene 5000..6000", "rRNA 5000..6000 product=16S ribosomal RNA"], "a rrn16 )"),
        ([A, "gene 5000..6000", "CDS 5000..6000 product=hypothetical protein"], "a )"),
        ([A, "gene 5000..8000 gene=host", "CDS 6200..7600 gene=guest"], "a host guest )"),
        ([A, B, "gene join(99900..100000,1..500) gene=o"], "o a -b )"),
        ([A, B, "gene complement(join(99000..100000,1..50)) gene=o"], "a -b -o )"),
        ([A, B, "gene 99900..500 gene=o"], "o a -b )"),
        ([A, B, "gene <1..500 gene=o", "gene 99900..>100000 gene=o"], "o a -b )"),
        ([A, "gene 2001..3000 gene=a"], "a a )"),
        (["tRNA 100..137 gene=trnA-UGC", "tRNA 900..935 gene=trnA-UGC"], "trnA-UGC )"),
        ([A, "gene Z1.1:5..90 gene=elsewhere"], "a )"),
        (
            [
                B,
                f"gene join({EXON},complement(20000..20800)) gene=r|trans_splicing",
                f"gene join({EXON},70000..70800) gene=r|trans_splicing",
            ],
            "-r -b -r r )",
        ),
    ],
)
def test_rules_for_features(orders, write, features, expected):
    assert orders(x=write(*features)) == [expected]


@pytest.mark.parametrize("write", [genbank, embl])
@pytest.mark.parametrize(
    ("location", "span", "forward"),
    [
        ("467", (467, 467), True),
        ("<345..>500", (345, 500), True),
        ("order(10..20,40..50)", (10, 50), True),
        ("complement(order(10..20,40..50))", (10, 50), False),
        ("complement(join(10..20,40..50))", (10, 50), False),
        ("join(complement(40..50),complement(10..20))", (10, 50), False),
        ("join(1..100,Z1.1:100..202)", (1, 100), True),
        ("join(complement(Z1.1:5..9),complement(50..90))", (50, 90), False),
    ],
)
def test_locations(read, write, location, span, forward):
    [chromosome] = read(write(f"gene {location} gene=x"))[0].chromosomes
    assert (chromosome.spans, chromosome.forward) == ((span,), (forward,))


@pytest.mark.parametrize("location", ["102.110", "123^124", "100000^1", "Z1.1:5..90"])
@pytest.mark.parametrize("keys", ["gene", "CDS", "gene CDS", "mRNA CDS"])
def test_a_gene_without_a_place_is_counted_once(orders, location, keys):
    with pytest.warns(InputWarning, match=r"left out 1 gene\(s\) without a usable location"):
        text = genbank(A, *(f"{key} {location} gene=x" for key in keys.split()))
        assert orders(x=text) == ["a )"]


@pytest.mark.parametrize(
    "features",
    [
        ["gene 20000..50100 gene=r", "CDS join(20000..20800,50000..50100) gene=r|trans_splicing"],
        ["gene 20000..50100 gene=r", "CDS join(20000..20800,50000..50100) gene=r"],
        ["gene 20000..50100 gene=r", "CDS 20000..20800 gene=r", "CDS 50000..50100 gene=r"],
        [
            "gene join(20000..20800,50000..100000) gene=r",
            "CDS join(20000..20800,50000..50100) gene=r",
        ],
        ["gene order(20000..20800,20801..49999,50000..50100) gene=r", "CDS 40000..40200 gene=r"],
        ["CDS join(20000..20800,50000..50100) gene=r"],
    ],
)
@pytest.mark.parametrize("topology", ["circular", "linear"])
def test_a_span_over_distant_exons_gives_way_to_them(read, features, topology):
    text = genbank(B, *features, topology=topology, source="organelle=plastid")
    [chromosome] = read(text)[0].chromosomes
    assert chromosome.families == ("r", "b", "r")
    assert chromosome.spans[::2] == ((20000, 20800), (50000, 50100))


@pytest.mark.parametrize(
    ("features", "topology", "expected"),
    [
        (["gene 5000..60000 gene=x", "CDS 5000..60000 gene=x"], "circular", "x )"),
        (["gene join(99900..100000,1..40000) gene=x"], "circular", "x )"),
        (["gene 5000..60000 gene=x", "CDS join(5000..5100,59000..60000) gene=x"], "linear", "x |"),
        (["gene order(5000..5100,59000..60000) gene=x"], "linear", "x |"),
        (
            ["gene 5000..60000 gene=x", "CDS join(5000..5100,complement(59000..60000)) gene=x"],
            "linear",
            "x -x |",
        ),
    ],
)
def test_length_alone_splits_no_gene(orders, features, topology, expected):
    assert orders(x=genbank(*features, topology=topology)) == [expected]


@pytest.mark.parametrize("flag", ["pseudo", "pseudogene=unitary"])
def test_a_gene_is_a_pseudogene_if_all_its_products_are(tmp_path, flag):
    features = ["gene 5000..6000 gene=p", f"CDS 5000..6000 gene=p|{flag}"]
    features += [A, "CDS 1000..2000 gene=a", f"CDS 1000..1900 gene=a|{flag}"]
    (tmp_path / "x").write_text(genbank(*features))
    [annotation] = Files([tmp_path / "x"]).read(ReadOptions())
    assert {gene.name: gene.pseudo for gene in annotation.genes()} == {"a": False, "p": True}


def test_a_product_may_give_the_anticodon(orders):
    text = genbank("tRNA 10..80 gene=trnL|product=tRNA-Leu (UAA)", source="organelle=plastid")
    assert orders(x=text) == ["trnL-UAA )"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (genbank(A).replace("circular", "        "), "a |"),
        (genbank(A).replace(*CONTIG), "a )"),
        (embl(A).replace("circular", "linear"), "a |"),
        (embl(A).replace("; SV 1; circular; genomic DNA;", "   standard; circular DNA;"), "a )"),
        (embl(A).partition("SQ ")[0] + "CO   join(Z1.1:1..99990,\nCO   gap(10))\n//\n", "a )"),
    ],
    ids=range(5),
)
def test_first_lines_and_constructed_records(orders, text, expected):
    assert orders(x=text) == [expected]


def test_ids_coordinates_and_names_are_kept(read):
    [genome] = read(embl("gene join(99900..100000,1..50) gene=o|locus_tag=L1", A))
    [chromosome] = genome.chromosomes
    assert (genome.name, chromosome.name, chromosome.ids) == ("Aus_bus", "X1.1", ("a", "L1"))
    assert chromosome.spans == ((1000, 2000), (99900, 50))


def test_part_of_an_organelle_stays_linear(orders):
    assert orders(x=genbank(A, topology="linear", source="organelle=plastid")) == ["a |"]


@pytest.mark.parametrize(
    ("second", "grouping", "expected"),
    [
        (genbank(B, name="X2"), "auto", {"Aus_bus": 2}),
        (genbank(name="X2"), "auto", {"Aus_bus": 2}),
        (genbank(B, name="X2", organism="Cus dus"), "auto", {"Aus_bus": 1, "Cus_dus": 1}),
        (genbank(A, name="X2"), "auto", {"Aus_bus_X1.1": 1, "Aus_bus_X2.1": 1}),
        (genbank(A), "auto", {"Aus_bus_X1.1": 1, "Aus_bus_X1.1_2": 1}),
        (genbank(B, name="X2", source="strain=K"), "auto", {"Aus_bus_X1.1": 1, "Aus_bus_X2.1": 1}),
        (genbank(B, name="X2"), "genomes", {"Aus_bus_X1.1": 1, "Aus_bus_X2.1": 1}),
        (genbank(A, name="X2"), "chromosomes", {"Aus_bus": 2}),
    ],
    ids=range(8),
)
def test_records_become_genomes_or_chromosomes(tmp_path, second, grouping, expected):
    (tmp_path / "x").write_text(genbank(A) + second)
    annotations = Files([tmp_path / "x"]).read(ReadOptions(records=grouping))
    assert {item.name: len(item.sequences) for item in annotations} == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (genbank(), "line 1: record X1.1 has no annotation"),
        (genbank(A) + genbank(name="X2", organism="Cus dus"), "line 11: record X2.1 has no anno"),
        (genbank(A)[:-3], "truncated"),
        (genbank(A, B)[:300] + "\n" + genbank(A), "truncated"),
        (embl(A)[:-3], "truncated"),
        (genbank(A).replace(" bp ", " aa "), "protein"),
        (genbank(A).replace('"a"', '"a'), "damaged"),
        (genbank().replace(*CONTIG), "only lists its contigs; download the full record"),
        (genbank("gene 150000..150100 gene=x"), "starts at 150,000, past the 100,000 bases"),
    ],
    ids=range(9),
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_irregular_plastomes(shared):
    folder = shared / "data" / "plastomes" / "irregular"
    with pytest.raises(InputError, match="no annotation"):
        read_genomes(folder / "OP747450.1.gb.gz")
    with pytest.warns(InputWarning, match=r"left out 2 gene\(s\) without a name"):
        read_genomes(folder / "NC_005086.1.gb.gz")
    [across], [linear] = (read_genomes(folder / f"{n}.1.gb.gz") for n in ("NC_077522", "BK018544"))
    assert across.content()["trnH-GUG"] == 1
    assert (linear.chromosomes[0].circular, linear.content()["rrn23"]) == (True, 2)
