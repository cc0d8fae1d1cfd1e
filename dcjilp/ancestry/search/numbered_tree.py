"""An unrooted tree in numbers, as the search sees it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from dcjilp.genomes.tree import Tree

Edge = tuple[int, int]


@dataclass(frozen=True)
class NumberedTree:
    """The ancestors are the first nodes, the leaves follow, and no branch starts at a leaf."""

    ancestors: int
    branches: tuple[Edge, ...]

    @classmethod
    def of(cls, tree: Tree) -> "NumberedTree":
        """With the nodes and branches in the order of the tree's own lists."""
        number = {name: node for node, name in enumerate(tree.ancestors + tree.leaves)}
        return cls(len(tree.ancestors), tuple((number[a], number[b]) for a, b in tree.branches))

    @classmethod
    def star(cls, leaves: int) -> "NumberedTree":
        return cls(1, tuple((0, leaf) for leaf in range(1, leaves + 1)))

    @cached_property
    def neighbours(self) -> Sequence[Sequence[int]]:
        around: list[list[int]] = [[] for _ in range(len(self.branches) + 1)]
        for one, other in self.branches:
            around[one].append(other)
            around[other].append(one)
        return around

    @cached_property
    def descent(self) -> Sequence[Edge]:
        """The branches as parent and child when the tree hangs from node 0, from the top down."""
        pairs = [(0, child) for child in self.neighbours[0]]
        for above, node in pairs:
            pairs.extend((node, child) for child in self.neighbours[node] if child != above)
        return pairs

    @cached_property
    def _parents(self) -> dict[int, int]:
        return {child: parent for parent, child in self.descent}

    @cached_property
    def _numbers(self) -> dict[Edge, int]:
        return {edge: at for at, edge in enumerate(self.branches)}

    def branch_between(self, one: int, other: int) -> tuple[int, bool]:
        """Its number, and whether it starts at the other."""
        turned = (one, other) not in self._numbers
        return self._numbers[(other, one) if turned else (one, other)], turned

    def around(self, ancestors: Sequence[int]) -> list[Edge]:
        """The branches at these connected ancestors, depth first from the first of them."""
        inside, found = set(ancestors), []
        stack = [(ancestors[0], other) for other in reversed(self.neighbours[ancestors[0]])]
        while stack:
            found.append(edge := stack.pop())
            above, node = edge
            if node in inside:
                stack += [(node, far) for far in reversed(self.neighbours[node]) if far != above]
        return found

    def path(self, one: int, other: int) -> list[int]:
        """The nodes from one to the other, both included."""
        up, down = [one], [other]
        for line in (up, down):
            while line[-1]:
                line.append(self._parents[line[-1]])
        while min(len(up), len(down)) > 1 and up[-2] == down[-2]:
            del up[-1], down[-1]
        return up + down[-2::-1]
