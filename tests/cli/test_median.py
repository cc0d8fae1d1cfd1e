import json
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from dcjilp import Interrupted, read_genomes
from dcjilp.cli.reading import Inputs
from dcjilp.common import clock
from dcjilp.formats.digest import genome_digest
from dcjilp.medians import solve

THREE = {"three": ">a\n1 -2 3 4 5 |\n>b\n1 2 3 -4 5 |\n>c\n1 2 3 x 4 5 2 |\n"}
FOUR = {"four": THREE["three"] + ">d\n5 4 3 2 1 )\n"}


def test_summary_for_a_person(dcjilp):
    run = dcjilp("median", "three", files=THREE)
    assert (run.status, run.err) == (0, "")
    assert run.out.splitlines()[:-1] == [
        "Score      4 (proved optimal)",
        "Distances  1 to a",
        "           1 to b",
        "           2 to c",
        "Model      matching",
        "Shape      inputs",
        "Median     5 genes on 1 linear chromosome",
        "           1 2 3 4 5 |",
    ]


@pytest.mark.parametrize("model", ["matching", "exemplar", "exemplar-indel", "intermediate"])
def test_json_agrees_with_the_distances_of_the_written_median(dcjilp, model):
    run = dcjilp("median", "three", "--json", "--out", "m", "--model", model, files=THREE)
    answer = json.loads(run.out)
    measured = [
        dcjilp("distance", "m", "three", "--pair", "median", name, "--json", "--model", model)
        for name in answer["genomes"]
    ]
    assert answer["distances"] == [json.loads(run.out)["distance"] for run in measured]
    assert answer["score"] == sum(answer["distances"])
    assert answer["optimal"] == (answer["score"] == answer["lower_bound"])
    assert answer["digests"] == [genome_digest(genome) for genome in read_genomes("three")]
    assert (answer["format_version"], answer["options"]["method"]) == (2, "lk")


def test_the_genome_can_go_to_standard_output(dcjilp):
    run = dcjilp("median", "three", "--out", "-", files=THREE)
    assert run.out == ">median\n1 2 3 4 5 |\n"
    assert run.err.startswith("Score")


def test_genomes_picks_three_in_its_order(dcjilp):
    run = dcjilp(
        "median", "four", "--genomes", "d", "a", "b", "--method", "EXACT", "--json", files=FOUR
    )
    answer = json.loads(run.out)
    assert (answer["genomes"], answer["optimal"]) == (["d", "a", "b"], True)


def test_content_sets_the_genes(dcjilp):
    dcjilp(
        "median", "three", "--content", "c", "--out", "m", files=THREE | {"c": ">c\nx 2 2 1 )\n"}
    )
    assert read_genomes("m")[0].content() == {"1": 1, "2": 2, "x": 1}


@pytest.mark.parametrize(
    ("arguments", "levels"),
    [
        (["--l1", 5], {"l1": 5, "l2": 5}),
        (["--l2", 1], {"l1": 1, "l2": 1}),
        (["--method", "kopt", "--k", 3, "--delta", 3], {"k": 3, "delta": 3}),
    ],
)
def test_a_default_level_gives_way(dcjilp, arguments, levels):
    run = dcjilp("median", "three", "--json", *arguments, files=THREE)
    assert levels.items() <= json.loads(run.out)["options"].items()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["four"], "three genomes, not 4 ('a', 'b', 'c', 'd'); choose them with --genomes"),
        (["one"], "three genomes, not 1 ('e')"),
        (["four", "--genomes", "a", "b", "z"], "no genome is named 'z'"),
        (["three", "--method", "exact"], "needs three genomes with the same genes"),
        (["three", "--content", "four"], "--content takes one genome"),
        (["three", "--content", "one"], "the content has no gene of the three"),
        (["three", "--content", "one", "--out", "one"], "destroy an input"),
        (["-", "--content", "-"], "standard input is named twice"),
        (["three", "--l1", 3, "--l2", 2], "raise --l2"),
        (["three", "--delta", 4], "--delta"),
        (["three", "one", "--genomes", "a", "b", "e"], "a and e have no gene in common"),
    ],
)
def test_bad_input_gets_one_line(dcjilp, arguments, cause):
    run = dcjilp("median", *arguments, files=THREE | FOUR | {"one": ">e\nq |\n"})
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["three", "--k", 3], "--k has no effect"),
        (["three", "--method", "kopt", "--l1", 1], "no effect on --method kopt"),
    ],
)
def test_a_likely_slip_is_warned_of(dcjilp, arguments, cause):
    run = dcjilp("median", *arguments, files=THREE)
    assert run.status == 0 and cause in run.err


def test_an_interrupt_writes_the_median_and_names_what_is_unproved(dcjilp, monkeypatch):
    real = solve.median

    def interrupted(*genomes, **options):
        result = real(*genomes, **options)
        branches = (*result.branches[:2], replace(result.branches[2], lower_bound=1))
        search = replace(result.search, stopped="interrupt")
        raise Interrupted(replace(result, branches=branches, lower_bound=3, search=search))

    monkeypatch.setattr("dcjilp.median", interrupted)
    run = dcjilp("median", "three", "--out", "m", files=THREE)
    assert run.status == 130 and Path("m").read_text() == ">median\n1 2 3 4 5 |\n"
    assert "4 (no median is below 3; not proved optimal: interrupted)" in run.out
    assert "2 to c (not proved: it may be as low as 1)" in run.out


@pytest.mark.parametrize(("options", "stopped"), [([], "bound"), (["--time-limit", 60], "time")])
def test_reading_uses_up_only_a_limit_that_was_given(dcjilp, monkeypatch, options, stopped):
    now, read = [0.0], Inputs.read

    def slowly(*arguments):
        genomes = read(*arguments)
        now[0] += 100
        return genomes

    monkeypatch.setattr(clock, "time", SimpleNamespace(monotonic=lambda: now[0]))
    monkeypatch.setattr(Inputs, "read", slowly)
    run = dcjilp("median", "three", "--json", *options, files=THREE)
    assert json.loads(run.out)["search"]["stopped"] == stopped


CIRCLES = {"loop": ">a\n5 1 3 2 4 |\n>b\n2 1 5 4 3 |\n>c\n1 5 2 4 3 |\n"}


def test_circles_that_no_input_has_point_to_the_shape_option(dcjilp):
    free = dcjilp("median", "loop", "--shape", "any", files=CIRCLES)
    assert "circular" in free.out and free.out.count("--shape inputs") == 1
    held = dcjilp("median", "loop")
    assert "circular" not in held.out and "--shape" not in held.out
    answer = json.loads(dcjilp("median", "loop", "--shape", "Circular", "--json").out)
    assert answer["shape"] == "circular"
    assert [c["circular"] for c in answer["median"]["chromosomes"]] == [True]


def test_the_file_is_written_before_standard_output(dcjilp, monkeypatch):
    written = []

    monkeypatch.setattr("sys.stdout.write", lambda _: written.append(Path("m").exists()))
    dcjilp("median", "three", "--out", "m", files=THREE)
    assert written and all(written)
