"""Finishing drafts so that the finished genomes attain the distance of the drafts.

A draft may join as it likes the ends of its contigs, and those of the genes that only the other
genome has. Each of these open ends starts a path of the breakpoint graph. A path whose two ends are
open in the same genome must be closed into a cycle, and one that leads to a telomere must end at a
telomere. Only the paths that cross from one genome to the other leave a choice.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from dcjilp.distances.relabelling import gene_numbers
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.extremities import TELOMERE, strands_of

_OPEN = -2


class Piece(NamedTuple):
    """A sequence of the genome by its number or, with None, a gene that is filled in.

    `entries` has the extremity by which each gene is entered, with the genes of `gene_numbers`.
    """

    sequence: int | None
    forward: bool
    entries: list[int]

    def turned(self) -> "Piece":
        return Piece(self.sequence, not self.forward, [x ^ 1 for x in reversed(self.entries)])


class Scaffold(NamedTuple):
    """A chromosome of a finished genome."""

    pieces: list[Piece]
    circular: bool

    def entries(self) -> list[int]:
        return [x for piece in self.pieces for x in piece.entries]

    def gaps(self) -> Iterator[tuple[int, int]]:
        """The two extremities that meet after each piece."""
        for left, right in pairwise(self.pieces + self.pieces[: self.circular]):
            yield left.entries[-1] ^ 1, right.entries[0]


def finish(result: DistanceResult) -> dict[int, list[Scaffold]]:
    """The chromosomes of each draft, by its side, in the other genome's order and direction."""
    drafts = [side for side, genome in enumerate(result.genomes) if genome.draft]
    if not drafts:
        return {}
    given = list(sequences(result))
    graph = _Graph(given, drafts)
    chosen = graph.close()
    finished = {}
    # Of two drafts, the first keeps to the order of its own file, and the second follows it.
    guide = _Guide(given[0 if 1 in drafts else 1])
    for side in drafts:
        scaffolds = guide.arranged(graph.scaffolds(side))
        if len(drafts) == 1 and _absorb_circles(scaffolds, guide, chosen, graph.mates[side]):
            scaffolds = guide.arranged(graph.scaffolds(side))
        finished[side] = scaffolds
        guide = _Guide(scaffolds)
    return finished


def sequences(result: DistanceResult) -> Iterator[list[Scaffold]]:
    """Each genome as it was given, without the contigs that have no pair."""
    witness = result.witness
    for genome, numbers, fates in zip(
        result.genomes, gene_numbers(witness), (witness.first, witness.second), strict=True
    ):
        entries = 2 * numbers + ~strands_of(genome)
        bounds = pairwise(accumulate(map(len, genome.chromosomes), initial=0))
        found = []
        for number, (start, end) in enumerate(bounds):
            circular, row = genome.chromosomes[number].circular, entries[start:end]
            kept = circular or not genome.draft or (fates[start:end] >= 0).any()
            if kept and len(row := row[row >= 0]):
                found.append(Scaffold([Piece(number, True, row.tolist())], circular))
        yield found


