"""The ILP of ding or ding-cf in SCIP: python -m benchmarks.baselines.ding SCRIPT PAIR MODEL SECONDS

The two scripts take the same options, and the objective of either's program is the distance.
"""

import subprocess
import sys
import time

from pyscipopt import Model

from benchmarks.baselines.scip import finish, solve

FLAGS = {"matching": "-mm", "exemplar-indel": "-em", "intermediate": "-im"}


def main(script: str, pair: str, matching_model: str, seconds: str) -> None:
    deadline = time.monotonic() + float(seconds)
    writer = [sys.executable, script, pair, FLAGS[matching_model]]
    # ding logs every vertex and edge; only the end of the log can explain a failure.
    written = subprocess.run([*writer, "--writeilp", "ding.lp"], stderr=subprocess.PIPE)
    if written.returncode:
        sys.exit(written.stderr[-1000:].decode(errors="replace"))
    model = Model()
    model.hideOutput()
    model.readProblem("ding.lp")
    finish(solve(model, deadline))


if __name__ == "__main__":
    main(*sys.argv[1:])
