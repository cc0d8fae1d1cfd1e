"""Which records are one genome, and which of them look like circles."""

import os
from threading import Thread

import pytest

from benchmarks.assemblies import Species
from dcjilp import InputError, distance, import_genomes, read_genomes
from tests.importing.annotations.samples import genbank, gff

NAMES = [f"gen{letter}" for letter in "ABCDEFGHIJKL"]
OTHERS = [f"oth{letter}" for letter in "ABCDEF"]


def sizes(genomes):
    return [len(genome.chromosomes) for genome in genomes]


def circles(genomes):
    return [[c.circular for c in genome.chromosomes] for genome in genomes]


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
    ("titles", "expected"),
    [
        (["A1 Bacillus phage a, complete genome", "A2 Vibrio phage b, complete genome"], [1, 1]),
        ([f"A{n} Aus bus plasmid p{n}, complete sequence" for n in range(5)], [1] * 5),
        ([f"contig_{n} circular=true" for n in range(3)], [1] * 3),
        (
            ["A Aus bus chromosome, complete genome", "B Cus dus chromosome, complete genome"],
            [1, 1],
        ),
        (["A Aus bus chromosome, complete genome", "B Aus bus plasmid p, complete sequence"], [2]),
        (["1 circular=true", "2 circular=true"], [2]),
        ([f"k141_{n}" for n in range(4)], [4]),
        ([f"NODE_{n}_length_3000" for n in range(4)], [4]),
    ],
    ids=range(8),
)
def test_the_titles_of_fasta_are_evidence(read, titles, expected):
    assert sizes(read(fasta(*titles))) == expected
    assert sizes(read(fasta(*titles), records="chromosomes")) == [len(titles)]


def test_small_sequences_are_refused_alone_and_are_an_isolate_beside_others(read):
    with pytest.raises(InputError, match="--records genomes if each is a genome"):
        read(fasta("T4", "lambda", "P22"))
    assert sizes(read(fasta("a", "b", "c"), fasta("d", "e", "f"))) == [3, 3]


def test_plasmids_are_apart_and_circles_unless_their_file_says_otherwise(read):
    genomes = read(fasta("a", "b [topology=linear]"), plasmids=True)
    assert circles(genomes) == [[True], [False]]
    assert circles(read(">a\nx y z\n>b\nx y z |\n", plasmids=True, literal=True)) == circles(
        genomes
    )


def test_the_contigs_of_one_run_stay_together_though_they_share_names(read):
    assert sizes(read(record("c1", "AB", 1, ["tnp"]) + record("c2", "AB", 2, ["tnp"]))) == [2]
    twice = record("c1", "AB", 1, NAMES) + record("c2", "AB", 13, NAMES)
    with pytest.raises(InputError, match=r"c2\.1 have nearly the same genes; give --records"):
        read(twice)
    assert sizes(read(twice, records="chromosomes")) == sizes(read(twice, as_written=True)) == [2]


def test_joined_runs_come_apart_unless_they_name_one_organism(read):
    parts = [("c1", "AB", 1, NAMES), ("c2", "AB", 13, ["tnp"]), ("d1", "CD", 1, OTHERS)]
    assert sizes(read("".join(record(*part) for part in parts))) == [2, 1]
    assert sizes(read("".join(record(*part, organism="Aus bus") for part in parts))) == [3]


@pytest.mark.parametrize("prefixes", ["ab", ["RUN", "RUN"]])
def test_pharokkas_phages_are_apart(read, prefixes):
    one, other = (f"phrog=1;locus_tag={prefix}_CDS_{{}}" for prefix in prefixes)
    assert sizes(read(rows("a", NAMES, one) + rows("b", OTHERS, other + "0"))) == [1, 1]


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
    assert sizes(read(text, records="genomes")) == [1] * genomes


@pytest.mark.parametrize(
    ("plasmid", "closed"),
    [
        (OTHERS[2:] + OTHERS[:2], True),
        (["piece", *OTHERS[3:], *OTHERS[:2]], True),
        (OTHERS, False),
        (OTHERS[:2] + OTHERS[:1:-1], False),
    ],
)
def test_one_of_several_sequences_may_be_a_circle(read, plasmid, closed):
    texts = [rows("c", NAMES) + rows("p", names) for names in (OTHERS, plasmid)]
    assert circles(read(*texts)) == [[False, closed]] * 2
    assert circles(read(*texts, topology="linear")) == [[False, False]] * 2
    assert circles(read(*texts, linear="x:p"))[0] == [False, False]


def test_two_blocks_that_change_places_are_a_circle(read):
    text = ">1\nu.a:0-90 +\nv.a:90-180 +\n\n>2\nu.a:90-180 +\nv.a:0-90 +\n"
    assert circles(read(text)) == [[True], [True]]


def test_the_chromosomes_of_a_eukaryote_are_not(read):
    texts = [rows("d", some) for some in (OTHERS, OTHERS[2:] + OTHERS[:2])]
    lengths = "##gff-version 3\n##sequence-region d 1 30000000\n"
    assert circles(read(*(lengths + text for text in texts))) == [[False], [False]]


@pytest.mark.parametrize("format", ["unimog", "table"])
def test_what_is_saved_keeps_a_topology_unknown(tmp_path, format):
    for name, order in ("x", NAMES), ("y", NAMES[5:] + NAMES[:5]):
        (tmp_path / f"{name}.gff").write_text(rows("c", order))
        import_genomes(tmp_path / f"{name}.gff").write(tmp_path / name, format)
    assert distance(*read_genomes(tmp_path / "x", tmp_path / "y")).distance == 0


@pytest.mark.parametrize(
    ("other", "expected"), [("ptg000001l", True), ("b [topology=linear]", False)]
)
def test_fasta_is_a_circle_unless_it_ends_where_a_linear_relative_does(read, other, expected):
    species = Species(1)
    dna = species.spell(species.genes(8))
    assert circles(read(f">a\n{dna}\n", f">{other}\n{dna}\n")) == [[expected]] * 2


def test_a_pipe_is_read_again_from_memory(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    text = fasta(*(f"A{n} Aus bus plasmid p{n}" for n in range(3)))
    Thread(target=pipe.write_text, args=[text]).start()
    assert circles(read_genomes(pipe, threads=1)) == [[True]] * 3
