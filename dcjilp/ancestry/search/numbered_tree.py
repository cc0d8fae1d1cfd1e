"""A tree in numbers, as the search sees it: without a root, but each branch with its direction."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from dcjilp._ancestry import TreeBranch
from dcjilp.genomes.tree import Tree

NodePair = tuple[int, int]


@dataclass(frozen=True)
class NumberedTree:
    """The ancestors are the first nodes, the leaves follow, and no branch starts at a leaf."""

    ancestors: int
    branches: tuple[TreeBranch, ...]

    @classmethod
    def of(cls, tree: Tree) -> "NumberedTree":
        """With the nodes and branches in the order of the tree's own lists."""
        number = {name: node for node, name in enumerate(tree.ancestors + tree.leaves)}
        branches = (
            TreeBranch((number[a], number[b]), 0 if directed else None, times)
            for (a, b), directed, times in zip(
                tree.branches, tree.directions, tree.branch_multiplicities, strict=True
            )
        )
        return cls(len(tree.ancestors), tuple(branches))

    @classmethod
    def star(cls, leaves: int) -> "NumberedTree":
        return cls(1, tuple(TreeBranch((0, leaf)) for leaf in range(1, leaves + 1)))

    @cached_property
    def ends(self) -> Sequence[NodePair]:
        return [branch.nodes for branch in self.branches]

    @cached_property
    def neighbours(self) -> Sequence[Sequence[int]]:
        around: list[list[int]] = [[] for _ in range(len(self.branches) + 1)]
        for one, other in self.ends:
            around[one].append(other)
            around[other].append(one)
        return around

    @cached_property
    def ploidies(self) -> Sequence[int]:
        """By node. A branch to one above 1 starts at its parent, and follows the branch to that."""
        found = [1] * len(self.neighbours)
        for branch in self.branches:
            found[branch.nodes[1]] = found[branch.nodes[0]] * branch.multiplicity
        return found

    @cached_property
    def duplicated(self) -> bool:
        return any(branch.multiplicity > 1 for branch in self.branches)

    @cached_property
    def descent(self) -> Sequence[NodePair]:
        """The branches as parent and child when the tree hangs from node 0, from the top down."""
        pairs = [(0, child) for child in self.neighbours[0]]
        for above, node in pairs:
            pairs.extend((node, child) for child in self.neighbours[node] if child != above)
        return pairs

    @cached_property
    def _parents(self) -> dict[int, int]:
        return {child: parent for parent, child in self.descent}

    @cached_property
    def _numbers(self) -> dict[NodePair, tuple[int, bool]]:
        """Of the branch from one node to another, and whether it is written the other way."""
        forward = {ends: (at, False) for at, ends in enumerate(self.ends)}
        return forward | {(b, a): (at, True) for at, (a, b) in enumerate(self.ends)}

    def part(
        self, ancestors: Sequence[int]
    ) -> tuple["NumberedTree", list[int], list[tuple[int, bool]]]:
        """Connected ancestors with their neighbours as leaves, which follow each other as here.

        Also the number that each of its nodes and branches has here, and if the branch was turned.
        """
        number, branches, origins = {node: at for at, node in enumerate(ancestors)}, [], []
        stack = [(ancestors[0], other) for other in reversed(self.neighbours[ancestors[0]])]
        while stack:
            near, node = stack.pop()
            if node in number:
                stack += [(node, far) for far in reversed(self.neighbours[node]) if far != near]
            at, turned = self._numbers[near, node]
            ends = number[near], number.setdefault(node, len(number))
            branches.append(self.branches[at].between(ends, turned))
            origins.append((at, turned))
        return NumberedTree(len(ancestors), tuple(branches)), list(number), origins

    def path(self, one: int, other: int) -> list[int]:
        """The nodes from one to the other, both included."""
        up, down = [one], [other]
        for line in (up, down):
            while line[-1]:
                line.append(self._parents[line[-1]])
        while min(len(up), len(down)) > 1 and up[-2] == down[-2]:
            del up[-1], down[-1]
        return up + down[-2::-1]
