"""Checking each claim of a stored reconstruction of ancestors."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dcjilp.common.errors import InputError
from dcjilp.formats.newick import newick, parse_newick
from dcjilp.genomes.duplications import MAX_MULTIPLICITY, MAX_PLOIDY
from dcjilp.genomes.genome import Genome, thinned
from dcjilp.genomes.tree import Tree
from dcjilp.verification import claims, pairing
from dcjilp.verification.chimeras import check_no_chimeras
from dcjilp.verification.claims import Rejected
from dcjilp.verification.stored import Stored

FIRST_WITH_DUPLICATIONS = 3
_DCJS = ("inversion", "translocation", "fusion", "fission", "excision", "integration")
_INDELS = ("deletion", "insertion")


def check_ancestors(stored: Stored, leaves: Sequence[Genome], model: str) -> Iterator[str]:
    names = stored.values("genomes", str)
    if backbone := "backbone" in stored.fields and stored.value("backbone", bool):
        repeated = {family for leaf in leaves for family, n in leaf.content().items() if n > 1}
        leaves = [thinned(g, (f not in repeated for f in g.families())) for g in leaves]
        yield "the result leaves out each family that some input has more than once"
    parts, branches = stored.parts("ancestors"), stored.parts("branches")
    ancestors = [claims.read_genome(part, part.value("name", str)) for part in parts]
    tree = _check_tree(stored, names, ancestors, branches)
    genomes = dict(zip(names, leaves, strict=True)) | {genome.name: genome for genome in ancestors}
    yield "the branches are those of the tree, and each inner node has a genome"

    # Thousands of genomes need NumPy here. All other checks are plain Python.
    from dcjilp.verification.content import check_content

    check_content(tree, genomes)
    yield "the ancestors have the fewest gains and losses of copies that the inputs allow"
    yield from claims.check_shape(stored, ancestors, leaves)
    for part, genome in zip(parts, ancestors, strict=True):
        _check_stability(part, genome)
        _check_range(part, genome)

    ploidy = dict(zip(tree.names, tree.ploidies, strict=True))
    if tree.duplications and model != "matching":
        raise Rejected(f"duplications: they need the matching model, not {model}")
    for branch, (parent, child) in zip(branches, tree.branches, strict=True):
        copies = genomes[parent].chromosomes * (ploidy[child] // ploidy[parent])
        ends = [replace(genomes[parent], chromosomes=copies), genomes[child]]
        _check_branch(branch, ends, model, backbone, lossy=ploidy[child] > 1)
    yield f"the {len(branches):,} pairings obey the {model} model"
    distances = [branch.value("distance", int) for branch in branches]
    score, total = stored.value("score", int), sum(distances)
    if score != total:
        raise Rejected(f"score: the result states {score}, but its branches sum to {total}")
    if _parsed(stored) != parse_newick(newick(tree.with_lengths(distances))):
        raise Rejected("tree: its lengths are not the distances of the branches")
    yield f"the pairings give the score {score}"
    claims.check_bound(stored, score)
    yield from check_no_chimeras(stored, ancestors, leaves, [ploidy[name] for name in names])


def _parsed(stored: Stored) -> Tree:
    """Without the ancestors before duplications, which have one child."""
    try:
        return parse_newick(stored.value("tree", str))
    except InputError:
        raise stored.malformed("tree") from None


def _duplications(stored: Stored, branches: Sequence[Stored]) -> dict[str, list[int]]:
    """By the node that each line of them leads to, the older first."""
    found: dict[str, list[int]] = {}
    for branch in (
        branches if stored.value("format_version", int) >= FIRST_WITH_DUPLICATIONS else ()
    ):
        if not 1 <= (times := branch.value("multiplicity", int)) <= MAX_MULTIPLICITY:
            raise stored.malformed("multiplicity")
        if times > 1:
            found[branch.value("child", str)] = [*found.pop(branch.value("parent", str), ()), times]
    return found


def _check_tree(
    stored: Stored, leaves: Sequence[str], ancestors: Sequence[Genome], branches: Sequence[Stored]
) -> Tree:
    tree = _parsed(stored)
    if (duplications := _duplications(stored, branches)).keys() - set(tree.names[1:]):
        raise Rejected("tree: a duplication does not lie above one of its nodes")
    if max((tree := tree.duplicated(duplications)).ploidies) > MAX_PLOIDY:
        raise stored.malformed("multiplicity")
    if sorted(tree.leaves) != sorted(leaves):
        raise Rejected("tree: its leaves are not the inputs")
    if sorted(tree.ancestors) != sorted(genome.name for genome in ancestors):
        raise Rejected("tree: its inner nodes are not the ancestors")
    if tree.branches != tuple((b.value("parent", str), b.value("child", str)) for b in branches):
        raise Rejected("tree: its branches are not those that the result lists")
    return tree


def _check_stability(stored: Stored, genome: Genome) -> None:
    """Other runs left no witness, so this can only see that the shares are possible."""
    shares = stored.value("stability", list)
    wanted = sum(len(chromosome) + (not chromosome.circular) for chromosome in genome.chromosomes)
    if len(shares) != wanted or not all(type(s) in (int, float) and 0 < s <= 1 for s in shares):
        raise Rejected(f"stability: {genome.name} needs {wanted} shares, above 0 and up to 1")


def _check_range(stored: Stored, genome: Genome) -> None:
    if stored.fields.get("chromosome_range") is not None:
        fewest, most = stored.values("chromosome_range", int, 2)
        if not fewest <= len(genome.chromosomes) <= most:
            raise Rejected(f"chromosomes: {genome.name} has not {fewest} to {most}")


def _check_branch(
    stored: Stored, genomes: Sequence[Genome], model: str, backbone: bool, lossy: bool
) -> None:
    distance, which = stored.value("distance", int), " and ".join(g.name for g in genomes)
    witness = stored.part("witness")
    fates = claims.check_pairing(witness, genomes, model, distance, lossy=lossy)
    claims.check_bound(stored, distance)
    lost = fates[0].count(pairing.LEFT_OUT) if lossy else 0
    if stored.fields.get("lost_duplicates", lost) != lost:
        raise Rejected(f"duplicates of {which}: the pairing loses {lost:,}")
    if stored.fields.get("events") is None:
        return
    # The steps are not stored, and other scenarios have other kinds. This holds for all of them.
    events = {kind: stored.part("events").value(kind, int) for kind in (*_DCJS, *_INDELS)}
    if stored.fields.get("repeats") is not None and not backbone:
        # These events are of another pairing, which needs no more rearrangements than this one.
        if min(events.values()) < 0 or sum(events[kind] for kind in _DCJS) > distance:
            raise Rejected(f"events of {which}: they are not counts that fit within {distance}")
        return
    if min(events.values()) < 0 or sum(events.values()) != distance:
        raise Rejected(f"events of {which}: they are not counts that sum to {distance}")
    # The gaps of a draft may hold the other's unmatched genes, and its own may be left out.
    free = any(genome.draft for genome in genomes)
    for kind, side in zip(_INDELS, fates, strict=True):
        unmatched = side.count(pairing.UNMATCHED)
        if not (0 if free else min(1, unmatched)) <= events[kind] <= unmatched:
            fault = f"{events[kind]} {kind}s cannot account for {unmatched} unmatched genes"
            raise Rejected(f"events of {which}: {fault}")
