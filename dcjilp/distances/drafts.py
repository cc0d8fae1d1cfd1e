"""What a reader must be told of a distance from a draft."""

from collections.abc import Iterable, Iterator, Sequence

from dcjilp.common.errors import InputError
from dcjilp.common.messages import counted
from dcjilp.distances.copy_bounds import CopyBounds
from dcjilp.distances.options import Model
from dcjilp.genomes.genome import Genome


def refuse_correction(genomes: Iterable[Genome]) -> None:
    for genome in genomes:
        if genome.draft:
            raise InputError(
                f"{genome.name} is a draft, so its distances may be too low, and cannot be "
                "corrected; leave out the correction, or compare finished genomes"
            )


def floor_note(genomes: Iterable[Genome]) -> str | None:
    """Why a number from these genomes is a floor, if it is one."""
    if not (unfinished := [genome for genome in genomes if genome.draft]):
        return None
    from dcjilp.genomes.shapes import count_chromosomes

    contigs = [count_chromosomes(genome)[0] for genome in unfinished]
    ends, drafts = counted(2 * sum(contigs), "contig end"), counted(len(contigs), "draft")
    return f"A distance from a draft may be too low: events at the {ends} of {drafts} are not seen."


def draft_notes(
    genomes: Sequence[Genome], model: Model, bounds: CopyBounds | None
) -> Iterator[str]:
    """The floor, and what may still raise the distance of two drafts."""
    if floor := floor_note(genomes):
        yield floor
    drafts = [genome for genome in genomes if genome.draft]
    if model == Model.MATCHING and bounds is None and len(drafts) > 1 and _share_repeats(drafts):
        yield (
            "Two drafts may lack different copies of a repeated gene, and matching pairs those "
            "that are left, which adds events; compare with --model intermediate."
        )


def _share_repeats(genomes: Iterable[Genome]) -> bool:
    seen: set[str] = set()
    for genome in genomes:
        repeated = {family for family, copies in genome.content().items() if copies > 1}
        if not seen.isdisjoint(repeated):
            return True
        seen |= repeated
    return False
