"""A finished draft in the names of its genes and contigs, and what had to be assumed for it."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import chain, groupby, pairwise

from dcjilp.distances.relabelling import relabel
from dcjilp.distances.result import DistanceResult
from dcjilp.genomes.genome import Chromosome, Genome, chromosome_names
from dcjilp.scenarios.finishing import Piece, Scaffold


@dataclass(frozen=True)
class Join:
    """The contig `right` follows `left`, with the signed genes `between` filled into the gap.

    A contig without a name goes by its number, and has the strand -1 if it is turned round.
    """

    left: str
    left_strand: int
    right: str
    right_strand: int
    between: tuple[str, ...]


@dataclass(frozen=True)
class Assumptions:
    """How the draft named `genome` was finished.

    `filled` has each run of the other genome's genes that it was given, in a gap or elsewhere,
    and `left_out` its contigs without a paired gene.
    """

    genome: str
    joins: tuple[Join, ...]
    filled: tuple[tuple[str, ...], ...]
    left_out: tuple[str, ...]


def finished_genomes(
    result: DistanceResult, finished: Mapping[int, list[Scaffold]]
) -> tuple[list[Genome], tuple[Assumptions, ...]]:
    """The relabelled genomes with each draft finished, and what was assumed for each draft."""
    genomes, assumed = list(relabel(result)), []
    if finished:
        labels = list(dict.fromkeys(chain.from_iterable(g.families() for g in genomes)))
        for side, scaffolds in finished.items():
            draft = result.genomes[side]
            genomes[side] = Genome(draft.name, tuple(_read(s, labels) for s in scaffolds))
            assumed.append(_assumptions(draft, scaffolds, labels))
    return genomes, tuple(assumed)


def _read(scaffold: Scaffold, labels: list[str]) -> Chromosome:
    entries = scaffold.entries()
    families, forward = tuple(labels[x // 2] for x in entries), tuple(x % 2 == 0 for x in entries)
    return Chromosome(families, forward, scaffold.circular)


def _assumptions(draft: Genome, scaffolds: list[Scaffold], labels: list[str]) -> Assumptions:
    names = chromosome_names(draft)

    def spelled(pieces: list[Piece]) -> tuple[str, ...]:
        return tuple("-" * (x % 2) + labels[x // 2] for piece in pieces for x in piece.entries)

    joins, filled, used = [], [], set[int]()
    for pieces, circular in scaffolds:
        own = [(at, p.sequence) for at, p in enumerate(pieces) if p.sequence is not None]
        used.update(number for _, number in own)
        if circular and own and not draft.chromosomes[own[0][1]].circular:
            # Read once round, from its first contig to that contig again.
            start = own[0][0]
            own = [(at - start, number) for at, number in own] + [(len(pieces), own[0][1])]
            pieces = pieces[start:] + pieces[: start + 1]
        for (i, left), (j, right) in pairwise(own):
            one, other = (1 if pieces[at].forward else -1 for at in (i, j))
            joins.append(Join(names[left], one, names[right], other, spelled(pieces[i + 1 : j])))
        runs = groupby(pieces, key=lambda piece: piece.sequence is None)
        filled += [spelled(list(run)) for foreign, run in runs if foreign]
    left_out = (
        name
        for number, name in enumerate(names)
        if number not in used and not draft.chromosomes[number].circular
    )
    return Assumptions(draft.name, tuple(joins), tuple(filled), tuple(left_out))
