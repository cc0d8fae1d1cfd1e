"""What a reconstruction says of each whole-genome duplication."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from dcjilp.ancestry.history.fusions import Change, changes
from dcjilp.ancestry.history.karyotypes import Karyotypes
from dcjilp.ancestry.history.places import Numbers, nodes
from dcjilp.common.messages import counted
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.tree import Tree
from dcjilp.genomes.witness import VANISHED, Witness

# By ancestor, the fewest and the most chromosomes that it has in equally good reconstructions.
Ranges = Mapping[str, tuple[int, int]]


def lost_duplicates(tree: Tree, branches: Sequence[DistanceResult]) -> tuple[int, ...]:
    """By branch. Only one at or below a duplication has any."""
    ploidy = dict(zip(tree.names, tree.ploidies, strict=True))
    return tuple(
        int(np.count_nonzero(branch.witness.first == VANISHED)) if ploidy[child] > 1 else 0
        for (_, child), branch in zip(tree.branches, branches, strict=True)
    )


def changes_after_duplication(
    branches: Sequence[DistanceResult],
    reference: Genome,
    branch: DistanceResult,
    variants: Callable[[Genome], Sequence[Numbers]],
) -> list[Change]:
    """`changes` on its own branch, from a node that has the copies and hangs from the parent."""
    parent = nodes(branches)[branch.genomes[0].name]
    copies = replace(branch.genomes[0], name="")  # No other node has the empty name.
    genes = np.arange(len(copies), dtype=np.int32)
    track, gene = np.divmod(genes, max(len(parent), 1))
    copying = replace(branch, genomes=(parent, copies), witness=Witness(genes[track == 0], gene))

    def homes(genome: Genome) -> Sequence[Numbers]:
        if genome is not copies:
            return variants(genome)
        return [own[gene] + track * (own.max(initial=0) + 1) for own in variants(parent)]

    after = replace(branch, genomes=(copies, branch.genomes[1]))
    return changes(Karyotypes([*branches, copying], reference), after, True, homes)


def duplication_name(times: int) -> str:
    return {2: "doubling", 3: "tripling"}.get(times, f"{times}-fold duplication")


def span(ends: tuple[int, int]) -> str:
    return " to ".join(f"{count:,}" for count in sorted(set(ends)))


def duplication_rows(
    tree: Tree, branches: Sequence[DistanceResult], ranges: Ranges
) -> Iterator[tuple[str, str]]:
    """For a summary."""
    for at, (child, times) in enumerate(tree.duplications):
        copies = branches[tree.branch_above[child]].genomes[0]
        before = counted(len(copies.chromosomes) // times, "chromosome")
        text = f"{duplication_name(times)} above {tree.names[child]}: {copies.name} has {before}"
        if len(set(ends := ranges[copies.name])) > 1:
            text += f", and {span(ends)} are as good"
        yield "" if at else "Polyploidy", text
    if tree.duplications:
        lost = counted(sum(lost_duplicates(tree, branches)), "copy", "copies")
        yield "Lost", f"{lost} after a duplication, which the score does not count"
