import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
FULL = Path("/dev/full")


@pytest.mark.skipif(not FULL.exists(), reason="no device that is always full")
@pytest.mark.parametrize("command", ["distance", "import", "matrix", "scenario"])
def test_a_full_standard_output_is_one_line(command):
    with FULL.open("w") as full:
        run = subprocess.run(
            [sys.executable, "-m", "dcjilp", command, "examples/pair.unimog"],
            cwd=ROOT,
            stdout=full,
            stderr=subprocess.PIPE,
            text=True,
        )
    assert run.returncode == 2
    assert run.stderr.splitlines()[-1].startswith("error: standard output: cannot write")
    assert "Traceback" not in run.stderr
