"""Which chromosomes a median or an ancestor may have."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from dcjilp.common.errors import InputError
from dcjilp.common.messages import tell
from dcjilp.genomes.coordinates import extent
from dcjilp.genomes.genome import Genome, common_reading, read_as_written

# Prokaryotes have a gene every 1,000 bases or so, and even yeasts only every 2,000.
DENSE_BASES = 1500
# Nearly all prokaryotes are smaller, and nearly all eukaryotes larger.
EUKARYOTE_BASES = 10_000_000


@dataclass(frozen=True)
class Limits:
    """At most `circles` circular chromosomes, if given. With `one_circle`, no other chromosome.

    With `syntenic`, no chimeras and no scraps.
    """

    circles: int | None = None
    one_circle: bool = False
    syntenic: bool = False


class Shape(StrEnum):
    """`INPUTS` is `CIRCULAR` if each input is one circle, or else allows as many as one has.

    Drafts have no say in that. It also rules out chimeras and scraps.
    """

    ANY = "any"
    LINEAR = "linear"
    CIRCULAR = "circular"
    INPUTS = "inputs"

    def settled(self, inputs: Sequence[Genome], as_written: bool = False) -> "Shape":
        """The same, but for `INPUTS` where all are drafts, and so have no chromosomes to follow."""
        if self != Shape.INPUTS or not all(genome.draft for genome in inputs):
            return self
        if as_written or read_as_written(inputs):
            return Shape.ANY
        shape, evidence = _of_drafts(inputs)
        tell(f"all genomes are drafts, and {evidence}: using --shape {shape}")
        return shape

    def limits(self, inputs: Iterable[Genome]) -> Limits:
        """Of a shape that is `settled`."""
        if self == Shape.ANY:
            return Limits()
        if self == Shape.LINEAR:
            return Limits(0)
        counts = {count_chromosomes(genome) for genome in inputs if not genome.draft}
        if self == Shape.CIRCULAR or counts == {(0, 1)}:
            return Limits(1, one_circle=True)
        return Limits(max(circular for _, circular in counts), syntenic=True)


def _of_drafts(drafts: Sequence[Genome]) -> tuple[Shape, str]:
    if any(count_chromosomes(draft)[1] for draft in drafts):
        # One circle would swallow the plasmids, and lines would cut them.
        return Shape.ANY, "some have closed circles beside their contigs"
    if (topology := common_reading(drafts).get("topology")) in ("circular", "linear"):
        return Shape(str(topology)), f"were read as {topology}"
    sources = [draft.source or draft for draft in drafts]
    sizes = [(sum(map(extent, genome.chromosomes)), len(genome)) for genome in sources]
    if known := [(bases, genes) for bases, genes in sizes if bases]:
        if all(bases < DENSE_BASES * genes for bases, genes in known):
            return Shape.CIRCULAR, "their genes are as dense as a prokaryote's"
        if all(bases > EUKARYOTE_BASES for bases, _ in known):
            return Shape.LINEAR, "are as large as eukaryotes"
    raise InputError(
        "all genomes are drafts, and nothing shows the shape of their chromosomes; "
        "give --shape circular (one circle, as in bacteria), linear or any"
    )


def count_chromosomes(genome: Genome) -> tuple[int, int]:
    """The linear and the circular chromosomes that have a gene."""
    circular = [chromosome.circular for chromosome in genome.chromosomes if chromosome]
    return circular.count(False), circular.count(True)
