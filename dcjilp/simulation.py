"""Genomes that descend from one ancestor by a known number of events."""

from collections import Counter
from dataclasses import asdict, astuple, dataclass, replace
from itertools import compress, count, islice, pairwise
from operator import not_
from random import Random

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.arguments import boolean, fraction, integer, number, path
from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted
from dcjilp.formats.newick import read_tree, write_tree
from dcjilp.formats.text import Source
from dcjilp.formats.tsv import save_tsv
from dcjilp.genomes.genome import MAX_GENES, Chromosome, Genome
from dcjilp.genomes.tree import NO_PARENT, Tree

RANDOM = "random"
MAX_ANCESTOR_GENES = 500_000
MAX_TREE_GENES = 50_000_000
MAX_GENOMES = 10_000
MAX_RATES = {"theta": 10, "gamma": 1, "phi": 1}


@dataclass(frozen=True)
class TrueEvents:
    """What happened on one branch."""

    inversions: int = 0
    insertions: int = 0
    deletions: int = 0
    duplications: int = 0

    @property
    def total(self) -> int:
        return self.inversions + self.insertions + self.deletions + self.duplications


@dataclass(frozen=True)
class Simulation:
    """For each node of `tree`, in its order: a genome, and the events on the branch above it."""

    tree: Tree
    nodes: tuple[Genome, ...]
    history: tuple[TrueEvents, ...]
    # Whether no tree was asked for, so that each genome descends from the root.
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
            history = ", ".join(counted(n, kind[:-1]) for kind, n in asdict(branch).items())
            lines.append(f"{genome.name}: {counted(len(genome), 'gene')} after {history}\n")
        return "".join(lines)

    def write_events(self, target: Source) -> None:
        """Write the true event counts as a TSV table."""
        rows: list[list[object]] = [
            ["genome", "genes", *asdict(self.history[0]), "events", "parent"]
        ]
        nodes = zip(self.nodes, self.history, self.tree.parents, strict=True)
        for genome, branch, parent in islice(nodes, 1, None):
            row = [genome.name, len(genome), *astuple(branch), branch.total]
            rows.append([*row, self.tree.names[parent]])
        save_tsv((row[:-1] if self.star else row for row in rows), target)

    def write_tree(self, target: Source) -> None:
        """Write the tree in Newick, with event counts as lengths."""
        totals = (branch.total for branch in self.history[1:])
        write_tree(replace(self.tree, lengths=(None, *totals)), path("target", target))


