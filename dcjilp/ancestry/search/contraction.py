"""Runs of genes that some genomes all have in one piece, or not at all, as one gene each.

A block is paired, left unmatched or left out as a whole, and then gives the distance that its genes
would. Its families have the same counts everywhere, so parsimony treats them alike too.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dcjilp.genomes.extremities import TELOMERE, Numbers
from dcjilp.genomes.numbered import NumberedGenome
from dcjilp.genomes.witness import Witness


@dataclass(frozen=True)
class Contracted:
    """A genome of blocks. For each, `starts` has its first gene's place, and one more the end."""

    genome: NumberedGenome
    starts: Numbers

    @property
    def anchors(self) -> Numbers:
        """The place of the gene that each block starts with when it is read forwards."""
        return np.where(self.genome.genes & 1, self.starts[1:] - 1, self.starts[:-1])


class Contraction:
    """The blocks of some genomes. No block runs past the place where a circle is written to end.

    With `single`, each family is a block, and keeps its number.
    """

    def __init__(self, genomes: Sequence[NumberedGenome], families: int, single: bool) -> None:
        genes = np.concatenate([genome.genes for genome in genomes]).astype(np.intp)
        lengths = np.concatenate([genome.lengths for genome in genomes])
        if single:
            self._genes = 2 * np.arange(families)
            self._first, self.sizes = np.arange(families), np.ones(families, np.intp)
            starts, blocks = np.arange(len(genes) + 1), genes
        else:
            starts = np.flatnonzero(_breaks(genes, lengths.cumsum(), families))
            entries, exits = genes[starts[:-1]], genes[starts[1:] - 1] ^ 1
            # A block is known by the lower of its two ends, and read forwards from there.
            tails, backwards = np.minimum(entries, exits), entries > exits
            known = np.zeros(2 * families, np.bool_)
            known[tails] = True
            numbers = known.cumsum()[tails] - 1
            seen = np.empty(known.sum(), np.intp)
            seen[numbers] = np.arange(len(numbers))
            self.sizes = np.diff(starts)[seen]
            self._first = self.sizes.cumsum() - self.sizes
            block, step = _steps(self.sizes)
            left, turned = starts[seen][block], backwards[seen][block]
            self._genes = (
                genes[left + np.where(turned, self.sizes[block] - 1 - step, step)] ^ turned
            )
            blocks = 2 * numbers + backwards

        self.contracted, offset = [], 0
        for genome in genomes:
            cuts = starts.searchsorted(offset + np.append(0, genome.lengths.cumsum()))
            own = blocks[cuts[0] : cuts[-1]].astype(np.int32)
            small = replace(genome, genes=own, lengths=np.diff(cuts).astype(np.int32))
            self.contracted.append(Contracted(small, starts[cuts[0] : cuts[-1] + 1] - offset))
            offset += len(genome.genes)

    def genes(self, block: int) -> Numbers:
        """As they are read forwards."""
        return self._genes[self._first[block] :][: self.sizes[block]]

    def ends(self, ends: Numbers) -> Numbers:
        """The ends of families that these ends of blocks are. A telomere stays one."""
        last = self._first[ends >> 1] + (ends & 1) * (self.sizes[ends >> 1] - 1)
        return np.where(ends == TELOMERE, TELOMERE, self._genes[last] ^ (ends & 1))

    def expand(self, small: NumberedGenome) -> tuple[NumberedGenome, Contracted]:
        """Any genome of these blocks in genes, and where each of its blocks then lies."""
        sizes = self.sizes[small.genes >> 1]
        at, step = _steps(sizes)
        turned = small.genes[at] & 1
        step = np.where(turned, sizes[at] - 1 - step, step)
        genes = (self._genes[self._first[small.genes[at] >> 1] + step] ^ turned).astype(np.int32)
        starts = np.append(0, sizes.cumsum())
        lengths = np.diff(starts[small.lengths.cumsum()], prepend=0).astype(np.int32)
        return replace(small, genes=genes, lengths=lengths), Contracted(small, starts)


def contract_pairing(pairing: Witness, first: Contracted, second: Contracted) -> Witness:
    """Each block goes as the gene that it starts with."""

    def side(fates: Numbers, own: Contracted, other: Contracted) -> Numbers:
        fates = fates[own.anchors]
        return np.where(fates < 0, fates, other.starts.searchsorted(fates, "right") - 1)

    one, other = side(pairing.first, first, second), side(pairing.second, second, first)
    return Witness(one.astype(np.int32), other.astype(np.int32))


def expand_pairing(pairing: Witness, first: Contracted, second: Contracted) -> Witness:
    """Each gene goes as its block."""

    def side(fates: Numbers, own: Contracted, other: Contracted) -> Numbers:
        paired, sizes = fates >= 0, np.diff(own.starts)
        partners, origin, direction = fates[paired], fates.astype(np.intp), np.zeros_like(sizes)
        turned = (own.genome.genes[paired] ^ other.genome.genes[partners]) & 1
        origin[paired] = other.starts[partners + turned] - turned
        direction[paired] = 1 - 2 * turned
        origin -= direction * own.starts[:-1]
        found: Numbers = origin.repeat(sizes) + direction.repeat(sizes) * np.arange(sizes.sum())
        return found

    one, other = side(pairing.first, first, second), side(pairing.second, second, first)
    return Witness(one.astype(np.int32), other.astype(np.int32))


def _breaks(genes: Numbers, ends: Numbers, families: int) -> np.ndarray:
    """For each gap, from before the first gene to after the last: whether a block ends there."""
    left, right = np.append(TELOMERE, genes ^ 1), np.append(genes, TELOMERE)
    beside_left, beside_right = right.copy(), left.copy()
    beside_left[ends] = beside_right[ends] = TELOMERE
    # The last entry takes what is written for a telomere.
    beside = np.full(2 * families + 1, TELOMERE)
    beside[left], beside[right] = beside_left, beside_right
    varies = np.zeros(len(beside), np.bool_)
    varies[left[beside[left] != beside_left]] = varies[right[beside[right] != beside_right]] = True
    breaks: np.ndarray = varies[left] | varies[right] | (left >> 1 == right >> 1)
    breaks[ends] = breaks[0] = True
    return breaks


def _steps(sizes: Numbers) -> tuple[Numbers, Numbers]:
    """For each gene of a row of blocks: its block, and how many genes come before it there."""
    block = np.arange(len(sizes)).repeat(sizes)
    return block, np.arange(len(block)) - (sizes.cumsum() - sizes)[block]
