"""A reconstruction as tables, each with its header first, and its tree as an outline."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from dcjilp.ancestry.history.karyotypes import COLUMNS, Karyotypes
from dcjilp.ancestry.history.places import nodes
from dcjilp.ancestry.search.stability import Side, adjacencies
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.shapes import count_chromosomes
from dcjilp.genomes.tree import Tree
from dcjilp.scenarios.counts import StepCounts
from dcjilp.scenarios.layout import Operation

SHARE_DIGITS = 4

# By ancestor, the stability of each adjacency. Empty if it was not measured.
Stability = Mapping[str, Sequence[float]]


def stable_share(shares: Iterable[float]) -> str:
    """The adjacencies that all runs have, rounded down so that 100% means every one."""
    stable = [share == 1 for share in shares]
    return f"{1000 * sum(stable) // len(stable) / 10:g}%" if stable else "100%"


def branch_rows(
    branches: Sequence[DistanceResult], counts: Sequence[StepCounts | None]
) -> Iterator[list[object]]:
    yield ["parent", "child", "distance", "lower_bound", *(f"{kind}s" for kind in Operation)]
    for branch, own in zip(branches, counts, strict=True):
        names = (genome.name for genome in branch.genomes)
        yield [*names, branch.distance, branch.lower_bound, *(own and own[k] for k in Operation)]


def piece_rows(branches: Sequence[DistanceResult], reference: Genome) -> Iterator[list[object]]:
    """Each piece of each chromosome, with the nodes from the top down."""
    karyotypes = Karyotypes(branches, reference)
    yield list(COLUMNS)
    for genome in nodes(branches).values():
        yield from karyotypes.rows(genome)


def ancestor_rows(
    tree: Tree, ancestors: Sequence[Genome], stability: Stability
) -> Iterator[list[object]]:
    """Each ancestor, with two leaves whose last common ancestor it is."""
    ends: dict[str, tuple[str, str]] = {}
    for name, children in zip(tree.names[::-1], tree.children[::-1], strict=True):
        below = [ends[tree.names[child]] for child in children] or [(name, name)]
        ends[name] = below[0][0], below[-1][1]
    yield ["ancestor", "joins", "genes", "linear", "circular", "stable"]
    for genome in ancestors:
        leaves, stable = " and ".join(ends[genome.name]), _stable(stability, genome.name)
        yield [genome.name, leaves, len(genome), *count_chromosomes(genome), stable]


def adjacency_rows(ancestors: Sequence[Genome], stability: Stability) -> Iterator[list[object]]:
    """Each adjacency of each ancestor. `position` counts the genes before it."""
    sides = ("left_family", "left_strand", "right_family", "right_strand")
    yield ["ancestor", "chromosome", "position", *sides, "stability"]
    for genome in ancestors:
        shares = (round(share, SHARE_DIGITS) for share in stability.get(genome.name, ()))
        for number, chromosome in enumerate(genome.chromosomes, 1):
            for at, (left, right) in enumerate(adjacencies(chromosome), int(chromosome.circular)):
                yield [genome.name, number, at, *_cells(left), *_cells(right), next(shares, None)]


def outline(tree: Tree, branches: Sequence[DistanceResult], stability: Stability) -> Iterator[str]:
    """A line for each node, with the branch above it."""
    genomes = nodes(branches)
    rows = [["", "distance", "genes", "linear", "circular", "stable"]]
    for node, (name, twig) in enumerate(zip(tree.names, _twigs(tree), strict=True)):
        if name not in genomes:
            rows.append(["(root)", f"{branches[0].distance:,}*", "", "", "", ""])
            continue
        distance = ""
        if node:
            joined = tree.rooted and tree.parents[node] == 0
            distance = "*" if joined else f"{branches[tree.branch_above[node]].distance:,}"
        counts = (f"{n:,}" for n in (len(genomes[name]), *count_chromosomes(genomes[name])))
        rows.append([twig + name, distance, *counts, _stable(stability, name)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *cells in rows:
        yield "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip()
    if tree.rooted:
        yield "* The root has no genome, so its two branches count as one, without a direction."


def _cells(side: Side) -> tuple[str | None, int | None]:
    return (None, None) if side is None else (side[0], 1 if side[1] else -1)


def _stable(stability: Stability, name: str) -> str:
    return stable_share(stability[name]) if name in stability else ""


def _twigs(tree: Tree) -> Iterator[str]:
    """The lines that lead to each node."""
    yield ""
    indents = [""]
    for node, parent in enumerate(tree.parents[1:], 1):
        last = node == tree.children[parent][-1]
        yield indents[parent] + ("`- " if last else "|- ")
        indents.append(indents[parent] + ("   " if last else "|  "))
