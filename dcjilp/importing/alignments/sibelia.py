"""The coordinates and permutations of Sibelia, SibeliaZ and maf2synteny."""

import re
from collections.abc import Iterator, Sequence

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt
from dcjilp.formats.text import Text
from dcjilp.formats.unimog import read_unimog
from dcjilp.genomes.genome import Genome
from dcjilp.importing.alignments.blocks import AlignedBlocks, data_lines, malformed
from dcjilp.importing.endings import CUT_OFF
from dcjilp.importing.model import Annotation
from dcjilp.importing.settings.options import Grouping

_STRANDS = "\t+\t", "\t-\t"
_N = r"(\d{1,18})"
_SEQUENCE = re.compile(rf"{_N}\s+{_N}\s+(.+)")
_BLOCK = re.compile(r"Block\s+#(\d+)", re.IGNORECASE)
_PLACE = re.compile(rf"{_N}\s+([-+])\s+{_N}\s+{_N}\s+{_N}")
_GFF = re.compile(
    rf"(\S.*?)\s+\S+\s+\S+\s+{_N}\s+{_N}\s+\S+\s+([-+])\s+\S+\s+(?:id=)?(\d+)(;.*)?", re.IGNORECASE
)


def read_coordinates(text: Text, name: str, grouping: Grouping) -> list[Annotation]:
    """blocks_coords.txt: the numbered sequences, and then the places of each block."""
    blocks, block, started, whole = AlignedBlocks(text.name), "", False, True
    names: dict[str, str] = {}
    for number, line in data_lines(text, _STRANDS):
        if line[:6].lower() == "seq_id":
            started = True
        elif found := _BLOCK.fullmatch(line):
            block, whole = found[1], False
        elif not block and (found := _SEQUENCE.fullmatch(line)):
            if found[3] in blocks.sequences:
                message = "two sequences have this name; name each as in 'genome#1#sequence'"
                raise InputError(message, text.name, number)
            names[found[1]] = found[3]
            blocks.sequence(found[3]).length = int(found[2])
        elif block and (found := _PLACE.fullmatch(line)) and found[1] in names:
            # maf2synteny counts from 0 and Sibelia from 1, which the length tells apart.
            first, last = sorted((int(found[3]), int(found[4])))
            first += last - first == int(found[5]) > 0
            whole = last - first < int(found[5]) + 2
            blocks.add(names[found[1]], block, first, last, found[2] == "+", number)
        elif started:
            expected = "a listed sequence's number, strand, start, end and length"
            raise malformed(line, expected, text.name, number)
    if not whole and text.unterminated:
        doubt(f"the last block breaks off; {CUT_OFF}", text.name)
    return blocks.grouped(name, grouping)


def read_gff(text: Text, name: str, grouping: Grouping) -> list[Annotation]:
    """blocks_coords.gff, whose last column is the block's number."""
    blocks = AlignedBlocks(text.name)
    for number, line in data_lines(text, _STRANDS):
        if found := _GFF.fullmatch(line):
            first, last = sorted((int(found[2]), int(found[3])))
            blocks.add(found[1], found[5], first, last, found[4] == "+", number)
        elif blocks.sequences or line.count("\t") > 3:
            raise malformed(line, "nine columns that end in a block's number", text.name, number)
    return blocks.grouped(name, grouping)


def read_permutations(text: Text, name: str, grouping: Grouping) -> Sequence[Genome | Annotation]:
    """GRIMM's notation, but a record is a sequence, and "$" ends a circle too."""
    records = read_unimog(Text(text.name, _without_empty_records(text)), name)
    if any(record.chromosomes[1:] or record.chromosomes[0].circular for record in records):
        return records
    blocks = AlignedBlocks(text.name)
    for record in records:
        [order] = record.chromosomes
        for block, forward in zip(order.families, order.forward, strict=True):
            blocks.append(record.name, block, forward)
    return blocks.grouped(name, grouping)


def _without_empty_records(text: Text) -> Iterator[str]:
    """A sequence without blocks is listed too. Blank lines in its place keep the numbering."""
    held = "\n" * (text.first_line - 1)
    for _, block in text.blocks():
        block = re.sub(r"(?m)^>.*\n[ \t]*\$[ \t]*$", "\n", held + block)
        last = block.rfind("\n", 0, -1) + 1
        block, held = (block[:last], block[last:]) if block.startswith(">", last) else (block, "")
        yield block
    yield held
