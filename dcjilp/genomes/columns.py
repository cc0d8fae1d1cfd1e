"""A genome as the native core takes it. A plain distance never loads NumPy, so these need none."""

from array import array
from typing import NamedTuple

from dcjilp import _core
from dcjilp.genomes.genome import Genome


class Columns(NamedTuple):
    genes: "array[int]"  # twice the family's number, plus 1 on the reverse strand
    lengths: "array[int]"
    circular: "array[int]"
    draft: bool


def columns_of(genome: Genome, table: _core.FamilyNumbers) -> Columns:
    chromosomes = genome.chromosomes
    return Columns(
        table.oriented([c.families for c in chromosomes], strand_bytes(genome)),
        array("i", map(len, chromosomes)),
        array("B", [chromosome.circular for chromosome in chromosomes]),
        genome.draft,
    )


def strand_bytes(genome: Genome) -> bytearray:
    """1 for each gene on the forward strand, and 0 for the others."""
    return bytearray().join(bytes(chromosome.forward) for chromosome in genome.chromosomes)