class _Graph:
    """The neighbour of each extremity in each genome, which is open where it is not known."""

    def __init__(self, given: list[list[Scaffold]], drafts: list[int]) -> None:
        self.given, self.drafts = given, drafts
        self.mates: list[dict[int, int]] = [{}, {}]
        for side, mates in enumerate(self.mates):
            for sequence in given[side]:
                row = sequence.entries()
                mates[row[0]] = mates[row[-1] ^ 1] = _OPEN if side in drafts else TELOMERE
                for left, right in pairwise(row + row[: sequence.circular]):
                    mates[left ^ 1], mates[right] = right, left ^ 1
        first, second = self.mates
        self.lacking = [second.keys() - first.keys(), first.keys() - second.keys()]
        for mates, lacking in zip(self.mates, self.lacking, strict=True):
            mates.update(dict.fromkeys(sorted(lacking), _OPEN))

    def close(self) -> set[int]:
        """Join the open ends. Returns those of a lone draft that may exchange partners for free."""
        crossing: list[dict[int, int]] = [{}, {}]
        for side, mates in enumerate(self.mates):
            for start in mates:
                if mates[start] == _OPEN:
                    at, end = 1 - side, start
                    while (following := self.mates[at][end]) >= 0:
                        at, end = 1 - at, following
                    if following == _OPEN and at == side:
                        mates[start], mates[end] = end, start
                    elif following == _OPEN:
                        crossing[side][start] = end
        chosen: set[int] = set()
        # Any two crossing paths make a cycle. Those on either side of unmatched genes go together,
        # so that the contigs lie as they would without those genes.
        for draft in self.drafts:
            mates, ends = self.mates[1 - draft], crossing[1 - draft]
            for x in ends:
                if mates[x] == _OPEN and (y := self._beyond(1 - draft, x)) in ends:
                    mates[x], mates[y] = y, x
                    self.mates[draft][ends[x]], self.mates[draft][ends[y]] = ends[y], ends[x]
                    chosen |= {ends[x], ends[y]}
        return chosen

    def _beyond(self, side: int, x: int) -> int:
        """The open end at the far side of the genes from x on, if the genome lacks them all."""
        while x in self.lacking[side]:
            if self.mates[side][x ^ 1] == _OPEN:
                return x ^ 1
            x = self.mates[side][x ^ 1]
        return TELOMERE

    def scaffolds(self, side: int) -> list[Scaffold]:
        """The chromosomes that the joins make. An end that is still open is a telomere."""
        mates = self.mates[side]
        pieces = [sequence.pieces[0] for sequence in self.given[side]]
        pieces += [Piece(None, True, [x]) for x in sorted(self.lacking[side]) if x % 2 == 0]
        unused = {p.entries[0]: p for piece in pieces for p in (piece, piece.turned())}
        other_circles = {s.entries()[0] // 2 for s in self.given[1 - side] if s.circular}
        found = []
        for start in sorted(unused, key=lambda x: mates[x] >= 0):
            x, row = start, []
            while x in unused:
                row.append(unused.pop(x))
                del unused[last := row[-1].entries[-1] ^ 1]
                x = mates[last]
            scaffold = Scaffold(row, x >= 0)
            # To integrate a circle of genes that were filled in costs as much as to insert them.
            needless = scaffold.circular and all(piece.sequence is None for piece in row)
            if needless and other_circles.intersection(x // 2 for x in scaffold.entries()):
                needless = any(self.mates[1 - side][x] != y for x, y in scaffold.gaps())
            if row and not needless:
                found.append(scaffold)
        return found


class _Guide:
    """A genome to follow: the chromosome and the place of each gene, by its entry."""

    def __init__(self, scaffolds: list[Scaffold]) -> None:
        self._places = {
            x: (number, at)
            for number, scaffold in enumerate(scaffolds)
            for at, x in enumerate(scaffold.entries())
        }

    def _find(self, entries: list[int]) -> list[tuple[int, int]]:
        return [place for x in entries if (place := self._places.get(x) or self._places.get(x ^ 1))]

    def home(self, scaffold: Scaffold) -> int:
        """The chromosome that has most of its genes, or -1."""
        votes = Counter(number for number, _ in self._find(scaffold.entries()))
        return max(votes, key=votes.__getitem__, default=-1)

    def arranged(self, scaffolds: list[Scaffold]) -> list[Scaffold]:
        return [scaffold for _, scaffold in sorted(map(self._place, scaffolds), key=lambda p: p[0])]

    def _place(self, scaffold: Scaffold) -> tuple[tuple[bool, int, int], Scaffold]:
        """Its rank, and itself turned and opened to be most like its home."""
        pieces, home = scaffold.pieces, self.home(scaffold)
        if sum((x in self._places) - (x ^ 1 in self._places) for x in scaffold.entries()) < 0:
            pieces = [piece.turned() for piece in reversed(pieces)]
        middles = {}
        for number, piece in enumerate(pieces):
            if places := sorted(at for on, at in self._find(piece.entries) if on == home):
                middles[number] = places[len(places) // 2]
        first = min(middles, key=middles.__getitem__, default=0)
        if scaffold.circular:
            pieces = pieces[first:] + pieces[:first]
        return (home < 0, home, middles.get(first, 0)), Scaffold(pieces, scaffold.circular)


def _absorb_circles(
    scaffolds: list[Scaffold], guide: _Guide, chosen: set[int], mates: dict[int, int]
) -> bool:
    """Put each circle into a chromosome with the same home, where that is free. True if any."""
    hosts: dict[int, int] = {}
    absorbed = False
    for scaffold in sorted(scaffolds, key=lambda scaffold: scaffold.circular):
        for x, y in [gap for gap in scaffold.gaps() if gap[0] in chosen][:1]:
            left = hosts.setdefault(guide.home(scaffold), x)
            if scaffold.circular and left != x:
                right = mates[left]
                mates[left], mates[y], mates[x], mates[right] = y, left, right, x
                absorbed = True
    return absorbed
