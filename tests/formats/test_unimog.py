import gzip
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dcjilp import Chromosome, Genome, InputError, InputWarning, parse_genome, read_genomes
from dcjilp.formats.unimog import write_unimog
from dcjilp.genomes.genome import MAX_COPIES, MAX_GENES

EXPECTED = (Chromosome(("1", "2"), (True, False)), Chromosome(("3",), (True,), circular=True))


@pytest.mark.parametrize(
    "text",
    [
        ">a\n1 -2 |\n3 )\n",
        ">a\n1 -2 $ 3 @",
        "# note\n> a # note\n+1\n\n  -2$#note\n\t3@ # |\n",
        ">a\n1 -2|3)\n",
        ">a\n| 1 \u22122 |\n(3)\n",
        "Gene orders - draft (2024)\n\n>a\n1 -2 |\n3 )\n",
        ">a,,\n1,-2,|\n,,\n3,),\n",
        ">a\n1, -2 |\n3 )\n",
        "// note |\n>a\n// 7 8 )\n1 -2 |\n  //9\n3 )\n",
        "- a list - of genomes\n>a\n1 -2 |\n3 )\n",
    ],
)
def test_spellings_of_one_genome(read, text):
    assert read(text) == [Genome("a", EXPECTED)]


def test_genes_above_the_first_name_are_refused(read):
    with pytest.raises(InputError, match="line 2: the text above the first '>' looks like a gen"):
        read("7 - 8 |\n>a\n1 -2 |\n3 )\n")


def test_a_name_like_a_comment_survives_writing(read):
    genome, file = parse_genome("+//x y |"), io.StringIO()
    write_unimog(file, [genome])
    assert read(file.getvalue())[0].chromosomes[0].families == ("//x", "y")


def test_names_may_hold_marks():
    names = ("trnH(GUG)", "IGH@", "sp|P1", "gi|7|", "run_1#49", "a,b", "007", "ABC", "abc")
    assert parse_genome(" ".join(names) + " |").chromosomes[0].families == names


def test_a_mark_may_touch_a_name():
    assert parse_genome("(a trnH(GUG)) b| c|") == parse_genome("a trnH(GUG) ) b | c |")


def test_genes_without_a_header_take_the_name_of_the_file(read):
    assert read("1 -2 |\n3 )\n", "yeast.txt") == [Genome("yeast", EXPECTED)]


def test_grimm_needs_no_last_mark(read, recwarn):
    first, second = read(">a\n1 2 $ 3\n>b\n3 2 1\n")
    assert [len(chromosome) for chromosome in first.chromosomes + second.chromosomes] == [2, 1, 3]
    assert not recwarn


@pytest.mark.parametrize("text", [">a\n1 2 |\n3 4", ">b\n1 2 3 4 )\n>a\n1 2", ">b\n1 $\n>a\n1\n"])
def test_a_file_that_was_cut_off_is_refused_unless_taken_as_written(read, tmp_path, text):
    with pytest.raises(InputError, match="no mark ends the last chromosome of 'a'"):
        read(text)
    with pytest.warns(InputWarning, match="cut off"):
        assert read_genomes(tmp_path / "input.txt", as_written=True)[-1].name == "a"


def test_lines_without_any_mark_are_one_chromosome(read, caplog):
    assert read(">a\n1 2\n3 4\n") == [parse_genome("1 2 3 4 |", "a")]
    assert "read as one chromosome" in caplog.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (">a\n1 |\n>a\n2 |\n", "line 3: the genome name 'a' is on line 1 too"),
        (">a\n1 2 | )\n", "line 2: a chromosome is both linear and circular"),
        (">a\nx y|)\n", "line 2: a chromosome is both linear and circular"),
        (">a\n1 2 @\n$\n", "line 3: a chromosome is both linear and circular"),
        (">a\n>b\n1 |\n", "line 1: genome 'a' has no genes"),
        (">\n1 |\n", "line 1: the genome has no name"),
        (">a\n1 - 2 |\n", "line 2: a sign stands alone"),
        (">a\nx y|z|\n", "line 2: in 'y|z|'"),
        (">p\nMKVLAAGIVGLLLAQ*\n", "line 2: this is protein FASTA"),
        ("\nDear colleague,\n", "line 2: 'Dear colleague,' starts no format"),
    ],
)
def test_refusals_name_line_and_cause(read, text, cause):
    with pytest.raises(InputError) as error:
        read(text)
    assert f"input.txt, {cause}" in str(error.value)


