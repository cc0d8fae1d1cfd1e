"""XMFA, as Mauve and Parsnp write it, and the permutations that Mauve exports."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PureWindowsPath
from statistics import median

from dcjilp.common.errors import InputError
from dcjilp.common.messages import doubt, warn
from dcjilp.formats.text import Text, file_stem
from dcjilp.importing.alignments.blocks import (
    SHORTEST_BLOCK,
    AlignedBlocks,
    check_places,
    data_lines,
    malformed,
)
from dcjilp.importing.endings import CUT_OFF
from dcjilp.importing.model import Annotation

# Mauve lists whatever lies between two blocks. Less than a gene is a ragged end, and no indel.
SHORTEST_INSERT = 1000
# Parsnp counts its blocks before it has filtered them.
_SHARE_OF_PROMISED = 0.9

_NO_BASES = re.compile(r"\n[ \t]*([>=#].*)")
_ENTRY = re.compile(r">\s*(\d{1,9}):(\d{1,18})-(\d{1,18})\s+([-+])(?:\s+(.*))?")
_INDEX = re.compile(r"##SequenceIndex\s+(\d+)", re.IGNORECASE)
_FILE = re.compile(r"##?Sequence(\d*)File\s+(.+)", re.IGNORECASE)
_PROMISED = re.compile(r"#IntervalCount\s+(\d{1,9})")
_CONTIG = re.compile(r"cluster\d+\s+(s\d+)?:p\d+")
_CHROMOSOME = re.compile(r"\s*((?:[-+]?\d+,\s*)*+[-+]?\d+)?(\*?)\s*")


def read_xmfa(text: Text) -> list[Annotation]:
    """Blocks are numbered in the order of the file."""
    blocks = AlignedBlocks(text.name)
    files: dict[str, str] = {}
    contigs: dict[str, tuple[str, str]] = {}
    index, block, unfinished, declared, promised = "", 1, 0, False, 0
    for number, line in _marked_lines(text):
        if line.startswith("="):
            block, unfinished = block + bool(unfinished), 0
        elif found := _INDEX.match(line):
            index = found[1]
        elif found := _PROMISED.match(line):
            promised = int(found[1])
        elif found := _FILE.match(line):
            files[found[1] or index], declared = found[2], True
        elif line.startswith(">"):
            if not (entry := _ENTRY.fullmatch(line)):
                raise malformed(line, "'> genome:start-end strand'", text.name, number)
            genome, start, end, strand, remark = entry.groups("")
            if not declared and files.setdefault(genome, remark) != remark:
                message = "this XMFA names no genomes, and may be of genes that are laid end to end"
                raise InputError(f"{message}; give that of Mauve or Parsnp", text.name, number)
            # Parsnp numbers the contigs, but may leave out the first number. Mauve joins them.
            contig = (found[1] or "s1") if (found := _CONTIG.match(remark)) else "1"
            first, last = sorted((int(start), int(end)))
            unfinished, key = number, f"{genome}:{contig}"
            # A genome that lacks the block is at 0-0.
            if last:
                contigs[key] = genome, contig
                blocks.add(key, str(block), max(first, 1), last, strand == "+", number)
    if unfinished:
        raise InputError(f"no '=' ends the last block; {CUT_OFF}", text.name, unfinished)
    if block - 1 < _SHARE_OF_PROMISED * promised:
        doubt(f"it has {block - 1:,} of its {promised:,} blocks; {CUT_OFF}", text.name)
    names = _names({genome: "" for genome, _ in contigs.values()} | files)
    owners = {key: (names[genome], contig) for key, (genome, contig) in contigs.items()}
    _drop_scraps(blocks)
    joined = all(contig == "1" for _, contig in contigs.values())
    genomes = {genome.name: replace(genome, joined=joined) for genome in blocks.genomes(owners)}
    if missing := [name for name in names.values() if name not in genomes]:
        warn(
            f"{missing[0]} is in no block, and is left out; align it with closer relatives",
            text.name,
        )
    return [genomes[name] for name in names.values() if name in genomes]


def _marked_lines(text: Text) -> Iterator[tuple[int, str]]:
    """All lines but those of bases, which are nearly all of the file."""
    count = 0
    for first, run in text.blocks():
        run, number, at = f"\n{run}", first - 1, 0
        for found in _NO_BASES.finditer(run):
            number += run.count("\n", at, found.end())
            at, count = found.end(), count + 1
            check_places(count // 2, text.name, number)
            yield number, found[1].rstrip()


def _names(files: dict[str, str]) -> dict[str, str]:
    """Each genome goes by its file, with its number if it shares that name or has none."""
    stems = {
        # Parsnp marks its reference so. A Windows path may have either slash.
        index: file_stem(PureWindowsPath(files[index].removesuffix(".ref")).name or "genome")
        for index in sorted(files, key=lambda index: (len(index), index))
    }
    counts = Counter(stems.values())
    return {index: f"{stem}_{index}" if counts[stem] > 1 else stem for index, stem in stems.items()}


def _drop_scraps(blocks: AlignedBlocks) -> None:
    """Take out the short blocks that have one place only, and those that are tiny everywhere."""
    genes = [gene for sequence in blocks.sequences.values() for gene in sequence.genes]
    places = Counter(gene.family for gene in genes)
    aligned = [gene.bases for gene in genes if places[gene.family] > 1]
    least = min(SHORTEST_INSERT, median(aligned or [0]) / 2)
    kept = {
        gene.family
        for gene in genes
        if gene.bases >= (least if places[gene.family] == 1 else min(least, SHORTEST_BLOCK))
    }
    blocks.drop(lambda gene: gene.family not in kept, "as too short to be blocks")


def read_permutations(text: Text, name: str) -> list[Annotation]:
    """A genome a line, as "1,-2$ 3*$". A star marks a circle."""
    blocks, genome = AlignedBlocks(text.name), 0
    owners: dict[str, tuple[str, str]] = {}
    for number, line in data_lines(text, (",", "$")):
        if not owners and line[0].isalpha():
            continue
        *chromosomes, rest = line.split("$")
        genome += 1
        for at, chromosome in enumerate(chromosomes, 1):
            if not (found := _CHROMOSOME.fullmatch(chromosome)):
                rest = chromosome
                break
            key = f"{genome}:{at}"
            owners[key] = f"{name}_{genome}", str(at)
            sequence = blocks.sequence(key)
            sequence.circular = sequence.topology_stated = bool(found[2])
            for block in re.finditer(r"(-?)(\d+)", chromosome):
                blocks.append(key, block[2], not block[1], number)
        if rest:
            raise malformed(rest, "a chromosome such as '1,-2,3$'", text.name, number)
    return blocks.genomes(owners)
