"""The choices of how a history is told."""

import os
from collections.abc import Sequence
from enum import StrEnum

from dcjilp.formats.text import Source
from dcjilp.genomes.genome import Genome

# An animal's mitochondrion has 37 genes, and seldom a few more. A plant's has more, or pieces.
MOST_ANIMAL_GENES = 50


class Repeats(StrEnum):
    """Whether copies of repeated families take part in rearrangements, or are counted `APART`."""

    AUTO = "auto"
    APART = "apart"
    PAIRED = "paired"


class Prefer(StrEnum):
    """The kind of event to take where several explain a change in as many steps."""

    AUTO = "auto"
    INVERSION = "inversion"
    TRANSPOSITION = "transposition"
    TDRL = "tdrl"

    def fitted(self, genomes: Sequence[Genome]) -> "Prefer":
        """What `AUTO` means for these genomes. If it stays, the fewest genes are to move."""
        if self == Prefer.AUTO and {g.organelle for g in genomes} - {""} == {"plastid"}:
            return Prefer.INVERSION
        return Prefer.TDRL if self == Prefer.AUTO and animal_mitogenomes(genomes) else self


def is_bed(target: Source) -> bool:
    return os.fspath(target).lower().removesuffix(".gz").endswith(".bed")


def animal_mitogenomes(genomes: Sequence[Genome]) -> bool:
    known = [genome.source or genome for genome in genomes if genome.organelle]
    return bool(known) and all(
        genome.organelle == "mitochondrion" and len(genome.content()) <= MOST_ANIMAL_GENES
        for genome in known
    )
