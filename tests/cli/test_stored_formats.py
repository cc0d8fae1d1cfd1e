"""Files that released versions wrote still open. Add to tests/stored, and never rewrite one."""

import shutil
from pathlib import Path

import pytest

STORED = Path(__file__).resolve().parents[1] / "stored"
GENOMES = STORED / "genomes.unimog"


@pytest.mark.parametrize("name", ["distance-1.json", "distance-2.json", "median-1.json"])
def test_results_verify(dcjilp, name):
    run = dcjilp("verify", STORED / name, GENOMES)
    assert (run.status, "Verified" in run.out) == (0, True)


def test_ancestors_verify(dcjilp):
    run = dcjilp("verify", STORED / "ancestors-1.json", STORED / "leaves.unimog")
    assert (run.status, "the score 5\n" in run.out) == (0, True)


def test_a_checkpoint_answers_every_pair(dcjilp):
    shutil.copyfile(STORED / "matrix-1.checkpoint", "old")
    run = dcjilp("matrix", GENOMES, "--jobs", 1, "--checkpoint", "old")
    assert "(3 from old)" in run.err
    assert [line.split("\t")[2] for line in run.out.splitlines()[1:]] == ["5", "1", "6"]
