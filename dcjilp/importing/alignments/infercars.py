"""Synteny blocks as inferCARs lists them: ">block", then "species.chromosome:start-end strand"."""

import re

from dcjilp.formats.text import Text
from dcjilp.importing.alignments.blocks import AlignedBlocks, data_lines, malformed
from dcjilp.importing.model import Annotation

_PLACE = re.compile(r"(\S+\.\S+):(\d{1,18})-(\d{1,18})\s+([-+])(?:\s.*)?")


def read_infercars(text: Text) -> list[Annotation]:
    blocks, block = AlignedBlocks(text.name), ""
    for number, line in data_lines(text, (" +", " -")):
        if line.startswith(">"):
            block = "".join(line[1:].split()[:1])
        elif block and (place := _PLACE.fullmatch(line)):
            start, end = sorted((int(place[2]), int(place[3])))
            # The first base counts from 0, as in the alignment nets that the blocks are made from.
            blocks.add(place[1], block, min(start + 1, end), end, place[4] == "+", number)
        elif block:
            raise malformed(line, "'species.chromosome:start-end strand'", text.name, number)
    # Both halves of a name may hold dots.
    return blocks.genomes(blocks.likeliest([*blocks.splits("."), next(blocks.uneven_splits())]))
