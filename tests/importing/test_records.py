"""Which records are one genome, and which of them look like circles."""

import warnings

import pytest

from benchmarks.assemblies import Species
from dcjilp import read_genomes
from tests.importing.annotations.samples import genbank, gff

NAMES = [f"gen{letter}" for letter in "ABCDEFGHIJKL"]
OTHERS = [f"oth{letter}" for letter in "ABCDEF"]


@pytest.fixture
def read(tmp_path):
    """Each genome's number of chromosomes, and all the warnings."""

    def read(*texts, **options):
        paths = [tmp_path / name for name in "xyz"[: len(texts)]]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            genomes = read_genomes(*paths, **options)
        return [len(g.chromosomes) for g in genomes], " ".join(str(w.message) for w in caught)

    return read


def fasta(*titles):
    species = Species(1)
    return "".join(f">{title}\n{species.spell(species.genes(3))}\n" for title in titles)


def record(name, prefix, first, names, organism="Genus species", topology="linear"):
    features = (
        f"CDS {at * 1000 + 1}..{at * 1000 + 900} gene={gene}|locus_tag={prefix}_{first + at:05}"
        for at, gene in enumerate(names)
    )
    return genbank(*features, name=name, organism=organism, topology=topology)


def rows(sequence, names, more=""):
    return gff(
        *(
            f"{sequence} CDS {at * 1000 + 1} {at * 1000 + 900} + gene={name};{more.format(at)}"
            for at, name in enumerate(names)
        )
    )


@pytest.mark.parametrize(
    ("titles", "expected", "warned"),
    [
        (["A1 Bacillus phage a, complete genome", "A2 Vibrio phage b, complete genome"], [1, 1], 0),
        ([f"A{n} Aus bus plasmid p{n}, complete sequence" for n in range(5)], [5], 1),
        ([f"contig_{n} circular=true" for n in range(3)], [3], 1),
        (["T4", "lambda", "P22"], [3], 1),
        (
            ["A1 Aus bus chromosome, complete genome", "A2 Cus dus chromosome, complete genome"],
            [2],
            1,
        ),
        (
            ["A1 Aus bus chromosome, complete genome", "A2 Aus bus plasmid p, complete sequence"],
            [2],
            0,
        ),
        (["1 circular=true", "2 circular=true"], [2], 0),
        ([f"k141_{n}" for n in range(4)], [4], 0),
        ([f"NODE_{n}_length_3000" for n in range(4)], [4], 0),
    ],
    ids=range(9),
)
def test_the_titles_of_fasta_are_evidence(read, titles, expected, warned):
    sizes, said = read(fasta(*titles))
    assert (sizes, "--records" in said) == (expected, warned)
    sizes, said = read(fasta(*titles), records="chromosomes")
    assert sizes == [len(titles)] and "--records" not in said


def test_the_contigs_of_one_run_stay_together_though_they_share_names(read):
    assert read(record("c1", "AB", 1, ["tnp"]) + record("c2", "AB", 2, ["tnp"])) == ([2], "")
    sizes, said = read(record("c1", "AB", 1, NAMES) + record("c2", "AB", 13, NAMES))
    assert sizes == [2] and "--records genomes" in said


def test_joined_runs_come_apart_unless_they_name_one_organism(read):
    parts = [("c1", "AB", 1, NAMES), ("c2", "AB", 13, ["tnp"]), ("d1", "CD", 1, OTHERS)]
    assert read("".join(record(*part) for part in parts)) == ([2, 1], "")
    assert read("".join(record(*part, organism="Aus bus") for part in parts)) == ([3], "")


def test_circles_without_a_chromosome_are_in_doubt(read):
    text = "".join(record(f"p{n}", f"P{n}", 1, [NAMES[n]], "Aus bus", "circular") for n in range(5))
    sizes, said = read(text)
    assert sizes == [5] and "--records genomes" in said
    assert read(text.replace("100000 bp", "900000 bp", 1)) == ([5], "")


def test_pharokkas_phages_are_apart_or_in_doubt(read):
    def text(one, other):
        tag = "phrog=1;locus_tag={}_CDS_{{}}".format
        return rows("a", NAMES, tag(one)) + rows("b", OTHERS, tag(other) + "0")

    assert read(text("a", "b")) == ([1, 1], "")
    sizes, said = read(text("RUN", "RUN"))
    assert sizes == [2] and "--records genomes" in said


@pytest.mark.parametrize(
    ("text", "genomes"),
    [
        (rows("a", NAMES) + rows("b", OTHERS), 2),
        ("a\t0\t90\tp\t0\t+\nb\t100\t190\tq\t0\t+\n", 2),
        (">1\nu.a:0-90 +\nv.a:0-90 +\n\n>2\nu.b:0-90 +\nv.b:0-90 +\n", 4),
    ],
    ids=["gff", "bed", "blocks"],
)
def test_records_genomes_works_on_any_annotation(read, text, genomes):
    assert read(text, records="genomes")[0] == [1] * genomes


@pytest.mark.parametrize(
    ("plasmid", "warned"),
    [
        (OTHERS[2:] + OTHERS[:2], True),
        (["piece", *OTHERS[3:], *OTHERS[:2]], True),
        (OTHERS, False),
        (OTHERS[:2] + OTHERS[:1:-1], False),
    ],
)
def test_one_of_several_sequences_may_look_like_a_circle(read, plasmid, warned):
    texts = [rows("c", NAMES) + rows("p", names) for names in (OTHERS, plasmid)]
    said = read(*texts)[1]
    assert ("x: its sequence p states no topology and is read as linear" in said) == warned
    assert read(*texts, circular="p")[1] == read(*texts, topology="linear")[1] == ""


def test_two_blocks_that_change_places_look_like_a_circle(read):
    assert "circular" in read(">1\nu.a:0-90 +\nv.a:90-180 +\n\n>2\nu.a:90-180 +\nv.a:0-90 +\n")[1]


def test_the_chromosomes_of_a_eukaryote_do_not(read):
    texts = [rows("c", NAMES) + rows("d", some) for some in (OTHERS, OTHERS[2:] + OTHERS[:2])]
    lengths = "##gff-version 3\n##sequence-region c 1 30000000\n##sequence-region d 1 9000000\n"
    assert read(*(lengths + text for text in texts))[1] == ""


def test_an_aligners_first_genome_may_have_all_blocks_on_one_strand(read):
    places = ((n, f"{100 * n}-{100 * n + 90}") for n in range(400))
    text = "".join(f">{n}\nu.a:{at} +\nv.a:{at} {'+-'[n == 7]}\n\n" for n, at in places)
    assert read(text) == ([1, 1], "")
    assert "on one strand" in read(text.replace(" -", " +"))[1]
