import json
from pathlib import Path

import pytest

from dcjilp import read_genomes
from tests.importing.annotations.samples import genbank, gff

CAT = gff(
    "chr1 gene 100 190 + ID=c1;gene_biotype=protein_coding",
    "chr1 gene 200 290 + ID=c2;gene_biotype=protein_coding",
    "chr1 gene 300 390 - ID=c3;gene_biotype=protein_coding",
    "chr1 pseudogene 400 490 + ID=c4",
    "chrM gene 1 90 + ID=c5;gene_biotype=protein_coding",
    "chrM gene 100 190 + ID=c6;gene_biotype=tRNA",
)
DOG = gff(*(f"1 gene {n}00 {n}90 + ID=d{n};biotype=protein_coding" for n in (1, 2, 3)))
FILES = {
    "cat.gff": CAT,
    "dog.gff": DOG,
    "og.tsv": "Orthogroup\tcat\tdog\nA\tc1, c2\td1\nB\tc3\td2\nC\tc5\td3\n",
}
IMPORT = ("import", "cat.gff", "dog.gff", "--families", "og.tsv")


@pytest.mark.parametrize(
    ("options", "cat", "dropped"),
    [
        ("", "A A -B cat:c4 | C cat:c6 |", "0 dropped"),
        ("--chromosomes 1", "A A -B cat:c4 |", "2 on other chromosomes"),
        ("--exclude-chromosomes chr[M]", "A A -B cat:c4 |", "2 on other chromosomes"),
        ("--types CDS", "A A -B | C |", "2 of other types"),
        ("--no-pseudogenes", "A A -B | C cat:c6 |", "1 as pseudogenes"),
        ("--collapse-tandem", "A -B cat:c4 | C cat:c6 |", "1 in tandem arrays"),
        ("--max-copies 1", "-B cat:c4 | C cat:c6 |", "2 in large families"),
        ("--balanced", "-B | C |", "4 in unbalanced families"),
        ("--balanced --collapse-tandem --circular M", "A -B | C )", "3 dropped"),
        ("--balanced --topology circular", "-B ) C )", "2 circular"),
    ],
)
def test_filters_are_off_until_asked_for_and_then_reported(dcjilp, options, cat, dropped):
    run = dcjilp(*IMPORT, "--as-written", *options.split(), files=FILES)
    assert " ".join(run.out.split(">")[1].split()) == f"cat {cat}"
    assert dropped in run.err.splitlines()[0]


def test_the_summary(dcjilp):
    assert dcjilp(*IMPORT, "--types", "gene", files=FILES).err.splitlines()[0] == (
        "cat: 2 chromosomes (0 circular), 6 genes kept, 0 dropped, 66.7% in a family with another "
        "genome; families from the column 'cat'; 2 not in the table, each made a family of one"
    )


def test_a_tandem_array_across_the_origin_collapses(dcjilp):
    run = dcjilp("import", "x", "--collapse-tandem", files={"x": ">x\na b -b a )\nc c )\n"})
    assert run.out == ">x\nb -b a )\nc )\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            genbank(
                "gene <1..500 gene=o",
                "gene 900..990 gene=a",
                "gene 99000..>100000 gene=o",
                topology="linear",
            ),
            "a o )",
        ),
        (
            genbank(
                "gene 1..500 gene=o",
                "gene 900..990 gene=a",
                "gene 99000..100000 gene=o",
                topology="linear",
            ),
            "o a o )",
        ),
        (
            gff(
                "X1 gene 1 300 + ID=o;Name=o",
                "X1 gene 900 990 + Name=a",
                "X1 gene 16000 16569 + ID=o;Name=o",
            ),
            "a o )",
        ),
    ],
    ids=range(3),
)
@pytest.mark.parametrize("option", ["--topology=circular", "--circular=X1"])
def test_closing_a_circle_joins_the_halves_of_a_cut_gene(dcjilp, text, expected, option):
    assert dcjilp("import", "x", option, files={"x": text}).out.splitlines()[1] == expected


def test_gredo_files_share_their_numbers(dcjilp):
    dcjilp(*IMPORT, "--balanced", "--format", "gredo", "--out", "peers", files=FILES)
    assert {path.name: path.read_text() for path in Path("peers").iterdir()} == {
        "cat.dcj": "c3 -1 chr1 1\nc5 2 chrM 1\n",
        "dog.dcj": "d2 1 1 1\nd3 2 1 1\n",
        "families.tsv": "number\tfamily\n1\tB\n2\tC\n",
    }


def test_the_table_reads_back_with_ids_and_coordinates(dcjilp):
    dcjilp(*IMPORT, "--format", "table", "--out", "genes.tsv", files=FILES)
    assert read_genomes("genes.tsv") == read_genomes("cat.gff", "dog.gff", families="og.tsv")