def test_the_limit_on_copies_is_exact_and_counts_both_strands():
    assert len(parse_genome("x " * MAX_COPIES + "|")) == MAX_COPIES
    with pytest.raises(InputError, match="limit of 20,000 copies"):
        parse_genome("x " * MAX_COPIES + "-x |")


@pytest.mark.parametrize(
    ("unit", "cause"),
    [("1 |\n1 )\n", "20,000 copies"), ("#\n", "holds no data"), ("|\n", "holds no data")],
)
def test_a_compressed_flood_is_refused_before_its_end(tmp_path, unit, cause):
    path = tmp_path / "flood.gz"
    # Reading on to the damage at the end would give another message.
    path.write_bytes(gzip.compress((">a\n1 |\n" + unit * 1_000_000).encode(), 1)[:-9])
    with pytest.raises(InputError, match=cause):
        read_genomes(path)


def test_the_limit_on_genes():
    with pytest.raises(InputError, match="limit of 2,000,000 genes"):
        parse_genome("x " * (MAX_GENES + 1))


def test_a_long_file_reads_the_same_in_whole_blocks(read):
    lines = [f"{gene} -{gene}x" + " |" * (gene % 3 == 2) for gene in range(39_999)]
    assert read("\n".join([">a", *lines])) == read("\n".join([">a", *(f"{x} #" for x in lines)]))


@settings(derandomize=True, max_examples=300, deadline=None)
@given(
    st.lists(st.text('a1-+#>|()$@,;"', min_size=1, max_size=4), min_size=1, max_size=4), st.data()
)
def test_what_is_written_reads_back_or_is_refused(names, data):
    forward = tuple(data.draw(st.booleans()) for _ in names)
    genome = Genome("g", (Chromosome(tuple(names), forward, data.draw(st.booleans())),))
    file = io.StringIO()
    try:
        write_unimog(file, [genome])
    except InputError:
        assert any(set(name) & set("|()$@,;#") for name in names)
    else:
        assert parse_genome(file.getvalue()) == genome


@pytest.mark.parametrize(
    "name", ["Isolate #1", "a #b", "a # b", "a \\#b", "#1", "a#b", "a;", "a #"]
)
def test_a_name_reads_back(read, name):
    file = io.StringIO()
    write_unimog(file, [parse_genome("1 |", name)])
    assert read(file.getvalue())[0].name == name


def test_a_number_sign_is_a_comment_unless_a_number_follows(read):
    genomes = read(">Isolate #1 # first\n1 |\n>b #second\n1 |\n")
    assert [genome.name for genome in genomes] == ["Isolate #1", "b"]


@pytest.mark.parametrize("remembered", [0, 100])
def test_a_collection_reads_as_its_genomes_do_and_shares_its_names(
    tmp_path, monkeypatch, remembered
):
    monkeypatch.setattr("dcjilp.formats.genes._MOST_REMEMBERED", remembered)
    orders = ["aa -bb |", "-aa bb )", "+aa \u2212bb cc |", "-cc +-dd | aa )", "aa -bb --dd aa |"]
    (file := tmp_path / "many").write_text(
        "".join(f">g{at}\n{order}\n" for at, order in enumerate(orders)), encoding="utf-8"
    )
    genomes = read_genomes(file)
    assert genomes == [parse_genome(order, f"g{at}") for at, order in enumerate(orders)]
    assert (list(genomes[3].families())[-1] is next(genomes[4].families())) == bool(remembered)
