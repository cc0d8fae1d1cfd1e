"""The kinds of file that dcjilp writes, and how each is known again by its start."""

import os
import re
import zlib
from contextlib import suppress
from enum import Enum

from dcjilp.formats.text import Source

# Enough for the header and first row of the largest square table.
_START_BYTES = 1 << 20
# A line may be longer than the start.
_CUT = r".{100000,}\Z"


class Written(Enum):
    """What messages call it, and a pattern for the files of this and of earlier releases."""

    UNIMOG = "UniMoG", rf"(#.*\n|\n)*>.*\n([#>].*\n|\n)*+(.*[|)$@]\s*$|(?=\S+ ){_CUT}|\Z)"
    GREDO = "GREDO", r"\S+ \S+ \S+ [12]$"
    TREE = "one Newick tree", rf"(\[&[RU]\] )?((\(.*|\S+);\s*\Z|\({_CUT})"
    PHYLIP = "a PHYLIP matrix", r" *\d+\n.* [\d.]+$"
    MODEL = "a model written by dcjilp", r"[\\*] The optimum is the DCJ"
    PICTURE = "a picture", r"\x89PNG|%PDF-|(<[?!][^>]*>\s*)*<svg"
    REPORT = "a report", r"<!doctype html>"
    GENES = "a table of genes", r"genome\tchromosome\ttopology\tposition\t"
    BLOCKS = "a table of blocks", r"block\tgenome\tchromosome\tgene\t"
    MAPPING = "a table of paired genes", r"family\tgene_1\t"
    PAIRS = "a table of pairs", r"(genome|plasmid)_1\t\1_2\t"
    SQUARE = "a square table", r"genome\t([^\t\n]+).*\n\1\t0"
    TYPES = "a table of types", r"genome\tcommunity\ttype\t"
    EVENTS = "a table of events", r"parent\tchild\tdistance\t"
    HISTORY = "a table of breakpoints", r"event\tparent\tchild\t"
    BED = "BED of breakpoints", r"\S+\t\d+\t\d+\tE\d+:\w+$"
    TRUE_EVENTS = "a table of true events", r"genome\tgenes\tinversions\t"
    STABILITY = "a table of adjacencies", r"ancestor\tchromosome\tposition\t"
    KARYOTYPES = "a table of karyotypes", r"node\tchromosome\tpiece\t"
    MEMBERS = "a table of linkage groups' families", r"ancestor\tgroup\tfamily$"
    GROUPS = "a table of linkage groups", r"ancestor\tgroup\tgenes\t"
    FUSIONS = "a table of fusions and fissions", r"parent\tchild\tkind\t"
    LABELS = "a key to labels", r"label\tgenome$"
    NUMBERS = "a key to the numbers of families", r"number\tfamily$"

    def __init__(self, noun: str, pattern: str) -> None:
        self.noun, self._pattern = noun, pattern

    def starts(self, start: str) -> bool:
        return bool(re.match(self._pattern, start, re.MULTILINE))


def start_of(path: Source, name: Source) -> str:
    """The first bytes of a file, a character each. If `name` is that of a gzip file, unpacked."""
    with open(path, "rb") as file:
        start = file.read(_START_BYTES)
    if os.fspath(name).endswith(".gz"):
        # The first member of a file of several may be empty, though the file is not.
        with suppress(zlib.error):
            start = zlib.decompressobj(16 + zlib.MAX_WBITS).decompress(start, _START_BYTES) or start
    return start.decode("latin-1").replace("\r\n", "\n")


def same_kind(new: str, old: str) -> bool:
    """Whether files that start like this are of one kind. One not listed goes by its first line."""
    kinds = [kind for kind in Written if kind.starts(new)]
    if not kinds:
        return new.partition("\n")[0] == old.partition("\n")[0]
    return any(kind.starts(old) for kind in kinds)
