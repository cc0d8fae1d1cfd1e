"""--core and --min-block, from the command line and from Python."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import dcjilp as api
from dcjilp.importing.settings.options import ReadOptions

FILES = {
    "in": ">a\n1 2 3 t 4 5 6 7 8 9 t 10 |\n>b\n1 2 3 -7 -6 -5 -4 8 t 9 10 |\n"
    ">c\n1 3 4 5 6 7 8 9 10 x |\n"
}
PAIR = "--pair", "a", "b"


def test_core_keeps_the_families_that_every_genome_has_once(dcjilp, caplog):
    run = dcjilp("import", "in", "--core", files=FILES)
    assert run.out.splitlines()[:2] == [">a", "1 3 4 5 6 7 8 9 10 |"]
    assert "9 genes kept, 3 dropped (3 outside the core)" in run.err
    assert caplog.messages == ["--core leaves 75.0% of a, 81.8% of b, 90.0% of c (by genes)"]


def test_the_default_tells_both_numbers(dcjilp):
    result = json.loads(dcjilp("distance", "in", *PAIR, "--json", files=FILES).out)
    assert result["distance"] > result["core_distance"] == 1
    assert "\nCore       1 rearrangement among" in dcjilp("distance", "in", *PAIR).out
    found = api.distance(*api.read_genomes("in")[:2])
    assert "core_distance" not in vars(found)
    assert found.core_distance == 1


def test_import_lists_the_genes_of_each_block(dcjilp):
    run = dcjilp("import", "in", "--min-block", 3, "--blocks", "table", files=FILES)
    assert run.out.splitlines()[2:4] == [">b", "block1 -block2 block3 |"]
    assert "10 genes kept in 3 blocks, 1 dropped" in run.err
    rows = [line.split("\t") for line in Path("table").read_text().splitlines()]
    assert rows[0] == ["block", "genome", "chromosome", "gene", "family", "strand", "start", "end"]
    assert [row[3] for row in rows if row[:2] == ["block2", "b"]] == ["7", "6", "5", "4"]
    api.import_genomes("in", min_block=3).write_blocks("again")
    assert Path("again").read_text() == Path("table").read_text()


def test_a_result_on_blocks_is_verified(dcjilp):
    run = dcjilp("distance", "in", *PAIR, "--min-block", "3 genes", "--json", files=FILES)
    assert (json.loads(run.out)["distance"], json.loads(run.out)["reading"]) == (
        1,
        {"min_block": 3},
    )
    assert dcjilp("verify", "result", "in", files={"result": run.out}).status == 0


def test_every_process_finds_the_same_blocks_and_says_what_is_left(tmp_path):
    (tmp_path / "in").write_text(FILES["in"])
    command = [sys.executable, "-m", "dcjilp", "distance", "in", *PAIR, "--min-block=3", "--json"]
    digests = []
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert run.stderr.startswith("--min-block 3 leaves 3 blocks with 83.3% of a, 90.0% of c")
        digests.append(json.loads(run.stdout)["digests"])
    assert digests[0] == digests[1]


def test_under_a_third_is_a_warning(dcjilp):
    run = dcjilp("distance", "in", "--core", files={"in": ">a\n1 2 |\n>b\n1 2 x x x y y |\n"})
    assert run.err.startswith("warning: --core leaves 28.6% of b, 100.0% of a")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--min-block", "1Mb"], "a has no coordinates"),
        (["--min-block", "50"], "leaves nothing of a, b, c; try a smaller size"),
        (["--blocks", "table"], "add --min-block"),
        (["--min-block", "3", "--blocks", "in"], "in: "),
        *((["--min-block", size], "such as 300kb") for size in ("0", "-3", "2.5", "1,5Mb", "big")),
    ],
)
def test_bad_input_gets_one_line(dcjilp, flags, words):
    run = dcjilp("import", "in", *flags, files=FILES)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert words in run.err


def test_a_genome_with_no_block_is_left_out_of_a_collection(dcjilp):
    files = {"in": FILES["in"] + ">tiny\ny z )\n", "two": ">a\n1 2 3 4 |\n>tiny\ny z )\n"}
    run = dcjilp("import", "in", "--min-block", 3, files=files)
    assert run.out == dcjilp("import", "three", "--min-block", 3, files={"three": FILES["in"]}).out
    assert "leaves nothing of tiny, which is left out" in run.err
    for flags in ["in", "--pair", "a", "tiny"], ["two"]:
        run = dcjilp("distance", *flags, "--min-block", 3)
        assert run.status == 2 and "leaves nothing of tiny" in run.err


def test_a_genome_of_blocks_is_read_beside_the_genomes_that_they_came_from(dcjilp):
    flags = "in", "--min-block", 3, "--pair", "A1", "a", "--json"
    files = FILES | {"own": ">A1\nblock1 -block2 block3 |\n", "other": ">A1\nblock1 block9 |\n"}
    assert json.loads(dcjilp("distance", "own", *flags, files=files).out)["distance"] == 1
    assert "A1 is made of the blocks of another run" in dcjilp("distance", "other", *flags).err


def test_an_empty_core_is_refused(dcjilp):
    run = dcjilp("distance", "in", "--core", files={"in": ">a\n1 2 |\n>b\n1 1 3 |\n"})
    assert run.status == 2 and "no family is in every genome exactly once" in run.err


def test_a_size_has_one_spelling():
    sizes = [5, "5", "1,000", "0.3 MB", "300000bp", "300k", "1.5Mbp", "1000kb", "250b"]
    spelled = [5, 5, 1000, "300kb", "300kb", "300kb", "1500kb", "1Mb", "250bp"]
    assert [ReadOptions(min_block=size).given()["min_block"] for size in sizes] == spelled
    with pytest.raises(api.InputError):
        ReadOptions(min_block=True)


def positions(row, order, chromosome):
    places = enumerate(order, 1)
    return "".join(row.format(f"m{g}", chromosome, 1000 * at, 1000 * at + 500) for at, g in places)


STRAIGHT, INVERTED = range(1, 31), [*range(1, 11), *range(20, 10, -1), *range(21, 31)]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("", "{0}\t{1}\t{2}\t{3}\n"),
        ("", "{1}\t{2}\t{3}\t{0}\n"),
        ("marker,chromosome,start,end\n", "{0},{1},{2},{3}\n"),
    ],
)
def test_a_table_without_strands_is_read_as_blocks(dcjilp, header, row):
    files = {
        "a": header + positions(row, STRAIGHT, "c"),
        "b": header + positions(row, INVERTED, "c"),
    }
    refused = dcjilp("distance", *files, files=files)
    assert refused.status == 2 and "strand" in refused.err and "--min-block" in refused.err
    assert json.loads(dcjilp("distance", *files, "--min-block", 5, "--json").out)["distance"] == 1
    assert "--min-block 2" in dcjilp("distance", *files, "--min-block", 1).err


def test_mcscanx_has_its_species_in_one_file(dcjilp):
    table = positions("{1}\ta{0}\t{2}\t{3}\n", STRAIGHT, "at1")
    table += positions("{1}\tv{0}\t{2}\t{3}\n", INVERTED, "vv1")
    families = "".join(f"{s}m{gene}\tF{gene}\n" for s in "av" for gene in STRAIGHT)
    files = {"in.gff": table, "families": f"gene\tfamily\n{families}"}
    run = dcjilp("import", "in.gff", "--families", "families", "--min-block", 5, files=files)
    assert run.out == ">at\nblock1 block2 block3 |\n>vv\nblock1 -block2 block3 |\n"