def test_distance_maps_annotated_genes_and_can_be_verified(dcjilp):
    run = dcjilp("distance", *IMPORT[1:], "--json", "--mapping", "map.tsv", files=FILES)
    assert json.loads(run.out)["optimal"]
    assert "B\tc3\tchr1\t3\t-1\t300\t390\td2\t1\t2\t1\t200\t290\n" in Path("map.tsv").read_text()
    assert dcjilp("verify", "result", *IMPORT[1:], files={"result": run.out}).status == 0


@pytest.mark.parametrize(
    ("options", "order", "merge"),
    [
        ([], "ycf3 odd", "merged into ycf3: pafI (1)"),
        (["--no-standard-names"], "pafI odd", None),
        (["--synonyms", "mine"], "ycf3 psbN", "merged into psbN: odd (1)"),
    ],
)
def test_names_are_unified_extended_or_left(dcjilp, options, order, merge):
    files = {"x": genbank("gene 1..90 gene=pafI", "gene 200..290 gene=odd"), "mine": "pbf1\tODD\n"}
    run = dcjilp("import", "x", *options, files=files)
    assert run.out == f">Aus_bus\n{order} )\n"
    assert merge in run.err if merge else "merged" not in run.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("good empty", "empty, line 1: record X1.1 has no annotation"),
        ("good cut --format gredo", "cut, line 9: the file is truncated"),
        ("good --families og.tsv", "og.tsv: its ids match 0 of the 1 genes in good"),
        ("good cat.gff --types rRNA", "no gene is of the types asked for"),
        ("good order --balanced", "no gene of Aus_bus is left"),
        ("order --families og.tsv", "gene-order files already have their families"),
    ],
)
def test_bad_input_leaves_no_output(dcjilp, arguments, cause):
    good = genbank("gene 1..90 gene=a")
    files = FILES | {"good": good, "empty": genbank(), "cut": good[:-3], "order": ">x\nb |\n"}
    run = dcjilp("import", *arguments.split(), "--out", "out", files=files)
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert cause in run.err
    assert {path.name for path in Path().iterdir()} == files.keys()


def test_every_command_takes_its_families_from_the_table(dcjilp):
    # The ids are the same in all three, so only the table can show the swap in b.
    same = gff(*(f"1 gene {n}00 {n}90 + ID=g{n}" for n in (1, 2, 3, 4)))
    files = {"a.gff": same, "b.gff": same, "c.gff": same.replace("290\t.\t+", "290\t.\t-")}
    files["og.tsv"] = (
        "Orthogroup\ta\tb\tc\nA\tg1\tg1\tg1\nB\tg2\tg3\tg2\nC\tg3\tg2\tg3\nD\tg4\tg4\tg4\n"
    )
    table = ("--families", "og.tsv")
    dcjilp("matrix", "a.gff", "b.gff", "c.gff", *table, "--out", "m.tsv", files=files)
    rows = [line.split("\t")[:3] for line in Path("m.tsv").read_text().splitlines()[1:]]
    assert sorted(rows) == [["a", "b", "2"], ["a", "c", "1"], ["b", "c", "2"]]

    run = dcjilp("median", "a.gff", "b.gff", "c.gff", *table, "--json", "--out", "median")
    assert json.loads(run.out)["score"] == 3
    assert sorted(read_genomes("median")[0].families()) == list("ABCD")
    for content, expected in ("a.gff", "ABCD"), ("order", "ABC"):
        arguments = "a.gff", "b.gff", "c.gff", *table, "--content", content, "--out", "median"
        assert dcjilp("median", *arguments, files={"order": ">m\nA B C |\n"}).status == 0
        assert sorted(read_genomes("median")[0].families()) == list(expected)

    dcjilp("scenario", "a.gff", "b.gff", *table, "--out", "steps")
    first, _, last = read_genomes("steps")
    orders = ["".join(family[0] for family in genome.families()) for genome in (first, last)]
    assert orders[0] == "ABCD" and orders[1] in ("ACBD", "DBCA")


@pytest.mark.parametrize("name", ["x.dcj", "families.tsv"])
def test_a_gredo_folder_is_checked_against_the_inputs_before_they_are_read(dcjilp, name):
    run = dcjilp("import", name, "--format", "gredo", "--out", ".", files={name: "unreadable"})
    assert (run.status, Path(name).read_text()) == (2, "unreadable")
    assert "would destroy an input" in run.err


@pytest.mark.parametrize(
    "command", ["import", "distance", "matrix", "scenario", "median", "ancestors"]
)
def test_every_command_tells_its_decisions(dcjilp, command):
    text = gff(
        *(f"1 gene {n}00 {n}90 + Name={x}" for n, x in enumerate(["a_1", "a_2", "b_1", "b_2"], 1))
    )
    names = "xyz" if command in ("median", "ancestors") else "xy"
    run = dcjilp(command, *names, files=dict.fromkeys(names, text))
    assert run.status == 0 and run.err.count("took numbered names for copies") == 1
