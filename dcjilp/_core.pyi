"""The native distance core. It knows integers only, and releases the GIL while it searches."""

import enum
from array import array
from typing import TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

# What a plain distance needs comes as Python's own arrays, so that it never loads NumPy.
Ints: TypeAlias = NDArray[np.int32] | array[int]

def count(values: Ints, value: int, /) -> int: ...
def release_memory() -> None:
    """Hand back to the system what the threads of a search have freed."""

class Model(enum.Enum):
    MATCHING = 0
    EXEMPLAR = 1
    EXEMPLAR_INDEL = 2
    INTERMEDIATE = 3

class Graph:
    """The breakpoint graph on open copies. Copy i has the extremities 2i (tail) and 2i + 1 (head).

    Fates give each copy its partner, -1 (unmatched) or -2 (vanished).
    """

    @property
    def model(self) -> Model: ...
    @property
    def copies(self) -> int: ...
    @property
    def origin(self) -> NDArray[np.int32]:
        """Each copy's gene number or, in a component, its copy number in the whole graph."""
    @property
    def link(self) -> NDArray[np.int32]:
        """By extremity: the extremity it leads to, or -1, -2, -3, -4 for the ends A, B, a, b."""
    @property
    def circle(self) -> NDArray[np.int32]:
        """By copy: its circular chromosome if that has no pair yet, or else -1.

        A circle that ends without a pair costs a unit. If it all vanishes it is a cycle too.
        """
    @property
    def circles(self) -> int: ...
    @property
    def spared(self) -> NDArray[np.uint8]:
        """By circle: whether it is a contig or faces a draft, and costs only if it all vanishes."""
    @property
    def families(self) -> list[tuple[int, int, int, int, int]]:
        """(begin, middle, end, least, most): the copies of each genome, and the number of pairs.

        Under `exemplar`, a family of one genome has least = most = 1: the copy kept, unmatched.
        """
    @property
    def fixed(self) -> tuple[int, int, int, int, int]:
        """What decided copies contribute: half units, then the paths Aa, Ba, Ab and Bb."""
    def score(self, fates: Ints, /) -> int:
        """The distance under these fates. Raises ValueError unless they obey the model."""
    def lift(self, part_fates: Ints, fates: array[int]) -> None:
        """Write the fates of this component into those of the graph that it came from."""
    def by_gene(self, fates: Ints, /) -> tuple[array[int], array[int]]:
        """Those of a whole graph, for the genes of each genome, which both count from 0."""
    def decompose(self) -> tuple[array[int], int, list[Graph]]:
        """Reduce and split: the fates so far, a constant, and the components, largest first.

        The distance is the constant plus the components' distances, which may be negative.
        """

class Stop:
    """A deadline that any thread may bring forward. It stops no later than its parent."""

    def __init__(self, seconds: float, parent: Stop | None = None) -> None: ...
    def request(self) -> None: ...
    @property
    def remaining(self) -> float: ...
    @property
    def reached(self) -> bool: ...

class Search:
    """The interval and best solution of one component. Any thread may read or improve them."""

    def __init__(
        self,
        graph: Graph,
        seed: int,
        relax_from: int = ...,
        heuristics: bool = ...,
    ) -> None:
        """The optional settings let tests reach every rule on tiny graphs; see search.h."""
    @property
    def graph(self) -> Graph: ...
    @property
    def lower(self) -> int: ...
    @property
    def upper(self) -> int: ...
    @property
    def solved(self) -> bool: ...
    def solution(self) -> array[int]: ...
    def offer(self, fates: Ints, /) -> None:
        """Keep these fates if they are the best so far."""
    def raise_lower(self, bound: int, /) -> None: ...
    def anneal(self, stop: Stop, /) -> None: ...
    def bound(self, stop: Stop, threads: int) -> None:
        """Solve the walk-packing relaxation at the root, without branching."""
    def walks(self, stop: Stop, limit: int) -> list[tuple[list[tuple[int, int]], int, int]] | None:
        """The walks of some reward that a solution of at most `upper` can have, if `limit` allows.

        Each is (steps, end, end). A step is (extremity, the fate of its copy). The ends are 0 to 3
        for A, B, a and b, or -1 on a cycle. After `bound`, reduced costs shorten the list.
        """
    def run(self, stop: Stop, threads: int, nodes: int) -> None:
        """Continue the branch and bound for at most this many nodes."""

class FamilyNumbers:
    """Numbers names from 0, in the order in which they first come."""

    def number(self, chromosomes: list[tuple[str, ...]], /) -> NDArray[np.int32]: ...
    def oriented(self, chromosomes: list[tuple[str, ...]], forward: bytearray, /) -> array[int]:
        """Twice each gene's number, plus 1 on the reverse strand."""
    def names(self) -> list[str]: ...

_Ranges = dict[int, tuple[int, int]]

class Collection:
    """Genomes whose families are numbered alike. It is for one thread at a time."""

    def __init__(self, model: Model, bounds: tuple[_Ranges, _Ranges] | None) -> None:
        """`bounds` has the least and most pairs by family, and else by the smaller copy count.

        They are trimmed to the pairs that are possible, and do not go with EXEMPLAR.
        """
    def add(
        self,
        genes: Ints,
        lengths: Ints,
        circular: NDArray[np.uint8] | array[int],
        draft: bool,
        /,
    ) -> None:
        """A gene is twice its family, plus 1 on the reverse strand."""
    def graph(self, first: int, second: int, /) -> Graph:
        """The graph in which every gene is open. It does not depend on the families' numbers."""
    def core_distance(self, first: int, second: int, /) -> int:
        """The DCJ distance of the genes that each has once. There must be no bounds."""
    def settle(
        self, pairs: NDArray[np.int32], stop: Stop, seed: int, seconds: float, branch: bool
    ) -> tuple[NDArray[np.int32], bool]:
        """The proved distances of the first few pairs, and whether the next needs a longer search.

        It settles or declines at least one. Without `branch`, only annealing helps the bounds.
        """

_Row = NDArray[np.intp]

class Chain:
    """A part of a row of `Pieces`."""

    def turned(self) -> Chain: ...

class Pieces:
    """Rows of extremities, by their keys, which are cut and joined without numbering them anew."""

    def __init__(self, extremities: int, /) -> None: ...
    @property
    def work(self) -> int:
        """How many extremities have been read or numbered so far."""
    @overload
    def key(self, x: int, /) -> int:
        """That of the row of x, or -1."""
    @overload
    def key(self, x: _Row, /) -> _Row: ...
    @overload
    def place(self, x: int, /) -> int: ...
    @overload
    def place(self, x: _Row, /) -> _Row: ...
    def part(self, key: int, start: int, end: int, /) -> _Row: ...
    def read(self, *parts: Chain) -> _Row: ...
    def chain_of(self, row: _Row, /) -> Chain:
        """It takes these extremities from any other."""
    def cut(self, key: int, places: tuple[int, ...], /) -> list[Chain]:
        """A row in parts, at rising places. It is unusable until they are `put` somewhere."""
    def put(self, key: int, /, *parts: Chain) -> int:
        """Make them a row, and return its length. An empty row is gone."""
