"""Files that released versions wrote still open. Add to tests/stored, and never rewrite one."""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from dcjilp import matrix, read_genomes

STORED = Path(__file__).resolve().parents[1] / "stored"
GENOMES = STORED / "genomes.unimog"


@pytest.mark.parametrize(
    "name",
    ["distance-1.json", "distance-2.json", "distance-3.json", "median-1.json", "median-2.json"],
)
def test_results_verify(dcjilp, name):
    run = dcjilp("verify", STORED / name, GENOMES)
    assert (run.status, "Verified" in run.out) == (0, True)


@pytest.mark.parametrize(("name", "score"), [("ancestors-1.json", 5), ("ancestors-2.json", 5)])
def test_ancestors_verify(dcjilp, name, score):
    run = dcjilp("verify", STORED / name, STORED / "leaves.unimog")
    assert (run.status, f"the score {score}\n" in run.out) == (0, True)


def test_ancestors_with_a_duplication_verify(dcjilp):
    run = dcjilp("verify", STORED / "ancestors-3.json", STORED / "polyploids.unimog")
    assert (run.status, "the score 3\n" in run.out) == (0, True)


def test_a_checkpoint_answers_every_pair(dcjilp):
    shutil.copyfile(STORED / "matrix-1.checkpoint", "old")
    run = dcjilp("matrix", GENOMES, "--threads", 1, "--checkpoint", "old")
    assert "(3 from old)" in run.err
    assert [line.split("\t")[2] for line in run.out.splitlines()[1:]] == ["5", "1", "6"]


def test_a_checkpoint_with_a_draft_answers_every_pair(tmp_path):
    shutil.copyfile(STORED / "matrix-3.checkpoint", tmp_path / "old")
    genomes = [replace(genome, draft=genome.name == "b") for genome in read_genomes(GENOMES)]
    result = matrix(genomes, threads=1, checkpoint=tmp_path / "old")
    assert (result.resumed, [row.distance for row in result]) == (3, [3, 1, 4])
