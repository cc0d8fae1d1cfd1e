"""The blocks of IAGS and processDrimm: a genome a file, and a chromosome a line, as "s 1 -2 3"."""

import re

from dcjilp.formats.genes import check_copies, check_gene_count, split_signs
from dcjilp.formats.text import Text
from dcjilp.genomes.genome import Chromosome, Genome
from dcjilp.importing.alignments.blocks import data_lines, malformed

_CHROMOSOME = re.compile(r"[sc](\s+[-+]?\d[\d_]*+)*+", re.IGNORECASE)


def read_iags(text: Text, name: str) -> Genome:
    """A line starts with "s" if the chromosome is linear, and with "c" if it is a circle."""
    chromosomes, genes = [], 0
    for number, line in data_lines(text, (" ",)):
        if not _CHROMOSOME.fullmatch(line):
            raise malformed(line, "a chromosome such as 's 1 -2 3'", text.name, number)
        kind, *blocks = line.split()
        check_gene_count(genes := genes + len(blocks), text.name, number)
        if blocks:
            chromosomes.append(Chromosome(*split_signs(blocks), circular=kind in "cC"))
    genome = Genome(name.removesuffix(".final"), tuple(chromosomes))
    check_copies(genome.families(), genome.name, text.name)
    return genome
