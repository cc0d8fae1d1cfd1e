from pathlib import Path

import pytest

from dcjilp.formats.unimog import spell
from tests.matrices.support import hard_pair, read_table

HEADER = "plasmid_1\tplasmid_2\tdistance\n"
BATCHES = {
    "0": ">A~B:A\n1 2 3 )\n>A~B:B\n1 -2 3 )\n>A~C:A\n1 )\n>A~C:C\n-1 )\n",
    "1": "",
    "2": ">B~C:C\n1 -2 3 4 )\n>B~C:B\n1 2 3 )\n",
}


def test_batches_give_pling_s_table_and_the_other_outputs(dcjilp):
    run = dcjilp(
        "matrix", "--pling", *BATCHES, "0", "--square", "sq", "--threads", 1, files=BATCHES
    )
    assert (run.status, run.out) == (0, HEADER + "A\tB\t1\nA\tC\t0\nB\tC\t2\n")
    assert "warning" not in run.err
    assert Path("sq").read_text() == "genome\tA\tB\tC\nA\t0\t1\t0\nB\t1\t0\t2\nC\t0\t2\t0\n"


def test_empty_batches_give_an_empty_table(dcjilp):
    run = dcjilp("matrix", "--pling", "a", "b", "--out", "out", files={"a": "", "b": "\ufeff\r\n"})
    assert (run.status, Path("out").read_text()) == (0, HEADER)


def test_names_may_hold_the_separators(dcjilp):
    text = ">p:1~x~q:2:p:1~x\n1 2 )\n>p:1~x~q:2:q:2\n1 -2 )\n"
    assert dcjilp("matrix", "--pling", "in", files={"in": text}).out == HEADER + "p:1~x\tq:2\t1\n"


def test_an_unproved_pair_is_named(dcjilp):
    a, b = (spell(genome.chromosomes[0]) for genome in hard_pair())
    files = {"in": f">A~B:A\n{a}\n>A~B:B\n{b}\n"}
    run = dcjilp("matrix", "--pling", "in", "--time-limit", 0, files=files)
    assert (run.status, "warning: A and B are not proved" in run.err) == (0, True)


def test_a_batch_without_the_option_is_not_mixed_up(dcjilp, caplog):
    run = dcjilp("matrix", "0", "--threads", 1, files=BATCHES)
    rows = [line.split("\t")[:3] for line in run.out.splitlines()[1:]]
    assert rows == [["A~B:A", "A~B:B", "1"], ["A~C:A", "A~C:C", "0"]]
    assert "only its 2 pairs are compared" in caplog.text + run.err
    assert "6 pairs in" in dcjilp("matrix", "0", "--threads", 1, "--as-written").err
    assert "2 pairs in" in dcjilp("matrix", "0", "--pling", "--threads", 1, "--as-written").err
    run = dcjilp("matrix", "0", "--pairs", "listed", files={"listed": "A~B:A A~C:C\n"})
    assert (run.status, "are of two pairs" in run.err) == (2, True)
    run = dcjilp("matrix", "0", "other", files={"other": ">D\n1 2 )\n"})
    assert (run.status, "'D' has no partner" in run.err) == (2, True)


def test_a_pair_that_two_runs_aligned_has_two_rows_but_no_cell(dcjilp):
    files = BATCHES | {"again": ">B~A:A\n1 2 )\n>B~A:B\n1 2 )\n"}
    assert dcjilp("matrix", "--pling", *files, "--threads", 1, files=files).out.count("\n") == 5
    run = dcjilp("matrix", "--pling", *files, "--square", "square")
    assert (run.status, "one cell for A and B" in run.err) == (2, True)


@pytest.mark.parametrize(
    ("text", "options", "complaint"),
    [
        (">A~B:A\n1 )\n", [], "'A~B:A' has no partner"),
        (">A~B:A\n1 )\n>A~B:C\n1 )\n", [], "'A~B:A' has no partner"),
        (">A\n1 )\n>B\n1 )\n", [], "drop --pling"),
        ("\tPlasmid\tBlock_ID\tStart\tEnd\n", [], "this is not UniMoG"),
        (BATCHES["0"], ["--threshold", 4], "--threshold does not go with --pling"),
        (BATCHES["0"], ["--tree-out", "tree"], "lacks 1"),
        ("", ["--heatmap", "map.png"], "there is none"),
    ],
)
def test_bad_input(dcjilp, text, options, complaint):
    run = dcjilp("matrix", "--pling", "in", *options, files={"in": text})
    assert (run.status, run.err.count("\n"), complaint in run.err) == (2, 1, True), run.err


def test_the_published_distances(dcjilp, shared):
    folder = shared / "data" / "plasmids"
    assert dcjilp("matrix", "--pling", folder / "pairs.unimog", "--out", "out").status == 0
    published = [row["matching"] for row in read_table(folder / "pairs.tsv")]
    assert [row["distance"] for row in read_table("out")] == published
