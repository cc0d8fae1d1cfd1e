import json

import pytest

from dcjilp import read_genomes
from dcjilp.scenarios import scenario
from tests.enumeration import resolved_distance

FILES = {"pair": ">A\n1 2 3 4 x y 5 | 6 7 |\n>B\n1 -3 -2 4 5 6 7 |\n"}


def test_the_steps_for_a_person(dcjilp):
    assert dcjilp("scenario", "pair", files=FILES).out.splitlines() == [
        "From A to B, model matching: 3 (proved optimal)",
        "",
        "1  deletion       x_1 y_1 at [4_1 5_1]",
        "2  inversion      2_1 3_1",
        "3  fusion         [5_1 |] [| 6_1] -> [5_1 6_1]",
        "",
        "1 inversion, 1 fusion, 1 deletion",
        "This is one of many optimal scenarios, and need not be what happened.",
    ]


def test_the_steps_as_json(dcjilp):
    stored = json.loads(dcjilp("scenario", "pair", "--json", files=FILES).out)
    assert stored["distance"] == len(stored["steps"]) == 3
    stored["steps"][0]["cut"].sort()
    assert stored["steps"][0] == {
        "operation": "deletion",
        "genes": ["x_1", "y_1"],
        "cut": [["4_1", "x_1"], ["y_1", "5_1"]],
        "joined": [["4_1", "5_1"]],
    }


def test_each_genome_is_one_step_nearer(dcjilp):
    dcjilp("scenario", "pair", "--out", "stages", files=FILES)
    dcjilp("distance", "pair", "--relabelled", "ends")
    stages, (first, last) = read_genomes("stages"), read_genomes("ends")
    assert (stages[0], stages[-1].chromosomes) == (first, last.chromosomes)
    assert [resolved_distance(stage, last) for stage in stages] == [3, 2, 1, 0]


def test_equal_genomes_need_no_step(dcjilp):
    same = {"pair": ">A\n1 1 2 |\n>B\n1 2 |\n"}
    run = dcjilp("scenario", "pair", "--model", "exemplar", "--out", "-", files=same)
    assert run.out == ">A\n1_1 2_1 |\n"
    assert "leaves out 1 copy" in run.err and "No step is needed" in run.err
    assert (
        json.loads(dcjilp("scenario", "pair", "--model", "exemplar", "--json").out)["steps"] == []
    )


def test_an_unproved_scenario_is_not_called_optimal(dcjilp):
    dcjilp("simulate", "--genes", 200, "--families", 20, "--theta", 1, "--out", "pair")
    run = dcjilp("scenario", "pair", "--time-limit", 0)
    assert "A shorter one may exist" in run.out and "optimal" not in run.out


def test_a_file_past_the_limit_is_refused(dcjilp, monkeypatch):
    monkeypatch.setattr(scenario, "MAX_GENES_WRITTEN", 10)
    run = dcjilp("scenario", "pair", "--out", "stages", files=FILES)
    assert run.status == 2 and "over the limit of 10" in run.err
    with pytest.raises(FileNotFoundError):
        open("stages").close()
