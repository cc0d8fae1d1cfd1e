"""Scores on published trees against GASTS and MGRA, and the time against GASTS."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import ancestors
from benchmarks.bench import Bench
from benchmarks.process import measure
from dcjilp.formats.genes import signed
from dcjilp.formats.newick import write_tree

SECONDS = 15
# A tree, some of its leaves, a shape, and the score to meet; see docs/benchmarks/ancestors.md.
KNOWN = (
    ("mammals6", ("human", "mouse", "rat"), "linear", 968),
    ("mammals6", ("human", "mouse", "dog"), "linear", 1094),
    ("mammals6", (), "any", 1711),
    ("mammals6", (), "linear", 1737),
    ("pathgroups5", (), "any", 1467),
    ("pathgroups5", (), "linear", 1468),
    ("mammal_x", (), "linear", 610),
)
# The share of GASTS's time that is our limit, which does not cover starting Python.
RACE_SHARE = 0.6


def run(bench: Bench) -> None:
    answers = []
    for name, leaves, shape, known in KNOWN:
        case = ancestors.published(bench, name, leaves)
        if answer := ancestors.solve(bench, case, shape, SECONDS):
            answers.append(answer)
            claim = f"{case.name}, {shape}, scores at most {known}"
            bench.target(claim, answer.score <= known, str(answer.score))
    ancestors.report(bench, answers)
    for shape in ("any", "linear"):
        race(bench, ancestors.published(bench, "mammals6"), shape)


def race(bench: Bench, case: ancestors.Case, shape: str) -> None:
    claim = f"{case.name}, {shape}: below GASTS's score in less than its time"
    if bench.options.gasts is None:
        bench.target(claim, None, "--gasts names no copy")
    elif (peer := gasts(bench, case, shape)) is not None:
        score, seconds = peer
        limit = RACE_SHARE * seconds * ancestors.MOST_SECONDS / bench.options.cap
        if ours := ancestors.solve(bench, case, shape, limit):
            measured = f"{ours.score} in {ours.seconds:.1f} s, against {score} in {seconds:.1f} s"
            bench.target(claim, ours.score < score and ours.seconds < seconds, measured)


def gasts(bench: Bench, case: ancestors.Case, shape: str) -> tuple[int, float] | None:
    """The score and the seconds of one run with its defaults. It writes beside its input."""
    with TemporaryDirectory() as folder:
        lines = []
        for genome in case.genomes:
            lines.append(f">{genome.name}")
            lines += (
                " ".join([*map(signed, c.families, c.forward), "$"]) for c in genome.chromosomes
            )
        Path(folder, "leaves").write_text("\n".join(lines) + "\n")
        tree = Path(folder, "tree")
        write_tree(case.tree, tree)
        tree.write_text(re.sub(r"\)\w+", ")", tree.read_text()))  # It takes no inner labels.
        circles = "relaxedDCJ" if shape == "any" else "strict"
        command = ["java", "-cp", bench.options.gasts, "gasts.GASTS", "tree", "leaves"]
        run = measure(
            [*command, 8, 2, 1, "false", "linear", circles],
            seconds=bench.options.peer_cap,
            memory_mib=bench.options.memory,
            cwd=Path(folder),
        )
        if not run.ok:
            bench.say(f"GASTS failed: {run.complaint}")
            return None
        summary = Path(folder, "summary_tree").read_text()
    return int(summary.partition("all genomes")[0].split()[-1]), run.seconds
