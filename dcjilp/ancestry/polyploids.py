"""What becomes of polyploids that no `--wgd` has named: a decision, or a refusal."""

import re
import shlex
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import gcd

from dcjilp.common.errors import InputError
from dcjilp.common.messages import tell, warn
from dcjilp.genomes.duplications import parse_duplications
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.ploidy import Ploidies, by_content, find_ploidies, lost_apart
from dcjilp.genomes.tree import NO_PARENT, Tree

_WITHOUT = "--as-written goes on without"


def place_duplications(genomes: Sequence[Genome], tree: Tree | None) -> list[str]:
    """The values of `--wgd` that the genomes call for, if the tree leaves one way to place them."""
    found = find_ploidies(genomes)
    if not found.polyploids:
        return []
    seen = f"some genomes are polyploid: {found}"
    if tree is None and len(genomes) > 3:
        raise InputError(
            f"{seen}; give --tree, and --wgd NODE[:K] for each duplication, as a tree inferred "
            f"from their distances would mislead; {_WITHOUT}"
        )
    tree = tree or star_of(list(found.copies))
    # The fewest duplications: each node has as many copies as all of its leaves share.
    copies = [found.copies.get(name, 0) for name in tree.names]
    for node in range(len(copies) - 1, 0, -1):
        copies[tree.parents[node]] = gcd(copies[tree.parents[node]], copies[node])
    placed = [
        (node, times)
        for node, parent in enumerate(tree.parents[1:], 1)
        for times in _primes(copies[node] // copies[parent])
    ]
    values = [_value(tree, node, times) for node, times in placed]
    flags = " ".join(f"--wgd {shlex.quote(value)}" for value in values)
    leaves = {genome.name: genome for genome in genomes}
    doubt = _doubt(tree, placed, leaves, found.copies) if found.sure else "the numbers are unsure"
    if doubt:
        raise InputError(
            f"{seen}; say where the duplications were, as {doubt}. The likeliest is {flags}; "
            f"{_WITHOUT}"
        )
    tell(f"{seen}; their duplications are placed as by {flags}, and {_WITHOUT}")
    return values


def warn_of_others(genomes: Sequence[Genome], tree: Tree) -> None:
    """Of polyploids that the duplications of the tree, which the user gave, do not explain."""
    found, given = find_ploidies(genomes), dict(zip(tree.names, tree.ploidies, strict=True))
    if others := {name: times for name, times in found.copies.items() if times > given[name]}:
        warn(f"--wgd makes fewer copies than there seem to be in {Ploidies(others)}; check it")


def leaf_ploidies(wgd: Sequence[str], tree: Tree | None) -> list[str]:
    """As the reading option `ploidy`. There are none if only the genomes can explain the names."""
    with suppress(InputError):
        tree = tree or star_of(["", *{re.sub(r":\d+$", "", value) for value in wgd}])
        tree = tree.duplicated(parse_duplications(wgd, tree))
        copies = dict(zip(tree.names, tree.ploidies, strict=True))
        return [f"{leaf}:{copies[leaf]}" for leaf in tree.leaves if copies[leaf] > 1]
    return []


def star_of(names: Sequence[str]) -> Tree:
    return Tree.build([None, *names], [NO_PARENT, *[0] * len(names)])


def refuse_polyploids(genomes: Sequence[Genome]) -> None:
    """A median has no duplication, so it would take the lost copies for rearrangements."""
    if (found := find_ploidies(genomes)).polyploids:
        raise InputError(
            f"some genomes are polyploid: {found}, and a median knows no duplication; use "
            f"'dcjilp ancestors' with --wgd NODE[:K]; {_WITHOUT}"
        )


def _doubt(
    tree: Tree, placed: list[tuple[int, int]], leaves: dict[str, Genome], copies: dict[str, int]
) -> str | None:
    """Why there is another way."""
    for node, count in Counter(node for node, _ in placed).items():
        if count > 1:
            return f"the branch above {_name(tree, node)} may have had one or several"
    sisters: dict[tuple[int, int], int] = {}
    for node, times in placed:
        if (other := sisters.setdefault((tree.parents[node], times), node)) != node:
            return (
                f"{_name(tree, other)} and {_name(tree, node)} may share one, which needs a --tree "
                "where they are sisters"
            )
        sides = [
            min(_below(tree, child), key=lambda name: (copies[name], by_content(leaves[name])))
            for child in tree.children[node]
        ]
        sides.sort(key=lambda name: by_content(leaves[name]))
        for name in sides[1:]:
            if lost_apart(leaves[sides[0]], leaves[name]):
                return f"{sides[0]} and {name} lost other copies, and so may each have their own"
    return None


def _primes(number: int) -> Iterator[int]:
    """The largest first."""
    for factor in range(number, 1, -1):
        while number % factor == 0 and all(factor % smaller for smaller in range(2, factor)):
            number //= factor
            yield factor


def _below(tree: Tree, node: int) -> list[str]:
    """Its leaves."""
    nodes = [node]
    for one in nodes:
        nodes += tree.children[one]
    return [tree.names[one] for one in nodes if not tree.children[one]]


def _name(tree: Tree, node: int) -> str:
    """A node that the user's tree leaves without a label is known by two of its leaves."""
    name = tree.names[node]
    if tree.children[node] and name[0] == "A" and name[1:].isdecimal():
        pair = [min(_below(tree, child)) for child in tree.children[node][:2]]
        return name if "+" in "".join(pair) else "+".join(pair)
    return name


def _value(tree: Tree, node: int, times: int) -> str:
    return _name(tree, node) + (f":{times}" if times > 2 else "")
