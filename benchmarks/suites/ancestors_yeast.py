"""The eight yeasts without the genome duplication, against the curated ancestor."""

import dcjilp
from benchmarks import ancestors
from benchmarks.bench import Bench
from dcjilp.genomes.shapes import count_chromosomes

UNDUPLICATED = (
    *("Lthermotolerans", "Lwaltii", "Lkluyveri", "Ecymbalariae"),
    *("Egossypii", "Klactis", "Zrouxii", "Tdelbrueckii"),
)
MOST_SECONDS, SECONDS = 120, 100


def run(bench: Bench) -> None:
    case = ancestors.published(bench, "ygob", UNDUPLICATED)
    if (answer := ancestors.solve(bench, case, "inputs", SECONDS)) is None:
        return
    ancestors.report(bench, [answer], MOST_SECONDS)
    (parent,) = (answer.ancestors[a] for a, b in case.tree.branches if b == "Zrouxii")
    (curated,) = dcjilp.read_genomes(bench.options.data / "trees" / "ygob" / "ancestor.unimog")
    linear, circular = count_chromosomes(parent)
    bench.target(
        "the parent of Zrouxii has 7 to 9 linear chromosomes",
        7 <= linear <= 9 and not circular,
        f"{linear} linear and {circular} circular",
    )
    both, found, true = ancestors.agreement(parent, curated)
    bench.target(
        "its precision and recall against the curated ancestor are at least 0.97",
        both >= 0.97 * max(found, true),
        f"{both / found:.4f} and {both / true:.4f}",
    )
