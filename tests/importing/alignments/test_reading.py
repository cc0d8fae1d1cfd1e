import pytest

from dcjilp import InputError, InputWarning, read_genomes
from dcjilp.importing.alignments import blocks
from tests.importing.alignments import samples
from tests.importing.alignments.samples import MAUVE, PARSNP, SEGMENTS, SIBELIA, SIBELIAZ
from tests.importing.annotations.samples import spelled

pytestmark = pytest.mark.filterwarnings("error::dcjilp.InputWarning")
LAYOUTS = [
    "MAUVE",
    "PARSNP",
    "SIBELIA",
    "MAF2SYNTENY",
    "SIBELIA_GFF",
    "SIBELIAZ",
    "NTSYNT",
    "INFERCARS",
    "WALKS",
]


def by_name(genomes):
    return {genome.name: spelled(genome) for genome in genomes}


def paths(named):
    return SEGMENTS + "".join(f"P\t{name}\t{steps}\t*\n" for name, steps in named.items())


@pytest.mark.parametrize("title", ["", "My alignment\n\n"])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_program_gives_the_same_blocks_and_coordinates(read, layout, title):
    genomes = read(title + getattr(samples, layout))
    assert by_name(genomes) == {"north": "1 2 3 |", "south": "1 -2 3 |"}
    assert genomes[1].chromosomes[0].spans == ((1001, 1900), (2001, 2900), (3001, 3900))


def test_mauve_exports_chromosomes_and_circles(read):
    expected = {"p_1": "1 2 ) 3 |", "p_2": "-2 | 1 3 |"}
    assert by_name(read("1,2*$ 3$ \n$ -2$ 1,3$ \n", "p.txt")) == expected
    assert by_name(read("1$ \n1$ \n", "p.txt")) == {"p_1": "1 |", "p_2": "1 |"}


def test_unaligned_stretches_count_unless_they_are_scraps(read):
    text = MAUVE + "> 1:0-0 + x\n--\n> 2:1-800 + x\nAC\n=\n> 1:1901-1920 + x\nAC\n=\n"
    with pytest.warns(InputWarning, match="left out 1 .* short"):
        assert by_name(read(text)) == {"north": "1 2 3 |", "south": "4 1 -2 3 |"}


def test_parsnp_keeps_contigs_apart(read):
    text = PARSNP.replace("cluster3 s1", "cluster3 s2").replace("cluster1 s1", "cluster1 ")
    assert spelled(read(text)[0]) == "1 2 | 3 |"


def test_the_genomes_of_one_fasta_file_are_numbered(read):
    genomes = read(MAUVE.replace("south.gbk", "north.fa"))
    assert [genome.name for genome in genomes] == ["north_1", "north_2"]


@pytest.mark.parametrize(
    ("names", "genomes"),
    [
        ("a#1#x a#1#y b#1#x b#1#y", "a b"),
        ("a#1#x a#1#y a#2#x a#2#y", "a#1 a#2"),
        ("a#x a#y b#0#x b#0#y", "a b"),
        ("E.a.CM900001.1 E.a.CM900002.1 b.1 b.2", "E.a b"),
        ("a_chr1 a_chr2 b_1_chr1 b_1_chr2", "a b_1"),
        ("a.NC_1.1 a.NC_2.1 b.NC_3.1 b.NC_4.1", "a b"),
    ],
)
def test_names_show_the_sequences_of_a_genome(read, names, genomes):
    text = paths(dict(zip(names.split(), ["1+,2+", "3-"] * 2, strict=True)))
    assert by_name(read(text)) == dict.fromkeys(genomes.split(), "1 2 | -3 |")


@pytest.mark.parametrize("names", ["E.coli E.albertii S.bongori", "7_1#4 7_1#5 8_1#4", "A.1 B.1"])
def test_sequences_with_the_same_blocks_are_genomes(read, names):
    assert [*by_name(read(paths(dict.fromkeys(names.split(), "1+,2+"))))] == names.split()


def test_sequences_that_share_nothing_are_refused_until_records_settles_it(tmp_path):
    (path := tmp_path / "g.gfa").write_text(paths({"x": "1+,2+", "y": "3+"}))
    with pytest.raises(InputError, match="'y' and 'x' share no block"):
        read_genomes(path)
    assert by_name(read_genomes(path, records="genomes")) == {"x": "1 2 |", "y": "3 |"}
    assert by_name(read_genomes(path, records="chromosomes")) == {"g": "1 2 | 3 |"}


def test_a_path_has_the_coordinates_of_its_segments_less_their_overlaps(read):
    text = "P\tPath A\t1+,2-,1+\t*\tTP:Z:circular\nL\t2\t+\t1\t-\t10M\n" + SEGMENTS
    [chromosome] = read(text)[0].chromosomes
    assert (chromosome.name, chromosome.circular) == ("Path A", True)
    assert chromosome.spans == ((1, 900), (891, 1790), (1781, 2680))


