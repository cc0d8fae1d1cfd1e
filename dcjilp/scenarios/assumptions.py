"""A finished draft in the names of its genes and contigs, and what had to be assumed for it."""

from dataclasses import dataclass
from itertools import groupby, pairwise

from dcjilp.genomes.genome import Genome, chromosome_names
from dcjilp.scenarios.finishing import Piece, Scaffold
from dcjilp.scenarios.steps import Labels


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


def assumptions(draft: Genome, scaffolds: list[Scaffold], labels: Labels) -> Assumptions:
    names = chromosome_names(draft)

    def spelled(pieces: list[Piece]) -> tuple[str, ...]:
        return labels.signed([x for piece in pieces for x in piece.entries])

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
