"""A reconstruction as tables, each with its header first, and its tree as an outline."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from dcjilp.ancestry.history.duplications import Ranges, lost_duplicates, span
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
_DUPLICATION_COLUMNS = "multiplicity", "lost_duplicates"

# By ancestor, the stability of each adjacency. Empty if it was not measured.
Stability = Mapping[str, Sequence[float]]


def stable_share(shares: Iterable[float]) -> str:
    """The adjacencies that all runs have, rounded down so that 100% means every one."""
    stable = [share == 1 for share in shares]
    return f"{1000 * sum(stable) // len(stable) / 10:g}%" if stable else "100%"


def branch_rows(
    tree: Tree, branches: Sequence[DistanceResult], counts: Sequence[StepCounts | None]
) -> Iterator[list[object]]:
    """Only a tree with duplications has the columns for them."""
    kinds, more = (f"{kind}s" for kind in Operation), 2 if tree.duplications else 0
    yield ["parent", "child", "distance", "lower_bound", *kinds, *_DUPLICATION_COLUMNS[:more]]
    duplicates = zip(tree.branch_multiplicities, lost_duplicates(tree, branches), strict=True)
    for branch, own, cells in zip(branches, counts, duplicates, strict=True):
        names, events = [g.name for g in branch.genomes], [own and own[k] for k in Operation]
        yield [*names, branch.distance, branch.lower_bound, *events, *cells[:more]]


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


def outline(
    tree: Tree, branches: Sequence[DistanceResult], stability: Stability, ranges: Ranges
) -> Iterator[str]:
    """A line for each node, with the branch above it."""
    genomes = nodes(branches)
    rows = [["", "distance", "genes", "linear", "circular", "stable", "as good" * bool(ranges)]]
    for node, (name, twig) in enumerate(zip(tree.names, _twigs(tree), strict=True)):
        if name not in genomes:
            rows.append(["(root)", f"{branches[0].distance:,}*", "", "", "", "", ""])
            continue
        distance = ""
        if node:
            joined = tree.rooted and tree.parents[node] == 0
            distance = "*" if joined else f"{branches[tree.branch_above[node]].distance:,}"
        counts = (f"{n:,}" for n in (len(genomes[name]), *count_chromosomes(genomes[name])))
        times = f" (x{tree.multiplicities[node]})" * (tree.multiplicities[node] > 1)
        tied = span(ranges[name]) if name in ranges else ""
        rows.append([twig + name + times, distance, *counts, _stable(stability, name), tied])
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
