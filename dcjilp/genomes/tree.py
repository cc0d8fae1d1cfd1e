"""A phylogenetic tree, held in flat columns so that no depth is too great."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from dcjilp.common.errors import InputError

NO_PARENT = -1


@dataclass(frozen=True)
class Tree:
    """Nodes in the order of their opening in Newick: the root is 0, and a parent comes first.

    Each node has a name of its own, and no child or at least two. `lengths` are those of the
    branches above the nodes. It is `directed` if its top is known to be the oldest node. Make one
    with `build` or `from_branches`, which see to all that.

    The last step may be `duplicated`, which adds nodes with one child. `duplications` then has each
    such child, with the copies that its branch makes of the genome.
    """

    names: tuple[str, ...]
    parents: tuple[int, ...]
    lengths: tuple[float | None, ...]
    directed: bool = False
    duplications: tuple[tuple[int, int], ...] = ()

    @classmethod
    def build(
        cls,
        names: Sequence[str | None],
        parents: Sequence[int],
        lengths: Sequence[float | None] | None = None,
        directed: bool | None = None,
    ) -> "Tree":
        """From nodes in preorder. One with one child is left out; the nameless get A1, A2...

        Tree programs write an unrooted tree with three children at the top, so by default only
        one with two is `directed`.
        """
        spans = list(lengths or [None] * len(names))
        children = Counter(parents)
        kept: list[int] = []
        place = {NO_PARENT: NO_PARENT}
        for node, parent in enumerate(parents):
            if parent != NO_PARENT and children[parent] == 1:
                above, own = spans[parent], spans[node]
                spans[node] = None if above is None or own is None else above + own
            if children[node] == 1:
                place[node] = place[parent]
            else:
                place[node] = len(kept)
                kept.append(node)

        if len(kept) == 1:
            raise InputError("the tree has only one leaf; give one with more")
        taken = Counter(name for node in kept if (name := names[node]))
        for name, times in taken.items():
            if times > 1:
                raise InputError(f"{times} nodes are named {name!r}; give each its own name")
        unused = (name for number in count(1) if (name := f"A{number}") not in taken)
        labels = [names[node] for node in kept]
        if children[kept[0]] == 2 and "root" not in taken:
            labels[0] = labels[0] or "root"
        return cls(
            tuple(label or next(unused) for label in labels),
            tuple(place[parents[node]] for node in kept),
            (None, *(spans[node] for node in kept[1:])),
            children[kept[0]] == 2 if directed is None else directed,
        )

    @classmethod
    def from_branches(cls, branches: Iterable[tuple[str, str]]) -> "Tree":
        """The unrooted tree of these pairs of names, hung from the first inner node among them."""
        neighbours = defaultdict(list)
        for one, other in branches:
            neighbours[one].append(other)
            neighbours[other].append(one)
        top = next(name for name, around in neighbours.items() if len(around) > 2)
        return cls._hung(top, neighbours)

    @classmethod
    def _hung(cls, top: str, neighbours: Mapping[str, Sequence[str]]) -> "Tree":
        """Without lengths. A node's children are its neighbours, in order, but for its parent."""
        parent_of: dict[str, int] = {}
        waiting = [(top, NO_PARENT)]
        while waiting:
            name, parent = waiting.pop()
            below = [other for other in reversed(neighbours[name]) if other not in parent_of]
            waiting += [(other, len(parent_of)) for other in below]
            parent_of[name] = parent
        return cls.build(list(parent_of), list(parent_of.values()))

    @cached_property
    def children(self) -> tuple[tuple[int, ...], ...]:
        below: list[list[int]] = [[] for _ in self.names]
        for node, parent in enumerate(self.parents[1:], 1):
            below[parent].append(node)
        return tuple(map(tuple, below))

    @property
    def rooted(self) -> bool:
        """Whether the root has two children. Nothing then determines a genome for it."""
        return len(self.children[0]) == 2

    @cached_property
    def leaves(self) -> tuple[str, ...]:
        """From left to right."""
        return tuple(name for node, name in enumerate(self.names) if not self.children[node])

    @cached_property
    def ancestors(self) -> tuple[str, ...]:
        """The inner nodes that get a genome: all but a root with two children."""
        inner = tuple(name for node, name in enumerate(self.names) if self.children[node])
        return inner[1:] if self.rooted else inner

    @cached_property
    def branches(self) -> tuple[tuple[str, str], ...]:
        """Pairs of parent and child, from the top down.

        The two branches of a root with two children are one, which comes first and starts at an
        ancestor.
        """
        pairs = [(parent, node) for node, parent in enumerate(self.parents)][1:]
        if self.rooted:
            one, other = sorted(self.children[0], key=lambda node: not self.children[node])
            pairs = [(one, other), *(pair for pair in pairs if pair[0] != 0)]
        return tuple((self.names[parent], self.names[child]) for parent, child in pairs)

    @cached_property
    def branch_above(self) -> dict[int, int]:
        """For each node but the root, the number in `branches` of the branch that leads to it."""
        numbers = {child: number for number, (_, child) in enumerate(self.branches)}
        return {node: numbers.get(name, 0) for node, name in enumerate(self.names) if node}

    @cached_property
    def multiplicities(self) -> tuple[int, ...]:
        """For each node, the copies that the branch above it makes of the genome: mostly 1."""
        times = dict(self.duplications)
        return tuple(times.get(node, 1) for node in range(len(self.names)))

    @cached_property
    def ploidies(self) -> tuple[int, ...]:
        """For each node, the copies that all branches above it have made."""
        found = [1]
        for parent, times in zip(self.parents[1:], self.multiplicities[1:], strict=True):
            found.append(found[parent] * times)
        return tuple(found)

    @cached_property
    def branch_multiplicities(self) -> tuple[int, ...]:
        """The same `multiplicities` for each of `branches`."""
        times = {self.names[node]: times for node, times in self.duplications}
        return tuple(times.get(child, 1) for _, child in self.branches)

    @cached_property
    def directions(self) -> tuple[bool, ...]:
        """For each of `branches`, whether its parent is known to be the older end.

        A root with two children lies on the first, and a duplication directs all below it.
        """
        ploidy = dict(zip(self.names, self.ploidies, strict=True))
        return tuple(
            (self.directed and at >= self.rooted) or ploidy[child] > 1
            for at, (_, child) in enumerate(self.branches)
        )

    def duplicated(self, above: Mapping[str, Sequence[int]]) -> "Tree":
        """With these multiplicities above the named nodes, and a new ancestor before each."""
        if not above:
            return self
        names, parents, duplications = list[str](), list[int](), []
        place, taken = {NO_PARENT: NO_PARENT}, set(self.names)
        for node, name in enumerate(self.names):
            parents.append(place[self.parents[node]])
            for number, times in enumerate(own := above.get(name, ()), 1):
                before = f"pre{number if len(own) > 1 else ''}-{name}"
                while before in taken:
                    before = f"pre-{before}"
                taken.add(before)
                parents.append(len(names))
                names.append(before)
                duplications.append((len(names), times))
            place[node] = len(names)
            names.append(name)
        lengths = (None,) * len(names)
        return Tree(tuple(names), tuple(parents), lengths, self.directed, tuple(duplications))

    def with_lengths(self, lengths: Sequence[float]) -> "Tree":
        """With a length for each of `branches`. A root with two children halves the first."""
        spans = (
            lengths[branch] / (2 if self.rooted and branch == 0 else 1)
            for branch in self.branch_above.values()
        )
        return replace(self, lengths=(None, *spans))

    def rooted_on(self, leaf: str) -> "Tree":
        """With a root of two children on the branch of this leaf. Ancestors keep their names."""
        neighbours: defaultdict[str, list[str]] = defaultdict(list)
        for parent, child in self.branches:
            neighbours[parent].append(child)
        for parent, child in self.branches:
            neighbours[child].append(parent)
        (sister,) = neighbours[leaf]
        neighbours[sister].remove(leaf)
        # No node has the empty name, so `build` gives the root one that is free.
        return self._hung("", neighbours | {"": [sister, leaf], leaf: []})

    def ordered(self, leaves: Sequence[str], nodes: Collection[int] | None = None) -> "Tree":
        """The children of all or some `nodes`, sorted by the first of `leaves` below each."""
        ranks = {name: rank for rank, name in enumerate(leaves)}
        first = [ranks.get(name, len(ranks)) for name in self.names]
        for node in range(len(first) - 1, 0, -1):
            first[self.parents[node]] = min(first[self.parents[node]], first[node])
        below = {}
        for node, children in enumerate(self.children):
            chosen = nodes is None or node in nodes
            order = sorted(children, key=first.__getitem__) if chosen else children
            below[self.names[node]] = [self.names[child] for child in order]
        return replace(self._hung(self.names[0], below), directed=self.directed)

    def keep(self, leaves: Collection[str]) -> "Tree":
        """The tree of these leaves alone. At least two of them must be in it."""
        wanted = [name in leaves and not self.children[n] for n, name in enumerate(self.names)]
        for node in range(len(wanted) - 1, 0, -1):
            wanted[self.parents[node]] |= wanted[node]
        kept = [node for node, stays in enumerate(wanted) if stays]
        place = {node: number for number, node in enumerate(kept)} | {NO_PARENT: NO_PARENT}
        return self.build(
            [self.names[node] for node in kept],
            [place[self.parents[node]] for node in kept],
            [self.lengths[node] for node in kept],
            self.directed,
        )
