"""Run the main commands of the `dcjilp` on PATH, in a scratch folder, and check their answers.

This is the test of a wheel or a conda package, so it needs only the standard library.
With --conda, it leaves out what conda-forge has no libraries for.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def dcjilp(arguments):
    print("dcjilp", arguments, flush=True)
    return subprocess.check_output(["dcjilp", *shlex.split(arguments)], encoding="utf-8")


def verified(command, files, options=""):
    text = dcjilp(f"{command} {files} {options} --json")
    Path("result.json").write_text(text, "utf-8")
    dcjilp(f"verify result.json {files}")
    return json.loads(text)


def main(conda):
    pair = verified("distance", "pair.unimog", "--plot pair.png --report pair.html")
    assert pair["distance"] == 6

    dcjilp("simulate --genes 24 --families 8 --theta 1 --genomes 3 --out three.unimog")
    results = [
        verified("distance", "three.unimog", f"--pair G1 G2 --backend {backend}")
        for backend in (["bnb", "ilp"] if conda else ["bnb", "ilp", "cpsat"])
    ]
    assert {(r["distance"], r["optimal"]) for r in results} == {(results[0]["distance"], True)}
    verified("median", "three.unimog", "--time-limit 3")
    dcjilp("simulate --genes 60 --gamma 0.02 --tree random --genomes 5 --out five.unimog")
    verified("ancestors", "five.unimog", "--time-limit 3")

    plastomes = shlex.join(path.as_posix() for path in sorted(Path("plastomes").glob("*.gb")))
    dcjilp(f"matrix {plastomes} --tree-out tree.nwk")
    verified("ancestors", plastomes, "--tree tree.nwk --time-limit 3")
    assert "alpinum" in dcjilp(f"cluster {plastomes}")
    assert dcjilp(f"linkage {plastomes} --tree tree.nwk")
    if not conda:
        verified("distance", "dna/pA.fasta dna/pB.fasta")


if __name__ == "__main__":
    os.environ["PYTHONWARNINGS"] = "error::FutureWarning"  # as from a newer NumPy
    with TemporaryDirectory() as folder, chdir(folder):
        shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
        main(conda="--conda" in sys.argv)
