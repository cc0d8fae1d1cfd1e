"""What a simulation returns: the genomes, and what really happened to them."""

from dataclasses import asdict, astuple, dataclass, fields, replace
from itertools import compress, islice
from operator import not_

from dcjilp.common.arguments import path
from dcjilp.common.messages import counted
from dcjilp.formats.newick import write_tree
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.tree import Tree

_ALWAYS_SHOWN = "inversions", "insertions", "deletions", "duplications"


@dataclass(frozen=True)
class TrueEvents:
    """What happened on one branch. `losses` are the copies lost after whole-genome duplications."""

    inversions: int = 0
    insertions: int = 0
    deletions: int = 0
    duplications: int = 0
    translocations: int = 0
    fusions: int = 0
    fissions: int = 0
    losses: int = 0

    @property
    def total(self) -> int:
        """Without the losses, which cost nothing."""
        return sum(astuple(self)) - self.losses


@dataclass(frozen=True)
class Simulation:
    """For each node of `tree`, in its order: a genome, and the events on the branch above it.

    The tree has a node with one child just before each whole-genome duplication.
    """

    tree: Tree
    nodes: tuple[Genome, ...]
    history: tuple[TrueEvents, ...]
    # Whether neither a tree nor a duplication was asked for, so that each leaf has one branch.
    star: bool = False

    @property
    def ancestor(self) -> Genome:
        """The genome of the root."""
        return self.nodes[0]

    @property
    def ancestors(self) -> tuple[Genome, ...]:
        """The genomes of all inner nodes, the root's first."""
        return tuple(compress(self.nodes, self.tree.children))

    @property
    def genomes(self) -> tuple[Genome, ...]:
        """The leaves."""
        return tuple(compress(self.nodes, map(not_, self.tree.children)))

    @property
    def events(self) -> tuple[TrueEvents, ...]:
        """What happened on the branch above each leaf."""
        return tuple(compress(self.history, map(not_, self.tree.children)))

    def summary(self) -> str:
        """The text that `dcjilp simulate` ends with."""
        if not self.star:
            leaves = counted(len(self.genomes), "leaf", "leaves")
            events = counted(sum(branch.total for branch in self.history), "event")
            return f"{leaves} after {events} on {len(self.history) - 1:,} branches\n"
        lines = []
        for genome, branch in zip(self.genomes, self.events, strict=True):
            shown = (item for item in asdict(branch).items() if item[1] or item[0] in _ALWAYS_SHOWN)
            history = ", ".join(counted(n, kind[:-1]) for kind, n in shown)
            lines.append(f"{genome.name}: {counted(len(genome), 'gene')} after {history}\n")
        return "".join(lines)

    def write_events(self, target: Source) -> None:
        """Write the true event counts as a TSV table."""
        tree = self.tree
        nodes = zip(self.nodes, self.history, tree.parents, tree.multiplicities, strict=True)
        rows = [
            {"genome": genome.name, "genes": len(genome), **asdict(branch), "events": branch.total}
            | {"parent": tree.names[parent], "multiplicity": times}
            for genome, branch, parent, times in islice(nodes, 1, None)
        ]
        columns = ["genome", "genes", *_ALWAYS_SHOWN, "events"]
        columns += ["parent"] * (not self.star) + ["multiplicity"] * bool(tree.duplications)
        others = [kind.name for kind in fields(TrueEvents) if kind.name not in columns]
        columns += [kind for kind in others if any(row[kind] for row in rows)]
        save_tsv([columns, *([row[column] for column in columns] for row in rows)], target)

    def write_tree(self, target: Source) -> None:
        """Write the tree in Newick, with event counts as lengths."""
        totals = (branch.total for branch in self.history[1:])
        write_tree(replace(self.tree, lengths=(None, *totals)), path("target", target))
