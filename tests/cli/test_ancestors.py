import csv
import json
import pickle
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import dcjilp as api

FOUR = ">a\n1 -2 3 4 5 |\n>b\n1 -2 3 x 4 5 |\n>c\n1 2 3 -4 5 |\n>d\n1 2 3 | 4 5 |\n"
TREE = "[&R] ((a,b)north,c,d)south;"


def table(name):
    with open(name, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_the_files_hold_the_history(dcjilp):
    outputs = ["--out", "out", "--tree-out", "named", "--events", "events"]
    run = dcjilp("ancestors", "in", "--tree", "t", *outputs, files={"in": FOUR, "t": TREE})
    assert run.status == 0
    assert run.out.startswith("Score      4 (proved optimal)\n")
    assert "2 inversions, 1 fission, 1 insertion\n" in run.out
    assert Path("named").read_text() == "[&R] ((a:0,b:1)north:1,c:1,d:1)south;\n"
    truth = api.parse_genome("1 2 3 4 5 |"), api.parse_genome("1 -2 3 4 5 |")
    found = api.read_genomes("out")
    assert [genome.name for genome in found] == ["south", "north"]
    assert [api.distance(*pair).distance for pair in zip(found, truth, strict=True)] == [0, 0]
    (fission,) = (row for row in table("events") if row["fissions"] == "1")
    assert (fission["parent"], fission["child"], fission["distance"]) == ("south", "d", "1")


def test_a_root_with_two_children_has_no_name_and_one_branch(dcjilp):
    options = ["--tree", "((a,b),(c,d))top;", "--json", "--tree-out", "-"]
    run = dcjilp("ancestors", "in", *options, files={"in": FOUR})
    assert run.out == "((a:0,b:1)A1:0.5,(c:1,d:1)A2:0.5);\n"
    assert [branch["distance"] for branch in json.loads(run.err)["branches"]] == [1, 0, 1, 1, 1]


def test_a_tree_is_inferred_and_said_to_be(dcjilp):
    run = dcjilp("ancestors", "in", files={"in": FOUR})
    assert "4 (proved optimal on this tree)" in run.out and "inferred" in run.out


def altered(monkeypatch, change):
    """Let `change` see the solver's result before the command does."""
    search = api.ancestors
    monkeypatch.setattr(api, "ancestors", lambda *a, **k: change(search(*a, **k)))


@pytest.mark.parametrize("runs, shares", [(4, ["1.0", "0.25", "0.5"]), (1, [""] * 3)])
def test_the_table_of_adjacencies(dcjilp, monkeypatch, runs, shares):
    altered(monkeypatch, lambda r: replace(r, runs=runs, stability={"A1": (1.0, 0.25, 0.5)}))
    same = "".join(f">{name}\n=x -y |\n" for name in "abc")
    dcjilp("ancestors", "in", "--stability", "table", files={"in": same})
    rows = table("table")
    assert [row["stability"] for row in rows] == shares
    assert [row["position"] for row in rows] == ["0", "1", "2"]
    assert rows[0]["left_family"] == rows[2]["right_strand"] == ""
    assert list(rows[1].values())[3:7] in (["'=x", "1", "y", "-1"], ["y", "1", "'=x", "-1"])


def test_ctrl_c_keeps_the_best_so_far(dcjilp, monkeypatch):
    def interrupt(result):
        raise api.Interrupted(replace(result, stopped="interrupt", lower_bound=2))

    altered(monkeypatch, interrupt)
    run = dcjilp("ancestors", "in", "--tree", TREE, "--out", "out", files={"in": FOUR})
    assert (run.status, len(api.read_genomes("out"))) == (130, 2)
    assert "4 (no ancestors score below 2; not proved optimal: interrupted)" in run.out


@pytest.mark.parametrize(
    "options, message",
    [
        (["--tree", "((a,b),c,d,e);"], "the leaf 'e' has no genome; add it, or drop it with --p"),
        (["--tree", "((a,b),c,dd);"], "the nearest genome is 'd'"),
        (["--tree", "(a,b,c);", "--prune"], "the genome 'd' has no leaf"),
        (["--tree", "((a,b),c,d,a);"], "2 nodes are named 'a'"),
        (["--tree", "((a,b),c,d;"], "broken Newick"),
        (["--tree", "absent.nwk"], "absent.nwk"),
        (["--tree", "in"], "not Newick"),
        (["--tree", "t", "--tree-out", "t"], "would destroy an input"),
        (["--stability", "in"], "would destroy an input"),
        (["--out", "x", "--report", "x"], "two outputs"),
        (["--plot", "x.jpg"], "unknown kind of picture"),
        (["--plot", "x.svg", "--reference", "z"], "no genome is named 'z'"),
        (["--reference", "z"], "no genome is named 'z'"),
        (["--outgroup", "dd"], "did you mean 'd'?"),
        (["--karyotypes", "in"], "would destroy an input"),
        (["-", "--tree", "-"], "standard input is named twice"),
    ],
)
def test_bad_input_gets_one_line_before_any_search(dcjilp, monkeypatch, options, message):
    monkeypatch.setattr(api, "ancestors", None)
    run = dcjilp("ancestors", "in", *options, files={"in": FOUR, "t": TREE})
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert message in run.err


def test_two_genomes_need_an_outgroup(dcjilp):
    run = dcjilp("ancestors", "in", files={"in": FOUR[: FOUR.index(">c")]})
    assert run.status == 2 and "in: ancestors need three genomes or more, not 2" in run.err


def test_pruning_drops_the_leaves_without_a_genome(dcjilp):
    options = ["--rooted", "--tree", "(((a,e),b)north,c,(d,f))south;", "--prune", "--tree-out", "-"]
    run = dcjilp("ancestors", "in", *options, files={"in": FOUR})
    assert run.out == "[&R] ((a:0,b:1)north:1,c:1,d:1)south;\n"


def test_a_leaf_whose_genes_are_named_otherwise_is_refused(dcjilp):
    odd = FOUR.replace("1 2 3 | 4 5", "g1 g2 g3 | g4 g5")
    assert dcjilp("ancestors", "in", "--tree", TREE, files={"in": FOUR}).err == ""
    run = dcjilp("ancestors", "in", "--tree", TREE, files={"in": odd})
    assert run.status == 2 and "a and d have no gene in common" in run.err


def test_genomes_that_share_nothing_get_every_output_as_written(dcjilp):
    apart = ">a\n1 2 |\n>b\n3 4 |\n>c\n5 6 )\n"
    outputs = ["--plot", "p.svg", "--stability", "table", "--json", "--as-written"]
    run = dcjilp("ancestors", "in", *outputs, files={"in": apart})
    assert (run.status, table("table")) == (0, [])
    assert dcjilp("verify", "result", "in", files={"result": run.out}).status == 0


def test_the_result_takes_numpy_arguments_and_survives_pickle(tmp_path):
    (tmp_path / "in").write_text(FOUR)
    genomes = api.read_genomes(tmp_path / "in")
    result = api.ancestors(genomes, TREE, seed=np.int64(1), prune=np.True_, threads=np.int8(1))
    copy = pickle.loads(pickle.dumps(result))
    assert isinstance(copy, api.AncestorsResult)
    assert (copy.score, copy.ancestors, copy.events) == (4, result.ancestors, result.events)


def test_events_are_counted_past_the_limit_only_for_their_table(dcjilp, monkeypatch):
    monkeypatch.setattr("dcjilp.ancestry.history.events.EVENTS_GRACE", 0)
    monkeypatch.setattr("dcjilp.ancestry.history.events.LEAST_EVENT_SECONDS", 0)
    line = ["ancestors", "in", "--tree", TREE, "--time-limit", 0]
    run = dcjilp(*line, files={"in": FOUR})
    assert "Events     not all counted" in run.out and "--events counts them all" in run.err
    assert '"events": null' in dcjilp(*line, "--json").out
    assert '"events": null' not in dcjilp(*line, "--json", "--events", "table").out


def test_ctrl_c_while_events_are_counted_keeps_the_result(dcjilp, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("dcjilp.scenarios.course.Course.moves", interrupt)
    run = dcjilp("ancestors", "in", "--tree", TREE, "--json", "--plot", "p.svg", files={"in": FOUR})
    assert (run.status, json.loads(run.out)["branches"][0]["events"]) == (130, None)
    assert dcjilp("verify", "result", "in", files={"result": run.out}).status == 0


@pytest.mark.parametrize("tree", [[], ["--tree", TREE], ["--tree", "((a,b),(c,d));"]])
def test_an_outgroup_roots_the_tree_and_the_result_verifies(dcjilp, tree):
    run = dcjilp("ancestors", "in", *tree, "--outgroup", "b", "--json", files={"in": FOUR})
    stored = json.loads(run.out)
    assert stored["tree"].endswith(":0.5,b:0.5);")
    assert [branch["directed"] for branch in stored["branches"]] == [False] + [True] * 4
    assert dcjilp("verify", "result", "in", files={"result": run.out}).status == 0


def test_the_reference_names_the_chromosomes_of_the_table_the_summary_and_the_report(dcjilp):
    line = ["ancestors", "in", "--tree", TREE, "--reference", "d"]
    run = dcjilp(*line, "--karyotypes", "pieces", "--report", "page", files={"in": FOUR})
    assert run.err == "" and "of d:\n  south to d: fission into 1 and 2; support 100%\n" in run.out
    assert "<td>south to d</td><td>fission into 1 and 2</td>" in Path("page").read_text("utf-8")
    rows = [row for row in table("pieces") if row["node"] == "south"]
    assert [(row["reference_chromosome"], row["genes"]) for row in rows] == [("1", "3"), ("2", "2")]
