"""Six apes with all their synteny blocks: the ancestors' chromosomes, by an independent referee."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import dcjilp
from benchmarks import ancestors
from benchmarks.bench import Bench
from dcjilp.formats.newick import read_tree

SEEDS, SECONDS = 3, 30
# Cytogenetics gives the great apes' ancestors 24 chromosomes. With chimeras they score 2,346.
CHROMOSOMES, UNCONSTRAINED, MARGIN = 24, 2346, 0.02
# Stricter than the search's own rule: but for one stray piece, no leaf has a smaller chromosome.
FEWEST_BLOCKS = 13


def run(bench: Bench) -> None:
    folder = bench.options.data / "backbones" / "apes"
    leaves, tree = folder / "genomes.unimog", read_tree(folder / "tree.nwk")
    answers, genomes = [], dcjilp.read_genomes(leaves)
    for seed in bench.seeds(SEEDS):
        case = ancestors.Case(f"apes_seed{seed}", genomes, tree)
        if (answer := ancestors.solve(bench, case, "inputs", SECONDS, seed)) is None:
            continue
        answers.append(answer)
        made = list(answer.ancestors.values())
        counts, least = (
            [len(g.chromosomes) for g in made],
            min(len(c) for g in made for c in g.chromosomes),
        )
        bench.target(
            f"seed {seed}: each ancestor has {CHROMOSOMES} chromosomes, and none is a scrap",
            set(counts) == {CHROMOSOMES} and least >= FEWEST_BLOCKS,
            f"{counts}, the smallest with {least} blocks",
        )
        bench.target(
            f"seed {seed}: the score is within {MARGIN:.0%} of {UNCONSTRAINED:,}",
            answer.score <= (1 + MARGIN) * UNCONSTRAINED,
            str(answer.score),
        )
        referee(bench, f"seed {seed}: the referee finds no chimera", leaves, made)
    ancestors.report(bench, answers)


def referee(bench: Bench, claim: str, leaves: Path, made: list[dcjilp.Genome]) -> None:
    script = bench.options.data.parent / "tools" / "chimeras.py"
    if not script.exists():
        bench.target(claim, None, "tools/chimeras.py is not beside the data")
        return
    with TemporaryDirectory() as folder:
        dcjilp.write_genomes(made, written := Path(folder, "ancestors.unimog"))
        lines = subprocess.check_output([sys.executable, script, leaves, written], text=True)
    clean = lines.count("unsupported: []")
    bench.target(claim, clean == len(made), f"{clean} of {len(made)} ancestors have none")
