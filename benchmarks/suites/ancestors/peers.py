"""Scores on published trees against GASTS and MGRA. With --gasts, GASTS is run too."""

import re
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import ancestors
from benchmarks.bench import Bench, Crash
from benchmarks.jobs import Job, solved
from benchmarks.process import measure
from dcjilp import Genome
from dcjilp.formats.genes import signed
from dcjilp.formats.newick import write_tree
from dcjilp.genomes.tree import Tree

SECONDS = 15
# A tree, some of its leaves, a shape, the peer's score, and the runs of GASTS that it is best of.
KNOWN = (
    ("mammals6", ("human", "mouse", "rat"), "linear", 978, 1),
    ("mammals6", ("human", "mouse", "dog"), "linear", 1114, 1),
    ("mammals6", (), "any", 1711, 1),
    ("mammals6", (), "linear", 1758, 1),
    ("pathgroups5", (), "any", 1467, 10),
    ("pathgroups5", (), "linear", 1468, 10),
    ("mammal_x", (), "linear", 610, 0),  # By MGRA, as GASTS needs equal content.
)


def jobs(bench: Bench) -> Iterator[Job]:
    for data, leaves, shape, score, tries in KNOWN:
        if bench.wants(name := "_".join([data, *leaves, shape])):
            case = ancestors.published(bench, data, leaves)
            known = score, [(*case, shape)] * tries
            yield ancestors.job(bench, name, *case, SECONDS, "--shape", shape, known=known)


def run(bench: Bench) -> None:
    for job, answer in solved(bench, jobs(bench), verify=True):
        (_, ours), (theirs, tries) = answer.interval, job.known
        afresh = [gasts(bench, *given) for given in tries if bench.options.gasts]
        bench.record(case=job.name, **answer.row(), known=theirs, gasts=min(afresh, default=None))
        bench.target(f"{job.name} scores at most {theirs}", ours <= theirs, str(ours))
    bench.table(bench.rows)


def gasts(bench: Bench, genomes: list[Genome], tree: Tree, shape: str) -> int:
    """The score of one run with its defaults. It writes beside its input."""
    lines = []
    for genome in genomes:
        lines.append(f">{genome.name}")
        lines += (" ".join([*map(signed, c.families, c.forward), "$"]) for c in genome.chromosomes)
    with TemporaryDirectory() as folder:
        Path(folder, "leaves").write_text("\n".join(lines) + "\n")
        write_tree(tree, newick := Path(folder, "tree"))
        newick.write_text(re.sub(r"\)\w+", ")", newick.read_text()))  # It takes no inner labels.
        command = ["java", "-cp", bench.options.gasts, "gasts.GASTS", "tree", "leaves", 8, 2, 1]
        command += ["false", "linear", "relaxedDCJ" if shape == "any" else "strict"]
        caps = {"seconds": bench.options.peer_cap, "memory_mib": bench.options.memory}
        if not (run := measure(command, **caps, cwd=Path(folder))).ok:
            raise Crash(f"GASTS: {run.complaint}")
        summary = Path(folder, "summary_tree").read_text()
    return int(summary.partition("all genomes")[0].split()[-1])
