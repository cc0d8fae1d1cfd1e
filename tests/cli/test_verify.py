import json
from pathlib import Path

import pytest

from dcjilp import Model

PAIR = ">A\n1 2 3 2 4 5 | 6 7 )\n>B\n1 2 -4 -2 -3 8 2 | 5 6 |\n"


@pytest.fixture
def stored(dcjilp):
    return json.loads(dcjilp("distance", "pair", "--json", files={"pair": PAIR}).out)


def verify(dcjilp, stored, genomes=PAIR):
    return dcjilp("verify", "result", "in", files={"result": json.dumps(stored), "in": genomes})


@pytest.mark.parametrize("model", Model)
@pytest.mark.parametrize("command", ["distance", "scenario"])
def test_our_results_are_accepted(dcjilp, command, model):
    stored = json.loads(dcjilp(command, "in", "--json", "--model", model, files={"in": PAIR}).out)
    run = verify(dcjilp, stored)
    assert run.status == 0
    assert f"gives the distance {stored['distance']}\n" in run.out
    assert "does not confirm the lower bound" in run.out


def test_inputs_may_be_renamed_reordered_and_among_others(dcjilp, stored):
    first, second = PAIR.replace(">A", "north").replace(">B", ">south").split(">")
    assert verify(dcjilp, stored, f">other\n1 |\n>{second}>{first}").status == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_result_as_windows_saves_it(dcjilp, stored, encoding):
    Path("result").write_text(json.dumps(stored, indent=1), encoding, newline="\r\n")
    assert dcjilp("verify", "result", "pair").status == 0


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda r: r.update(distance=r["distance"] - 1), "distance of A and B: the result states"),
        (lambda r: r.update(distance=r["distance"] + 1), "distance of A and B: the result states"),
        (lambda r: r["witness"]["first"].reverse(), "pairing of A and B: gene 1 of A (2)"),
        (lambda r: r["witness"]["second"].pop(), "pairing of A and B: it has 8 entries"),
        (lambda r: r.update(model="exemplar-indel"), "pairing of A and B: the pairs in family 2"),
        (lambda r: r.update(pairs=1), "pairing: the result gives pairs as 1"),
        (lambda r: r.update(core_distance=9), "distance of the core: the result states 9"),
        (lambda r: r.update(lower_bound=99), "lower bound: 99 is more"),
        (lambda r: r.update(lower_bound=0), "lower bound: 'optimal' contradicts"),
        (lambda r: r["genomes"].reverse(), "input: B differs"),
    ],
)
def test_a_changed_result_is_rejected(dcjilp, stored, change, fault):
    change(stored)
    run = verify(dcjilp, stored)
    assert run.status == 1
    assert run.out.splitlines()[-1].startswith(f"REJECTED, wrong {fault}")


def test_a_worse_pairing_that_the_model_allows_is_rejected(dcjilp):
    pair = ">A\n1 2 3 2 |\n>B\n1 2 3 2 |\n"
    stored = json.loads(dcjilp("distance", "pair", "--json", files={"pair": pair}).out)
    stored["witness"] = {"first": [0, 3, 2, 1], "second": [0, 3, 2, 1]}
    assert "states 0, but its pairing gives 2" in verify(dcjilp, stored, pair).out


@pytest.mark.parametrize(
    ("genomes", "fault"),
    [
        (PAIR.replace("-4", "4"), "B differs"),
        (PAIR.replace(")", "|"), "A differs"),
        (PAIR.replace("6 7", "7 6"), "A differs"),
        (PAIR.split(">B")[0], "no genome given is B"),
    ],
)
def test_a_changed_input_is_rejected(dcjilp, stored, genomes, fault):
    run = verify(dcjilp, stored, genomes)
    assert run.status == 1
    assert run.out.startswith(f"REJECTED, wrong input: {fault}")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda r: PAIR, "line 1: this is not a result"),
        (lambda r: "\n" + json.dumps(r)[:50], "line 2: the JSON is cut off"),
        (lambda r: json.dumps(r | {"format_version": 4}), "has format 4"),
        (lambda r: json.dumps(r | {"witness": None}), "'witness' is missing"),
        (lambda r: json.dumps(r | {"distance": "4"}), "'distance' is missing or malformed"),
        (lambda r: json.dumps(r | {"model": "best"}), "'model' is missing or malformed"),
    ],
)
def test_what_is_no_result_is_bad_input(dcjilp, stored, spoil, message):
    run = dcjilp("verify", "result", "pair", files={"result": spoil(stored)})
    assert (run.status, run.err.count("\n")) == (2, 1)
    assert message in run.err


