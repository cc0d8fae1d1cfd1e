"""Which sequences of unstated topology may be circles."""

from dcjilp.genomes.coordinates import extent
from dcjilp.genomes.genome import Genome

# The largest known genomes of bacteria have 16 million bases.
PROKARYOTE_BASES = 20_000_000
# Nearly all plasmids and phages are smaller, and nearly all chromosomes of prokaryotes larger.
CHROMOSOME_BASES = 500_000


def bases(genome: Genome) -> int:
    """0 without coordinates."""
    return sum(map(extent, genome.chromosomes))


def may_close(genome: Genome) -> list[bool]:
    """For each chromosome. A contig closes at no cost, and a eukaryote's circles are small."""
    loose = [c.assumed and not (c.circular or genome.draft) for c in genome.chromosomes]
    if not any(loose) or bases(genome) <= PROKARYOTE_BASES:
        return loose
    small = (extent(c) < CHROMOSOME_BASES for c in genome.chromosomes)
    return [one and other for one, other in zip(loose, small, strict=True)]