def simulate(
    genes: int = 1000,
    *,
    theta: float | str = 0.1,
    gamma: float | str = 0.0,
    phi: float | str = 0.0,
    genomes: int | None = None,
    chromosomes: int = 1,
    circular: bool = False,
    families: int | None = None,
    segment: int = 1,
    tandem: float | str = 0.0,
    seed: int = 0,
    tree: Tree | Source | None = None,
    by_length: bool = False,
) -> Simulation:
    """Evolve an ancestor of `genes` genes along `tree`, or else along `genomes` separate branches.

    A rate, such as 0.1 or "10%", counts events per ancestral gene on each branch.

    Args:
        genes: The size of the ancestor.
        theta: The rate of inversions.
        gamma: The rate of insertions and deletions.
        phi: The rate of duplications.
        genomes: The number of leaves.
        chromosomes: How many the ancestor has.
        circular: Whether they are circles.
        families: With fewer of these than `genes`, the ancestor has repeats.
        segment: An indel or duplication spans from 1 to so many genes.
        tandem: The share of duplicates that land beside their source.
        seed: The same seed gives the same genomes.
        tree: A Newick file or text, or "random" for a tree of `genomes` leaves.
        by_length: Multiply the rates by each branch's length.
    """
    genes = integer("genes", genes, 2, MAX_ANCESTOR_GENES)
    chromosomes = integer("chromosomes", chromosomes, 1, genes // 2)
    families = genes if families is None else integer("families", families, 1, genes)
    segment, tandem = integer("segment", segment, 1, genes), fraction("tandem", tandem, 1)
    circular, seed = boolean("circular", circular), integer("seed", seed)
    given = {"theta": theta, "gamma": gamma, "phi": phi}
    if (by_length := boolean("by_length", by_length)) and tree in (None, RANDOM):
        raise InputError("--by-length needs a tree with lengths; give one with --tree")
    shape = _shape(tree, genomes, seed)
    counts = _event_counts(shape, genes, given, by_length)
    sizes = [genes]
    for parent, (_, indels, duplications) in zip(shape.parents[1:], counts, strict=True):
        sizes.append(sizes[parent] + (indels + duplications) * segment)
    if max(sizes) > MAX_GENES or (tree is not None and sum(sizes) > MAX_TREE_GENES):
        raise InputError(
            f"a descendant could pass {MAX_GENES:,} genes, or a tree {MAX_TREE_GENES:,}; "
            "lower segment, gamma, phi or genes"
        )

    order = _ancestral_order(genes, families, Random(f"{seed}/ancestor"))
    cuts = [genes * k // chromosomes for k in range(chromosomes + 1)]
    orders, history = [[order[start:stop] for start, stop in pairwise(cuts)]], [TrueEvents()]
    new_families = count(families + 1)
    for node, parent in enumerate(shape.parents[1:], 1):
        # A stream for each branch, so that a triple starts with the pair of the same seed.
        branch = _Branch(orders[parent], circular, segment, tandem, new_families, f"{seed}/{node}")
        history.append(branch.evolve(*counts[node - 1]))
        orders.append([strand.genes for strand in branch.strands])
    # The genomes share one string for each family.
    labels = np.array(list(map(str, range(next(new_families)))), object)
    nodes = tuple(
        _genome(*node, circular, labels) for node in zip(shape.names, orders, strict=True)
    )
    return Simulation(shape, nodes, tuple(history), star=tree is None)


def random_tree(leaves: int, seed: int = 0) -> Tree:
    """An unrooted tree of G1, G2..., grown by splitting a uniformly drawn leaf again and again."""
    leaves = integer("genomes", leaves, 3, MAX_GENOMES)
    rng = Random(f"{integer('seed', seed)}/tree")
    above = [0, 0, 0]
    inner = []
    for node in range(1, leaves - 2):
        leaf = rng.randrange(len(above))
        inner.append((f"A{above[leaf] + 1}", f"A{node + 1}"))
        above[leaf] = node
        above.append(node)
    outer = [(f"A{node + 1}", f"G{leaf}") for leaf, node in enumerate(above, 1)]
    return Tree.from_branches(inner + outer)


def _shape(tree: Tree | Source | None, genomes: int | None, seed: int) -> Tree:
    if tree is None:
        return _star(2 if genomes is None else genomes)
    if tree == RANDOM:
        if genomes is None:
            raise InputError("--tree random needs the number of leaves; add --genomes N")
        return random_tree(genomes, seed)
    if genomes is not None:
        raise InputError("the tree gives the genomes; leave out --genomes, or use --tree random")
    return tree if isinstance(tree, Tree) else read_tree(path("tree", tree))


def _star(genomes: int) -> Tree:
    size = integer("genomes", genomes, 1, MAX_GENOMES)
    names = ("ancestor", *(f"G{leaf}" for leaf in range(1, size + 1)))
    return Tree(names, (NO_PARENT, *[0] * size), (None,) * len(names))


def _event_counts(
    tree: Tree, genes: int, rates: dict[str, float | str], by_length: bool
) -> list[list[int]]:
    """How many events of each rate the branch above each node but the root has."""
    counts = []
    for node, length in zip(tree.names[1:], tree.lengths[1:], strict=True):
        scale, where = 1.0, ""
        if by_length:
            if length is None:
                raise InputError(f"the branch above {node!r} has no length; give each branch one")
            # Neighbour joining can give negative lengths.
            scale, where = max(0.0, length), f" times the length above {node!r}"
        scaled = (
            number(name + where, scale * fraction(name, rate), 0, MAX_RATES[name])
            for name, rate in rates.items()
        )
        counts.append([round(rate * genes) for rate in scaled])
    return counts


def _ancestral_order(genes: int, families: int, rng: Random) -> NDArray[np.int32]:
    order = list(range(1, families + 1))
    if families < genes:
        order += [rng.randint(1, families) * rng.choice((1, -1)) for _ in range(genes - families)]
        rng.shuffle(order)
    return np.array(order, dtype=np.int32)


def _genome(
    name: str, orders: list[NDArray[np.int32]], circular: bool, labels: NDArray[np.object_]
) -> Genome:
    return Genome(
        name,
        tuple(
            Chromosome(tuple(labels[abs(order)].tolist()), tuple((order > 0).tolist()), circular)
            for order in orders
        ),
    )


class _Strand:
    """One chromosome as signed family numbers, edited in place in a buffer with room to grow."""

    def __init__(self, genes: NDArray[np.int32]) -> None:
        self._buffer = genes.copy()
        self.size = len(genes)

    @property
    def genes(self) -> NDArray[np.int32]:
        return self._buffer[: self.size]

    def invert(self, start: int, stop: int) -> None:
        self._buffer[start:stop] = -self._buffer[start:stop][::-1]

    def splice(self, start: int, stop: int, genes: NDArray[np.int32]) -> None:
        """Replace the genes from `start` up to `stop`."""
        size = self.size + len(genes) - (stop - start)
        if size > len(self._buffer):
            self._buffer = np.resize(self._buffer, 2 * size)
        self._buffer[start + len(genes) : size] = self._buffer[stop : self.size]
        self._buffer[start : start + len(genes)] = genes
        self.size = size


class _Branch:
    """One lineage. Each event strikes a chromosome drawn uniformly, at a uniform place."""

    def __init__(
        self,
        ancestor: list[NDArray[np.int32]],
        circular: bool,
        segment: int,
        tandem: float,
        new_families: "count[int]",
        seed: str,
    ) -> None:
        self.strands = [_Strand(genes) for genes in ancestor]
        self._circular = circular
        self._segment = segment
        self._tandem = tandem
        self._new_families = new_families
        self._rng = Random(seed)

    def evolve(self, inversions: int, indels: int, duplications: int) -> TrueEvents:
        history = [self._invert] * inversions + [self._indel] * indels
        history += [self._duplicate] * duplications
        self._rng.shuffle(history)
        return TrueEvents(**Counter(event(self._rng.choice(self.strands)) for event in history))

    def _places(self, strand: _Strand) -> range:
        return range(strand.size + (not self._circular))

    def _run(self, strand: _Strand, longest: int) -> tuple[int, int]:
        length = self._rng.randint(1, min(self._segment, longest))
        start = self._rng.randint(0, strand.size - length)
        return start, start + length

    def _insert(self, strand: _Strand, genes: NDArray[np.int32]) -> None:
        place = self._rng.choice(self._places(strand))
        strand.splice(place, place, genes if self._rng.random() < 0.5 else -genes[::-1])

    def _invert(self, strand: _Strand) -> str:
        start, stop = 0, strand.size
        while stop - start == strand.size:  # Turning a whole chromosome over changes nothing.
            start, stop = sorted(self._rng.sample(self._places(strand), 2))
        strand.invert(start, stop)
        return "inversions"

    def _indel(self, strand: _Strand) -> str:
        # Two genes always stay, so that every chromosome can still be inverted.
        if self._rng.random() < 0.5 and strand.size > 2:
            strand.splice(*self._run(strand, strand.size - 2), np.empty(0, np.int32))
            return "deletions"
        length = self._rng.randint(1, self._segment)
        self._insert(strand, np.fromiter(self._new_families, np.int32, length))
        return "insertions"

    def _duplicate(self, strand: _Strand) -> str:
        start, stop = self._run(strand, strand.size)
        copy = strand.genes[start:stop].copy()
        if self._rng.random() < self._tandem:
            strand.splice(stop, stop, copy)
        else:
            self._insert(self._rng.choice(self.strands), copy)
        return "duplications"
