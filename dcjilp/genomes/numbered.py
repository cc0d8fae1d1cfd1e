"""A genome in the integers that the solvers work on."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from dcjilp.common.errors import InputError
from dcjilp.genomes.extremities import strands_of
from dcjilp.genomes.genome import Chromosome, Genome


@dataclass(frozen=True, eq=False)
class NumberedGenome:
    """All of a genome that a distance depends on. `refusal` says which limit it is past."""

    name: str
    genes: NDArray[np.int32]  # twice the family's number, plus 1 on the reverse strand
    lengths: NDArray[np.int32]
    circular: NDArray[np.uint8]
    draft: bool
    refusal: str | None = None

    @classmethod
    def of(cls, genome: Genome, families: NDArray[np.int32], refusal: str | None = None) -> Self:
        """`families` has the number of each gene's family."""
        chromosomes = genome.chromosomes
        genes = 2 * families + ~strands_of(genome)
        lengths = np.array([len(c) for c in chromosomes], np.int32)
        circular = np.array([c.circular for c in chromosomes], np.uint8)
        return cls(genome.name, genes, lengths, circular, genome.draft, refusal)

    def renumbered(self, numbers: NDArray[np.int32]) -> Self:
        """With a new number for each family, less those that get -1 and chromosomes left empty."""
        genes = 2 * numbers[self.genes >> 1] + (self.genes & 1)
        stays = np.flatnonzero(genes >= 0)
        lengths = np.diff(stays.searchsorted(self.lengths.cumsum()), prepend=0).astype(np.int32)
        left = lengths > 0
        return replace(
            self, genes=genes[stays], lengths=lengths[left], circular=self.circular[left]
        )

    def multiplied(self, times: int) -> Self:
        """All its chromosomes so many times."""
        genes, lengths = np.tile(self.genes, times), np.tile(self.lengths, times)
        return replace(self, genes=genes, lengths=lengths, circular=np.tile(self.circular, times))

    def copies(self) -> tuple[NDArray[np.int32], NDArray[np.intp]]:
        """Its families in order, and the copies of each."""
        return np.unique(self.genes >> 1, return_counts=True)

    def genome(self, names: NDArray[np.object_] | None = None) -> Genome:
        """The genome with these names for its families, or else their numbers."""
        if self.refusal:
            raise InputError(self.refusal)
        numbers = self.genes >> 1
        families = tuple(map(str, numbers.tolist()) if names is None else names[numbers].tolist())
        forward = tuple((self.genes & 1 == 0).tolist())
        ends = pairwise([0, *self.lengths.cumsum().tolist()])
        chromosomes = (
            Chromosome(families[start:end], forward[start:end], bool(circular))
            for (start, end), circular in zip(ends, self.circular, strict=True)
        )
        return Genome(self.name, tuple(chromosomes), draft=self.draft)
