"""Linkage groups on a tree: check the input, find the groups, and choose what names them."""

import time
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from dcjilp.common import arguments
from dcjilp.common.errors import InputError
from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Chromosome, Genome, as_genomes
from dcjilp.genomes.tree import Tree
from dcjilp.importing.leaves import check_genomes, find_outgroup, fit_tree
from dcjilp.importing.reading import decided
from dcjilp.linkages.groups import MAX_LEAVES_TIMES_FAMILIES, Groups, find_groups, shared_families
from dcjilp.linkages.homes import FEWEST_GENES
from dcjilp.linkages.paint import read_paint
from dcjilp.linkages.result import LinkageResult


def linkage(
    genomes: Iterable[Genome],
    tree: Tree | Source,
    *,
    prune: bool = False,
    outgroup: str | None = None,
    rooted: bool = False,
    paint: Source | None = None,
) -> LinkageResult:
    """The [linkage groups](linkage.md) of each ancestor, from which genes share a chromosome.

    Args:
        genomes: The leaves, as from `read_genomes` with `unordered=True`.
        tree: A Newick file or text, whose leaves are the genomes' names.
        prune: Drop the tree's other leaves.
        outgroup: The name of a genome, on whose branch the tree is rooted.
        rooted: Take the top of the tree as its root, even if it looks unrooted.
        paint: A table of families and their elements, which then name the groups.
    """
    started, leaves = time.perf_counter(), as_genomes("genomes", genomes)
    check_genomes(leaves)
    fitted = fit_tree(tree, leaves, arguments.boolean("prune", prune))
    rooted = arguments.boolean("rooted", rooted)
    if outgroup := find_outgroup(outgroup, leaves):
        if rooted:
            raise InputError("--rooted and --outgroup each say where the root is; give only one")
        fitted = fitted.rooted_on(outgroup)
    fitted, leaves = replace(fitted, directed=fitted.directed or rooted), decided(leaves)
    elements = None if paint is None else read_paint(arguments.path("paint", paint), leaves)
    named, numbers = {genome.name: genome for genome in leaves}, shared_families(leaves)
    if len(leaves) * len(numbers) > MAX_LEAVES_TIMES_FAMILIES:
        raise InputError(
            f"{len(leaves):,} genomes times {len(numbers):,} shared families is over the limit of "
            f"{MAX_LEAVES_TIMES_FAMILIES:,}; use fewer of either"
        )
    found = find_groups(fitted, named, numbers)
    if not any(groups.placed for groups in found.values()):
        raise InputError(
            f"no {FEWEST_GENES} genes keep to one chromosome more than chance would have it; check "
            "that the families match, or use 'dcjilp ancestors', which follows gene order"
        )
    return LinkageResult(
        fitted,
        tuple(named[name] for name in fitted.leaves),
        elements or _oldest(found, numbers),
        time.perf_counter() - started,
        numbers,
        found,
    )


def _oldest(found: Mapping[str, Groups], numbers: Mapping[str, int]) -> Genome:
    """The groups of the first ancestor that has whole ones, as the elements L1, L2 and so on."""
    name = max(found, key=lambda name: (found[name].whole, found[name].placed > 0))
    families = np.array(list(numbers), object)
    members = (tuple(families[found[name].homes == at]) for at in range(len(found[name].support)))
    made = (Chromosome(own, (True,) * len(own), name=f"L{n}") for n, own in enumerate(members, 1))
    return Genome(name, tuple(made))
