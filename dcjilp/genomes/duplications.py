"""Whole-genome duplications: where `--wgd` puts them on a tree, and what they make of a genome."""

import re
from collections.abc import Iterable
from dataclasses import replace

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, listed, nearest_name
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.tree import NO_PARENT, Tree

# Time and memory grow with these. Wheat was tripled once, and Brassica napus is 72-fold.
MAX_MULTIPLICITY, MAX_PLOIDY = 8, 96


def parse_duplications(values: Iterable[str], tree: Tree) -> dict[str, tuple[int, ...]]:
    """By the name of a node, the multiplicities on the branch above it, the older first."""
    found: dict[str, tuple[int, ...]] = {}
    for value in values:
        name, times = value.strip(), 2
        if name not in tree.names and (parts := re.fullmatch(r"(.*):\s*([-+.\d]{1,9})", name)):
            name, times = parts[1].strip(), int(parts[2]) if parts[2].isdecimal() else 0
        if not 2 <= times <= MAX_MULTIPLICITY:
            raise InputError(
                f"--wgd {excerpt(value)}: K is the number of copies that the duplication makes; "
                f"give a whole number from 2 to {MAX_MULTIPLICITY}"
            )
        if not (node := _find_node(name, tree)):
            raise InputError(
                f"--wgd {excerpt(value)} is the top of the tree, which has no branch above it; "
                "add an outgroup, or leave out a duplication that all genomes share"
            )
        found[tree.names[node]] = (*found.get(tree.names[node], ()), times)
    if (ploidy := max(tree.duplicated(found).ploidies)) > MAX_PLOIDY:
        raise InputError(
            f"--wgd makes a genome {ploidy:,}-fold, over the limit of {MAX_PLOIDY}; give fewer"
        )
    return found


def multiplied(genome: Genome, times: int) -> Genome:
    """All its chromosomes, and then all again, so that gene i is a copy of gene i mod its size."""
    return genome if times == 1 else replace(genome, chromosomes=genome.chromosomes * times)


def _find_node(name: str, tree: Tree) -> int:
    """That of this name or, for A+B, the last common ancestor. A blank may be an underscore."""
    numbers = {own.replace("_", " "): node for node, own in enumerate(tree.names)}
    numbers |= {own: node for node, own in enumerate(tree.names)}

    def known(part: str) -> int | None:
        return numbers.get(part, numbers.get(part.replace("_", " ")))

    if (node := known(name)) is not None:
        return node
    common: set[int] = set(range(len(tree.names)))
    for part in map(str.strip, name.split("+")):
        if (node := known(part)) is None:
            nearest = nearest_name(part, tree.names)
            choices = f"name a label, A+B for the ancestor of two leaves, or {listed(tree.leaves)}"
            remedy = f"did you mean {nearest!r}?" if nearest else choices
            raise InputError(f"--wgd: the tree has no node {excerpt(part)}; {remedy}")
        line = [node]
        while tree.parents[line[-1]] != NO_PARENT:
            line.append(tree.parents[line[-1]])
        common.intersection_update(line)
    return max(common)
