"""Refusing a file with too many genes in the time that it takes to count them."""

import zlib
from collections.abc import Callable, Iterator

from dcjilp.formats.genes import check_gene_count
from dcjilp.formats.text import Text

# More than nearly any genome has, and few enough to parse in a second.
UNUSUAL = 100_000


def counted_blocks(text: Text, count: Callable[[str], int]) -> Iterator[tuple[int, str]]:
    """The blocks of a text. Past an unusual number of genes, the rest are counted before parsing.

    `count` gives the genes in a block, and errs on the low side. A pipe cannot be read twice, so
    the rest waits in memory, compressed.
    """
    genes = 0
    waiting = []
    for first, block in text.blocks():
        genes += count(block)
        check_gene_count(genes, text.name, first)
        if genes <= UNUSUAL:
            yield first, block
        else:
            waiting.append((first, zlib.compress(block.encode(), 1)))
    for first, packed in waiting:
        yield first, zlib.decompress(packed).decode()


def counted_lines(text: Text, count: Callable[[str], int]) -> Iterator[tuple[int, str]]:
    """The numbered lines of `counted_blocks`."""
    for first, block in counted_blocks(text, count):
        yield from enumerate(block[:-1].split("\n"), first)
