import json
from dataclasses import replace
from pathlib import Path

import pytest

from dcjilp import Interrupted, parse_genome, read_genomes
from dcjilp.cli.reading import Inputs
from dcjilp.common.clock import Clock
from dcjilp.distances import solve
from dcjilp.formats.digest import genome_digest
from tests.enumeration import resolved_distance

PAIR = {"pair": ">a\n1 2 |\n>b\n1 -2 -1 2 |\n"}
THREE = {"three": ">a\n1 2 |\n>b\n1 -2 |\n>c\n2 |\n"}


def test_summary_for_a_person(dcjilp):
    run = dcjilp("distance", "pair", files=PAIR)
    assert (run.status, run.err) == (0, "")
    assert run.out.splitlines()[:5] == [
        "Distance   1 (proved optimal)",
        "Model      matching",
        "Genome 1   a: 2 genes on 1 chromosome, 0 unmatched",
        "Genome 2   b: 4 genes on 1 chromosome, 2 unmatched",
        "Pairs      2",
    ]


def test_json_carries_what_is_needed_to_check_it(dcjilp):
    result = json.loads(dcjilp("distance", "pair", "--json", "--seed", 3, files=PAIR).out)
    assert (result["distance"], result["lower_bound"], result["optimal"]) == (1, 1, True)
    assert (result["genomes"], result["options"]["seed"]) == (["a", "b"], 3)
    assert result["digests"][0] == genome_digest(parse_genome("1 2 |"))
    first, second = result["witness"]["first"], result["witness"]["second"]
    assert [second[partner] for partner in first] == [0, 1]


def test_relabelled_genomes_have_the_printed_distance(dcjilp):
    run = dcjilp("distance", "pair", "--relabelled", "-", files=PAIR)
    Path("out").write_text(run.out)
    assert resolved_distance(*read_genomes("out")) == 1
    assert "Distance   1" in run.err


def test_mapping_has_ids_and_positions(dcjilp):
    files = {"a": "=a1 5 X 1\na2 -6 X 1\na3 7 X 1\n", "b": "b1 6 c 2\nb2 5 d 1\n"}
    assert dcjilp("distance", "a", "b", "--mapping", "out", files=files).status == 0
    assert [line.split("\t") for line in Path("out").read_text().splitlines()[1:]] == [
        ["5", "'=a1", "X", "1", "1", "", "", "b2", "d", "1", "1", "", ""],
        ["6", "a2", "X", "2", "-1", "", "", "b1", "c", "1", "1", "", ""],
    ]


def test_pair_chooses_and_orders(dcjilp):
    run = dcjilp("distance", "three", "--pair", "c", "a", "--json", files=THREE)
    assert json.loads(run.out)["genomes"] == ["c", "a"]


def test_a_file_against_itself(dcjilp):
    assert "Distance   0 " in dcjilp("distance", "a", "a", files={"a": "g 1 1 1\n"}).out


def test_no_gene_in_common_is_valid_with_a_warning(dcjilp):
    run = dcjilp("distance", "pair", files={"pair": ">a\n1 )\n>b\n2 )\n"})
    assert (run.status, "Distance   2 " in run.out) == (0, True)
    assert run.err.startswith("warning: a and b have no gene in common")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("three", "three: 3 genomes ('a', 'b', 'c'); choose two with --pair"),
        ("three --pair a z", "three: no genome is named 'z'; choose from 'a', 'b', 'c'"),
        ("one", "one: only one genome"),
        ("absent", "absent: no such file"),
        ("pair --mapping no/out", "no/out: its folder does not exist"),
        ("pair --mapping pair", "pair: writing this would destroy an input"),
        ("pair --mapping x --relabelled ./x", "two outputs"),
    ],
)
def test_bad_input_takes_one_line_and_no_solve(dcjilp, arguments, cause):
    run = dcjilp("distance", *arguments.split(), files=PAIR | THREE | {"one": ">a\n1 |\n"})
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)
    assert cause in run.err


def test_ctrl_c_keeps_the_interval_and_the_files(dcjilp, monkeypatch):
    def interrupted(*genomes, solver=solve.distance, **options):
        raise Interrupted(replace(solver(*genomes, **options), lower_bound=0))

    monkeypatch.setattr(solve, "distance", interrupted)
    run = dcjilp("distance", "pair", "--relabelled", "out", files=PAIR)
    assert run.status == 130
    assert "between 0 and 1 (not proved: interrupted)" in run.out
    assert len(read_genomes("out")) == 2


def test_the_time_limit_covers_reading(dcjilp, monkeypatch):
    limits = []

    def slow_reading(*arguments, read=Inputs.read):
        monkeypatch.setattr(Clock, "elapsed", 45.0)
        return read(*arguments)

    def spy(*genomes, solver=solve.distance, **options):
        limits.append(options["time_limit"])
        return solver(*genomes, **options)

    monkeypatch.setattr(Inputs, "read", slow_reading)
    monkeypatch.setattr(solve, "distance", spy)
    dcjilp("distance", "pair", files=PAIR)
    assert limits == [15.0]
