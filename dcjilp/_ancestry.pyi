"""The native search for ancestors, of which the median is the case with one.

It knows integers only, and releases the GIL while it searches. Gene g has the extremities 2g (tail)
and 2g + 1 (head). Mates give each extremity its neighbour, or -1 at a telomere. A branch numbers
the genes of its two nodes in a row, and fates give each its partner, -1 (unmatched) or -2
(vanished). A gene that an ancestor may have, but has not, has -3 as its mates and its fates.

`fixed` lists adjacencies of a median that a search must leave alone, and a search stops early at a
score of `bound`.
"""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from dcjilp._core import Model, Stop

_Edges: TypeAlias = Sequence[tuple[int, int]]
_Column: TypeAlias = NDArray[np.int32]

class Node:
    @staticmethod
    def leaf(family: _Column, mates: _Column, draft: bool, /) -> Node: ...
    @staticmethod
    def ancestor(family: _Column, fewest: _Column, linear: int, circular: int, /) -> Node:
        """From the genes that it may have, in rising order of family.

        `fewest` gives each the copies of its family that must stay, and so many chromosomes of each
        kind are preferred among equal scores.
        """

class TreeBranch:
    """All that the tree says of a branch. Its first node is an ancestor, but need not be older."""

    def __init__(
        self, nodes: tuple[int, int], older: int | None = None, multiplicity: int = 1, /
    ) -> None: ...
    @property
    def multiplicity(self) -> int:
        """The copies that it makes of the first node, whose genes it then numbers so many times.

        Such a branch, and each below it, starts at the older node and follows the branch above it.
        """
    @property
    def nodes(self) -> tuple[int, int]: ...
    @property
    def older(self) -> int | None:
        """The place in `nodes` of the older one, if that is known."""
    def between(self, nodes: tuple[int, int], turned: bool, /) -> TreeBranch:
        """The same branch between other numbers. `turned` says that they are in the other order."""

class Cooling:
    def __init__(
        self,
        sweeps: int | None,
        hot: float,
        cold: float,
        /,
        misfit: float = 0.0,
        breaks: float = 0.0,
        likelihood: bool = False,
        habit: float = 0.0,
    ) -> None:
        """Without `sweeps` it takes all the time that it gets.

        `misfit` and `breaks` are weights in units of score, which break ties. `habit` is what an
        adjacency would earn if it were held for the whole run.
        """

class Solution:
    """Ancestors of an allowed shape, with a pairing on each branch. It never changes."""

    def mates(self, ancestor: int, /) -> _Column: ...
    def fates(self, branch: int, /) -> _Column: ...
    def rows(self, ancestor: int, forward: _Column, /) -> list[tuple[list[int], bool]]:
        """Each chromosome as the extremities by which it enters its genes, and if it is a circle.

        They come in the order of their lowest gene, which a circle starts with, and `forward` gives
        that gene's strand.
        """
    @property
    def distances(self) -> list[int]:
        """Under these fates, so at least the true distances."""
    @property
    def score(self) -> int: ...
    @property
    def sweeps(self) -> int:
        """Those that `anneal` had time for, if it comes from there."""
    @property
    def breaks(self) -> int:
        """The extremities whose neighbour changes along a branch, summed over the branches."""

