import pytest

from dcjilp import InputError

BED = "c1\t500\t900\tb\t0\t-\nc1\t0\t400\ta\t0\t+\n"


@pytest.mark.parametrize(
    "text",
    [
        BED,
        BED.replace("\t", "  "),
        BED.replace("\t", ","),
        BED.replace("400", "4e+02").replace("900", "9.00E+02"),
        'browser position c1:1-9\ntrack name="my genes"\n# note\n' + BED,
        "chrom\tstart\tend\tname\tscore\tstrand\n" + BED,
        BED + "c1\t10\t380\ta\t0\t+\n",
    ],
)
def test_spellings_and_coordinates_from_zero(read, text):
    [chromosome] = read(text)[0].chromosomes
    assert (chromosome.families, chromosome.forward) == (("a", "b"), (True, False))
    assert chromosome.spans == ((1, 400), (501, 900))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["c 0 400 g.1 0 +", "c 0 300 g.2 0 +"], "A |"),
        (["c 0 400 g.1 0 +", "c 396 800 g.2 0 +"], "x:g.1 A |"),
        (["c 0 90 t 0 + 0 0 0 2 10,9, 0,81,", "c 5 900 g.2 0 + 0 0 0 2 5,9, 0,886,"], "A |"),
    ],
)
def test_isoforms_are_one_gene_and_neighbours_are_two(orders, lines, expected):
    assert orders("g.2 A\n", x="\n".join(lines)) == [expected]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("c1\t0\t400\ta\n", "line 1: this is BED of under"),
        (BED + "c1\t9", "line 3: found 2 of the 6"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_the_lines_of_a_converted_gff_file_are_linked(orders):
    rows = ["gene ID=g;Name=a", "mRNA ID=t;Parent=g", "exon Parent=t", "CDS ID=p;Parent=t"]
    lines = ("c\t0\t90\t.\t.\t+\t.\t{}\t.\t{}\n".format(*row.split()) for row in rows)
    assert orders(x="".join(lines)) == ["a |"]
