"""What --min-block 3 does to the time and the gap of the ten hard vertebrate pairs."""

import json
import re

from benchmarks.bench import Bench
from benchmarks.process import DCJILP
from benchmarks.suites import hard, reference

READINGS = {"genes": [], "blocks": ["--min-block", 3]}
# Seconds past the time limit, to start and to write.
GRACE = 10


def run(bench: Bench) -> None:
    options, rows = bench.options, []
    threads = ["--threads", options.threads] if options.threads else []
    for name, files in reference.chosen_files(bench, hard.NAMES).items():
        for reading, flags in READINGS.items():
            command = [*DCJILP, "distance", *files, *flags, *threads, "--time-limit", options.cap]
            done = bench.measure([*command, "--json"], options.cap + GRACE)
            if not done.ok:
                bench.fail(f"{name}, as {reading}: {done.complaint}")
                continue
            result = json.loads(done.stdout)
            left = re.search(r"([\d.]+%) of", done.stderr) if flags else None
            row = {"pair": name, "reading": reading, "left": left[1] if left else "100%"}
            row |= {key: result[key] for key in ("lower_bound", "distance")}
            rows.append(row | {"seconds": done.seconds})
            bench.record(**rows[-1])
    bench.table(rows)
