"""The paths and walks of a pangenome graph in GFA 1. Each segment is a block."""

import re
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from dcjilp.common.errors import InputError
from dcjilp.common.messages import excerpt, warn
from dcjilp.formats.text import Text
from dcjilp.importing.alignments.blocks import AlignedBlocks, check_places, data_lines, malformed
from dcjilp.importing.detection.signatures import Signature
from dcjilp.importing.model import Annotation
from dcjilp.importing.settings.options import Grouping

ASSEMBLY_GRAPH = Signature(
    # The depth of reads, as SPAdes, Flye and Unicycler tag it. Their paths are contigs.
    r"\s(KC|dp):[if]:",
    "an assembly graph, or another GFA without the paths of genomes",
    "give the FASTA of each assembly",
)
# Graphs that break at every variant have segments of a few bases, and blocks have hundreds.
SHORTEST_BLOCK = 50

_COLUMNS = {"S": 3, "L": 5, "P": 3, "W": 7}
_NUMBER = re.compile(r"\d{1,18}")
_LENGTH = re.compile(r"\bLN:i:(\d{1,18})")
_OVERLAP = re.compile(r"([1-9]\d{0,17})M")
_TOPOLOGY = re.compile(r"\bTP:Z:(circular|linear)", re.IGNORECASE)
_PATH = re.compile(r"(?P<segment>.+?)(?P<sign>[-+])(?:[,;]|\Z)")
_WALK = re.compile(r"(?P<sign>[<>])(?P<segment>[^<>]+)")


class _Path(NamedTuple):
    name: str
    offset: int
    steps: str
    step: re.Pattern[str]
    tags: str
    line: int


@dataclass
class _Graph:
    """A segment's length is 0 where the file does not give it."""

    lengths: dict[str, int] = field(default_factory=dict)
    overlaps: dict[frozenset[str], int] = field(default_factory=dict)
    paths: list[_Path] = field(default_factory=list)


def read_gfa(text: Text, name: str, grouping: Grouping) -> list[Annotation]:
    graph, blocks = _graph(text), AlignedBlocks(text.name)
    if not graph.paths:
        raise InputError(ASSEMBLY_GRAPH.complaint, text.name, text.first_line)
    # The walks of one sequence are its pieces, and may come in any order.
    for path in sorted(graph.paths, key=lambda path: path.offset):
        _follow(path, graph, blocks)
    blocks.sequences = {path.name: blocks.sequences[path.name] for path in graph.paths}
    known = list(filter(None, graph.lengths.values()))
    if known and median(known) < SHORTEST_BLOCK:
        warn(
            f"most segments have under {SHORTEST_BLOCK} bases, so that each small variant counts "
            "as an indel; for rearrangements, give a graph of blocks, as PanGraph makes",
            text.name,
        )
    return blocks.grouped(name, grouping)


def _graph(text: Text) -> _Graph:
    graph, steps = _Graph(), 0
    for number, line in data_lines(text):
        cells = [cell.strip() for cell in line.split("\t" if "\t" in line else None, 64)]
        kind = cells[0].upper()
        if len(cells) < _COLUMNS.get(kind, 0):
            raise malformed(line, f"a whole {kind} line", text.name, number)
        if kind == "S":
            tags = "\t".join(["", *cells[3:]])
            if re.search(ASSEMBLY_GRAPH.mark, tags):
                raise InputError(ASSEMBLY_GRAPH.complaint, text.name, number)
            stated = _LENGTH.search(tags)
            graph.lengths[cells[1]] = int(stated[1]) if stated else len(cells[2].strip("*"))
        elif kind == "L" and (overlap := _OVERLAP.fullmatch("".join(cells[5:6]))):
            graph.overlaps[frozenset(cells[1:4:2])] = int(overlap[1])
        elif kind == "P":
            graph.paths.append(_Path(cells[1], 0, cells[2], _PATH, " ".join(cells[3:]), number))
            steps += 1 + sum(map(cells[2].count, ",;"))
        elif kind == "W":
            name, tags = "#".join(cells[1:4]), " ".join(cells[7:])
            offset = int(cells[4]) if _NUMBER.fullmatch(cells[4]) else 0
            graph.paths.append(_Path(name, offset, cells[6], _WALK, tags, number))
            steps += 1 + sum(map(cells[6].count, "<>"))
        check_places(max(steps, len(graph.lengths), len(graph.overlaps)), text.name, number)
    return graph


def _follow(path: _Path, graph: _Graph, blocks: AlignedBlocks) -> None:
    """Add the steps of a path, with the coordinates that the lengths of its segments give."""
    sequence = blocks.sequence(path.name)
    if sequence.genes and sequence.genes[-1].start > path.offset:
        message = f"{excerpt(path.name)} has two paths over the same bases; rename or remove one"
        raise InputError(message, blocks.source, path.line)
    if topology := _TOPOLOGY.search(path.tags):
        sequence.circular, sequence.topology_stated = topology[1].lower() == "circular", True
    at, start, end, previous = 0, 0, path.offset, ""
    while at < len(path.steps) and path.steps != "*":
        step = path.step.match(path.steps, at)
        if not step or (segment := step["segment"]) not in graph.lengths:
            rest = step[0] if step else path.steps[at:]
            raise malformed(rest, "a step through a listed segment", blocks.source, path.line)
        sequence.ranked |= not graph.lengths[segment]
        shared = graph.overlaps.get(frozenset((previous, segment)), 0)
        # Whatever the overlap says, a step lies beyond the one before it.
        start = max(start, end - shared) + 1
        end = max(end + 1, start + graph.lengths[segment] - 1)
        blocks.add(path.name, segment, start, end, step["sign"] in "+>", path.line)
        at, previous = step.end(), segment
