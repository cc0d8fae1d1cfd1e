"""Checking that the genomes fit each other, and the leaves of the tree."""

import difflib
import os
from collections import Counter
from collections.abc import Sequence

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, listed
from dcjilp.formats.newick import read_tree, tree_source
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome
from dcjilp.genomes.tree import Tree

# As many genomes as a one-line message can name.
NAMED = 10


def check_genomes(genomes: Sequence[Genome], source: str | None = None) -> None:
    if len(genomes) < 3:
        remedy = "add an outgroup, as two genomes do not determine their ancestor"
        problem = f"ancestors need three genomes or more, not {len(genomes)}"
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
    leaves = set(tree.leaves)
    unplaced = {genome.name: None for genome in genomes if genome.name not in leaves}
    names = {genome.name for genome in genomes}

    # In Newick an underscore may stand for a blank, and tree programs write it for one.
    spellings = {name.replace("_", " "): name for name in unplaced}
    renamed, spare = {}, []
    for leaf in (leaf for leaf in tree.leaves if leaf not in names):
        if name := spellings.pop(leaf.replace("_", " "), None):
            renamed[leaf] = name
            del unplaced[name]
        else:
            spare.append(leaf)

    if spare and not prune:
        problem = f"the leaf {spare[0]!r} has no genome{_others(spare, 'leaves')}"
        remedy = _nearest(spare[0], list(unplaced), "genome") or "add it, or drop it with --prune"
        raise InputError(f"{problem}; {remedy}", source)
    if lost := list(unplaced):
        problem = f"the genome {lost[0]!r} has no leaf{_others(lost, 'genomes')}"
        remedy = _nearest(lost[0], spare, "leaf") or "add it to the tree, or leave it out"
        raise InputError(f"{problem}; {remedy}", source)
    labels = [renamed.get(name, name) for name in tree.names]
    try:
        return Tree.build(labels, tree.parents, tree.lengths).keep(names)
    except InputError as error:
        raise InputError(str(error), source) from None


def find_outgroup(given: object, genomes: Sequence[Genome]) -> str | None:
    """The name of the genome that is meant. As in a tree, an underscore may stand for a blank."""
    if given is None:
        return None
    name, names = arguments.label("outgroup", given), [genome.name for genome in genomes]
    alike = [other for other in names if other.replace("_", " ") == name.replace("_", " ")]
    if alike:
        return name if name in alike else alike[0]
    nearest = _closest(name, names)
    remedy = f"did you mean {nearest!r}?" if nearest else f"choose from {listed(names, NAMED)}"
    raise InputError(f"the outgroup {excerpt(name)} is none of the genomes; {remedy}")


def _others(names: Sequence[str], plural: str) -> str:
    return f" (one of {len(names):,} such {plural})" if len(names) > 1 else ""


def _nearest(name: str, candidates: Sequence[str], kind: str) -> str | None:
    close = _closest(name, candidates)
    return close and f"the nearest {kind} is {close!r}: give both one name"


def _closest(name: str, candidates: Sequence[str]) -> str | None:
    """The candidate which is most like `name`, or extends it."""
    folded, own = {other.casefold(): other for other in candidates}, name.casefold()
    close = difflib.get_close_matches(own, folded, 1)
    close += [other for other in folded if other.startswith(own) or own.startswith(other)]
    return folded[close[0]] if close else None
