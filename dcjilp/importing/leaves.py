"""Checking that the genomes fit each other, and the leaves of the tree."""

import os
from collections import Counter
from collections.abc import Sequence

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted, excerpt, listed, nearest_name, tell
from dcjilp.formats.newick import read_tree, tree_source
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.tree import Tree
from dcjilp.importing.genome_names import pair_names


def check_genomes(
    genomes: Sequence[Genome], source: str | None = None, duplicated: bool = False
) -> None:
    """A polyploid is its own second witness."""
    if len(genomes) < 3 - duplicated:
        remedy = "add an outgroup, as two genomes do not determine their ancestor"
        remedy += "" if duplicated else ", or name a polyploid with --wgd"
        problem = (
            f"ancestors need {'two' if duplicated else 'three'} genomes or more, not {len(genomes)}"
        )
        raise InputError(f"{problem}; {remedy if len(genomes) == 2 else 'add others'}", source)
    for name, times in Counter(genome.name for genome in genomes).items():
        if not name or times > 1:
            problem = f"{times} genomes are named {name!r}" if name else "a genome has no name"
            raise InputError(f"{problem}; give each a name of its own")


def fit_tree(given: Tree | Source, genomes: Sequence[Genome], prune: bool = False) -> Tree:
    """The tree whose leaves are exactly the genomes, from a `Tree`, a Newick file or Newick text.

    With `prune`, leaves that have no genome are dropped.
    """
    if isinstance(given, Tree):
        tree, source = given, "the tree"
    elif isinstance(given, str | os.PathLike):
        tree, source = read_tree(arguments.path("tree", given)), tree_source(given)
    else:
        raise arguments.refusal("tree", given, "a path or Newick text")
    # Among the spare leaves of a larger tree, a name that only starts alike is no evidence.
    renamed = pair_names(tree.leaves, _names(genomes), shorten=not prune)
    names = set(renamed.values())
    spare = [leaf for leaf in tree.leaves if leaf not in renamed]
    lost = [genome.name for genome in genomes if genome.name not in names]
    if spare and not prune:
        problem = f"the leaf {spare[0]!r} has no genome{_others(spare, 'leaves')}"
        remedy = _nearest(spare[0], lost, "genome") or "add it, or drop it with --prune"
        raise InputError(f"{problem}; {remedy}", source)
    if lost:
        problem = f"the genome {lost[0]!r} has no leaf{_others(lost, 'genomes')}"
        remedy = _nearest(lost[0], spare, "leaf") or "add it to the tree, or leave it out"
        raise InputError(f"{problem}; {remedy}", source)
    if odd := [x for x, name in renamed.items() if x.replace("_", " ") != name.replace("_", " ")]:
        likewise = f", and likewise {counted(len(odd) - 1, 'other')}" if odd[1:] else ""
        tell(f"the leaf {odd[0]!r} is taken for the genome {renamed[odd[0]]!r}{likewise}")
    labels = [renamed.get(name, name) for name in tree.names]
    try:
        return Tree.build(labels, tree.parents, tree.lengths, tree.directed).keep(names)
    except InputError as error:
        raise InputError(str(error), source) from None


def find_outgroup(given: object, genomes: Sequence[Genome]) -> str | None:
    """The name of the genome that is meant. It may be called as a tree's leaf may."""
    if given is None:
        return None
    name, names = arguments.label("outgroup", given), [genome.name for genome in genomes]
    if meant := pair_names([name], _names(genomes), shorten=False):
        return meant[name]
    nearest = nearest_name(name, names)
    remedy = f"did you mean {nearest!r}?" if nearest else f"choose from {listed(names)}"
    raise InputError(f"the outgroup {excerpt(name)} is none of the genomes; {remedy}")


def _names(genomes: Sequence[Genome]) -> dict[str, tuple[str, ...]]:
    return {genome.name: genome.aliases for genome in genomes}


def _others(names: Sequence[str], plural: str) -> str:
    return f" (one of {len(names):,} such {plural})" if len(names) > 1 else ""


def _nearest(name: str, candidates: Sequence[str], kind: str) -> str | None:
    close = nearest_name(name, candidates)
    return close and f"the nearest {kind} is {close!r}: give both one name"
