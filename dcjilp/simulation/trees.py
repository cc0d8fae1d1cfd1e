"""The tree that a simulation follows."""

from random import Random

from dcjilp.common.arguments import integer, path
from dcjilp.common.errors import InputError
from dcjilp.formats.newick import read_tree
from dcjilp.formats.text import Source
from dcjilp.genomes.tree import NO_PARENT, Tree

RANDOM = "random"
MAX_GENOMES = 10_000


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


def tree_to_follow(tree: Tree | Source | None, genomes: int | None, seed: int) -> Tree:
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