THREE = PAIR + ">C\n1 -3 -2 2 4 5 6 | 7 8 |\n"


def median(dcjilp, *options):
    run = dcjilp("median", "in", "--json", "--restarts", 0, *options, files={"in": THREE})
    return json.loads(run.out)


@pytest.mark.parametrize("model", Model)
def test_our_medians_are_accepted(dcjilp, model):
    stored = median(dcjilp, "--model", model)
    run = verify(dcjilp, stored, THREE)
    assert run.status == 0 and f" = {stored['score']}\n" in run.out


def test_a_median_of_given_content_is_accepted(dcjilp):
    Path("content").write_text("1 2 3 4 9 |")
    assert verify(dcjilp, median(dcjilp, "--content", "content"), THREE).status == 0


def test_a_changed_median_is_rejected(dcjilp):
    original = json.dumps(median(dcjilp))

    def fault(path, change, genomes=THREE):
        stored = part = json.loads(original)
        for key in path[:-1]:
            part = part[key]
        part[path[-1]] = change(part[path[-1]])
        run = verify(dcjilp, stored, genomes)
        assert run.status == 1
        return run.out.splitlines()[-1].removeprefix("REJECTED, wrong ").split(":")[0]

    chromosome = ["median", "chromosomes", 0]
    assert fault(["score"], lambda score: score - 1) == "score"
    assert fault(["distances", 2], lambda d: d - 1) == "distance of the median and C"
    assert fault(["witnesses", 1, "first", 0], lambda _: -2) == "pairing of the median and B"
    assert fault([*chromosome, "families", 0], lambda _: "9") == "median"
    assert fault([*chromosome, "circular"], lambda shape: not shape).startswith("distance")
    assert fault(["shape"], lambda _: "circular") == "shape"
    assert fault(["score"], int, THREE.replace("7 8", "8 7")) == "input"
    assert fault(["lower_bound"], lambda _: 99) == "lower bound"
    assert fault(["optimal"], lambda optimal: not optimal) == "lower bound"
    for at, name in enumerate("ABC"):
        for change in (lambda bound: bound + 1, lambda bound: bound - 1):
            assert fault(["distance_lower_bounds", at], change) == f"lower bound to {name}"
        assert fault(["distances_optimal", at], lambda _: False) == f"lower bound to {name}"
    assert fault(["interrupted"], lambda _: True) == "search"
    assert fault(["search", "start_score"], lambda _: 0) == "lower bound"
    assert fault(["search", "descent_score"], lambda _: 0) == "lower bound"


def test_a_median_above_its_bound_did_not_stop_at_it(dcjilp):
    stored = median(dcjilp) | {"lower_bound": 0, "optimal": False}
    stored["search"]["stopped"] = "time"
    assert verify(dcjilp, stored, THREE).status == 0
    stored["search"]["stopped"] = "bound"
    assert "REJECTED, wrong search" in verify(dcjilp, stored, THREE).out


@pytest.mark.parametrize(
    "change",
    [{"options": {"content": "other"}}, {"distance_lower_bounds": [0]}, {"distances_optimal": 1}],
)
def test_a_median_cannot_escape_a_check_by_a_malformed_field(dcjilp, change):
    run = verify(dcjilp, median(dcjilp) | change, THREE)
    assert run.status == 2 and "missing or malformed" in run.err


def test_standard_input_cannot_be_both_result_and_input(dcjilp):
    run = dcjilp("verify", "-", "-")
    assert run.status == 2 and "standard input is named twice" in run.err


@pytest.mark.parametrize("model", Model)
def test_our_ancestors_are_accepted(dcjilp, model):
    four = THREE + ">D\n1 -3 -2 2 2 4 -5 6 | 7 8 9 |\n"
    run = dcjilp("ancestors", "in", "--json", "--model", model, files={"in": four})
    assert verify(dcjilp, json.loads(run.out), four).status == 0