class Problem:
    def __init__(
        self,
        model: Model,
        nodes: Sequence[Node],
        ancestors: int,
        branches: Sequence[TreeBranch],
        circles: int,
        one_circle: bool,
        syntenic: bool,
        /,
    ) -> None:
        """The ancestors come first. -1 allows any `circles`.

        `syntenic` rules out chimeras and scraps.
        """
    @property
    def syntenic(self) -> bool:
        """Whether they are ruled out, and some finished leaf has chromosomes to tell them by."""
    def with_chimeras(self) -> Problem:
        """The same problem without that rule."""
    def with_typical(self, linear: int, /) -> Problem:
        """The same problem, in which each ancestor prefers so many linear chromosomes."""
    def with_rule_of(self, other: Problem, /) -> Problem:
        """The same problem, judged by the leaves of one that has its families, by these numbers."""
    def with_groups(self, groups: Mapping[int, _Column], /) -> Problem:
        """The same problem, where that rule holds these ancestors to their linkage groups instead.

        Each has a group for every family, or -1.
        """
    def keeps_rule(self, ancestor: int, mates: _Column, /) -> bool:
        """Whether `evaluate` would find no chimera to cut, and no scrap to put back."""
    def chimeras(self, solution: Solution, /) -> list[int]:
        """By ancestor: the places where it joins what the leaves have apart."""
    def evaluate(self, mates: Sequence[_Column], fates: Sequence[_Column], /) -> Solution:
        """Score from scratch, after forcing the shape, and the fates to obey the model.

        It is enough to give the fates of a branch's first genes.
        """
    def misfit(self, solution: Solution, /) -> int:
        """How many linear and circular chromosomes the ancestors have too many or too few."""
    def start(self, seed: int, stop: Stop, /, fullest: bool = False) -> Solution:
        """The ancestors that take the best supported adjacencies of the leaves greedily."""
    def restart_below(self, start: Solution, seed: int, /) -> Solution:
        """With the same ancestors above all duplications, and a new start for those below."""
    def anneal(
        self,
        start: Solution,
        fixed: _Edges,
        cooling: Cooling,
        bound: int,
        seed: int,
        stop: Stop,
        /,
    ) -> Solution:
        """Simulated annealing. The result may be worse than `start`."""
    def recombine(self, start: Solution, donor: Solution, ties: bool, stop: Stop, /) -> Solution:
        """`start`, with each region of the donor that is better or, with `ties`, as good.

        With `ties` it is only for counting adjacencies, as it may not have the shape.
        """
    def tidy(self, start: Solution, seed: int, stop: Stop, /) -> Solution:
        """Lower the misfit without raising the score."""

    # The rest is for a median alone.
    @property
    def plain(self) -> bool:
        """Whether all four genomes have the same genes, once each, and none is a draft."""
    def adequate(self) -> list[tuple[int, int]]:
        """The adjacencies that adequate subgraphs on regular vertices fix."""
    def open_links(self, solution: Solution, fixed: _Edges, /) -> list[list[int]]:
        """Each input's matching on the median's extremities, with `fixed` shrunk away."""
    def descend(
        self,
        start: Solution,
        fixed: _Edges,
        l1_l2_delta: tuple[int, int, int],
        work: int,
        bound: int,
        seed: int,
        stop: Stop,
        /,
    ) -> Solution:
        """Lin-Kernighan descent to a local optimum, or for about `work` steps."""

class Exact:
    """Branch and bound for a plain median, of any shape."""

    def __init__(self, problem: Problem, /) -> None: ...
    @property
    def lower(self) -> int:
        """A proved bound. It may be read during `run`."""
    def run(self, upper: int, work: int, stop: Stop, /) -> list[int] | None:
        """Raise `lower` towards `upper`. Returns the mates of an optimal median below `upper`."""

class Phylogeny:
    """An unrooted binary tree with a genome at each node. The leaves come first."""

    @property
    def branches(self) -> list[tuple[int, int]]: ...
    @property
    def score(self) -> int:
        """With copies paired by their neighbours, so at least the true one under `matching`."""
    @property
    def splits(self) -> int:
        """A hash of how the inner branches that have an event divide the leaves."""

class Regrafting:
    """The search for a tree of a problem's leaves, with ancestors of the problem's shape."""

    def __init__(self, problem: Problem, /) -> None: ...
    def grow(self, sweeps: int, seed: int, stop: Stop, /) -> Phylogeny | None:
        """With one of each set of equal leaves. None if the time ends before it has them all."""
    def cross(self, one: Phylogeny, other: Phylogeny, seed: int, /) -> Phylogeny:
        """The first, with each clade of the other that has the same leaves and is better."""
    def completed(self, tree: Phylogeny, /) -> Phylogeny:
        """With the other leaves too, each beside its equal."""
    def rows(self, tree: Phylogeny, node: int, /) -> list[tuple[list[int], bool]]:
        """As those of a solution, but by family and not by gene."""
