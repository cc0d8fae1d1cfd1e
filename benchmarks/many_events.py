"""Pairs in which one kind of event breaks a long chromosome every few genes."""

from collections.abc import Callable, Iterable, Sequence

from dcjilp import Chromosome, Genome

PIECE = 5
Rows = Iterable[Sequence[int]]


def _pieces(genes: range) -> list[range]:
    return [genes[start : start + PIECE] for start in range(0, len(genes), PIECE)]


def _halves(genes: range) -> Rows:
    return genes[: len(genes) // 2], genes[len(genes) // 2 :]


def _exchanged(genes: range) -> Rows:
    facing = list(
        zip(*(_pieces(range(half[0], half[-1] + 1)) for half in _halves(genes)), strict=True)
    )
    return ([g for at, two in enumerate(facing) for g in two[(at + side) % 2]] for side in (0, 1))


def _whole(genes: range) -> Rows:
    return [genes]


def _thinned(genes: range) -> Rows:
    return [[gene for gene in genes if gene % PIECE]]


def _flipped(genes: range) -> Rows:
    return [[gene if gene % PIECE else -gene for gene in genes]]


def _swapped(genes: range) -> Rows:
    return [[gene + (gene % PIECE == 1) - (gene % PIECE == 2) for gene in genes]]


# The two genomes, and whether their chromosomes are circles.
KINDS: dict[str, tuple[Callable[[range], Rows], Callable[[range], Rows], bool]] = {
    "fissions": (_whole, _pieces, False),
    "fusions": (_pieces, _whole, False),
    "translocations": (_halves, _exchanged, False),
    "excisions": (_whole, _pieces, True),
    "integrations": (_pieces, _whole, True),
    "deletions": (_whole, _thinned, True),
    "insertions": (_thinned, _whole, False),
    "inversions": (_whole, _flipped, True),
    "transpositions": (_whole, _swapped, True),
}


def pair(kind: str, genes: int) -> list[Genome]:
    *makers, circular = KINDS[kind]

    def chromosome(row: Sequence[int]) -> Chromosome:
        return Chromosome(tuple(str(abs(g)) for g in row), tuple(g > 0 for g in row), circular)

    return [
        Genome(name, tuple(map(chromosome, rows(range(1, genes + 1)))))
        for name, rows in zip("ab", makers, strict=True)
    ]
