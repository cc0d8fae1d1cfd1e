"""Where genes and sequences end, and what may be wrong in a file without harm."""

import pytest

from dcjilp import InputError, read_genomes
from dcjilp.importing.inputs import Files
from dcjilp.importing.settings.options import ReadOptions
from tests.importing.annotations.samples import genbank, gff, spelled

A, FAR = "c gene 1000 2000 + ID=g;Name=a", "c gene 50000 51000 + ID=g;Name=a"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([A, FAR], "a |"),
        ([A, FAR, "c gene 30000 31000 + ID=h;Name=b"], "a b a |"),
        ([f"{A};part=1", f"{FAR};part=2", "c gene 3000 4000 + ID=h;Name=b"], "b a |"),
        ([A, "c mRNA 1000 2000 + ID=t;Parent=g", "c gene 3000 4000 + ID=g;Name=a"], "a a |"),
        (
            [
                f'c transcript {n}000 {n}900 + gene_id "g"; transcript_id "t"; gene "a";'
                for n in "12"
            ],
            "a a |",
        ),
    ],
)
def test_lines_with_one_id_are_one_gene_unless_they_show_copies(orders, lines, expected):
    assert orders(x=gff(*lines)) == [expected]


@pytest.mark.parametrize("strand", "+-")
def test_a_protein_is_read_across_the_origin(tmp_path, strand):
    halves = [f"c CDS {span} {strand} ID=p" for span in ("1 30", "871 900")]
    (tmp_path / "x").write_text(gff(*halves) + "##FASTA\n>c a plasmid\n" + "A" * 900)
    [annotation] = Files([tmp_path / "x"]).read(ReadOptions(cluster=True))
    starts = [start for start, _, _ in annotation.genes()[0].coding]
    assert starts == ([871, 1] if strand == "+" else [1, 871])
    assert annotation.sequences[0].description == "a plasmid"


@pytest.mark.parametrize("own", ["##sequence-region c 1 {0}000\n{1}", "{1}##FASTA\n>c\nACGT\n"])
def test_joined_files_may_not_share_a_sequence(read, own):
    with pytest.raises(InputError, match="two sequences are named 'c'"):
        read(own.format(8, gff(A)) + own.format(9, gff(A)))


@pytest.mark.parametrize(
    "text",
    [
        genbank("gene 1000..2000 gene=a", "repeat_region 100001..500", topology="linear"),
        genbank("misc_feature join(1..x)", "gene 1000..2000 gene=a", topology="linear"),
        "c\t\tgene\t1\t90\t\t+\t\tName=a\n",
        gff(A) + "c\t.\texon\t1000\t2000\t.\t+\t.\n",
        "gene\tchromosome\tstart\tstrand\na\tc\t5\t+\nb\t\t\t\n",
    ],
)
@pytest.mark.filterwarnings("ignore:left out 1 gene")
def test_a_fault_in_what_is_not_used_does_no_harm(orders, text):
    assert orders(x=text) == ["a |"]


def test_a_large_record_without_genes_is_refused(read):
    features = [f"gene {n}000..{n}900 gene=x{n}" for n in range(1, 31)]
    with pytest.raises(InputError, match=r"no genes, such as X2\.1; annotate it"):
        read(genbank(*features) + genbank(name="X2"))


@pytest.mark.parametrize(
    ("sequences", "genomes"),
    [
        ("at1 vv1", "at vv"),
        ("Ath1 AthX Aly_Chr01 Aly_scaffold_7", "Ath Aly"),
        ("Os1 Osj1", "Os Osj"),
        ("Chr1 Chr2 scaffold12", "x"),
        ("Gm01 Gm02 scaffold_21", "x"),
        ("LG1 Un1", "x"),
        ("CM000001.1 KZ000002.1", "x"),
    ],
)
def test_the_prefixes_of_mcscanx_are_species(tmp_path, sequences, genomes):
    rows = (f"{s}\tf{n}\t{n}000\t{n}900\n" for s in sequences.split() for n in range(1, 9))
    (tmp_path / "x").write_text("".join(rows))
    read = Files([tmp_path / "x"]).read(ReadOptions(min_block=2))
    assert [genome.name for genome in read] == genomes.split()


@pytest.mark.parametrize(("name", "step"), [("NODE", 5000), ("myStrain", 400)])
def test_contigs_that_busco_gave_one_name_are_refused(read, name, step):
    rows = (f"{n}at2\tComplete\t{name}\t{n * step}\t{n * step + 999}\t+\n" for n in range(1, 30))
    with pytest.raises(InputError, match=f"'{name}', which seems to stand for several"):
        read("".join(rows))


def test_bed_without_strands_makes_blocks(tmp_path):
    for name in "xy":
        rows = (f"c\t{n}000\t{n}900\t{gene}\t0\t.\n" for n, gene in enumerate("abcdef", 1))
        (tmp_path / name).write_text("".join(rows))
    genomes = read_genomes(tmp_path / "x", tmp_path / "y", min_block=5)
    assert spelled(genomes[0]) == spelled(genomes[1]) and len(genomes[0]) == 1


def test_only_symbols_among_locus_tags_are_names(orders):
    def tagged(*tags):
        lines = (f"c gene {n}000 {n}900 + locus_tag={tag}" for n, tag in enumerate(tags, 1))
        return gff(*lines, "c gene 9000 9900 + Name=a")

    assert orders(x=tagged("rnpB", "dpo", "tatC_2", "secY", "tufA")) == [
        "rnpB dpo tatC secY tufA a |"
    ]
    with pytest.warns(match="without a name"):
        assert orders(x=tagged("sll0001", "slr0002", "ssl0003", "ssr0004", "sml0005")) == ["a |"]
