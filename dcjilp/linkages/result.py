"""What a run of `linkage` returns."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from dcjilp.common.messages import counted, labelled, listed
from dcjilp.genomes.genome import Genome, chromosome_names
from dcjilp.genomes.tree import Tree
from dcjilp.linkages.events import Change, Step, labels, steps
from dcjilp.linkages.groups import FIRM, Groups
from dcjilp.linkages.homes import NOWHERE, Homes, homes_of
from dcjilp.linkages.paint import natural

# More ancestors or changes would push the answer off the screen, and longer names off their line.
ROWS_SHOWN, LETTERS_SHOWN = 30, 45


class Group(NamedTuple):
    """The `families` that an `ancestor` had on one chromosome, its `name` and its `support`."""

    ancestor: str
    name: str
    families: tuple[str, ...]
    support: float


@dataclass(frozen=True, eq=False)
class LinkageResult:
    """The [linkage groups](linkage.md) of each ancestor, and what happened to them on each branch.

    Attributes:
        tree: The tree, with the ancestors' names.
        genomes: The leaves, from left to right.
        elements: What names and colours chromosomes, as a genome with a chromosome for each: those
            of `paint`, or else the groups of the oldest ancestor.
        seconds: The time taken.
        numbers: Each shared family's place in the arrays of `homes`.
        found: By ancestor, the arrays behind `groups`.
    """

    tree: Tree
    genomes: tuple[Genome, ...] = field(repr=False)
    elements: Genome = field(repr=False)
    seconds: float
    numbers: Mapping[str, int] = field(repr=False)
    found: Mapping[str, Groups] = field(repr=False)

    @cached_property
    def groups(self) -> dict[str, tuple[Group, ...]]:
        """By the name of each ancestor, from the top down. The largest group comes first."""
        families = np.array(list(self.numbers), object)
        return {
            name: tuple(
                Group(name, label, tuple(families[own.homes == at]), float(own.support[at]))
                for at, label in enumerate(self.labels[name])
            )
            for name, own in self.found.items()
        }

    @property
    def left_out(self) -> dict[str, int]:
        """By ancestor, how many of its families are in no group."""
        return {name: own.genes - own.placed for name, own in self.found.items()}

    @cached_property
    def in_pieces(self) -> tuple[str, ...]:
        """The ancestors of whose chromosomes translocations have left only pieces."""
        return tuple(name for name, own in self.found.items() if not own.whole)

    @cached_property
    def changes(self) -> tuple[Change, ...]:
        """Each branch's fusions and fissions, from the top down, but for those of `in_pieces`."""
        return tuple(
            c for ends, own in self.steps.items() if own for c in self._changes(*ends, own)
        )

    @cached_property
    def homes(self) -> dict[str, Homes]:
        """By node, the chromosome or group of each family in `numbers`, negative if it has none."""
        leaves = {genome.name: homes_of(genome, self.numbers) for genome in self.genomes}
        return leaves | {name: own.homes for name, own in self.found.items()}

    @cached_property
    def painted(self) -> Homes:
        """Likewise, each family's place among the `elements`."""
        return homes_of(self.elements, self.numbers)

    @cached_property
    def labels(self) -> dict[str, list[str]]:
        """By node, the names of its chromosomes."""
        counts = {genome.name: len(genome.chromosomes) for genome in self.genomes}
        counts |= {name: len(own.support) for name, own in self.found.items()}
        return {name: self._name(self.homes[name], count) for name, count in counts.items()}

    @cached_property
    def steps(self) -> dict[tuple[str, str], list[Step]]:
        """By parent and child, the `changes` as numbers of chromosomes."""
        drafts, names = {g.name for g in self.genomes if g.draft}, self.tree.names
        branches = zip((names[at] for at in self.tree.parents[1:]), names[1:], strict=True)
        return {
            (parent, child): list(steps(self.homes[parent], self.homes[child], child in drafts))
            for parent, child in branches
            if parent not in self.in_pieces and child not in self.in_pieces
        }

    def summary(self, written: bool = False) -> str:
        """The text that `dcjilp linkage` prints, with a hint unless the groups were `written`."""
        table = [list(map(str, row)) for row in self.ancestor_rows()][: ROWS_SHOWN + 1]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = [""]
        for name, *cells, names in table:
            counts = map(str.rjust, cells, widths[1:])
            lines.append("  ".join([name.ljust(widths[0]), *counts, names]).rstrip())
        if (more := len(self.found) - ROWS_SHOWN) > 0:
            lines.append(f"and {more:,} more; --groups and --report give them all.")
        if self.changes:
            lines += ["", f"Changes of karyotype, by {self.named_by}:"]
        for change in self.changes[:ROWS_SHOWN]:
            doubt = f"; support {change.support:.0%}" if change.support <= FIRM else ""
            lines.append(f"  {change.parent} to {change.child}: {change}{doubt}")
        if (more := len(self.changes) - ROWS_SHOWN) > 0:
            lines.append(f"  and {more:,} more; --events and --report give them all.")
        if not written:
            lines += ["", "--out FILE writes the genes of each group."]
        return labelled(self.summary_rows()) + "".join(f"{line}\n" for line in lines)

    @property
    def named_by(self) -> str:
        """What the `elements` are, in words."""
        name = self.elements.name
        return f"the groups of {name}" if name in self.found else "the painted elements"

    def summary_rows(self) -> Iterator[tuple[str, str]]:
        """The first lines of the summary, each as a label and a text."""
        oldest, own = next(iter(self.found.items()))
        yield "Groups", f"{len(own.support):,} in the oldest ancestor, {oldest}"
        if self.in_pieces:
            yield (
                "Too little",
                f"translocations leave only pieces of the chromosomes of {listed(self.in_pieces)}, "
                "so their changes are not named; 'dcjilp ancestors' uses gene order to join them",
            )
        kinds = Counter(change.kind for change in self.changes for _ in range(change.times))
        events = (counted(n, kind, kind.replace("ion", "ions")) for kind, n in kinds.most_common())
        yield "Changes", ", ".join(events) or "none"
        placed = sum(own.placed for own in self.found.values())
        share = placed / sum(own.genes for own in self.found.values())
        yield "Genes", f"{int(1000 * share) / 10:g}% of the ancestors' are in a group"
        size = f"{len(self.genomes):,} leaves, {counted(len(self.found), 'ancestor')}"
        unrooted = "; unrooted, so --outgroup gives changes a direction"
        yield "Tree", size + unrooted * (not self.tree.directed)
        yield "Time", f"{self.seconds:.2f} s"

    def ancestor_rows(self) -> Iterator[list[object]]:
        """A header, and then each ancestor with the least support of its groups."""
        yield ["ancestor", "groups", "placed", "left out", "support", "names"]
        for name, own in self.found.items():
            names = sorted(self.labels[name], key=lambda one: ("+" not in one, natural(one)))
            fit = bisect(list(accumulate(len(label) + 2 for label in names)), LETTERS_SHOWN)
            shown = listed(names, max(fit, 1)) if own.whole else "(pieces)"
            counts = (f"{n:,}" for n in (len(names), own.placed, own.genes - own.placed))
            yield [name, *counts, f"{own.support.min():.0%}" if names else "", shown]

    def _changes(self, parent: str, child: str, steps: Sequence[Step]) -> Iterator[Change]:
        above, below = self.homes[parent], self.homes[child]
        split = [step for step in steps if step.kind == "fission"]
        links = [link for step in split for link in zip(step.above, step.below, strict=True)]
        # The parent's groups as the branch's fissions leave them.
        names = dict(zip(links, self._name(_divided(above, below, links), len(links)), strict=True))
        for step in steps:
            own = zip(step.above, step.below, strict=True)
            parts = {names.get(link, self.labels[parent][link[0]]) for link in own}
            ends = (self.found.get(parent), step.above), (self.found.get(child), step.below)
            support = min(float(end.support[list(groups)].min()) for end, groups in ends if end)
            plain = self.tree.directed or step.kind == "translocation"
            kind = step.kind if plain else "fusion or fission"
            yield Change(parent, child, kind, tuple(sorted(parts, key=natural)), support)

    def _name(self, homes: Homes, count: int) -> list[str]:
        names = chromosome_names(self.elements)
        return labels(self.painted, names, homes, max(count, homes.max() + 1))[:count]


def _divided(above: Homes, below: Homes, links: Sequence[tuple[int, int]]) -> Homes:
    """The genes of each link by its number, and after them the chromosomes above that have none."""
    split = np.isin(above, [NOWHERE, *(one for one, _ in links)])
    homes = np.where(split, NOWHERE, above + len(links))
    for number, (one, other) in enumerate(links):
        homes[(above == one) & (below == other)] = number
    return homes
