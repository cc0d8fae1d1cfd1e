"""The paths and walks of a pangenome graph in GFA 1. Each segment is a block."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain, pairwise
from typing import NamedTuple

from dcjilp.common.errors import InputError
from dcjilp.common.messages import deciding, doubt, excerpt
from dcjilp.formats.text import Text
from dcjilp.importing.alignments.blocks import (
    SHORTEST_BLOCK,
    AlignedBlocks,
    check_places,
    data_lines,
    malformed,
)
from dcjilp.importing.detection.signatures import Signature
from dcjilp.importing.endings import CUT_OFF
from dcjilp.importing.model import Annotation, Gene
from dcjilp.importing.settings.options import Grouping

ASSEMBLY_GRAPH = Signature(
    # The depth of reads, as SPAdes, Flye and Unicycler tag it. Their paths are contigs.
    r"\s(KC|dp):[if]:",
    "an assembly graph, or another GFA without the paths of genomes",
    "give the FASTA of each assembly",
)

_COLUMNS = {"S": 3, "L": 5, "P": 3, "W": 7}
_NUMBER = re.compile(r"\d{1,18}")
_LENGTH = re.compile(r"\bLN:i:(\d{1,18})")
_OVERLAP = re.compile(r"([1-9]\d{0,17})M")
_TOPOLOGY = re.compile(r"\bTP:Z:(circular|linear)", re.IGNORECASE)
# A piece of a sequence, as vg and odgi name it: "a#1#chr#900", "a[900-950]" or "a:900-950".
_PIECE = re.compile(
    r"([^#]+#\d+#[^#]+)#(\d{1,18})|(.+?)(?:#0)?(?:\[|:(?=\d+-))(\d{1,18})(?:-\d+)?\]?"
)
# Paths that Minigraph-Cactus, pggb and vg add, and that are no genome's.
_NO_GENOME = re.compile(r"_MINIGRAPH_|Consensus_\d|_alt_")
_PATH = re.compile(r"(?P<segment>.+?)(?P<sign>[-+])(?:[,;]|\Z)")
_WALK = re.compile(r"(?P<sign>[<>])(?P<segment>[^<>]+)")


class _Path(NamedTuple):
    name: str
    offset: int
    steps: str
    step: re.Pattern[str]
    tags: str
    line: int
    # Where a walk says that it ends.
    end: int = 0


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
        end = _follow(path, graph, blocks)
        if path is graph.paths[-1] and text.unterminated and 0 < end < path.end:
            doubt(
                f"the walk stops at base {end:,} of {path.end:,}; {CUT_OFF}", text.name, path.line
            )
    blocks.sequences = {path.name: blocks.sequences[path.name] for path in graph.paths}
    walks = [sequence.genes for sequence in blocks.sequences.values() if not sequence.ranked]
    if deciding() and (variants := _small_variants(walks, graph.lengths)):
        if 2 * sum(graph.lengths[name] for name in variants) > sum(graph.lengths.values()):
            message = f"most of the graph is variants of under {SHORTEST_BLOCK} bases"
            doubt(f"{message}; give a graph of blocks, as PanGraph makes, or FASTA", text.name)
        blocks.drop(
            lambda step: step.family in variants, "as small variants, which --as-written counts"
        )
    return blocks.grouped(name, grouping)


def _small_variants(walks: list[list[Gene]], lengths: dict[str, int]) -> set[str]:
    """The segments by which two short ways from one segment to another differ."""
    if min(lengths.values(), default=0) >= SHORTEST_BLOCK:
        return set()
    end = ("", True)
    routes = [[end, *((step.family, step.forward) for step in walk), end] for walk in walks]
    routes += [[(name, not name or not sign) for name, sign in route[::-1]] for route in routes]
    following = defaultdict(set)
    for one, other in chain.from_iterable(map(pairwise, routes)):
        following[one].add(other)
    ways = defaultdict(set)
    for route in routes:
        for at in (at for at, step in enumerate(route) if len(following[step]) > 1):
            bases = 0
            for to in range(at + 1, len(route)):
                ways[route[at], route[to]].add(frozenset(route[at + 1 : to]))
                if (bases := bases + lengths.get(route[to][0], 0)) >= SHORTEST_BLOCK:
                    break
    ways.pop((end, end), None)
    differing = (frozenset.union(*some) - frozenset.intersection(*some) for some in ways.values())
    return {name for steps in differing for name, _ in steps}


def _graph(text: Text) -> _Graph:
    graph, steps, cut, number = _Graph(), 0, 0, 1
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
            cut = number if len(cells) == _COLUMNS[kind] else 0
            piece = _PIECE.fullmatch(cells[1])
            name, offset = (
                (piece[1] or piece[3], int(piece[2] or piece[4])) if piece else (cells[1], 0)
            )
            graph.paths.append(_Path(name, offset, cells[2], _PATH, " ".join(cells[3:]), number))
            steps += 1 + sum(map(cells[2].count, ",;"))
        elif kind == "W":
            name, tags = "#".join(cells[1:4]), " ".join(cells[7:])
            offset, end = (int(cell) if _NUMBER.fullmatch(cell) else 0 for cell in cells[4:6])
            graph.paths.append(_Path(name, offset, cells[6], _WALK, tags, number, end))
            steps += 1 + sum(map(cells[6].count, "<>"))
        check_places(max(steps, len(graph.lengths), len(graph.overlaps)), text.name, number)
    if cut == number and text.unterminated and all(path.tags for path in graph.paths[:-1]):
        doubt(f"the last path has no column of overlaps; {CUT_OFF}", text.name, cut)
    graph.paths = [path for path in graph.paths if not _NO_GENOME.match(path.name)]
    return graph


def _follow(path: _Path, graph: _Graph, blocks: AlignedBlocks) -> int:
    """Add the steps of a path at the places that their lengths give. Returns its end, if known."""
    sequence = blocks.sequence(path.name)
    # Older versions of vg only number the pieces.
    offset = (
        max(path.offset, sequence.length) if 0 < path.offset < len(graph.paths) else path.offset
    )
    if sequence.genes and sequence.genes[-1].start > offset:
        message = f"{excerpt(path.name)} has two paths over the same bases; rename or remove one"
        raise InputError(message, blocks.source, path.line)
    if topology := _TOPOLOGY.search(path.tags):
        sequence.circular, sequence.topology_stated = topology[1].lower() == "circular", True
    at, start, end, previous = 0, 0, offset, ""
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
    sequence.length = 0 if sequence.ranked else end
    return sequence.length