def test_sibelia_lists_sequences_without_blocks_too(read):
    text = ">a.chr1\n+1 -2 $\n>a.chr2\n$\n>a.chr3\n+3 $\n>b.chr1\n+1 +2 +3 $\n"
    assert by_name(read(text)) == {"a": "1 -2 | 3 |", "b": "1 2 3 |"}


@pytest.mark.parametrize(
    "text", [">a\n+1 +2 +3 +4 $\n>b\n+3 +4 +1 +2 $\n", "1,2,3,4$ \n3,4,1,2$ \n"]
)
def test_a_dollar_does_not_say_that_a_sequence_is_linear(read, text):
    assert all(genome.chromosomes[0].circular for genome in read(text))


@pytest.mark.parametrize("piece", ["{}#{}", "{}[{}]", "{}[{}-9999]", "{}:{}-9999"])
@pytest.mark.parametrize("offset", [1, 5000])
def test_the_pieces_of_a_path_are_one_sequence(read, piece, offset):
    pieces = {piece.format("b#1#c", offset): "3+", piece.format("b#1#c", 0): "1+,2-"}
    text = paths({"a#1#c": "1+,2+,3+", **pieces, "_MINIGRAPH_#0#s1": "1+"})
    assert by_name(read(text)) == {"a": "1 2 3 |", "b": "1 -2 3 |"}


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        ("1+,g+,m+,c+,2+,3+", "1 m 2 3 |"),
        ("1+,m+,2+,3+", "1 m 2 3 |"),
        ("3-,2-,c-,m-,g-,1-", "-3 -2 -m -1 |"),
        ("1+,g+,m+,c+,2+,x+,y+,3+", "1 m 2 x y 3 |"),
    ],
    ids=["substitutions", "deletions", "on the other strand", "an insertion in short segments"],
)
def test_small_variants_are_no_events(read, tmp_path, steps, expected):
    short = {"a": "A", "c": "C", "g": "G", "t": "T", "m": "C" * 20, "x": "A" * 32, "y": "C" * 32}
    segments = "".join(f"S\t{name}\t{bases}\n" for name, bases in short.items())
    with pytest.warns(InputWarning, match="left out .* as small variants"):
        genomes = read(segments + paths({"p": "1+,a+,m+,t+,2+,3+", "q": steps}))
    assert spelled(genomes[1]) == expected
    assert len(read_genomes(tmp_path / "input.txt", as_written=True)[0]) == 6


def test_iags_marks_lines_and_circles(read):
    assert by_name(read("s 1 -2 \ns \nc 3 4 \n", "a.final.block")) == {"a": "1 -2 | 3 4 )"}


def test_two_alignments_do_not_share_their_numbers(tmp_path):
    (tmp_path / "a").write_text(SIBELIAZ)
    (tmp_path / "b").write_text(SIBELIAZ.replace("north", "east").replace("south", "west"))
    with pytest.raises(InputError, match="align all genomes in one run"):
        read_genomes(tmp_path / "a", tmp_path / "b")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (MAUVE[:-2], "line 16: no '=' ends the last block"),
        (MAUVE + "> 1:5", "line 19: '> 1:5' is not"),
        (">1:1-4 + abcZ\nACGT\n=\n>1:5-8 + adk\nACGT\n=\n", "line 4: this XMFA names no genomes"),
        ("#FormatVersion Mauve1\n", "holds no block"),
        ("1,2$ \n1,-", "line 2: '1,-' is not a chromosome"),
        (SIBELIA + "7\t+\t1\t9\t9\n", "line 21: .* is not a listed sequence"),
        (SIBELIA.replace("south", "north"), "line 3: two sequences have this name"),
        (SIBELIAZ + "north\tSib", "line 8: .* truncated"),
        ("S\t1\tA\nS\t2\tC\nS\t3\tG\nP\ta\t1+,2+\t*\nP\tb\t1+,3+\t*\n", "most of the graph"),
        (paths({"a": "1+,9-"}), "line 5: '9-' is not a step"),
        (paths({"a": "1+,2"}), "line 5: '2' is not a step"),
        (SEGMENTS + "P\ta\t1+\t*\nP\ta\t2+\t*\n", "line 6: 'a' has two paths"),
        (SEGMENTS + "W\ta\t0", "line 5: .* is not a whole W line"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("text", [MAUVE, SIBELIA, samples.WALKS])
def test_the_limit_on_blocks(read, monkeypatch, text):
    monkeypatch.setattr(blocks, "MAX_PLACES", 5)
    with pytest.raises(InputError, match=r"limit of \S+ blocks"):
        read(text)


@pytest.mark.parametrize("text", ["1,2$ \n1,-2$ \n", ">a\n+1 +2 $\n", "S\t1\t*\nP\ta\t1+\t*\n"])
def test_an_order_alone_has_no_coordinates(read, text):
    assert read(text)[0].chromosomes[0].spans is None
