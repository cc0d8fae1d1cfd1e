"""The table of the genes in each block."""

from collections.abc import Iterator, Sequence

from dcjilp.genomes.genome import chromosome_names
from dcjilp.importing.blocks.synteny import Blocks, block_name

COLUMNS = "block", "genome", "chromosome", "gene", "family", "strand", "start", "end"


def block_rows(found: Sequence[Blocks]) -> Iterator[Sequence[object]]:
    """A header, then each genome's genes in their order."""
    yield COLUMNS
    for blocks in found:
        genome = blocks.source
        names = chromosome_names(genome)
        places = [
            (name, c, at)
            for name, c in zip(names, genome.chromosomes, strict=True)
            for at in range(len(c))
        ]
        for gene, number in zip(blocks.genes.tolist(), blocks.numbers.tolist(), strict=True):
            name, c, at = places[gene]
            strand = (1 if c.forward[at] else -1) if blocks.stranded else None
            span = c.spans[at] if c.spans else (None, None)
            label = (c.ids or c.families)[at]
            yield block_name(number), genome.name, name, label, c.families[at], strand, *span
