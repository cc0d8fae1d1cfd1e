"""From the evidence at an ancestor to its linkage groups."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dcjilp.genomes.genome import Genome
from dcjilp.genomes.tree import Tree
from dcjilp.linkages.homes import NOWHERE, SMALL, Homes, by_size, homes_of, sizes_of, typical_size
from dcjilp.linkages.parsimony import Evidence, evidence_at

# Two sets of genes are one group if this share of their pairs is linked. A chromosome that split in
# two ways on two branches keeps about half, and a few genes that bridge two others give far less.
LINKED = 0.2
# Support above this is nearer to certainty than to a tie.
FIRM = 0.75
# Translocations leave ties between many pieces, or few genes that are placed at all. The first
# shows as so many times the usual number of chromosomes, with less than this share firm.
PIECES, PIECES_FIRM = 1.75, 0.9
# The second shows as less than this share placed, and less than that one firm.
SCATTERED, SCATTERED_FIRM = 2 / 3, 1 / 4
# The evidence takes about a hundred bytes for each inner node and family.
MAX_LEAVES_TIMES_FAMILIES = 20_000_000

Shares = NDArray[np.float64]


@dataclass(frozen=True)
class Groups:
    """An ancestor's linkage groups, the largest first.

    `genes` counts the families that it must have had, as two of its branches lead to them, and
    `usual` the chromosomes of a typical leaf.
    """

    homes: Homes
    support: Shares
    genes: int
    usual: float

    @property
    def placed(self) -> int:
        return int(np.count_nonzero(self.homes != NOWHERE))

    @property
    def whole(self) -> bool:
        """Whether they can be taken for its chromosomes, and are not just pieces of them."""
        many = len(self.support) > PIECES * self.usual
        return not (self.scattered or (many and self._firm < PIECES_FIRM * self.placed))

    @property
    def scattered(self) -> bool:
        few = self.placed < SCATTERED * self.genes and self._firm < SCATTERED_FIRM * self.genes
        return few or not self.placed

    @property
    def _firm(self) -> int:
        return int(sizes_of(self.homes) @ (self.support > FIRM))


def shared_families(genomes: Sequence[Genome]) -> dict[str, int]:
    """A number for each family that two genomes have. No other can have been in an ancestor."""
    seen, shared = set[str](), set[str]()
    for genome in genomes:
        own = set(genome.families())
        shared |= own & seen
        seen |= own
    return {family: number for number, family in enumerate(sorted(shared))}


def find_groups(
    tree: Tree, genomes: Mapping[str, Genome], numbers: Mapping[str, int]
) -> dict[str, Groups]:
    """By the name of each inner node, the root too, from the top down."""
    leaves = {
        node: (homes_of(genomes[name], numbers), genomes[name].draft)
        for node, name in enumerate(tree.names)
        if not tree.children[node]
    }
    had = _content(tree, {node: homes != NOWHERE for node, (homes, _) in leaves.items()})
    counts = [len(sizes_of(by_size(homes))) for homes, draft in leaves.values() if not draft]
    usual = float(np.median(counts or [0]))
    found = {node: _grouped(own, had[node], usual) for node, own in evidence_at(tree, leaves)}
    return {tree.names[node]: found[node] for node in sorted(found)}


def _content(tree: Tree, leaves: Mapping[int, NDArray[np.bool_]]) -> dict[int, NDArray[np.bool_]]:
    """The families that lie behind two of a node's branches."""
    holders = {node: has.astype(np.int32) for node, has in leaves.items()}
    total, had = sum(holders.values()), {}
    for node in reversed(range(len(tree.names))):
        if below := [holders.pop(child) for child in tree.children[node]]:
            holders[node] = np.sum(below, axis=0)
            had[node] = np.count_nonzero([*below, total - holders[node]], axis=0) > 1
    return had


def _grouped(evidence: Evidence, had: NDArray[np.bool_], usual: float) -> Groups:
    # What only one branch has together may have come together on that branch. Drafts alone
    # cannot show that.
    sizes = evidence.sizes * (evidence.units.diagonal() >= min(2, evidence.finished))
    members = _merged(evidence.units > 0, sizes)
    weights = members * sizes / (members @ sizes)[:, None]
    # A pair counts 1 if it is linked, 0 if it is apart, and a half if the two are equally good.
    linked = weights @ (np.sign(evidence.units) / 2 + 0.5) @ weights.T
    agreement = np.where(np.eye(len(linked), dtype=bool), linked, 1 - linked)
    genes = members @ sizes
    # No tie makes a group of what may be a scaffold.
    stays = (genes >= SMALL * typical_size(genes)) | (agreement.min(axis=1, initial=1) > FIRM)
    found = _placed(evidence, weights[stays])
    homes = by_size(np.where(had, found, np.int32(NOWHERE)))
    placed = homes != NOWHERE
    origins = np.zeros(len(sizes_of(homes)), np.intp)
    origins[homes[placed]] = np.flatnonzero(stays)[found[placed]]
    support = agreement[np.ix_(origins, origins)].min(axis=1, initial=1)
    return Groups(homes, support, int(had.sum()), usual)


def _merged(linked: NDArray[np.bool_], sizes: NDArray[np.intp]) -> NDArray[np.bool_]:
    """The units of each group, by average linkage. Connected components would chain."""
    members, shares = np.diag(sizes > 0)[sizes > 0], linked[np.ix_(sizes > 0, sizes > 0)] * 1.0
    genes = sizes[sizes > 0].astype(float)
    np.fill_diagonal(shares, 0)
    while shares.max(initial=0) >= LINKED:
        one, other = two = np.array(np.unravel_index(shares.argmax(), shares.shape))
        shares[one] = shares[:, one] = genes[two] @ shares[two] / genes[two].sum()
        shares[other] = shares[:, other] = shares[one, one] = 0
        genes[two] = genes[two].sum(), 0
        members[one] |= members[other]
    return members[genes > 0]


def _placed(evidence: Evidence, weights: Shares) -> Homes:
    """Each family's group: that of its unit, or else the only one that it is linked to."""
    if not len(weights):
        return np.full_like(evidence.homes, NOWHERE)
    of_unit = np.append(np.where(weights.any(axis=0), weights.argmax(axis=0), NOWHERE), NOWHERE)
    homes: Homes = of_unit[evidence.homes].astype(np.int32)
    loose = np.flatnonzero(homes == NOWHERE)
    linked = weights @ (evidence.genes[:, loose] > 0) >= LINKED
    homes[loose] = np.where(linked.sum(axis=0) == 1, linked.argmax(axis=0), NOWHERE)
    return homes
